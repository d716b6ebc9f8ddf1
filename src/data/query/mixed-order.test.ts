import { expect } from 'chai';
import { arraySource } from '../index.js';
import { ArrayRows } from '../rows/array-rows.js';
import { keyReader } from '../rows/row-model.js';
import { compileSort } from './order.js';

const IN_ORDER = ['-3', 5, '7', '7b', 7.5, '7.75', '30', 100, 'few', 'many', null];
const items = IN_ORDER.map((size, at) => ({ id: (at * 7) % 11, size })).sort((a, b) => a.id - b.id);
const sort = [{ path: 'size', direction: 'asc' }];

describe('sorting values that have no type', () => {
  it('puts numbers by size, written as text or not, and then words', async () => {
    const rows = new ArrayRows(items, { keyOf: keyReader('id'), order: compileSort(sort) }, () => {});
    expect((await rows.read(0, 11)).map(({ item }) => item.size)).to.deep.equal(IN_ORDER);
  });

  it('does the same in a source without a model, from page to page', async () => {
    const source = arraySource(items);
    const first = await source.fetch({ sort, offset: 0, limit: 3 });
    const rest = await source.fetch({ sort, offset: 3, limit: 20, after: first.next });
    expect([...first.items, ...rest.items].map(({ size }) => size)).to.deep.equal(IN_ORDER);
  });
});
