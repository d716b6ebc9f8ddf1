import { expect } from '@open-wc/testing';
import { columnTexts, gridWith, headerOf, partsOf, people, scrollerOf, textOf } from '../../../../test/support/grid.js';
import { drag, pointIn } from '../../../../test/support/input.js';

const widthsOf = (grid) => partsOf(grid, 'header-cell').map(({ offsetWidth }) => offsetWidth);

async function dragEdge(grid, key, by, zoom = 1) {
  const handle = () =>
    pointIn(headerOf(grid, key).querySelector('[part=resize-handle]')).map((at) => Math.round(at * zoom));
  const [x, y] = handle();
  await drag([x, y], [x + by, y]);
  await grid.whenSettled();
  return handle()[0] - x;
}

describe('<x-grid> widths', () => {
  it('keep within their limits, and the other columns take what is left', async () => {
    const markup = '<x-column path="id" flex="1" max-width="60"></x-column><x-column path="name" flex="1"></x-column>';
    const columns = [{ path: 'team', width: 50, minWidth: 100, maxWidth: 130 }];
    const grid = await gridWith({ items: people(3), columns, resizable: true }, markup);
    expect(widthsOf(grid)).to.deep.equal([60, scrollerOf(grid).clientWidth - 160, 100]);
    await dragEdge(grid, 'team', 70);
    expect(grid.state.widths.team).to.equal(130);
    grid.state = { version: 1, widths: { id: 300, team: 45 } };
    await grid.whenSettled();
    expect(widthsOf(grid)).to.deep.equal([60, scrollerOf(grid).clientWidth - 160, 100]);
  });

  for (const style of ['scale: 0.5', 'zoom: 0.5']) {
    it(`follow the pointer inside an ancestor with ${style} @all-browsers`, async () => {
      const grid = await gridWith({ items: people(3), columns: [{ path: 'name', width: 120 }], resizable: true });
      grid.parentElement.style.cssText += style;
      await grid.whenSettled();
      const hiddenZoom = style.startsWith('zoom') && !('currentCSSZoom' in grid) ? 0.5 : 1;
      expect(await dragEdge(grid, 'name', 40, hiddenZoom)).to.be.closeTo(40, 2);
    });
  }
});

describe('<x-grid> caption and row numbers', () => {
  it('is named by aria-labelledby, its label or its caption, in that order', async () => {
    const grid = await gridWith({ items: people(3), caption: '<b>Staff</b>', label: undefined });
    expect([textOf(partsOf(grid, 'caption')[0]), scrollerOf(grid).ariaLabel]).to.deep.equal([
      '<b>Staff</b>',
      '<b>Staff</b>',
    ]);
    grid.insertAdjacentHTML('beforebegin', '<h2 id="heading">Payroll</h2>');
    grid.label = 'People';
    await grid.whenSettled();
    expect(scrollerOf(grid).ariaLabel).to.equal('People');
    grid.setAttribute('aria-labelledby', 'heading');
    await grid.whenSettled();
    expect(scrollerOf(grid).ariaLabel).to.equal('Payroll');
  });

  it('numbers the rows as they show, with room for the last, and exports no numbers', async () => {
    const grid = await gridWith({ items: people(100_000), rowNumbers: true, columns: ['name'] });
    grid.scrollToIndex(99_999);
    await grid.whenSettled();
    const last = partsOf(grid, 'row-number').find((cell) => textOf(cell) === '100000');
    expect(last.scrollWidth).to.equal(last.clientWidth);
    await expect(grid).to.be.accessible();

    Object.assign(grid, { filter: { path: 'id', op: 'le', value: 2 }, sort: [{ path: 'id', direction: 'desc' }] });
    await grid.whenSettled();
    expect(columnTexts(grid, 'x-row-number')).to.deep.equal(['1', '2']);
    expect(await (await grid.export('csv')).text()).to.match(/^\W?Name\s+Person 2\s+Person 1\s*$/);
  });
});
