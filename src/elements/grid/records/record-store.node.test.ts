import { expect } from 'chai';
import fc from 'fast-check';
import { arraySource } from '../../../data/index.js';
import { RecordStore } from './record-store.js';

function storeWith(properties) {
  const heard = [];
  const store = new RecordStore({
    properties,
    locale: () => 'en',
    publish: (items) => Object.assign(properties, { items }),
    requestUpdate() {},
  });
  store.subscribe(({ kind }) => heard.push(kind));
  store.sync();
  heard.length = 0;
  /** Follows the properties, and gives the changes since the last call. */
  const news = () => {
    store.sync();
    return heard.splice(0);
  };
  return { store, news };
}

const rows = (count) => Object.freeze(Array.from({ length: count }, (_, id) => ({ id, value: 0 })));

describe('RecordStore', () => {
  it('names each way in which the records change, once', () => {
    const properties = { items: rows(3) };
    const { store, news } = storeWith(properties);
    expect(news()).to.deep.equal([]);
    properties.items = rows(2);
    expect(news()).to.deep.equal(['items']);
    properties.keyPath = 'value';
    expect(news()).to.deep.equal(['keys']);
    store.refresh();
    expect(news()).to.deep.equal(['refresh']);
    properties.source = arraySource([]);
    expect(news()).to.deep.equal(['origin', 'items']);
    store.notePage([{ id: 1 }]);
    expect(news()).to.deep.equal(['page']);
  });

  it('takes the array from before an edit, when it is given again, for a change', () => {
    const items = rows(2);
    const properties = { items };
    const { store, news } = storeWith(properties);
    store.apply({ update: new Map([[1, { id: 1, value: 5 }]]) }, { keepPlace: true });
    expect(news()).to.deep.equal(['edit']);
    properties.items = items;
    expect(news()).to.deep.equal(['items']);
    expect(store.items).to.equal(items);
  });

  it('agrees with a plain array after any mix of edits, new arrays and refreshes', () => {
    const step = fc.record({
      action: fc.constantFrom('edit', 'show', 'assign', 'refresh'),
      id: fc.nat(4),
      value: fc.nat(),
    });
    const agrees = fc.property(fc.array(step), (steps) => {
      const properties = { items: rows(5) };
      const { store } = storeWith(properties);
      let given = properties.items;
      let shown = given;
      for (const { action, id, value } of steps) {
        const update = new Map([[id, { id, value }]]);
        if (action === 'edit' || action === 'show') {
          if (action === 'edit') store.apply({ update }, { keepPlace: true });
          else store.replace(id, { id, value });
          shown = shown.with(id, { id, value });
          if (action === 'edit') given = shown;
        } else {
          if (action === 'assign') given = Object.freeze(given.with(id, { id, value }));
          if (action === 'assign') properties.items = given;
          else store.refresh();
          shown = given;
        }
        store.sync();
        expect([store.items, properties.items]).to.deep.equal([shown, given]);
      }
    });
    fc.assert(agrees, { seed: 17 });
  });
});
