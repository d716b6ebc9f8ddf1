// Export from a CRUD, edit in LibreOffice, and import again, while someone else writes.
import { readFile } from 'node:fs/promises';
import { expect } from 'chai';
import { serveModule } from './support/bundled-page.js';
import { useBrowser } from './support/chromium.js';
import { convertAll } from './support/libreoffice.js';

// The key and the secret are not among the columns, and the model has no version.
const APPLICATION = `
  import { arraySource } from './src/data/index.ts';
  import './src/elements/crud/index.ts';
  import { defineModel } from './src/model/index.ts';

  const team = defineModel({ name: 'team', title: 'name', fields: { name: { type: 'text' } } });
  const types = { name: 'text', city: 'text', code: 'text', note: 'text', rate: 'number', total: 'decimal',
    seen: 'datetime', born: 'date', starts: 'time', active: 'boolean', data: 'json', secret: 'text' };
  const fields = Object.fromEntries(Object.entries(types).map(([name, type]) => [name, { type }]));
  fields.teamId = { type: 'reference', to: () => team };
  fields.level = { type: 'enum', values: ['junior', 'senior'] };
  const model = defineModel({ name: 'person', title: 'name', fields });
  const fragile = { code: '007', note: '=1+1\\r\\nthen "this" ', rate: 1 / 3, total: '12345678901234567.89',
    seen: '2026-10-25T01:30:15.678Z', born: '1899-12-31', starts: '08:15:30', active: true, data: { b: [1], a: null },
    secret: 'hidden', teamId: 2, level: 'senior' };
  const cities = { Ada: 'Oulu', Bo: 'Lima', Cy: 'Pune', Di: 'Graz', Ed: 'Kobe' };
  const people = Object.entries(cities).map(([name, city]) => ({ ...fragile, name, city }));
  Object.assign(people[4], { code: '1.10', seen: '2026-03-01T12:00:59.999Z', rate: 1e21, total: '0.10', note: ' ' });
  window.teams = arraySource([{ name: 'Sales' }, { name: 'Legal' }], team);
  window.source = arraySource(people, model, { related: { teamId: teams } });
  const columns = Object.keys(fields).filter((name) => name !== 'secret');
  document.querySelector('main').append(Object.assign(document.createElement('x-crud'), { source, columns, importable: true }));
`;

const EDITS = { Oulu: 'Turku', Lima: 'Cusco', Pune: 'Agra', Graz: 'Linz' };

const button = (page, name) => page.getByRole('button', { name, exact: true });
const storedIn = (page) => page.evaluate(async () => (await window.source.fetch({ offset: 0, limit: 9 })).items);

async function exported(page, choice) {
  await button(page, 'Export').click();
  const download = page.waitForEvent('download');
  await page.getByRole('menuitem', { name: choice }).click();
  return readFile(await (await download).path());
}

const edited = async (sheet) => (await sheet.text()).replace(/Oulu|Lima|Pune|Graz/g, (city) => EDITS[city]);

describe('a round trip through LibreOffice', function () {
  this.timeout(120_000);
  const browser = useBrowser();
  const files = {};
  let url;

  before(async () => {
    url = await serveModule(APPLICATION);
    const page = await browser.open(url, { timezoneId: 'Europe/Helsinki' });
    const sheets = await convertAll(
      {
        'a.xlsx': await exported(page, 'All rows for Excel'),
        'b.csv': await exported(page, 'CSV to edit and import again'),
      },
      'fods',
    );
    files.xlsx = (await convertAll({ 'a.fods': await edited(sheets['a.xlsx']) }, 'xlsx'))['a.fods'];
    files.csv = (await convertAll({ 'b.fods': await edited(sheets['b.csv']) }, 'csv'))['b.fods'];
  });

  for (const format of ['xlsx', 'csv']) {
    it(`changes only the edited cells of ${format}, and none that someone else changed`, async () => {
      const page = await browser.open(url, { timezoneId: 'America/Lima' });
      await page.evaluate(async () => {
        await window.teams.update(2, { name: 'Law' });
        await window.source.update(2, { code: 'theirs' });
        await window.source.update(3, { city: 'Goa' });
        await window.source.delete(4);
        await window.source.update(5, { city: 'Nara' });
      });
      const [ada, bo, cy, ed] = await storedIn(page);

      await button(page, 'Import').click();
      const buffer = Buffer.from(await files[format].arrayBuffer());
      await page.setInputFiles('x-import-dialog input[type=file]', { name: `a.${format}`, mimeType: '', buffer });
      const dialog = page.locator('x-import-dialog');
      await dialog.getByText('1 row changes what someone else changed since the export.').waitFor();
      expect(await dialog.locator('.counts strong').allTextContents()).to.eql(['5', '0', '2', '1', '2']);
      const changes = await dialog.locator('.change bdi').allTextContents();
      expect(changes).to.eql(['Oulu', 'Turku', 'Lima', 'Cusco', 'Goa', 'Agra']);
      await dialog.getByText('The record was deleted since the export.').waitFor();

      const overwrites = format === 'csv';
      if (overwrites) await dialog.getByLabel('Overwrite their changes').check();
      await button(page, overwrites ? 'Import 3 rows' : 'Import 2 rows').click();
      await button(page, 'Done').waitFor();
      const expected = [
        { ...ada, city: 'Turku' },
        { ...bo, city: 'Cusco' },
        overwrites ? { ...cy, city: 'Agra' } : cy,
        ed,
      ];
      expect(await storedIn(page)).to.eql(expected);
    });
  }
});
