// What a grid shows and exports while its records are written.
import { expect, fixture, html } from '@open-wc/testing';
import { columnTexts, gridWith, people, spySource } from '../../../../test/support/grid.js';
import { until } from '../../../../test/support/input.js';
import { arraySource } from '../../../data/index.js';
import { defineModel } from '../../../model/index.js';
import '../../fields/index.js';

const idsIn = async (blob) => (await blob.text()).trim().split('\r\n').slice(1).map(Number);
const idsOf = (items) => items.map(({ id }) => id);

describe('<x-grid> reading all rows of a source', () => {
  /** A hand-written source, which loses its first row before each page but the first. */
  function shrinking(rows) {
    async function fetch({ offset, limit }) {
      if (offset >= 500) rows.shift();
      return { items: rows.slice(offset, offset + limit), total: rows.length };
    }
    return { fetch };
  }

  it('exports every row once while the first ones are deleted', async () => {
    const grid = await gridWith({ source: shrinking(people(2000)), columns: ['id'] });
    expect(await idsIn(await grid.export('csv'))).to.deep.equal(idsOf(people(2000)));
  });

  it('yields every selected row once while the first ones are deleted', async () => {
    const grid = await gridWith({ source: shrinking(people(2000)), selectionMode: 'multi' });
    grid.selection = { except: [1500] };
    const ids = [];
    for await (const { id } of grid.allSelectedItems()) ids.push(id);
    expect(ids).to.deep.equal(idsOf(people(2000)).toSpliced(1499, 1));
  });

  it('exports all of an API that gives 100 rows at most, and no total', async () => {
    const fetch = async ({ offset, limit }) => ({ items: people(250).slice(offset, offset + Math.min(limit, 100)) });
    const grid = await gridWith({ source: { fetch }, columns: ['id'] });
    expect(await idsIn(await grid.export('csv'))).to.deep.equal(idsOf(people(250)));
  });

  it('exports through all(), with the sort and the filter', async () => {
    const queries = [];
    async function* all({ sort, filter }) {
      queries.push({ sort, filter });
      yield people(3);
    }
    const query = { sort: [{ path: 'id', direction: 'asc' }], filter: { path: 'id', op: 'lt', value: 4 } };
    const grid = await gridWith({ source: { ...spySource(people(9)), all }, columns: ['id'], ...query });
    expect(await idsIn(await grid.export('csv'))).to.deep.equal([1, 2, 3]);
    expect(queries).to.deep.equal([query]);
  });
});

describe('<x-grid> over a source that counts apart', () => {
  for (const [shape, properties] of [
    ['a list', {}],
    ['a tree', { hasChildrenPath: 'isParent' }],
  ]) {
    it(`draws the rows of ${shape} before their count`, async () => {
      let release;
      const held = new Promise((resolve) => {
        release = resolve;
      });
      async function fetch({ offset, limit, total }) {
        const items = people(500).slice(offset, offset + limit);
        return total === false ? { items } : { items, total: await held };
      }
      const grid = await gridWith({ columns: ['name'], ...properties });
      grid.source = { fetch, all: () => expect.fail('Nothing reads all rows.') };
      await until(() => columnTexts(grid, 'name')[0] === 'Person 1');
      expect(grid.rowCountExact).to.equal(false);
      release(500);
      await grid.whenSettled();
      expect([grid.rowCount, grid.rowCountExact]).to.deep.equal([500, true]);
    });
  }
});

describe('the title of a renamed record', () => {
  const employee = defineModel({
    name: 'employee',
    title: 'name',
    fields: { name: { type: 'text' }, managerId: { type: 'reference', to: () => employee } },
  });

  async function setUp() {
    const staff = [
      { id: 1, name: 'Ada' },
      { id: 2, name: 'Bob', managerId: 1 },
    ];
    const source = arraySource(staff, employee);
    const grid = await gridWith({ source, columns: ['name', 'managerId'] });
    const other = await gridWith({ source, columns: ['managerId'] });
    const combo = await fixture(html`<x-combo-box .source=${source.related('managerId')} .value=${1}></x-combo-box>`);
    const shown = () =>
      String([
        ...[grid, other].map((each) => columnTexts(each, 'managerId')[1]),
        combo.shadowRoot.querySelector('input').value,
      ]);
    await until(() => shown() === 'Ada,Ada,Ada');
    return { source, grid, shown };
  }

  for (const [way, tell] of [
    ['refreshItem()', (grid, record) => grid.refreshItem(record)],
    ['applyChanges()', (grid, record) => grid.applyChanges({ update: [record] })],
    ['refresh()', (grid) => grid.refresh()],
    ['a new sort', (grid) => Object.assign(grid, { sort: [{ path: 'id', direction: 'asc' }] })],
  ]) {
    it(`changes in other rows, grids and fields after ${way}`, async () => {
      const { source, grid, shown } = await setUp();
      await tell(grid, await source.update(1, { name: 'Eve' }));
      await until(() => shown() === 'Eve,Eve,Eve');
    });
  }
});

describe('<x-grid> that gets new items faster than it can sort them', () => {
  for (const [shape, properties] of [
    ['a list', {}],
    ['a tree', { parentPath: 'parentId' }],
    ['groups', { groupBy: 'team', expandedGroupLevels: 1 }],
  ]) {
    it(`skips some, keeps moving and ends with the last, in ${shape}`, async () => {
      const rows = people(30_000);
      const versionOf = (version) => [{ ...rows[0], name: `Version ${version}`, team: 'A', age: 0 }, ...rows.slice(1)];
      // No slice of work is long enough to get through the rows with this.
      const comparator = (a, b) => Number(a.age.toFixed(9)) - Number(b.age.toFixed(9));
      const columns = ['team', 'name', { path: 'age', comparator }];
      const grid = await gridWith({ columns, sort: [{ path: 'age', direction: 'asc' }], ...properties });
      const shown = () => columnTexts(grid, 'name').find((text) => text.startsWith('Version'));
      const drawn = new Set();
      let version = 0;
      while (drawn.size < 4) {
        grid.items = versionOf(++version);
        await new Promise((resolve) => setTimeout(resolve));
        if (shown()) drawn.add(shown());
      }
      await grid.whenSettled();
      expect(shown()).to.equal(`Version ${version}`);
    });
  }
});
