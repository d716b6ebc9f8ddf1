import { expect } from 'chai';
import { sql } from 'kysely';
import { useDatabase } from '../../../../test/support/databases.js';
import { failure, refusedFields } from '../../../../test/support/failure.js';
import { sourcesFromDatabase } from '../../index.js';

const PAGE = { offset: 0, limit: 10 };
const [ADA, BOB, TAG] = ['a1', 'ff', '80'].map((byte) => `${byte}000000-0000-4000-8000-0000000000${byte}`);
const bytes = (uuid) => `x'${uuid.replaceAll('-', '')}'`;

describe('sqlSource over the habits of MySQL', () => {
  const database = useDatabase('mysql');
  let sources;

  before(async () => {
    await database.exec(`
      create table person (id binary(16) primary key, name varchar(9), boss binary(16) references person (id));
      create table tag (id binary(16) primary key, name varchar(9));
      create table person_tag (person binary(16) references person (id), tag binary(16) references tag (id),
        primary key (person, tag));
      create view everyone as select * from person;
      create table ticket (id char(36) primary key default (uuid()), \`paid?\` varchar(9));
      create table node (id integer primary key, parent integer references node (id));
      insert into person values (${bytes(ADA)}, 'Ada', null), (${bytes(BOB)}, 'Bob', ${bytes(ADA)});
      insert into tag values (${bytes(TAG)}, 'new');
      insert into node values (1, null), (2, null), (3, 2)`);
    sources = await sourcesFromDatabase(database.db, { overrides: { node: { parent: 'parent' } } });
  });

  it('reads, finds and pages by uuids that are kept as bytes', async () => {
    const { person, everyone } = sources;
    const idsWhere = async (path, op, value) =>
      (await person.fetch({ ...PAGE, filter: { path, op, value } })).items.map(({ id }) => id);
    expect(await person.get(BOB)).to.include({ id: BOB, boss: ADA });
    expect(await idsWhere('boss.name', 'eq', 'Ada')).to.eql([BOB]);
    expect(await idsWhere('id', 'in', [ADA, 'Ada'])).to.eql([ADA]);
    expect(await idsWhere('id', 'startsWith', 'ff00')).to.eql([BOB]);
    const { next } = await person.fetch({ offset: 0, limit: 1 });
    expect((await person.fetch({ ...PAGE, after: next })).items.map(({ id }) => id)).to.eql([BOB]);
    expect((await person.distinct({ ...PAGE, path: 'boss' })).items.map(({ value }) => value)).to.eql([ADA, null]);
    expect((await everyone.fetch(PAGE)).items.map(({ id }) => id)).to.eql([ADA, BOB]);
    await failure(person.get('Ada'), 'not-found');
  });

  it('writes such uuids, also in a link table', async () => {
    const { person } = sources;
    const { id, ...stored } = await person.create({ name: 'Cy', boss: BOB, tag: [TAG] });
    expect(stored).to.eql({ name: 'Cy', boss: BOB, tag: [TAG] });
    expect((await person.fetch({ ...PAGE, filter: { path: 'tag', op: 'eq', value: TAG } })).total).to.equal(1);
    expect(await refusedFields(person.update(id, { boss: 'Bob' }))).to.have.keys('boss');
    await person.delete(id);
  });

  it('adds a row whose key has a uuid as its default, and whose column has a question mark', async () => {
    const { id } = await sources.ticket.create({ 'paid?': '`yes`' });
    expect(await sources.ticket.get(id)).to.eql({ id, 'paid?': '`yes`' });
  });

  /** Runs `write` in a caller's transaction whose snapshot is from before `meanwhile`. */
  const afterOthers = (meanwhile, write) =>
    database.db.transaction().execute(async (transaction) => {
      await sql`select * from node`.execute(transaction);
      await meanwhile();
      return write(sources.node.within(transaction));
    });

  it("makes a key past those that a caller's transaction does not see", async () => {
    const created = await afterOthers(
      () => sources.node.create({}),
      (nodes) => nodes.create({}),
    );
    expect(created.id).to.equal(5);
  });

  it("closes no cycle with a move that a caller's transaction does not see", async () => {
    const closing = afterOthers(
      () => sources.node.update(2, { parent: 1 }),
      (nodes) => nodes.update(1, { parent: 3 }),
    );
    expect(await refusedFields(closing)).to.have.keys('parent');
    expect(
      (
        await afterOthers(
          () => {},
          (nodes) => nodes.update(3, { parent: 1 }),
        )
      ).parent,
    ).to.equal(1);
  });
});
