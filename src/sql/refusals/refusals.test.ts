import { expect } from 'chai';
import { onEachDatabase } from '../../../test/support/databases.js';
import { failure, refusedFields } from '../../../test/support/failure.js';
import { restSource } from '../../data/index.js';
import { defineModel } from '../../model/index.js';
import { restHandler } from '../../server/index.js';
import { planImport } from '../../transfer/import/index.js';
import { sqlSource } from '../index.js';

const text = { type: 'text' };
const integer = { type: 'integer' };
const line = defineModel({ name: 'line', fields: { id: { ...integer, readOnly: true }, count: integer } });
const fields = {
  code: text,
  note: text,
  low: integer,
  high: integer,
  price: { type: 'decimal', scale: 2 },
  period: integer,
  area: integer,
};
const entry = defineModel({ name: 'entry', fields });
const withLines = defineModel({ name: 'entry', fields: { ...fields, lines: { type: 'list', of: line } } });

const CLOSED = 'Period is closed';
const triggerOn = (event, row) => ({
  postgres: `create function closed_${event}() returns trigger language plpgsql as $$
      begin if ${row}.period = 1999 then raise '${CLOSED}'; end if; return ${row}; end $$;
    create trigger closed_${event} before ${event} on entry for each row execute function closed_${event}()`,
  sqlite: `create trigger closed_${event} before ${event} on entry when ${row}.period = 1999
    begin select raise(abort, '${CLOSED}'); end`,
  mysql: `create trigger closed_${event} before ${event} on entry for each row
    if ${row}.period = 1999 then signal sqlstate '45000' set message_text = '${CLOSED}'; end if`,
});

onEachDatabase('The rules of a database', (database) => {
  const { dialect } = database;
  const served = (source) => {
    const handle = restHandler({ sources: [source], authorize: () => true });
    return restSource('http://localhost/api', source.model, { fetch: (url, init) => handle(new Request(url, init)) });
  };
  let entries;

  before(async () => {
    await database.exec(`
      create table area (id integer primary key);
      create table entry (
        id ${database.serial}, code varchar(5) not null unique, note varchar(50), low smallint check (low >= 0),
        high integer, price decimal(5, 2), period integer, area integer,
        constraint in_order check (low <= high), foreign key (area) references area (id));
      create table entry_line (id ${database.serial}, entry integer, count integer check (count > 0));
      create view recent as select * from entry;
      insert into entry (code, note, period) values ('taken', 'a secret', 1999)`);
    await database.exec(triggerOn('insert', 'new'));
    await database.exec(triggerOn('delete', 'old'));
    entries = served(sqlSource(database.db, entry, { table: 'entry' }));
  });

  const REFUSED = [
    [{ code: 'taken' }, { code: 'unique' }],
    [{ code: null }, { code: 'required' }],
    [{ low: -1 }, { low: 'check' }],
    [
      { low: 2, high: 1 },
      { low: 'check', high: 'check' },
    ],
    [{ area: 7 }, { area: 'reference' }],
    // SQLite has no lengths or sizes.
    ...(dialect === 'sqlite'
      ? []
      : [
          [{ code: 'too long', note: 'longer, but it fits' }, { code: 'maxLength' }],
          [{ low: 40_000, high: 50_000 }, { low: 'max' }],
          [{ price: '-1000.00', high: 5000 }, { price: 'min' }],
        ]),
  ];

  it('mark their fields, in a create, an update and a batch', async () => {
    const { id } = await entries.create({ code: 'mine' });
    for (const [values, expected] of REFUSED) {
      const created = { code: 'new', ...values };
      expect(await refusedFields(entries.create(created))).to.deep.equal(expected);
      expect(await refusedFields(entries.update(id, values))).to.deep.equal(expected);
      expect(await refusedFields(entries.batch([{ op: 'create', values: created }], { atomic: true }))).to.deep.equal(
        expected,
      );
    }
  });

  it('show neither SQL nor values', async () => {
    const errors = await Promise.all(
      [{ low: -1 }, { high: 1, low: 2 }].map((changes) => failure(entries.update(1, changes), 'invalid')),
    );
    expect(JSON.stringify(errors.map(({ message, fields }) => [message, fields]))).not.to.match(
      /secret|[<>]=|in_order/,
    );
  });

  it('pass on what a trigger says', async () => {
    for (const write of [() => entries.create({ code: 'old', period: 1999 }), () => entries.delete(1)]) {
      expect(await failure(write(), 'invalid')).to.deep.include({ message: CLOSED, fields: {} });
    }
  });

  it('refuse single rows of an import, and let the rest in', async () => {
    const file = new File(['code,period,low\ni1,2020,1\ni2,1999,1\ni3,2020,-1\ni4,2020,1\n'], 'entries.csv');
    const plan = await planImport(entries, file);
    expect(await plan.run()).to.include({ added: 2, refused: 2 });
    expect(plan.rows.map(({ errors }) => errors)).to.deep.equal([
      {},
      { '': { code: 'custom', params: { message: CLOSED } } },
      { low: { code: 'check' } },
      {},
    ]);
    const { items } = await entries.fetch({
      offset: 0,
      limit: 9,
      filter: { path: 'code', op: 'startsWith', value: 'i' },
    });
    expect(items.map(({ code }) => code)).to.deep.equal(['i1', 'i4']);
  });

  it('mark the field of a line in a child table', async () => {
    const source = sqlSource(database.db, withLines, {
      table: 'entry',
      children: { lines: { table: 'entry_line', by: 'entry' } },
    });
    const values = { code: 'lines', lines: [{ count: 1 }, { count: 0 }] };
    expect(await refusedFields(source.create(values))).to.deep.equal({ 'lines.1.count': 'check' });
  });

  // SQLite writes to a view only through triggers.
  if (dialect === 'sqlite') return;

  it('mark their fields through a view', async () => {
    const recent = sqlSource(database.db, entry, { table: 'recent' });
    const { id } = await entries.create({ code: 'view' });
    for (const [values, expected] of REFUSED)
      expect(await refusedFields(recent.update(id, values))).to.deep.equal(expected);
  });

  if (dialect !== 'postgres') return;

  it('mark their fields in a partition and a domain, but not for a table that a trigger writes', async () => {
    await database.exec(`
      create domain positive as integer check (value > 0);
      create table audit (code text unique);
      create table part (id serial, code text, low positive, high int check (high < 9), unique (code)) partition by hash (code);
      create table part_0 partition of part for values with (modulus 1, remainder 0);
      create function audit() returns trigger language plpgsql as $$ begin
        if new.high = 5 then raise 'Five is out' using column = 'high', errcode = 'check_violation'; end if;
        insert into audit values (lower(new.code)); return new; end $$;
      create trigger audit after insert on part for each row execute function audit();
      insert into part (code) values ('a')`);
    const model = defineModel({ name: 'part', fields: { code: text, low: integer, high: integer } });
    const parts = sqlSource(database.db, model, { table: 'part' });
    expect(await refusedFields(parts.create({ code: 'a' }))).to.deep.equal({ code: 'unique' });
    expect(await refusedFields(parts.create({ code: 'b', low: 0 }))).to.deep.equal({ low: 'check' });
    expect(await refusedFields(parts.create({ code: 'b', high: 9 }))).to.deep.equal({ high: 'check' });
    expect(await refusedFields(parts.create({ code: 'b', high: 5 }))).to.deep.equal({ high: 'custom' });
    expect(await refusedFields(parts.create({ code: 'A' }))).to.deep.equal({ '': 'refused' });
  });
});
