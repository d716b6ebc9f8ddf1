import { expect } from 'chai';
import { sql } from 'kysely';
import { onEachDatabase } from '../../../test/support/databases.js';
import { failure } from '../../../test/support/failure.js';
import { migrate, openDatabase } from '../index.js';

const column = async ({ db }, statement) => (await sql.raw(statement).execute(db)).rows.flatMap(Object.values);

function startsEmpty(database) {
  const tables = ['crosshatch_migration', 'child', 'log'];
  beforeEach(() => database.exec(tables.map((name) => `drop table if exists ${name};`).join('')));
}

onEachDatabase(
  'migrate',
  (database) => {
    startsEmpty(database);

    it('applies scripts and functions once, also when servers start together', async () => {
      const migrations = {
        '1-log': "-- a; comment\ncreate table log (n text); /* ; */ insert into log values ('a;''?');",
        '2-row': (db) => db.insertInto('log').values({ n: 'b' }).execute(),
      };
      const servers = await Promise.all([1, 2, 3].map(() => openDatabase(database.url, { migrations })));
      await Promise.all(servers.map((server) => server.destroy()));
      expect(await migrate(database.db, migrations)).to.eql([]);
      expect(await column(database, 'select n from log')).to.eql(["a;'?", 'b']);
    });

    it('undoes the rows of a migration that fails', async () => {
      const first = { 1: 'create table log (n int)' };
      await failure(migrate(database.db, { ...first, 2: 'insert into log values (1); nonsense' }), 'invalid', 'undone');
      expect(await migrate(database.db, { ...first, 2: 'insert into log values (2)' })).to.eql(['2']);
      expect(await column(database, 'select n from log')).to.eql([2]);
    });

    it('reads the body of a trigger as one statement', async () => {
      const script = `create table log (n int); create table child (n int);
        create trigger copied after insert on log for each row begin
          insert into child values (case when new.n > 0 then 1 end); insert into child values (2);
        end;
        insert into log values (5)`;
      await migrate(database.db, { 1: script });
      expect(await column(database, 'select n from child')).to.eql([1, 2]);
    });
  },
  ['sqlite', 'mysql'],
);

onEachDatabase(
  'migrate',
  (database) => {
    startsEmpty(database);
    const first = `create table log (id integer primary key); insert into log values (1);
      create table child (log integer references log on delete cascade); insert into child values (1)`;
    const rebuild = (rows) => `PRAGMA foreign_keys=OFF; BEGIN TRANSACTION;
      create table new_log (id integer primary key, more text); insert into new_log (id) select id from log where ${rows};
      drop table log; alter table new_log rename to log; COMMIT; PRAGMA foreign_keys=ON;`;

    it('rebuilds a table without losing the rows that refer to it', async () => {
      await failure(migrate(database.db, { 1: first, 2: rebuild('false') }), 'invalid', 'point to nothing');
      expect(await migrate(database.db, { 1: first, 2: rebuild('true') })).to.eql(['2']);
      expect(await column(database, 'select log from child')).to.eql([1]);
      expect(await column(database, 'pragma foreign_keys')).to.eql([1]);
    });
  },
  ['sqlite'],
);

onEachDatabase(
  'migrate',
  (database) => {
    startsEmpty(database);

    it('says that a change to the schema stays', async () => {
      await failure(migrate(database.db, { 1: 'create table log (n int); nonsense' }), 'invalid', 'itself stays');
    });

    it('takes a dump, and keeps its settings from later users of the connection', async () => {
      const dump = String.raw`/*!40014 SET FOREIGN_KEY_CHECKS=0 */;
        create table log (n text); # it's
        DELIMITER ;;
        /*!50003 CREATE*/ /*!50003 TRIGGER loud BEFORE INSERT ON log FOR EACH ROW BEGIN set new.n = upper(new.n); END */;;
        DELIMITER ;
        LOCK TABLES log WRITE; INSERT INTO log VALUES ('a\';b');`;
      const db = await openDatabase(database.url, { migrations: { 1: dump }, poolSize: 1 });
      const found = await column({ db }, 'select n, @@foreign_key_checks from log').finally(() => db.destroy());
      expect(found).to.eql(["A';B", 1]);
    });
  },
  ['mysql'],
);
