import { expect } from 'chai';
import { arraySource, functionSource } from '../data/index.js';
import { defineModel } from '../model/index.js';
import { sourceContract } from './index.js';

const model = defineModel({
  name: 'product',
  key: 'sku',
  version: 'revision',
  fields: { sku: { type: 'text' }, name: { type: 'text' }, price: { type: 'decimal', scale: 2 } },
});
const records = [
  { sku: 'A-10', name: 'Kettle', price: '10.00' },
  { sku: 'A-9', name: 'Teapot', price: '9.50' },
  { sku: 'B-1', name: null, price: null },
  { sku: 'B-2', name: 'Mug', price: '9.50' },
];
const WHOLE = {
  methods: ['get', 'create', 'update', 'delete', 'groups', 'totals', 'distinct', 'file', 'related', 'scoped'],
  newRecord: { sku: 'C-1', name: 'Spoon' },
  changes: { name: 'Renamed' },
};

/** The messages of the checks that fail, by name. */
async function failuresOf(change, options: object = WHOLE) {
  const open = () => change(arraySource(records, model));
  const failures = {};
  for (const { name, run } of sourceContract({ model, records, open, runs: 40, ...options })) {
    await run().catch(({ message }) => Object.assign(failures, { [name]: message }));
  }
  return failures;
}

const replacing = (methods) => (source) => ({ ...source, ...methods(source) });
const rewriting = (rewrite) =>
  replacing((source) => ({ fetch: (query, ...rest) => source.fetch(rewrite(query), ...rest) }));

describe('sourceContract', () => {
  it('passes a right source, whole, wrapped or read-only', async () => {
    expect(await failuresOf((source) => source)).to.deep.equal({});
    expect(await failuresOf(rewriting((query) => query))).to.deep.equal({});
    expect(await failuresOf(({ fetch }) => ({ fetch }), {})).to.deep.equal({});
    const methods = ['get', 'groups', 'totals', 'distinct', 'related', 'scoped'];
    expect(await failuresOf(() => functionSource({ list: () => records }, model), { methods })).to.deep.equal({});
  });

  it('asks a partial source only what it can answer', async () => {
    const onlyPages = (source) => ({ fetch: ({ offset, limit }, options) => source.fetch({ offset, limit }, options) });
    expect(await failuresOf(onlyPages, { filterPaths: [], sortPaths: [] })).to.deep.equal({});
    expect(await failuresOf(onlyPages, { sortPaths: [] })).to.include.keys('fetch applies each operator to each path');
  });

  const FAULTS = [
    [
      'takes le for lt',
      rewriting((query) => JSON.parse(JSON.stringify(query).replaceAll('"lt"', '"le"'))),
      'fetch filters, sorts and pages in any combination',
      /"filter":\{"path":"\w+","op":"lt"[^]*record: \{"sku"/,
    ],
    [
      'ignores a second sort',
      rewriting((query) => ({ ...query, sort: query.sort?.slice(0, 1) })),
      'fetch breaks ties by the next path of a sort',
      /"sort":\[\{"path":"price"/,
    ],
    [
      'overwrites a newer version',
      replacing((source) => ({
        update: async (key, changes) => source.update(key, changes, (await source.get(key)).revision),
      })),
      'update refuses a stale or missing version, and shows the current record',
      /stale version should reject .* "conflict"/,
    ],
    [
      'throws a plain error',
      replacing((source) => ({ get: (key) => source.get(key).catch(() => Promise.reject(new Error('No row'))) })),
      'get rejects a key that no record has',
      /"not-found", but threw Error/,
    ],
    [
      'leaves delete out of its scope',
      replacing((source) => ({ scoped: (scope) => ({ ...source.scoped(scope), delete: source.delete }) })),
      'scoped confines every operation to the filter',
      /delete of a record outside the scope/,
    ],
    ['lacks a method', replacing(() => ({ totals: undefined })), 'has the methods that are listed', /"methods" says/],
  ];
  for (const [fault, change, name, message] of FAULTS) {
    it(`fails a source that ${fault}`, async () => expect((await failuresOf(change))[name]).to.match(message));
  }

  it('says what its options lack', () => {
    const open = () => arraySource(records, model);
    expect(() => sourceContract({ model, records })).to.throw('{ model, open, records }');
    expect(() => sourceContract({ model, open, records: [] })).to.throw('2 to 500 records');
    expect(() => sourceContract({ model, open, records: [{}, {}] })).to.throw('"sku"');
    expect(() => sourceContract({ model, open, records, methods: ['remove'] })).to.throw('no method "remove"');
    expect(() => sourceContract({ model, open, records, methods: ['create'] })).to.throw('newRecord');
  });
});
