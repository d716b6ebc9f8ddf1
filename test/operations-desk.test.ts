import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { dataFiles } from '../demo/data.js';
import { expectAccessible, settled, until } from './support/chromium.js';
import { useDemo } from './support/demo.js';

const airports = JSON.parse(readFileSync(dataFiles['airports.json'], 'utf8'));
const inIceland = airports.filter(({ iso_country }) => iso_country === 'IS');

describe('the operations desk', function () {
  this.timeout(120_000);
  const demo = useDemo();

  it('takes a day of work, and has all of it after a reload', async () => {
    const page = await demo.open('/operations-desk/');
    const [crud, shortlist, translations] = ['#airports', '#shortlist', '#translations'].map((id) => page.locator(id));
    const tab = (name) => page.getByRole('tab', { name });
    const button = (name, within = page) => within.getByRole('button', { name, exact: true });
    const cell = (within, name) => within.getByRole('gridcell', { name, exact: true });
    const figure = (id, value) => page.locator(`#${id}`).getByText(value.toLocaleString('en'), { exact: true });
    const rowCountIs = (count) => until(page, () => crud.evaluate(({ grid }, count) => grid.rowCount === count, count));
    async function choose(label, title) {
      await crud.locator('x-form').getByRole('combobox', { name: label }).fill(title);
      await page.getByRole('option', { name: title }).click();
    }
    async function translate(text) {
      await translations.locator('[part~=body-cell][part~=column-text]').first().dblclick();
      await translations.locator('x-text-field input').fill(text);
      await page.keyboard.press('Enter');
    }

    // The overview: its figures, a card moved by keys, and the way from a country to its airports.
    await figure('all', airports.length).waitFor();
    await button('Views').click();
    await page.getByRole('menuitemcheckbox', { name: 'Arrange the overview' }).click();
    await page.locator('#board [part~=move-handle]').first().focus();
    for (const key of ['ArrowRight', 'Enter']) await page.keyboard.press(key);
    await cell(page.locator('#leaders'), 'Canada').dblclick();
    await rowCountIs(airports.filter(({ iso_country }) => iso_country === 'CA').length);

    // A filter on a reference, and a sort.
    await button('Clear filters', crud).click();
    await crud.getByRole('button', { name: 'Filter by Country' }).click();
    await page.keyboard.type('Iceland');
    await page.getByRole('option', { name: 'Iceland' }).click();
    await page.keyboard.press('Escape');
    await rowCountIs(inIceland.length);
    await crud.getByRole('columnheader', { name: 'Name' }).first().click();

    // A new record, which is offered only the regions of its country.
    await button('Add', crud).click();
    const form = crud.locator('x-form');
    await form.getByRole('textbox', { name: 'Code' }).fill('ZZ01');
    await form.getByRole('textbox', { name: 'Name' }).fill('Aa Field');
    await choose('Country', 'Iceland');
    await form.getByRole('combobox', { name: 'Region' }).fill('Capital');
    await page.getByRole('option', { name: 'IS-1' }).waitFor();
    expect(await page.getByRole('option', { name: 'Capital' }).count()).to.equal(1);
    await page.getByRole('option', { name: 'IS-1' }).click();
    await button('Save', crud).click();
    await cell(crud, 'Aa Field').waitFor();

    // An import with references by title and by key, and an export of what matches.
    await button('Import', crud).click();
    const buffer = Buffer.from('Code,Name,Country,Region\nZZ02,Ab Strip,Iceland,IS-2\nZZ03,Lost,Atlantis,\n');
    await page.setInputFiles('x-import-dialog input[type=file]', { name: 'new.csv', mimeType: 'text/csv', buffer });
    await button('Import 1 row').click();
    await button('Done').click();
    await rowCountIs(inIceland.length + 2);
    await button('Export', crud).click();
    const download = page.waitForEvent('download');
    await page.getByRole('menuitem', { name: 'All rows as CSV' }).click();
    const lines = readFileSync(await (await download).path(), 'utf8')
      .trim()
      .split('\r\n');

    expect(lines).to.have.length(1 + inIceland.length + 2);
    expect(lines[2]).to.match(/^ZZ02,Ab Strip,Iceland,.+ \(IS-2\)$/);

    // The shortlist takes a dragged row and a selected one, and loses one that is deleted.
    await cell(crud, 'Aa Field').hover();
    await page.mouse.down();
    const { x, y } = await shortlist.boundingBox();
    await page.mouse.move(x + 100, y + 100, { steps: 5 });
    await page.locator('#shortlist[data-drag-over]').waitFor();
    await page.mouse.up();
    await cell(shortlist, 'Aa Field').waitFor();
    await crud.evaluate(({ grid }) => {
      grid.selection = { keys: [] };
    });
    await crud
      .getByRole('row', { name: /Ab Strip/ })
      .getByRole('checkbox')
      .click();
    await button('Add selected').click();
    await cell(shortlist, 'Ab Strip').waitFor();
    await expectAccessible(page);
    await button('Delete', crud).click();
    await button('Delete', page.locator('x-confirm-dialog')).click();
    await cell(shortlist, 'Ab Strip').waitFor({ state: 'detached' });

    // A country's regions, in a tab that is then closed.
    await tab('Countries and regions').click();
    await cell(page.locator('#countries'), 'Albania').click();
    await cell(page.locator('#regions'), 'Berat County').waitFor();
    await tab('Countries and regions').press('Delete');

    await tab('Options').click();
    await page.getByRole('checkbox', { name: 'Ask before deleting' }).click();
    await button('Save', page.locator('x-options')).click();
    await until(page, () => crud.evaluate(({ noConfirm }) => noConfirm));

    // A malformed translation is refused, and a good one shows at once.
    await tab('Translations').click();
    await page.locator('#language select').selectOption('de');
    await tab('Übersicht').waitFor();
    await translations.getByRole('textbox').first().fill('desk.overview');
    await until(page, () => translations.evaluate(({ rowCount }) => rowCount === 1));
    await translate('{n, plural, one {Lage}');
    await translations.getByText('cannot be used').first().waitFor({ state: 'attached' });
    await translate('Lagebild');
    await tab('Lagebild').waitFor();
    await tab('Flughäfen').click();

    // Stopping the services waits for the options to be stored.
    await page.locator('#desk').evaluate(({ container }) => container.stop());
    await page.reload();
    await cell(shortlist, 'Aa Field').waitFor();
    await rowCountIs(inIceland.length + 1);
    const labels = await page.getByRole('tab').allInnerTexts();
    expect(labels.map((label) => label.trim())).to.eql(['Lagebild', 'Flughäfen', 'Übersetzungen', 'Einstellungen']);
    expect(await crud.evaluate(({ sort, noConfirm }) => [sort, noConfirm])).to.eql([
      [{ path: 'name', direction: 'asc' }],
      true,
    ]);
    const [list, remove] = [await shortlist.boundingBox(), await button('Entfernen', shortlist).boundingBox()];
    expect(remove.x + remove.width).to.be.below(list.x + list.width);
    await button('Entfernen', shortlist).click();
    await shortlist.getByText('Flughäfen hierher ziehen.').waitFor();

    await tab('Lagebild').click();
    await page
      .locator('#all')
      .getByText((airports.length + 1).toLocaleString('de'))
      .waitFor();
    const [all, large] = await Promise.all(['#all', '#large'].map((id) => page.locator(id).boundingBox()));
    expect(large.x).to.be.below(all.x);
    await button('Ansichten').click();
    await page.getByRole('menuitem', { name: 'Länder und Regionen' }).click();
    await cell(page.locator('#countries'), 'Albania').waitFor();

    // Edits are undone only after a question.
    await tab('Übersetzungen').click();
    await page.locator('#undo-edits').click();
    await page.getByText('Ihre Änderung in dieser Sprache verwerfen?').waitFor();
    expect(await page.locator('#tabs').evaluate(({ tabs }) => tabs[0].caption)).to.equal('Lagebild');
    await button('Änderungen verwerfen', page.locator('x-confirm-dialog')).click();
    await tab('Übersicht').waitFor();

    // A language that is chosen on another page holds here too.
    await page.evaluate(() => sessionStorage.setItem('shell:lang', 'en'));
    await page.reload();
    await tab('Overview').waitFor();
    await settled(page);
    expect(await page.locator('html').getAttribute('lang')).to.equal('en');
  });
});
