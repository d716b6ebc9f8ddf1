import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { cellAt, cellsOf, gridWith, partsOf, people, rowAt } from '../../../../../test/support/grid.js';
import { scrollerOf, scrollTo, spySource, textOf, visibleIndexes } from '../../../../../test/support/grid.js';
import { click, focused, press, recordEvents } from '../../../../../test/support/input.js';

const pinnedTexts = (grid) => partsOf(grid, 'pinned-row').map((row) => cellsOf(row).map(textOf).join('|'));

describe('<x-grid> with pinned rows', () => {
  it('keeps them around a source’s rows, in the order of the keys and of ARIA', async () => {
    const grid = await gridWith({
      source: spySource(people(500)),
      columns: ['name', { path: 'age', aggregate: 'max' }],
      filterRow: true,
      editable: true,
      pinnedTop: [{ name: 'Target', age: 1000 }],
      pinnedBottom: [{ name: 'Mean', age: 44 }, { name: 'Note' }],
    });
    const rows = [...partsOf(grid, 'pinned-row'), rowAt(grid, 0), ...partsOf(grid, 'totals-row')];
    expect(rows.map((row) => row.ariaRowIndex)).to.deep.equal(['3', '504', '505', '4', '506']);
    expect(scrollerOf(grid).ariaRowCount).to.equal('506');
    await expect(grid).to.be.accessible();

    await click(cellAt(grid, 0, 'name'));
    await press('ArrowUp', 'Enter');
    expect(textOf(focused())).to.equal('Target');
    expect(partsOf(grid, 'editor')).to.be.empty;
    await press('Control+End');
    await grid.whenSettled();
    expect(visibleIndexes(grid)).to.include(499);
    await press('ArrowDown');
    expect(textOf(focused())).to.equal('44');

    Object.assign(grid, { sort: [{ path: 'age', direction: 'desc' }], search: 'Person 7' });
    await scrollTo(grid, { top: 100 });
    expect(pinnedTexts(grid)).to.deep.equal(['Target|1,000', 'Mean|44', 'Note|']);
    grid.pinnedBottom = [{ name: 'Mean', age: 45 }];
    grid.pinnedTop = null;
    await grid.whenSettled();
    expect(pinnedTexts(grid)).to.deep.equal(['Mean|45']);
    expect(textOf(focused())).to.equal('45');
  });

  it('draws their cells as the columns say', async () => {
    const [items, clicked] = [people(3), []];
    const grid = await gridWith({
      items,
      columns: [
        { path: 'name', renderer: ({ name }, { pinned }) => html`<b>${name} ${pinned}</b>` },
        { path: 'team', badge: true, cellParts: ({ team }) => team },
        { key: 'open', button: { label: 'Open', onClick: (item) => clicked.push(item) } },
      ],
      pinnedTop: [items[1], { name: 'All' }],
    });
    expect(pinnedTexts(grid)).to.deep.equal(['Person 2 top|Green|Open', 'All top||']);
    expect(partsOf(grid, 'Green')[0].querySelector('[part="badge"]')).to.exist;
    let context;
    grid.addEventListener('click', (event) => {
      context = grid.contextAt(event);
    });
    await click(partsOf(grid, 'pinned-row')[0].querySelector('button'));
    expect(clicked).to.deep.equal([items[1]]);
    expect(context).to.include({ section: 'header', item: items[1] });
  });

  it('says what is wrong with a list, until it is put right', async () => {
    const grid = await gridWith({ items: people(3) });
    const errors = recordEvents(grid, 'x-load-error');
    for (const [pinnedTop, words] of [
      [{ name: 'Total' }, 'pinnedTop is a list of items'],
      [people(21), 'pinnedTop has 21 items, and can have 20.'],
      [[null], 'no item at index 0'],
    ]) {
      await Object.assign(grid, { pinnedTop }).whenSettled();
      expect(textOf(partsOf(grid, 'error')[0])).to.contain(words);
    }
    await Object.assign(grid, { pinnedTop: [] }).whenSettled();
    expect(errors).to.have.length(3);
    expect(partsOf(grid, 'error')).to.be.empty;
  });
});
