import { setImmediate } from 'node:timers/promises';
import { expect } from 'chai';
import { serveModule } from '../support/bundled-page.js';
import { settled, until, useBrowser } from '../support/chromium.js';
import { poll } from '../support/waiting.js';

const MODULE = "import { render } from './test/package/react-cases.tsx'; window.render = render;";

describe('the React components, in strict mode', () => {
  const browser = useBrowser();
  let url, page;
  before(async () => {
    url = await serveModule(MODULE);
  });
  beforeEach(async () => {
    page = await browser.open(url);
  });

  async function render(name, props) {
    await page.evaluate((args) => window.render(...args), [name, props]);
    await settled(page);
  }
  const shows = (text) => page.getByText(text, { exact: true }).waitFor();
  const scrollTo = (index) => page.locator('x-grid').evaluate((grid, index) => grid.scrollToIndex(index), index);
  const selectedTab = () => page.locator('x-tabsheet').evaluate((sheet) => sheet.selected);

  it('give a renderer hooks, context and its newest closure', async () => {
    await render('Cells');
    await page.getByText('Row 1: 0 kg').click();
    await render('Cells', { unit: 'lb', note: 'second' });
    await Promise.all(['Row 1: 1 lb', 'second 1', 'In lb'].map(shows));
  });

  it("keep a recycled cell from showing another row's state, and unmount cells with the grid", async () => {
    await render('Cells');
    for (const row of [1, 2]) await page.getByText(`Row ${row}: 0 kg`).click();
    await page.locator('body').evaluate(() => document.activeElement.blur());
    await scrollTo(1000);
    await shows('Row 1001: 0 kg');
    expect(await page.getByText(/Row \d{3,}: 1/).count()).to.equal(0);
    expect(await page.evaluate('mounted')).to.be.within(5, 60);
    await render('Cells', { shown: false });
    expect(await page.evaluate('mounted')).to.equal(0);
  });

  it('keep the scroll position and a width that the user chose, though columns are new on each render', async () => {
    await render('Cells');
    const header = page.getByRole('columnheader').first();
    await header.locator('[part~=resize-handle]').hover();
    await page.mouse.down();
    await page.mouse.move(330, 30, { steps: 3 });
    await page.mouse.up();
    await scrollTo(700);
    await shows('first 700');
    const boxes = async () => [
      await header.boundingBox(),
      await page.getByText('Row 700', { exact: true }).boundingBox(),
    ];
    const before = await boxes();
    expect(before[0].width).to.be.above(300);

    await render('Cells', { note: 'second' });
    await shows('second 700');
    expect(await boxes()).to.deep.equal(before);
  });

  it('render details', async () => {
    await render('Details');
    expect(await page.locator('x-grid').evaluate((grid) => grid.getColumn('title').path)).to.equal('name');
    await page.getByRole('gridcell', { name: 'Row 3', exact: true }).click();
    await page.getByText('Row 3: 0 kg').click();
    await shows('Row 3: 1 kg');
  });

  it('make one request and add one listener', async () => {
    await render('Remote');
    await page.getByRole('gridcell', { name: 'Row 3', exact: true }).click();
    await render('Remote');
    expect(await page.evaluate('log')).to.deep.equal(['fetch 0', 'select 3']);
  });

  it('hold a controlled tab where its owner says', async () => {
    await render('Tabs', { selected: 'two' });
    await page.getByRole('tab', { name: 'Three' }).click();
    await until(page, async () => (await selectedTab()) === 'two');
    await render('Tabs', { selected: 'one' });
    expect(await selectedTab()).to.equal('one');
    expect(await page.evaluate('log')).to.deep.equal(['two', 'three']);
  });

  it('leave an uncontrolled tab to the user', async () => {
    await render('Tabs', { defaultSelected: 'two' });
    expect(await selectedTab()).to.equal('two');
    await page.getByRole('tab', { name: 'Three' }).click();
    await render('Tabs', { defaultSelected: 'two' });
    expect(await selectedTab()).to.equal('three');
  });

  it('have controlled, uncontrolled and bare fields', async () => {
    await render('Fields');
    for (const label of ['Code', 'Free', 'Bare']) {
      await page.getByRole('textbox', { name: label }).press('End');
      await page.keyboard.type('bcd');
    }
    await page.getByRole('checkbox').click();
    await render('Fields');
    const shown = await page
      .locator('input')
      .evaluateAll((all) => all.map((at) => (at.type === 'checkbox' ? at.checked : at.value)));
    expect(shown).to.deep.equal(['ABC', 'startbcd', true, 'bcd']);
    expect(await page.evaluate('log')).to.deep.equal(['b', 'bc', 'bcd']);
  });

  it('keep a controlled value through the reset that follows a form action', async () => {
    await render('Action');
    await page.getByRole('textbox').fill('Ada');
    for (const count of [1, 2]) {
      await page.keyboard.press('Enter');
      await until(page, async () => (await page.evaluate('log.length')) === count);
      await settled(page);
    }
    expect(await page.evaluate('log')).to.deep.equal(['Ada', 'Ada']);
  });

  it('take back a prop that is no longer given, and pass on those of any element', async () => {
    await render('Fields', { disabled: true, className: 'wide' });
    expect(await page.locator('.wide input').isDisabled()).to.equal(true);
    await render('Fields');
    expect(await page.getByRole('textbox', { name: 'Free' }).isDisabled()).to.equal(false);
  });

  it('start a service once, and follow it', async () => {
    await render('Service');
    await shows('running, Hello 1, failed, cycle');
    await page.evaluate('stopGreeter()');
    await shows('stopped, failed, cycle');
  });

  it('render on a server', async () => {
    const [{ createElement }, { renderToString }, { XGrid }] = await Promise.all(
      ['react', 'react-dom/server', 'crosshatch-ui/react'].map((name) => import(name)),
    );
    expect(renderToString(createElement(XGrid, { id: 'rows', items: [] }))).to.equal('<x-grid id="rows"></x-grid>');
  });

  it('render on a server only the messages that a page has when it hydrates', async () => {
    const [{ createElement }, { renderToString }, { useMessage }, { addMessages, loadLocale, t }] = await Promise.all(
      ['react', 'react-dom/server', 'crosshatch-ui/react', 'crosshatch-ui/i18n'].map((name) => import(name)),
    );
    const removers = [addMessages('en', { bye: 'Bye' }), addMessages('sv', async () => ({ bye: 'Hej då' }))];
    const rendered = () => renderToString(createElement(() => useMessage('bye', {}, 'sv')));
    await poll(() => t('bye', {}, 'sv') === 'Hej då', { pause: setImmediate, deadline: 10_000 });
    expect(rendered()).to.equal('Bye');
    await loadLocale('sv');
    expect(rendered()).to.equal('Hej då');
    removers.forEach((remove) => remove());
  });
});
