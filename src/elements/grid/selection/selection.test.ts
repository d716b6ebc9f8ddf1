import { expect, fixture } from '@open-wc/testing';
import { html } from 'lit';
import {
  cellAt,
  gridWith,
  headerOf,
  indexOf,
  partsOf,
  people,
  scrollTo,
  spySource,
} from '../../../../test/support/grid.js';
import { click, press, recordEvents } from '../../../../test/support/input.js';
import '../../form/index.js';

const marked = (grid) => partsOf(grid, 'selected-row').map((row) => indexOf(grid, row));
const selectAllOf = (grid) => headerOf(grid, 'x-selection').querySelector('input');
const summary = ({ added, removed, fromUser }) => ({ added, removed, fromUser });
const red = { path: 'team', op: 'eq', value: 'Red' };

async function allSelected(grid) {
  const keys = [];
  for await (const { id } of grid.allSelectedItems()) keys.push(id);
  return keys;
}

describe('<x-grid> single selection', () => {
  it('toggles on a click, and says what was added and removed @all-browsers', async () => {
    const items = people(5);
    const grid = await gridWith({ items });
    const events = recordEvents(grid, 'x-selection-change');
    await click(cellAt(grid, 0, 'name'));
    await click(cellAt(grid, 2, 'name'));
    expect([grid.selectedItems, marked(grid)]).to.deep.equal([[items[2]], [2]]);
    await click(cellAt(grid, 2, 'team'));
    grid.selectedItems = [items[4]];
    grid.selection = { keys: [5] };
    expect(events.map(summary)).to.deep.equal([
      { added: [1], removed: [], fromUser: true },
      { added: [3], removed: [1], fromUser: true },
      { added: [], removed: [3], fromUser: true },
      { added: [5], removed: [], fromUser: false },
    ]);
  });

  it('can disallow deselecting, or be off', async () => {
    const grid = await gridWith({ items: people(5), disallowDeselect: true, selection: { keys: [2] } });
    await click(cellAt(grid, 1, 'name'));
    await press('Space');
    expect(grid.selection).to.deep.equal({ keys: [2] });
    const events = recordEvents(grid, 'x-selection-change');
    grid.selectionMode = 'none';
    await click(cellAt(grid, 3, 'name'));
    expect(events.map(summary)).to.deep.equal([{ added: [], removed: [2], fromUser: false }]);
  });

  it('fires click and activate events with the item and column', async () => {
    const items = people(5);
    const grid = await gridWith({ items });
    const [clicks, activations] = ['x-item-click', 'x-item-activate'].map((type) => recordEvents(grid, type));
    await click(cellAt(grid, 1, 'team'));
    await press('ArrowDown', 'Enter');
    const brief = ({ item, index, column }) => [item, index, column.key];
    expect([clicks.map(brief), activations.map(brief)]).to.deep.equal([
      [[items[1], 1, 'team']],
      [[items[2], 2, 'team']],
    ]);
  });

  it('follows a remote record through a sort, and is cleared by a new source', async () => {
    const grid = await gridWith({ source: spySource(people(1000)) });
    await click(cellAt(grid, 1, 'name'));
    grid.sort = [{ path: 'id', direction: 'desc' }];
    await grid.whenSettled();
    expect([marked(grid), grid.selectedItems[0].id]).to.deep.equal([[], 2]);
    await scrollTo(grid, { top: 1e6 });
    expect(marked(grid)).to.deep.equal([998]);
    const events = recordEvents(grid, 'x-selection-change');
    grid.source = spySource(people(3));
    await grid.whenSettled();
    expect(events.map(summary)).to.deep.equal([{ added: [], removed: [2], fromUser: false }]);
  });

  it('outlasts a sort of a source of which no row has come', async () => {
    const grid = await gridWith({ source: spySource(people(6)), columns: ['name'], groupBy: 'team', value: 2 });
    grid.sort = [{ path: 'name', direction: 'desc' }];
    await grid.whenSettled();
    expect(grid.value).to.equal(2);
  });

  it('stays a select-all through an edit and a refresh', async () => {
    const grid = await gridWith({ items: people(6), selectionMode: 'multi', editable: true });
    grid.selectAll();
    await grid.startEdit(1, 'name');
    await press('x', 'Enter');
    await grid.whenSettled();
    grid.refresh();
    await grid.whenSettled();
    expect([grid.items[0].name, grid.selection]).to.deep.equal(['x', { except: [] }]);
  });

  it('knows items without a key by their place in the unsorted data', async () => {
    const items = [{ name: 'c' }, { name: 'a' }, { name: 'a' }];
    const grid = await gridWith({ items, sort: [{ path: 'name', direction: 'asc' }] });
    await click(cellAt(grid, 1, 'name'));
    expect([grid.selection, marked(grid)]).to.deep.equal([{ keys: [2] }, [1]]);
    grid.items = items.slice(1);
    await grid.whenSettled();
    expect(grid.selectedItems[0]).to.equal(items[2]);
  });
});

describe('<x-grid> multiple selection', () => {
  it('keeps only the keys that new items still have, in whatever order properties were set', async () => {
    const grid = await gridWith({ selection: { keys: [1, 4] }, items: people(5), selectionMode: 'multi' });
    expect(marked(grid)).to.deep.equal([0, 3]);
    const events = recordEvents(grid, 'x-selection-change');
    grid.items = people(3);
    await grid.whenSettled();
    expect(events.map(summary)).to.deep.equal([{ added: [], removed: [4], fromUser: false }]);
    expect(grid.selectedItems[0]).to.equal(grid.items[0]);
  });

  it('selects only matching rows with select-all, loaded or not', async () => {
    const grid = await gridWith({ source: spySource(people(3000)), selectionMode: 'multi', filter: red });
    await click(selectAllOf(grid));
    expect(selectAllOf(grid).checked).to.equal(true);
    await click(cellAt(grid, 1, 'x-selection'));
    expect(grid.selection).to.deep.equal({ filter: red, except: [4] });
    expect([selectAllOf(grid).indeterminate, grid.selectedItems.length]).to.deep.equal([true, 99]);
    grid.filter = undefined;
    await grid.whenSettled();
    expect(marked(grid).slice(0, 3)).to.deep.equal([0, 6, 9]);
    await click(cellAt(grid, 1, 'x-selection'));
    const keys = await allSelected(grid);
    expect([keys.length, keys.slice(0, 3)]).to.deep.equal([1000, [1, 2, 7]]);
  });

  it('selects all in the same breath as the mode and a filter are set', async () => {
    const items = people(20);
    const reds = items.filter(({ team }) => team === 'Red');
    for (const filter of [red, (item) => reds.includes(item)]) {
      const grid = await gridWith({ items });
      Object.assign(grid, { selectionMode: 'multi', filter }).selectAll();
      await grid.whenSettled();
      expect(grid.selectedItems).to.deep.equal(reds);
    }
  });

  it('ticks select-all when every row is chosen, and clears from there', async () => {
    const grid = await gridWith({ items: people(4), selectionMode: 'multi', filter: ({ id }) => id > 2 });
    await click(cellAt(grid, 0, 'name'));
    await press('Control+a');
    expect([grid.selection, selectAllOf(grid).checked]).to.deep.equal([{ keys: [3, 4] }, true]);
    await click(selectAllOf(grid));
    expect(grid.selection).to.deep.equal({ keys: [] });
  });

  it('selects a Shift range across pages that were never loaded', async () => {
    const grid = await gridWith({ source: spySource(people(5000)), selectionMode: 'multi' });
    await click(cellAt(grid, 2, 'x-selection'));
    await scrollTo(grid, { top: 2500 * 32 });
    await click(cellAt(grid, 2502, 'name'), { keys: ['Shift'] });
    await grid.whenSettled();
    expect(grid.selection.keys).to.deep.equal(Array.from({ length: 2501 }, (_, at) => at + 3));
  });

  it('grows and shrinks a range with Shift and the arrows @all-browsers', async () => {
    const grid = await gridWith({ items: people(9), selectionMode: 'multi' });
    await click(cellAt(grid, 1, 'name'));
    await press('Shift+ArrowDown', 'Shift+ArrowDown', 'Shift+ArrowUp');
    expect(marked(grid)).to.deep.equal([1, 2]);
  });

  it('fetches selected keys that were never loaded', async () => {
    const grid = await gridWith({
      source: spySource(people(900)),
      selectionMode: 'multi',
      selection: { keys: [1, 800] },
    });
    expect([grid.selectedItems.length, await allSelected(grid)]).to.deep.equal([1, [1, 800]]);
  });
});

describe('<x-grid> as a field', () => {
  it('is bound by <x-form>, which heeds its `required` and can lock it', async () => {
    const form = await fixture(
      html`<x-form .value=${{ lead: 2 }}
        ><x-grid label="Lead" name="lead" required .items=${people(3)}></x-grid
      ></x-form>`,
    );
    const grid = form.firstElementChild;
    await grid.whenSettled();
    expect(marked(grid)).to.deep.equal([1]);
    await click(cellAt(grid, 1, 'name'));
    expect(await form.commit()).to.not.be.ok;
    await click(cellAt(grid, 2, 'name'));
    await form.commit();
    expect(form.value).to.deep.equal({ lead: 3 });
    await Object.assign(form, { readOnly: true }).updateComplete;
    await click(cellAt(grid, 0, 'name'));
    expect(grid.value).to.equal(3);
  });

  it('submits, validates, resets and disables as an input does @all-browsers', async () => {
    const grid = await gridWith({ items: people(5), selectionMode: 'multi', name: 'crew', required: true, value: [2] });
    const form = grid.parentElement.appendChild(document.createElement('form'));
    form.append(grid);
    const changes = recordEvents(form, 'change');
    await click(cellAt(grid, 3, 'x-selection'));
    expect([new FormData(form).getAll('crew'), grid.value, changes.length]).to.deep.equal([['2', '4'], [2, 4], 1]);
    grid.value = [];
    expect([form.checkValidity(), grid.reportValidity()]).to.deep.equal([false, false]);
    form.reset();
    expect([grid.value, form.checkValidity()]).to.deep.equal([[2], true]);
    grid.disabled = true;
    await click(cellAt(grid, 0, 'name'));
    expect([grid.value, new FormData(form).has('crew')]).to.deep.equal([[2], false]);
  });

  it('has the rest of what a native input has @all-browsers', async () => {
    const form = await fixture(
      html`<form>
        <label for="lead">Lead</label><x-grid id="lead" name="lead" .items=${people(3)} .defaultValue=${2}></x-grid>
      </form>`,
    );
    const grid = form.lastElementChild;
    await grid.whenSettled();
    expect([grid.form, grid.labels[0], grid.willValidate, grid.value]).to.deep.equal([
      form,
      form.firstElementChild,
      true,
      2,
    ]);
    grid.setCustomValidity('Not free');
    expect([form.checkValidity(), grid.validity.customError, grid.validationMessage]).to.deep.equal([
      false,
      true,
      'Not free',
    ]);
    grid.setCustomValidity('');
    await click(cellAt(grid, 0, 'name'));
    await Object.assign(grid, { defaultValue: 3, readOnly: true }).whenSettled();
    await click(cellAt(grid, 1, 'name'));
    expect([form.checkValidity(), new FormData(form).get('lead')]).to.deep.equal([true, '1']);
    form.reset();
    expect(grid.value).to.equal(3);
  });
});
