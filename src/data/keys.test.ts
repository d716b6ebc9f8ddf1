import { expect } from 'chai';
import { failure } from '../../test/support/failure.js';
import { guardsUpdates, hasCompositeKeys, line, note } from '../../test/support/keys.js';
import { defineModel } from '../model/index.js';
import { arraySource } from './index.js';

describe('keys in an array source', () => {
  hasCompositeKeys((records) => arraySource(records, line));
  guardsUpdates(() => arraySource([], note));

  it('spells a composite key as the JSON text of its parts', () => {
    expect(line.keyOf({ shop: 'a', number: 11n })).to.equal('["a",11]');
    expect(line.keyOf({ shop: 'a' })).to.equal(undefined);
    expect(Object.keys(line.fields)).to.eql(['shop', 'number', 'quantity', 'parent']);
    const keyedBy = (key) => () =>
      defineModel({ name: 'm', key, fields: { a: { type: 'text' }, b: { type: 'file' } } });
    expect(keyedBy(['a', 'c'])).to.throw('has no field "c"');
    expect(keyedBy(['a', 'a'])).to.throw('"a" twice');
    expect(keyedBy(['a', 'b'])).to.throw('cannot have "b" as its key');
    expect(keyedBy([])).to.throw('"key"');
  });

  it('takes BigInt ids for keys, with a model or without', async () => {
    const big = 2n ** 53n + 1n;
    const fields = { name: { type: 'text' }, up: { type: 'reference', to: 'self' } };
    const node = defineModel({ name: 'node', parent: 'up', fields });
    const items = [{ id: 5n }, { id: big - 1n, up: 5n }, { id: big, up: big - 1n }];
    for (const source of [arraySource(items), arraySource(items, node)]) {
      expect(await source.update(String(big), { name: 'last' })).to.include({ id: big, name: 'last' });
      const { next } = await source.fetch({ offset: 0, limit: 2 });
      expect((await source.fetch({ offset: 2, limit: 2, after: next })).items[0].id).to.equal(big);
      const { items: found } = await source.fetch({
        offset: 0,
        limit: 9,
        filter: { path: 'id', op: 'eq', value: big },
      });
      expect(found.map(({ id }) => id)).to.eql([big]);
    }
    const tree = arraySource(items, node);
    expect((await tree.fetch({ offset: 0, limit: 9, parent: '5' })).items).to.eql([items[1]]);
    await failure(tree.delete(String(big - 1n)), 'invalid');
  });
});
