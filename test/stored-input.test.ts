// The parsers that belong to elements and need no DOM, fuzzed. They run in Node, as the other fuzz tests do.
import { expect } from 'chai';
import fc from 'fast-check';
import { compileFilter } from '../src/data/query/filter.js';
import { parseArea } from '../src/elements/grid-layout/area.js';
import { readLayout } from '../src/elements/grid-layout/stored-layout.js';
import { readCells } from '../src/elements/grid/plugins/ranges/clipboard-text.js';
import { readState } from '../src/elements/grid/state/saved-state.js';
import { damaged, flood, fuzz, textOf } from './support/fuzz.js';

const STATE = {
  version: 1,
  order: ['name', 'age'],
  widths: { name: 120 },
  hidden: { age: true },
  sort: [{ path: 'age', direction: 'desc' }],
  filter: {
    and: [
      { path: 'name', op: 'contains', value: 'a' },
      { not: { path: 'age', op: 'in', value: [1, 2] } },
      { or: [{ path: 'age', op: 'ge', value: 3 }] },
    ],
  },
  groupBy: ['name'],
};

const LAYOUT = {
  ...{ version: 1, columns: 3, rows: 2, columnExpand: [1, 0], rowExpand: [1], spacing: true, margin: 'top' },
  ...{ collapseEmpty: false, stackBelow: 400, defaultAlign: 'top left' },
  children: [
    { id: 'a', area: { column: 0, row: 0, lastColumn: 1, lastRow: 0 }, align: 'middle center' },
    { area: { column: 2, row: 1, lastColumn: 2, lastRow: 1 }, align: 'top left' },
  ],
};

describe('stored and pasted input, fuzzed', () => {
  it("gives a grid's state that reads back, and whose filter can run, or none", async () => {
    await fuzz(damaged(STATE).map(JSON.stringify), readState, {
      runs: 2000,
      check(state) {
        expect(JSON.stringify(readState(JSON.stringify(state)))).to.equal(JSON.stringify(state));
        if (state.filter) expect(compileFilter(state.filter, {})({ name: 'Ada', age: 3 })).to.be.a('boolean');
      },
    });
    expect(readState(`{"version":1,"filter":${'{"not":'.repeat(20_000)}1${'}'.repeat(20_001)}`)).to.equal(undefined);
  });

  it('gives a layout that has every child within its bounds', async () => {
    const children = [{ id: 'a' }, { id: '' }, { id: 'new' }];
    await fuzz(damaged(LAYOUT), (stored) => readLayout(stored, children), {
      runs: 2000,
      check({ grid }) {
        for (const { column, row, lastColumn, lastRow } of children.map((child) => grid.areaOf(child))) {
          expect(column).to.be.within(0, lastColumn);
          expect(row).to.be.within(0, lastRow);
          expect([lastColumn < grid.columns, lastRow < grid.rows]).to.eql([true, true]);
        }
      },
    });
  });

  it('gives an area of whole numbers', async () => {
    const words = fc.array(fc.constantFrom('0', '1', '7', '-1', '1.5', '1e999', 'x', '', '0x2'), { maxLength: 5 });
    const check = (area) => expect(Object.values(area).filter(Number.isInteger)).to.have.length(4);
    await fuzz(words, (given) => parseArea(given.join(' ')), { check });
    await flood([' ', '1 '], parseArea);
  });

  it('gives no more cells of a paste than one past the limit', async () => {
    const pieces = ['"', '""', '\t', '\n', '\r', 'a', "'=", '"\t', '"a\t', '\t""'];
    const check = (rows) => expect(rows.flat().length).to.be.within(1, 6);
    await fuzz(textOf(...pieces), (text) => readCells(text, 5), { check });
    await flood(['"', '"\t', '"a\t', '\t""'], (text) => readCells(text, 100_000));
  });
});
