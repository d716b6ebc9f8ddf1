import { expect } from 'chai';
import { defineModel } from '../../model/index.js';
import { duplicateOf } from './duplicate.js';

const text = { type: 'text' };
const integer = { type: 'integer' };
const product = defineModel({ name: 'product', fields: {} });
const productId = { type: 'reference', to: () => product };
const orderWith = (line) =>
  defineModel({ name: 'order', fields: { lines: { type: 'list', of: defineModel({ name: 'line', ...line }) } } });

describe('duplicateOf', () => {
  it('leaves out keys, versions, and what cannot be written', () => {
    const fields = { code: text, name: text, owner: { ...text, readOnly: true }, scan: { type: 'file' } };
    const model = defineModel({ name: 'item', key: 'code', version: 'version', fields });
    const record = { code: 'A', version: 3, name: 'Anvil', owner: 'Ada', scan: { url: '/a' }, extra: 1 };
    expect(duplicateOf(model, record)).to.deep.equal({ name: 'Anvil' });
  });

  it("leaves out the lines' own keys and versions", () => {
    const model = orderWith({ version: 'version', fields: { note: text } });
    const [line] = duplicateOf(model, { id: 7, lines: [{ id: 70, version: 2, note: 'Red' }] }).lines;
    expect([line.id ?? null, line.version ?? null, line.note]).to.deep.equal([null, null, 'Red']);
  });

  it('keeps the product by which a line is keyed, but not its order', () => {
    const byProduct = orderWith({ key: 'productId', fields: { productId } });
    expect(duplicateOf(byProduct, { id: 7, lines: [{ productId: 7 }] }).lines).to.deep.equal([{ productId: 7 }]);
    const byBoth = orderWith({ key: ['orderId', 'productId'], fields: { orderId: integer, productId } });
    const { lines } = duplicateOf(byBoth, { id: 7, lines: [{ orderId: 7, productId: 7 }] });
    expect(lines).to.deep.equal([{ orderId: null, productId: 7 }]);
  });
});
