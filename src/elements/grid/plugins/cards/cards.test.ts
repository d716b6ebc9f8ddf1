import { expect, fixture } from '@open-wc/testing';
import { editableGrid, pressIn, typeOver } from '../../../../../test/support/grid-editing.js';
import {
  cellAt,
  gridWith,
  headerOf,
  partsOf,
  people,
  rowAt,
  rowTexts,
  scrollerOf,
} from '../../../../../test/support/grid.js';
import { click, focused, recordEvents, until } from '../../../../../test/support/input.js';
import '../../../crud/index.js';

const boxOf = (element) => element.getBoundingClientRect();

async function resize(grid, width) {
  grid.parentElement.style.width = `${width}px`;
  await grid.whenSettled();
}

describe('<x-grid cards-below>', () => {
  it('stacks cells while narrow, stays virtual, and keeps its place and its gestures @all-browsers', async () => {
    const columns = ['name', 'team', 'age', 'id'].map((path) => ({ path, width: 400 }));
    const grid = await gridWith({ items: people(50_000), columns, cardsBelow: 500, selectionMode: 'multi' });
    expect(partsOf(grid, 'card')).to.be.empty;
    grid.scrollToIndex(300);
    await resize(grid, 340);
    expect(partsOf(grid, 'card').length).to.be.within(3, 14);
    expect(boxOf(rowAt(grid, 300)).top).to.be.closeTo(boxOf(partsOf(grid, 'header')[0]).bottom, 2);
    expect(boxOf(rowAt(grid, 301)).top).to.be.closeTo(boxOf(rowAt(grid, 300)).bottom, 1);
    expect(boxOf(cellAt(grid, 300, 'id')).top).to.be.at.least(boxOf(cellAt(grid, 300, 'age')).bottom);
    expect(scrollerOf(grid).scrollWidth).to.equal(scrollerOf(grid).clientWidth);

    await click(headerOf(grid, 'name'));
    await pressIn(grid, 'Enter');
    expect(rowTexts(grid, 0)[1]).to.equal('Person 50000');
    const activations = recordEvents(grid, 'x-item-activate');
    await click(cellAt(grid, 0, 'team'));
    await pressIn(grid, 'ArrowDown', 'Space', 'Enter');
    expect(grid.selection).to.deep.equal({ keys: [50_000, 49_999] });
    expect(activations).to.have.length(1);
    await pressIn(grid, 'Control+End');
    expect(focused()).to.equal(cellAt(grid, 49_999, 'id'));
    await until(() => boxOf(focused()).bottom <= boxOf(grid).bottom);

    await resize(grid, 700);
    expect(partsOf(grid, 'card')).to.be.empty;
    expect(focused()).to.equal(cellAt(grid, 49_999, 'id'));
  });

  it('is an option of the CRUD', async () => {
    const crud = await fixture('<x-crud cards-below="5000"></x-crud>');
    crud.source = people(3);
    await until(() => crud.grid?.shadowRoot && partsOf(crud.grid, 'card').length === 3);
  });

  it('keeps labels in a range, and shows a pinned row whole, without its empty values', async () => {
    const pinnedTop = [{ name: 'Oldest', age: 99 }];
    const grid = await editableGrid({ cardsBelow: 800, fillHandle: true, pinnedTop });
    await resize(grid, 300);
    await click(cellAt(grid, 0, 'age'));
    await pressIn(grid, 'Shift+ArrowDown');
    const labelOf = (index) => getComputedStyle(cellAt(grid, index, 'age'), '::before');
    for (const index of [0, 1]) expect(labelOf(index).content).to.contain('Age');
    expect(labelOf(1).width).to.equal(labelOf(2).width);

    const shown = partsOf(grid, 'pinned-cell').filter((cell) => cell.offsetWidth > 0);
    expect(shown.map((cell) => cell.textContent)).to.deep.equal(['Oldest', '99']);
    expect(boxOf(shown[1]).right).to.be.below(boxOf(grid).right);
  });

  it('opens groups and edits values', async () => {
    const grid = await editableGrid({ cardsBelow: 800, groupBy: 'team' });
    await click(partsOf(grid, 'group-label')[0]);
    await grid.whenSettled();
    expect(rowAt(grid, 0).offsetHeight).to.be.below(rowAt(grid, 1).offsetHeight / 2);
    await typeOver(grid, 1, 'age', '44', 'Enter');
    expect(cellAt(grid, 1, 'age').textContent).to.equal('44');
  });
});
