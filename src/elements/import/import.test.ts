import { expect, fixture, html } from '@open-wc/testing';
import { buttonIn, catchDownloads, chooseFiles, fileOf, shownText } from '../../../test/support/files.js';
import { click, focused, press, until } from '../../../test/support/input.js';
import { workbookOf } from '../../../test/support/workbook.js';
import { CrosshatchError } from '../../base/errors.js';
import { arraySource } from '../../data/index.js';
import { defineModel } from '../../model/index.js';
import { parseCsv } from '../../transfer/csv/index.js';
import { writeStamp } from '../../transfer/import/stamp.js';
import { writeXlsx } from '../../transfer/xlsx/index.js';
import { openImportDialog } from './index.js';

const team = defineModel({ name: 'team', title: 'name', fields: { name: { type: 'text' } } });
const model = defineModel({
  name: 'person',
  title: 'name',
  fields: {
    name: { type: 'text', required: true },
    salary: { type: 'decimal', scale: 2, min: 0 },
    hired: { type: 'date' },
    teamId: { type: 'reference', to: () => team },
    bossId: { type: 'reference', to: 'self' },
  },
});

/** Opens the dialog over a source. `beforeCreate` may hold or refuse each write. */
async function open(content, { beforeCreate = (values): unknown => values, lang = 'en-GB', records = [] } = {}) {
  const teams = arraySource(
    ['Sales', 'Twin', 'Twin'].map((name) => ({ name })),
    team,
  );
  const source = arraySource(records, model, { related: { teamId: teams } });
  const repository = {
    fetch: source.fetch,
    update: source.update,
    related: (field) => source.related(field),
    create: async (values) => {
      await beforeCreate(values);
      return source.create(values);
    },
  };
  const host = await fixture(html`<div lang=${lang}></div>`);
  const closed = openImportDialog({
    host,
    repository,
    model,
    mayUpdate: true,
    file: content && fileOf('people.csv', content),
  });
  const dialog = document.querySelector('x-import-dialog');
  await dialog.updateComplete;
  const enabled = (name) => until(() => buttonIn(dialog, name)?.disabled === false && buttonIn(dialog, name));
  return {
    dialog,
    closed,
    enabled,
    push: async (name) => click(await enabled(name)),
    stored: async () => (await source.fetch({ offset: 0, limit: 99 })).items,
    all: (selector) => [...dialog.shadowRoot.querySelectorAll(selector)],
  };
}

/** Waits until the dialog has faded in, since its contrast is too low before that. */
async function expectAccessible(dialog) {
  const animations = dialog.shadowRoot.querySelector('x-dialog').shadowRoot.getAnimations();
  await Promise.all(animations.map(({ finished }) => finished));
  await expect(dialog).to.be.accessible();
}

const names = (count) => `name\n${Array.from({ length: count }, (_, index) => `P${index}`).join('\n')}`;

describe('the import dialog', () => {
  const saved = catchDownloads();
  afterEach(() => document.querySelector('x-import-dialog')?.remove());

  it('maps columns, finds references by title, also further down the file, and imports', async () => {
    const { push, stored, closed, all } = await open(
      'NAME;Salary;Hired;Team;Boss\nAda;1.234,5;2026-02-01;sales;Bo\nBo;;;1;',
    );
    await until(() => all('td')[2]?.textContent.includes('1 Feb 2026'));
    await push('Import 2 rows');
    await push('Done');
    expect((await closed).added).to.equal(2);
    expect(await stored()).to.eql([
      { id: 1, name: 'Bo', salary: null, hired: null, teamId: 1, bossId: null },
      { id: 2, name: 'Ada', salary: '1234.50', hired: '2026-02-01', teamId: 1, bossId: 1 },
    ]);
  });

  it('tells apart records that share a title by the key after it, if the title fits', async () => {
    const { push, stored, enabled } = await open('name,team\nAda,Twin (#3)\nBo,Twin (#1)\nCy,Twin (#2)');
    await push('Import 2 rows');
    await enabled('Done');
    expect((await stored()).map(({ name, teamId }) => `${name} ${teamId}`)).to.have.members(['Ada 3', 'Cy 2']);
  });

  it('asks for a required field, and lets the user give it a column', async () => {
    const { dialog, push, stored, all, enabled } = await open('Who,Notes\nAda,x');
    await until(() => shownText(dialog).includes('Choose a column for: Name'));
    expect(buttonIn(dialog, 'Import 0 rows').disabled).to.equal(true);
    Object.assign(all('th select')[0], { value: 'name' }).dispatchEvent(new Event('change'));
    await push('Import 1 row');
    await enabled('Done');
    expect((await stored())[0].name).to.equal('Ada');
  });

  it('marks each error, and gives the refused rows back with their reasons', async () => {
    const lines = [
      'name,salary,team,boss',
      'Ada,1,,',
      'Bo,-1,Nowhere,',
      'Cy,<b>,Twin,',
      'Di,1,,,extra',
      'Ed,1,,',
      'Flo,1,,Ed',
    ];
    const taken = new CrosshatchError('invalid', 'Taken', { fields: { name: { code: 'unique' } } });
    const beforeCreate = ({ name }) => name === 'Ed' && Promise.reject(taken);
    const { dialog, push, enabled, all } = await open(lines.join('\n'), { beforeCreate });
    await enabled('Import 3 rows');
    expect(all('td.invalid .text').map((cell) => cell.textContent)).to.eql(['-1', 'Nowhere', '<b>', 'Twin']);
    await expectAccessible(dialog);
    await click(all('[name=counts][value=refused]')[0]);
    await until(
      () =>
        all('tbody .line')
          .map((cell) => cell.textContent)
          .join() === '3,4,5',
    );
    await push('Import 3 rows');
    await push('Download these rows');
    expect(shownText(dialog)).to.include('1 row imported · 5 rows not imported');
    const file = await until(() => saved[0]);
    expect(file.name).to.equal('people-refused.csv');
    expect((await parseCsv(file)).items.map((item) => Object.values(item).slice(0, 3).join(' '))).to.eql([
      '3 Salary: Enter 0 or more. Team: This record does not exist. Bo',
      '4 Salary: Enter a number, such as 1,234.5. Team: More than one record has this name. Cy',
      '5 The row has more cells than the header. Put quotes around text that holds the separator. Di',
      '6 Name: This value is already in use. Ed',
      '7 Boss: This record does not exist. Flo',
    ]);
  });

  it('asks how to read 45.000 before it imports, and shows the answer among the settings', async () => {
    const { dialog, push, enabled, stored, all } = await open('name;salary\nAda;45.000\nBo;52.500');
    await until(() => shownText(dialog).includes('What does “45.000” in the column “salary” mean?'));
    expect(all('#next')[0].disabled).to.equal(true);
    const choices = all('.choice');
    await until(() => focused() === all('.question')[0]);
    for (let at = 0; at <= choices.findIndex((choice) => choice.textContent.includes('45000')); at++)
      await press('Tab');
    await press('Enter');
    await enabled('Import 2 rows');
    expect(all('.settings select').map(({ value }) => value)).to.eql(['1', 'utf-8', ';', ',', 'automatic']);
    expect(focused() === all('.preview')[0]).to.equal(true);
    await push('Import 2 rows');
    await enabled('Done');
    expect((await stored()).map(({ salary }) => salary)).to.eql(['45000.00', '52500.00']);
  });

  it('moves the focus to the next question, and names the months in its choices', async () => {
    const { all } = await open('name,salary,hired\nAda,45.000,01/02/2026', { lang: 'de' });
    await until(() => focused() === all('.question')[0]);
    await press('Tab');
    await press('Enter');
    await until(() => all('.question')[0].textContent.includes('01/02/2026'));
    expect(focused() === all('.question')[0]).to.equal(true);
    const examples = all('.choice bdi:first-child').map((each) => each.textContent);
    expect(examples).to.have.members(['1. Februar 2026', '2. Januar 2026']);
    expect(all('option[value=shift_jis]')[0].textContent).to.equal('Shift_JIS (Japanisch)');
  });

  it('asks for the sheet, and reads it again with another header row', async () => {
    const sheets = [
      { name: 'Old', rows: [['name'], ['Ada'], ['Bo']] },
      { name: 'New', rows: [['who'], ['name'], ['Cy']] },
    ];
    const { push, enabled, stored, all } = await open(await workbookOf(sheets));
    await click(await until(() => all('.choice').find((choice) => choice.textContent.includes('New'))));
    await until(() => all('thead .text')[0].textContent === 'who');
    Object.assign(all('[aria-label="Header row"]')[0], { value: '2' }).dispatchEvent(new Event('change'));
    await push('Import 1 row');
    await enabled('Done');
    expect((await stored()).map(({ name }) => name)).to.eql(['Cy']);
  });

  it('warns of what is already there, and then updates it, with old beside new', async () => {
    const records = [{ name: 'Ada', salary: '1.00', teamId: 1 }];
    const { dialog, push, enabled, stored, all } = await open('name,salary,team\nAda,2,\nBo,3,', { records });
    await until(() => shownText(dialog).includes('1 row looks like a record that is already there.'));
    await push('Update those records');
    await until(
      () =>
        all('.change bdi')
          .map((each) => each.textContent)
          .join() === '1.00,2.00,Sales',
    );
    expect(all('.counts strong').map((each) => each.textContent)).to.eql(['2', '1', '1', '0', '0']);
    await expectAccessible(dialog);
    await push('Import 2 rows');
    await enabled('Done');
    expect((await stored()).map(({ name, salary }) => `${name} ${salary}`)).to.eql(['Ada 2.00', 'Bo 3.00']);
  });

  it('shows what a record will hold, where someone else changed a cell that was not edited', async () => {
    const cells = [{ field: model.fields.name, text: 'Ada' }, { field: model.fields.salary }];
    const stamp = writeStamp(model, { id: 1, name: 'Ada', salary: '1.00' }, cells, 'csv');
    const records = [{ name: 'Ada', salary: '7.00' }];
    const { enabled, all } = await open(`name,salary,stamp\nAdele,1.00,${stamp}`, { records });
    await enabled('Import 1 row');
    expect(all('tbody :is(ins, .text)').map((each) => each.textContent)).to.eql(['Adele', '7.00']);
  });

  it('waits out an outage, and then imports each row once', async () => {
    let isDown = true;
    const beforeCreate = ({ name }) =>
      isDown && name === 'P5' && Promise.reject(new CrosshatchError('unavailable', 'Down'));
    const { dialog, push, enabled, stored } = await open(names(20), { beforeCreate });
    await push('Import 20 rows');
    expect((await enabled('Continue')) === focused()).to.equal(true);
    expect(shownText(dialog)).to.include('Down');
    isDown = false;
    await push('Continue');
    await until(() => shownText(dialog).includes('20 rows imported'));
    expect(new Set((await stored()).map(({ name }) => name)).size).to.equal(20);
  });

  it('stops when it is closed, and counts the writes that were under way', async () => {
    const held = [];
    const { dialog, push, enabled, closed, stored } = await open(names(20), {
      beforeCreate: () => new Promise((go) => held.push(go)),
    });
    await push('Import 20 rows');
    await until(() => held.length);
    await enabled('Stop');
    await press('Escape');
    await until(() => !dialog.isConnected);
    held.forEach((go) => go());
    expect([(await closed).added, (await stored()).length]).to.eql([1, 1]);
  });

  it('asks for a file, says what is wrong with a binary one, and reads a workbook @all-browsers', async () => {
    const { all, push, enabled, stored } = await open(undefined);
    const [upload] = all('x-upload');
    await upload.updateComplete;
    chooseFiles(upload, fileOf('a.csv', new Uint8Array(99)));
    await until(() => shownText(upload).includes('not a text file'));
    const columns = [{ header: 'Name' }, { header: 'Salary' }, { header: 'Hired', type: 'date' }];
    chooseFiles(
      upload,
      fileOf('a.xlsx', await writeXlsx({ columns, items: [{ Name: 7, Salary: 0.1 + 0.2, Hired: '2026-01-31' }] })),
    );
    await push('Import 1 row');
    await enabled('Done');
    expect((await stored())[0]).to.include({ name: '7', salary: '0.30', hired: '2026-01-31' });
  });
});
