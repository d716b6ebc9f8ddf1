// Every table of Northwind and Chinook, with no hand-written model. `EVERY_TABLE=1` takes each through the browser too.
import { expect } from 'chai';
import { sql } from 'kysely';
import { restSources } from '../src/data/index.js';
import { fieldLabel } from '../src/i18n/labels.js';
import { serveBackOffice } from './support/back-office.js';
import { settled, until, useBrowser } from './support/chromium.js';
import { onEachSample } from './support/sample-databases.js';

/** A key with no default, a composite key, a date, and a link table. */
const IN_BROWSER = {
  'Northwind in PostgreSQL': ['products', 'order_details'],
  'Chinook in MariaDB': ['Invoice'],
  'Chinook in SQLite': ['PlaylistTrack'],
};
const GIF = 'GIF89a\0\x01';

/** By type, for a new record and for a change: the field's value, what a user types, and how plain SQL reads it. */
const VALUES = {
  text: [
    { value: "é'", stored: /^é'$/ },
    { value: 'Z"', stored: /^Z"$/ },
  ],
  integer: [
    { value: 7, stored: /^7$/ },
    { value: 8, stored: /^8$/ },
  ],
  number: [
    { value: 1.1, stored: /^1\.1$/ },
    { value: 2.3, stored: /^2\.3$/ },
  ],
  decimal: [
    { value: '1.25', stored: /^1\.25$/ },
    { value: '3.75', stored: /^3\.75$/ },
  ],
  date: [
    { value: '2026-01-31', typed: '1/31/2026', stored: /^2026-01-31$/ },
    { value: '1999-12-01', stored: /^1999-12-01$/ },
  ],
  datetime: [
    { value: '2026-01-31T13:45:00.000Z', typed: '1/31/2026 1:45 PM', stored: /^2026-01-31 13:45:00$/ },
    { value: '1999-12-01T00:00:00.000Z', stored: /^1999-12-01 00:00:00$/ },
  ],
};

const writable = (model) =>
  Object.values(model.fields).filter(({ readOnly, sourceDefault }) => !readOnly && !sourceDefault);
const changeable = (model) => writable(model).filter(({ name }) => !model.keyFields.includes(name));
const button = (scope, name) => scope.getByRole('button', { name, exact: true });

describe('existing databases', function () {
  this.timeout(process.env.EVERY_TABLE ? 600_000 : 120_000);

  onEachSample((database, sample) => {
    const browser = useBrowser();
    let server, sources;

    before(async () => {
      if (sample.title.startsWith('Northwind')) {
        // The table is empty, so nothing could point to it.
        await database.exec("insert into customer_demographics values ('loyal', 'Comes back')");
      }
      server = await serveBackOffice(database.db);
      sources = await restSources(`${server.url}/api`);
    });
    after(() => server?.stop());

    const asText = (value) => sql`cast(${value} as ${sql.raw(database.dialect === 'mysql' ? 'char' : 'text')})`;
    const select = async (query) => (await query.execute(database.db)).rows;
    const matching = (values) =>
      sql.join(
        [sql`1 = 1`, ...Object.entries(values).map(([name, value]) => sql`${sql.id(name)} = ${value}`)],
        sql` and `,
      );
    const keyPartsOf = (model, record) => Object.fromEntries(model.keyFields.map((name) => [name, record[name]]));

    async function count(table, where = sql`1 = 1`) {
      const [{ n }] = await select(sql`select count(*) as n from ${sql.id(table)} where ${where}`);
      return Number(n);
    }

    async function expectStored(model, record, { name, type }, pattern) {
      const value = type === 'file' ? sql.id(name) : asText(sql.id(name));
      const where = matching(keyPartsOf(model, record));
      const [row] = await select(sql`select ${value} as v from ${sql.id(model.name)} where ${where}`);
      expect(String(row.v), `${model.name}.${name}`).to.match(pattern);
    }

    /** The last records of a table: no composite key of the samples is made of two such. */
    async function lastOf(source) {
      const sort = [{ path: source.model.key, direction: 'desc' }];
      return (await source.fetch({ offset: 0, limit: 2, sort })).items;
    }

    async function sampleFor(source, field, round) {
      if (field.type === 'file') return { value: new Blob([GIF + round]), stored: new RegExp(`^${GIF}${round}$`) };
      if (field.type !== 'reference') return VALUES[field.type][round];
      const others = await lastOf(source.related(field.name));
      const isPart = source.model.keyFields.indexOf(field.name) === 0;
      const record = others[isPart ? 1 : round] ?? others[0];
      const key = field.target.keyOf(record);
      return field.multiple ? { value: [key] } : { value: key, record, stored: new RegExp(`^${key}$`) };
    }

    async function write(source, fields, round, save) {
      const samples = await Promise.all(fields.map((field) => sampleFor(source, field, round)));
      const record = await save(Object.fromEntries(fields.map(({ name }, at) => [name, samples[at].value])));
      for (const [at, field] of fields.entries()) {
        if (field.type !== 'file') expect(record[field.name], field.name).to.deep.equal(samples[at].value);
        if (!field.multiple) await expectStored(source.model, record, field, samples[at].stored);
      }
      return record;
    }

    it('lists, sorts and filters every table', async () => {
      expect(Object.keys(sources)).to.have.length(sample.tables);
      for (const [table, source] of Object.entries(sources)) {
        const { items, total } = await source.fetch({ offset: 0, limit: 50 });
        expect(total, table).to.equal(await count(table));
        for (const { name, type, multiple } of Object.values(source.model.fields)) {
          const value = items.find((item) => item[name] !== null)?.[name];
          if (type === 'file' || value === undefined) continue;
          const filter = { path: name, op: 'eq', value: multiple ? value[0] : value };
          const found = await source.fetch({ offset: 0, limit: 1, filter, sort: [{ path: name, direction: 'desc' }] });
          expect([found.items[0]?.[name]].flat(), `${table}.${name}`).to.include(filter.value);
          if (multiple || !['integer', 'reference', 'date'].includes(type)) continue;
          expect(found.total, `${table}.${name}`).to.equal(await count(table, matching({ [name]: value })));
        }
      }
    });

    it('adds to, edits and deletes from every table, in the form that other programs read', async () => {
      for (const [table, source] of Object.entries(sources)) {
        const { model } = source;
        const before = await count(table);
        const added = await write(source, writable(model), 0, (values) => source.create(values));
        await write(source, changeable(model), 1, (changes) => source.update(model.keyOf(added), changes));
        expect(await count(table), table).to.equal(before + 1);
        await source.delete(model.keyOf(added));
        expect(await count(table), table).to.equal(before);
      }
    });

    async function enter(page, source, field, round) {
      const { value, typed = String(value), record } = await sampleFor(source, field, round);
      const input = page.locator(`x-form [name="${field.name}"]`).locator('input, textarea').first();
      const title = record && String(record[field.target.title]);
      await input.fill(title ?? typed);
      if (title) await page.getByRole('option', { name: title, exact: true }).last().click();
      return value;
    }

    async function save(page) {
      await button(page, 'Save').click();
      await button(page, 'Save').waitFor({ state: 'hidden' });
    }

    /** Leaves only one record in the grid, by typing what was entered into the filter row or else by its key. */
    async function find(page, source, record) {
      const { model } = source;
      const text = writable(model).find(({ name, type }) => type === 'text' && record[name]);
      if (text) {
        await page.getByLabel(`Filter by ${fieldLabel(model, text.name)}`, { exact: true }).fill(record[text.name]);
      } else {
        const and = model.keyFields.map((path) => ({ path, op: 'eq', value: record[path] }));
        await page.locator('x-crud').evaluate((crud, filter) => void Object.assign(crud, { filter }), { and });
      }
      await page.locator('[part=count]', { hasText: /^\s*1 row/ }).waitFor();
      await settled(page);
    }

    async function useInBrowser(table) {
      const source = sources[table];
      const { model } = source;
      const before = await count(table);
      const page = await browser.open(`${server.url}/?table=${table}`, { timezoneId: 'UTC' });
      await page.locator('[part=count]', { hasText: `${before.toLocaleString('en')} row` }).waitFor();

      await button(page, 'Add').click();
      const firstText = writable(model).find(({ type }) => type === 'text');
      const entered = writable(model).filter((field) => field.required || field === firstText);
      for (const field of entered) await enter(page, source, field, 0);
      const answer = page.waitForResponse((response) => response.request().method() === 'POST');
      await save(page);
      const record = await (await answer).json();
      for (const field of entered) await expectStored(model, record, field, (await sampleFor(source, field, 0)).stored);

      await find(page, source, record);
      await page.getByRole('row').last().getByRole('gridcell').first().click();
      const changed = changeable(model).findLast(({ type }) => ['text', 'integer', 'number', 'decimal'].includes(type));
      if (changed) {
        await button(page, 'Edit').click();
        await enter(page, source, changed, 1);
        await save(page);
        await expectStored(model, record, changed, VALUES[changed.type][1].stored);
      }

      await button(page, 'Delete').click();
      await button(page.locator('x-confirm-dialog'), 'Delete').click();
      await until(page, async () => (await count(table)) === before);
      await page.close();
    }

    const chosen = IN_BROWSER[sample.title];
    if (!chosen && !process.env.EVERY_TABLE) return;
    it('does all that through <x-crud>', async () => {
      for (const table of process.env.EVERY_TABLE ? Object.keys(sources) : chosen) {
        await useInBrowser(table).catch((error) => {
          throw new Error(`In ${table}: ${error.message}`, { cause: error });
        });
      }
    });
  });
});
