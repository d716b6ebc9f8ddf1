import { expect } from 'chai';
import { arraySource } from '../../../data/index.js';
import { defineModel } from '../../../model/index.js';
import { changedValue } from './change.js';
import { planChange } from './plan.js';
import { Writing } from './writing.js';

const item = defineModel({
  name: 'item',
  fields: {
    price: { type: 'decimal', scale: 2, min: 0 },
    stock: { type: 'integer' },
    weight: { type: 'number' },
    kind: { type: 'enum', values: ['goods', 'service'] },
    shelf: { type: 'text', visible: ({ kind }) => kind === 'goods' },
  },
});

async function planOver(items, name, method, operand) {
  const source = arraySource(items, item);
  const target = { source, model: item, keyPath: 'id', timeout: 0 };
  const { items: seen } = await source.fetch({ offset: 0, limit: items.length });
  const change = { field: item.fields[name], method, operand };
  return { source, target, rows: await planChange(target, seen, change, new AbortController().signal) };
}

describe('a bulk edit', () => {
  it("calculates exactly, and rounds a half away from zero at the field's scale", () => {
    const cases = [
      ['price', '1.15', 'raise', '0.1', '1.27'],
      ['price', '-1.15', 'raise', '0.1', '-1.27'],
      ['price', '12345678901234567.89', 'add', '0.01', '12345678901234567.90'],
      ['stock', 5, 'lower', '0.5', 3],
      ['stock', '9007199254740993', 'subtract', '1', '9007199254740992'],
      ['weight', 0.1, 'add', '0.2', 0.3],
      ['weight', 100, 'raise', '0.10', 110],
      ['price', null, 'add', '5', null],
    ];
    for (const [name, value, method, operand, wanted] of cases) {
      expect(changedValue(value, { field: item.fields[name], method, operand })).to.equal(wanted);
    }
  });

  it('tells which records break a rule, stay as they are, or lose another value', async () => {
    const lowered = await planOver([{ price: '1.00' }, { price: '9.00' }, {}], 'price', 'subtract', '2');
    expect(lowered.rows.map(({ status }) => status)).to.deep.equal(['refused', 'pending', 'same']);
    expect(lowered.rows[0].error.fields.price.code).to.equal('min');
    const { rows } = await planOver([{ kind: 'goods', shelf: 'A1' }], 'kind', 'set', 'service');
    expect(rows[0].emptied).to.deep.equal(['shelf']);
  });

  it('overwrites nothing without a version, and goes on where it was stopped', async () => {
    const items = Array.from({ length: 1002 }, () => ({ stock: 1 }));
    const { source, target, rows } = await planOver(items, 'stock', 'add', '1');
    await source.update(1, { stock: 50 });
    const writing = new Writing(target, rows);
    const stop = new AbortController();
    await writing.run({ signal: stop.signal, onProgress: () => stop.abort() });
    expect([0, 1, 1001].map((at) => rows[at].status)).to.deep.equal(['refused', 'stored', 'unsent']);
    await writing.run({});
    expect(writing.isUnfinished).to.equal(false);
    expect((await source.totals({ filter: { path: 'stock', op: 'eq', value: 2 } })).count).to.equal(1001);
    expect((await source.get(1)).stock).to.equal(50);
  });
});
