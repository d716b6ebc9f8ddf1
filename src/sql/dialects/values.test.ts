import { expect } from 'chai';
import { sql } from 'kysely';
import { onEachDatabase } from '../../../test/support/databases.js';
import { refusedFields } from '../../../test/support/failure.js';
import { defineModel } from '../../model/index.js';
import { sqlSource } from '../index.js';

const ALL = { offset: 0, limit: 100 };
let tables = 0;

/** A table whose column `v` another program has filled, and ways to ask it. */
async function columnIn(database, type, field, literals = []) {
  const table = `sample_${++tables}`;
  const inserts = literals.map((literal) => `insert into ${table} (v) values (${literal});`);
  await database.exec(`create table ${table} (id ${database.serial}, v ${type}); ${inserts.join('')}`);
  const source = sqlSource(database.db, defineModel({ name: table, fields: { v: field } }), { table });
  const values = async (query) => (await source.fetch({ ...ALL, ...query })).items.map(({ v }) => v);
  return {
    source,
    values,
    where: (op, value) => values({ filter: { path: 'v', op, value } }),
    /** Goes from cursor to cursor, a row at a time. */
    async sorted(direction = 'asc') {
      const found = [];
      let page;
      do {
        const sort = [{ path: 'v', direction }];
        page = await source.fetch({ offset: found.length, limit: 1, sort, after: page?.next });
        found.push(page.items[0].v);
      } while (page.next);
      return found;
    },
    groups: async () => (await source.groups({ ...ALL, path: 'v' })).items.map(({ value, count }) => [value, count]),
    total: async (op) => (await source.totals({ aggregates: [{ path: 'v', op }] })).aggregates[0],
    async stored(v, selection = 'v') {
      const { id } = await source.create({ v });
      return (await sql.raw(`select ${selection} as v from ${table} where id = ${id}`).execute(database.db)).rows[0].v;
    },
  };
}

onEachDatabase(
  'values',
  (database) => {
    const column = (...rest) => columnIn(database, ...rest);

    it('compares text exactly and searches it in any case, whatever the collation', async () => {
      const type = { sqlite: 'text collate nocase', mysql: 'nvarchar(20)' }[database.dialect];
      const texts = await column(type, { type: 'text' }, ["'a'", "'A'", "'a '", "'Ä'", "''", "' '", "'[*?!'"]);
      expect(await texts.where('eq', 'a')).to.eql(['a']);
      expect(await texts.where('in', ['Ä', '😀'])).to.eql(['Ä']);
      expect(await texts.where('contains', 'ä')).to.eql(['Ä']);
      expect(await texts.where('contains', '😀')).to.eql([]);
      expect(await texts.where('startsWith', '[*?!')).to.eql(['[*?!']);
      expect(await texts.where('empty')).to.eql([null]);
      expect(await texts.groups()).to.have.length(7);
      expect(await texts.sorted()).to.eql(await texts.values({ sort: [{ path: 'v', direction: 'asc' }] }));
      expect(await texts.sorted('desc')).to.have.members(await texts.values());
    });

    it('takes very long lists of values and conditions', async () => {
      const numbers = Array.from({ length: 40_000 }, (_, at) => at);
      const texts = await column('text', { type: 'text' }, ["'7'", "'x'"]);
      expect(await texts.where('in', numbers.map(String))).to.eql(['7']);
      const counts = await column('integer', { type: 'integer' }, ['7', '-1']);
      expect(await counts.where('in', numbers)).to.eql([7]);
      const or = numbers.slice(0, 1100).map((value) => ({ path: 'v', op: 'eq', value }));
      expect(await counts.values({ filter: { or } })).to.eql([7]);
    });

    it('keeps integers past 2⁵³', async () => {
      const big = await column('bigint', { type: 'integer' }, ['9007199254740993', '9007199254740992', '5']);
      expect(await big.sorted()).to.eql([5, '9007199254740992', '9007199254740993']);
      expect((await big.source.create({ v: '9007199254740995' })).v).to.equal('9007199254740995');
    });

    it('adds decimals exactly, and gives them their places', async () => {
      const prices = await column('numeric(10, 2)', { type: 'decimal' }, [
        '0.1',
        '0.2',
        '0.1 + 0.2',
        '0.3',
        '-9.95',
        '2',
      ]);
      expect(await prices.sorted()).to.eql(['-9.95', '0.10', '0.20', '0.30', '0.30', '2.00']);
      expect(await prices.where('eq', '0.3')).to.eql(['0.30', '0.30']);
      expect(await prices.groups()).to.deep.include(['0.30', 2]);
      expect(await prices.total('sum')).to.equal('-7.05');
    });

    it('orders decimals in a text column by value', async () => {
      const inOrder = ['-10.00', '-9.51', '-9.50', '-0.05', '0.00', '0.05', '9.50', '10.00', '100.00'];
      const literals = ['10', '-9.5', '0.05', '-10', '100.0', '-0', '9.50', '-9.51', '-.05'].map((each) => `'${each}'`);
      const prices = await column('text', { type: 'decimal', scale: 2 }, literals);
      expect(await prices.sorted()).to.eql(inOrder);
      expect(await prices.where('lt', '-9.5')).to.eql(['-10.00', '-9.51']);
      expect(await prices.total('min')).to.equal('-10.00');
    });

    it('finds a float by the number that it shows', async () => {
      const floats = await column('float', { type: 'number' }, ['0.1', '0.1', '1e-7']);
      expect(await floats.where('eq', 0.1)).to.eql([0.1, 0.1]);
      expect(await floats.sorted()).to.eql([1e-7, 0.1, 0.1]);
    });

    it('sorts, filters and searches times and JSON', async () => {
      const times = await column('time', { type: 'time' }, ["'13:45:00'", "'09:05:30'"]);
      expect(await times.sorted()).to.eql(['09:05:30', '13:45']);
      expect(await times.stored('10:00')).to.equal('10:00:00');
      const documents = await column('json', { type: 'json' }, [`'{"a": ["b c", 1]}'`, "'null'"]);
      expect(await documents.where('contains', '["b c",1]')).to.eql([{ a: ['b c', 1] }]);
      expect(await documents.where('empty')).to.eql([null]);
    });

    it('compares the instants inside JSON', async () => {
      const visit = defineModel({ name: 'visit', fields: { at: { type: 'datetime' } } });
      const visits = await column('json', { type: 'list', of: visit }, [`'[{"at":"2026-01-01T02:00:00-03:30"}]'`]);
      const filter = { path: 'v.at', op: 'eq', value: '2026-01-01T05:30:00Z' };
      expect(await visits.values({ filter })).to.have.length(1);
    });
  },
  ['sqlite', 'mysql'],
);

onEachDatabase(
  'values',
  (database) => {
    const column = (...rest) => columnIn(database, ...rest);

    it('reads an instant in each usual form, and writes it as the column has its others', async () => {
      const forms = [
        ["'2026-01-31 12:00:00'", '2027-02-01 06:00:00'],
        ["'2026-01-31 12:00:00.000000'", '2027-02-01 06:00:00.000000'],
        ["'2026-01-31T12:00:00.000Z'", '2027-02-01T06:00:00.000Z'],
        ["'2026-01-31 14:00:00 +02:00'", '2027-02-01 06:00:00 +00:00'],
        ['1769860800', 1801461600],
        ['1769860800000', 1801461600000],
        ['2461072.0', 2461437.75],
      ];
      for (const [literal, written] of forms) {
        const instants = await column('datetime', { type: 'datetime' }, [literal]);
        expect(await instants.stored('2027-02-01T08:00:00+02:00')).to.equal(written);
        expect(await instants.sorted()).to.eql(['2026-01-31T12:00:00.000Z', '2027-02-01T06:00:00.000Z']);
      }
    });

    it('reads back a day of 1970 from a column of Unix time', async () => {
      for (const literal of ['1769860800', '1769860800000']) {
        const instants = await column('datetime', { type: 'datetime' }, [literal]);
        for (const v of ['1970-01-20T00:00:00.000Z', '1971-06-01T00:00:00.000Z', '1969-06-01T00:00:00.000Z']) {
          expect((await instants.source.create({ v })).v).to.equal(v);
        }
      }
    });

    it('refuses digits that a numeric column would drop', async () => {
      const { source } = await column('numeric', { type: 'decimal', scale: 2 });
      expect(await refusedFields(source.create({ v: '90071992547409931.01' }))).to.eql({ v: 'type' });
      expect((await source.create({ v: '1234567890123.45' })).v).to.equal('1234567890123.45');
    });

    it('takes the empty text in a column of numbers for empty', async () => {
      const counts = await column('integer', { type: 'integer' }, ["''", '2', '1']);
      expect(await counts.sorted('desc')).to.eql([2, 1, null]);
      expect(await counts.where('gt', 1)).to.eql([2]);
    });
  },
  ['sqlite'],
);

onEachDatabase(
  'values',
  (database) => {
    const column = (...rest) => columnIn(database, ...rest);

    it("reads a timestamp as its instant, whatever the server's zone", async () => {
      const instants = await column('timestamp(3) null', { type: 'datetime' }, ["'2026-02-01 01:00:00'"]);
      expect(await instants.values()).to.eql(['2026-01-31T12:00:00.000Z']);
      expect(await instants.stored('2026-01-31T12:00:00Z', 'floor(unix_timestamp(v)) + 0e0')).to.equal(1769860800);
    });

    it('takes a zero date for empty', async () => {
      await database.exec(`set sql_mode = ''; create table zero (id integer primary key, v date);
        insert into zero values (1, '0000-00-00'), (2, '2026-01-31')`);
      const source = sqlSource(database.db, defineModel({ name: 'zero', fields: { v: { type: 'date' } } }), {
        table: 'zero',
      });
      const { items } = await source.fetch({ ...ALL, sort: [{ path: 'v', direction: 'asc' }] });
      expect(items.map(({ v }) => v)).to.eql(['2026-01-31', null]);
    });

    it('has enums, sets and bits', async () => {
      const values = ['z', 'a', 'm'];
      const enums = await column("enum('z', 'a', 'm')", { type: 'enum', values }, ["'m'", "'z'", "'a'"]);
      expect(await enums.sorted()).to.eql(['a', 'm', 'z']);
      const sets = await column("set('z', 'a', 'm')", { type: 'enum', values, multiple: true }, ["'z,m'", "''"]);
      expect(await sets.stored(['m', 'a'])).to.equal('a,m');
      expect(await sets.where('eq', 'z')).to.eql([['z', 'm']]);
      expect(await sets.where('empty')).to.eql([null]);
      const bits = await column('bit(1)', { type: 'boolean' }, ['1']);
      await bits.source.create({ v: false });
      expect(await bits.sorted()).to.eql([false, true]);
    });
  },
  ['mysql'],
);
