import { expect } from '@open-wc/testing';
import { cellAt, columnTexts, gridWith, partsOf, people, rowAt } from '../../../test/support/grid.js';
import { click } from '../../../test/support/input.js';
import { outlineOf, toggleAt } from '../../../test/support/tree.js';

const family = () => [{ id: 1, name: 'Parent', children: [{ id: 2, name: 'Child' }] }];
const withDetails = (properties) =>
  gridWith({ items: people(3), columns: ['name'], detailsRenderer: ({ name }) => name, ...properties });

describe('an update of <x-grid>', () => {
  it('closes the details that a listener refuses', async () => {
    const grid = await withDetails();
    const { detailsKeys } = grid;
    grid.addEventListener('x-details-change', () => Object.assign(grid, { detailsKeys }));
    await click(cellAt(grid, 0, 'name'));
    await grid.whenSettled();
    expect(partsOf(grid, 'details')).to.have.length(0);
  });

  it('closes the branch that a listener refuses', async () => {
    const grid = await gridWith({ items: family(), columns: ['name'], childrenPath: 'children' });
    const { expansion } = grid;
    const closed = await outlineOf(grid);
    grid.addEventListener('x-expansion-change', () => Object.assign(grid, { expansion }));
    await click(toggleAt(grid, 0));
    expect(await outlineOf(grid)).to.deep.equal(closed);
  });

  it('takes in what a listener sets while it runs', async () => {
    const grid = await withDetails();
    grid.addEventListener('x-details-change', () => Object.assign(grid, { search: 'Person 2' }));
    grid.openDetails(2);
    await grid.whenSettled();
    expect(columnTexts(grid, 'name')).to.deep.equal(['Person 2']);
  });

  it('takes in what a plugin sets as it starts and ends', async () => {
    const grid = await gridWith({ items: people(3) });
    const ranges = ({ element }) => {
      element.rangeSelection = true;
      return { destroy: () => Object.assign(element, { rangeSelection: false }) };
    };
    await Object.assign(grid, { plugins: [ranges] }).whenSettled();
    expect(partsOf(grid, 'range-bar')).to.have.length(1);
    await Object.assign(grid, { plugins: [] }).whenSettled();
    expect(partsOf(grid, 'range-bar')).to.have.length(0);
  });

  it('lets the renderer of details measure its place', async () => {
    const widths = [];
    const detailsRenderer = {
      create: () => document.createElement('div'),
      update: (node) => widths.push(node.offsetWidth),
    };
    await withDetails({ detailsRenderer, detailsKeys: [1] });
    expect(widths[0]).to.be.above(0);
  });
});

describe('<x-grid> as a field, from update to update', () => {
  async function inForm(properties) {
    const box = (await gridWith({})).parentNode;
    const form = document.createElement('form');
    const grid = Object.assign(document.createElement('x-grid'), { items: people(3), name: 'who', ...properties });
    box.replaceChildren(form);
    form.append(grid);
    await grid.whenSettled();
    return { form, grid };
  }

  it('takes the focus when its form reports that it is empty', async () => {
    const { form, grid } = await inForm({ required: true });
    expect([form.reportValidity(), document.activeElement === grid]).to.deep.equal([false, true]);
  });

  it('is required again when it is no longer read-only', async () => {
    const { form, grid } = await inForm({ required: true, readOnly: true });
    expect(form.checkValidity()).to.equal(true);
    await Object.assign(grid, { readOnly: false }).whenSettled();
    expect(form.checkValidity()).to.equal(false);
  });

  it('shows a later default in the rows and in the header', async () => {
    const { grid } = await inForm({ selectionMode: 'multi' });
    await Object.assign(grid, { defaultValue: [2] }).whenSettled();
    const selectAll = partsOf(grid, 'header')[0].querySelector('input');
    expect([rowAt(grid, 1).ariaSelected, selectAll.indeterminate]).to.deep.equal(['true', true]);
  });

  it('gives its form one input and one change for a click on a checkbox', async () => {
    const { form, grid } = await inForm({ selectionMode: 'multi' });
    const heard = [];
    for (const type of ['input', 'change']) form.addEventListener(type, () => heard.push(type));
    await click(rowAt(grid, 0).querySelector('input'));
    expect(heard).to.deep.equal(['input', 'change']);
  });

  it('fires input and change after its own event, with the value in the form throughout', async () => {
    const { form, grid } = await inForm();
    const heard = [];
    for (const type of ['x-selection-change', 'input', 'change']) {
      grid.addEventListener(type, () => heard.push(`${type} ${new FormData(form).get('who')}`));
    }
    await click(cellAt(grid, 1, 'name'));
    expect(heard).to.deep.equal(['x-selection-change 2', 'input 2', 'change 2']);
  });
});
