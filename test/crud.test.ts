import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { restSource } from 'crosshatch-ui/data';
import { employee } from '../demo/api/models.js';
import { expectAccessible, until, useBrowser } from './support/chromium.js';
import { startDemo } from './support/demo.js';
import { addDatabase } from './support/seeded-data.js';

const button = (scope, name) => scope.getByRole('button', { name, exact: true });
const cell = (page, name) => page.getByRole('gridcell', { name, exact: true });
const editor = (page) => page.locator('x-crud [part=editor]');
const field = (page, name) => page.locator(`x-crud x-form [name=${name}] input`);

describe('the employees screen', function () {
  this.timeout(120_000);
  const browser = useBrowser();
  let folder, server, employees;

  before(async () => {
    folder = await mkdtemp(join(tmpdir(), 'crosshatch-crud-'));
    await addDatabase(folder, 'employees');
    server = await startDemo({ DATA_DIR: folder });
    employees = restSource(new URL('/api', server.url).href, employee);
    await employees.get(1);
  });
  after(async () => {
    await server?.stop();
    await rm(folder, { recursive: true, force: true });
  });

  const open = (query = '', options = {}) => browser.open(`/employees/${query}`, { baseURL: server.url, ...options });
  const saved = (page, name) => page.locator('x-notification-stack').getByText(`${name} was saved`).waitFor();

  it('adds, edits and deletes an employee among 50,000', async () => {
    const page = await open();
    await page.locator('[part=count]', { hasText: '50,000 rows' }).waitFor();
    await button(page, 'Add').click();
    await field(page, 'name').fill('Al');
    await button(page, 'Save').click();
    await editor(page).getByText('Enter at least 3 characters.').waitFor();
    await field(page, 'name').fill('Alex Sample');
    await button(page, 'Save').dblclick();
    await cell(page, 'Alex Sample').waitFor();
    await field(page, 'salary').fill('1234.5');
    await page.keyboard.press('Enter');
    await until(page, async () => (await employees.get(50_001)).salary === '1234.50');
    await page.locator('[part=count]', { hasText: '50,001 rows' }).waitFor();
    await button(editor(page), 'Delete').click();
    await button(page.locator('x-confirm-dialog'), 'Delete').click();
    await cell(page, 'Alex Sample').waitFor({ state: 'hidden' });
    expect((await employees.fetch({ offset: 0, limit: 1 })).total).to.equal(50_000);
  });

  it('lets the user settle a conflict', async () => {
    const page = await open('?record=700', { expectedErrors: /409/ });
    await field(page, 'salary').fill('100');
    await field(page, 'name').fill('Sam Sample');
    await employees.update(700, { salary: '200.00', hired: '2020-02-02' }, 1);
    await button(page, 'Save').click();
    await page.getByRole('radio', { name: 'Your value €100.00', checked: true }).waitFor();
    await expectAccessible(page);
    await page.getByRole('radio', { name: 'Current value €200.00' }).check();
    await button(page, 'Save').click();
    await saved(page, 'Sam Sample');
    expect(await employees.get(700)).to.include({ name: 'Sam Sample', salary: '200.00', hired: '2020-02-02' });
  });

  it('keeps the record, the sort and the filter in the URL', async () => {
    const page = await open('?other=kept&sort=nonsense&filter={');
    await page.getByRole('columnheader', { name: 'Name', exact: true }).click();
    await page.waitForURL(/sort=name/);
    await page.getByRole('textbox', { name: 'Filter by Name' }).fill('Zoë A. ');
    await page.waitForURL(/filter=/);
    await page.locator('[part~=body-cell][part~=column-name]', { hasText: 'Zoë A.' }).first().click();
    await page.waitForURL(/other=kept.*record=\d+/);
    const [link, name] = [page.url(), await field(page, 'name').inputValue()];

    await page.reload();
    await cell(page, name).first().waitFor();
    await field(page, 'name').fill('Unsaved');
    await page.evaluate(() => history.back());
    await button(page, 'Keep editing').click();
    await page.waitForURL(link);
    await page.evaluate(() => history.back());
    await button(page, 'Discard').click();
    await editor(page).waitFor({ state: 'hidden' });
    await page.goBack();
    await page.locator('[part=count]', { hasText: '50,000 rows' }).waitFor();
    await page.goForward();
    await page.goForward();
    await editor(page).getByText(`Edit ${name}`).waitFor();
  });

  it('fills a phone’s screen with the form, and a double click on Save opens nothing behind it', async () => {
    const page = await open('', { viewport: { width: 390, height: 700 } });
    await cell(page, (await employees.get(2)).name)
      .first()
      .click();
    await field(page, 'name').fill('Kim Sample');
    expect(await page.getByRole('dialog').boundingBox()).to.deep.equal({ x: 0, y: 0, width: 390, height: 700 });
    const { x, y } = await button(page, 'Save').boundingBox();
    await page.mouse.click(x + 5, y + 5);
    await page.getByRole('dialog').waitFor({ state: 'hidden' });
    await page.mouse.down({ clickCount: 2 });
    await page.mouse.up({ clickCount: 2 });
    expect(await page.locator('x-crud').evaluate((crud) => crud.selection)).to.deep.equal({ keys: [2] });
  });

  it('imports a file', async () => {
    const page = await open();
    await button(page, 'Import').click();
    const file = {
      name: 'new.csv',
      mimeType: 'text/csv',
      buffer: Buffer.from('Name,Department\nRobin Sample,Legal\n'),
    };
    await page.locator('x-import-dialog input[type=file]').setInputFiles(file);
    await page
      .locator('x-import-dialog')
      .getByRole('button', { name: /^Import 1/ })
      .click();
    await page
      .locator('x-import-dialog')
      .getByText(/imported/)
      .first()
      .waitFor();
    await page.keyboard.press('Escape');
    await page.locator('[part=count]', { hasText: '50,001 rows' }).waitFor();
  });

  it('keeps the form while the server is down, and its changes across the restart', async () => {
    const page = await open('?record=3', { expectedErrors: /ERR_CONNECTION/ });
    await field(page, 'name').fill('Before Restart');
    await button(page, 'Save').click();
    await saved(page, 'Before Restart');
    await server.stop();
    await field(page, 'salary').fill('777');
    await button(page, 'Save').click();
    await editor(page).getByText('The server cannot be reached').waitFor();
    server = await startDemo({ DATA_DIR: folder, PORT: new URL(server.url).port });
    await button(editor(page), 'Try again').click();
    await button(editor(page), 'Save').waitFor();
    await until(page, () => page.locator('x-crud').evaluate((crud) => !crud.dirty));
    expect(await employees.get(3)).to.include({ name: 'Before Restart', salary: '777.00', version: 3 });
  });
});
