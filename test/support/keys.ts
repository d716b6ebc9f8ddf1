// What every kind of source does with composite keys and with `expected`.
import { expect } from 'chai';
import { defineModel } from '../../src/model/index.js';
import { sourceContract } from '../../src/testing/index.js';
import { failure, refusedFields } from './failure.js';

export const line = defineModel({
  name: 'line',
  key: ['shop', 'number'],
  parent: 'parent',
  fields: {
    shop: { type: 'text' },
    number: { type: 'integer' },
    quantity: { type: 'integer' },
    parent: { type: 'reference', to: 'self' },
  },
});

const LINES = ['a', 'b', 'c'].flatMap((shop, at) =>
  [2, 9, 10, 11].map((number) => ({
    shop,
    number,
    quantity: (number + at) % 3 || null,
    parent: number > 2 && number < 11 ? `["${shop}",2]` : null,
  })),
);

const codesOf = (results) => results.map(({ error }) => error?.code ?? 'ok');

/** `open` returns a source of `line` with just the records that it is given. */
export function hasCompositeKeys(open) {
  describe('with a composite key', () => {
    const keysWhere = async (lines, query) =>
      (await lines.fetch({ offset: 0, limit: 20, ...query })).items.map((item) => line.keyOf(item));

    const checks = sourceContract({
      model: line,
      open: () => open(LINES),
      records: LINES,
      newRecord: { shop: 'a', number: 50, quantity: 1 },
      changes: { quantity: 7 },
      methods: 'all get create update delete batch groups totals pivot distinct related scoped file'.split(' '),
      runs: 6,
    });
    it('keeps the contract', async function () {
      this.timeout(60_000);
      for (const { run } of checks) await run();
    });

    it('filters and sorts by the whole key', async () => {
      const lines = await open(LINES);
      const matching = (op, value) => keysWhere(lines, { filter: { path: line.key, op, value } });
      expect(await matching('in', ['["b",9]', '["a", "10"]', '["a"]', 'b'])).to.eql(['["a",10]', '["b",9]']);
      expect(await matching('gt', '["c",9]')).to.eql(['["c",10]', '["c",11]']);
      expect(await matching('contains', 'b, 10')).to.eql(['["b",10]']);
      const sort = [{ path: line.key, direction: 'desc' }];
      expect(await keysWhere(lines, { sort, limit: 3 })).to.eql(['["c",11]', '["c",10]', '["c",9]']);
    });

    it('takes any text and any integer as a part, once and for good', async () => {
      const lines = await open([]);
      const shop = 'é,"%2C/[.';
      const [first, second] = ['9007199254740992', '9007199254740993'].map((number) => ({ shop, number }));
      const parent = line.keyOf(await lines.create(first));
      const key = line.keyOf(await lines.create({ ...second, parent }));
      expect(await lines.get(key)).to.eql({ ...second, quantity: null, parent });
      expect(await keysWhere(lines, { filter: { path: 'number', op: 'eq', value: second.number } })).to.eql([key]);
      expect(await refusedFields(lines.create(second))).to.eql({ shop: 'unique', number: 'unique' });
      expect(await refusedFields(lines.create({ shop }))).to.eql({ number: 'required' });
      expect(await refusedFields(lines.update(key, { number: 1 }))).to.eql({ number: 'readOnly' });
      expect(await refusedFields(lines.update(key, { parent: '["a"]' }))).to.eql({ parent: 'type' });
      expect(await refusedFields(lines.update(parent, { parent: key }))).to.eql({ parent: 'cycle' });
      await failure(lines.delete(parent), 'invalid', 'other records refer to it');
      for (const odd of [7, '[]', '["a",1,2]', '["a",1.5]', '[{},1]']) await failure(lines.get(odd), 'not-found');
      await lines.delete(key);
      expect(await keysWhere(lines, {})).to.eql([parent]);
    });
  });
}

export const note = defineModel({
  name: 'note',
  fields: {
    id: { type: 'integer' },
    text: { type: 'text' },
    weight: { type: 'number' },
    price: { type: 'decimal', scale: 2 },
    seen: { type: 'datetime' },
    extra: { type: 'json' },
    tags: { type: 'enum', values: ['a', 'b'], multiple: true },
    scan: { type: 'file' },
    done: { type: 'boolean' },
  },
});

const FIRST = {
  text: 'a',
  weight: 0.1,
  price: '9.5',
  seen: '2026-01-31T12:00:00.123456Z',
  extra: { b: 1, a: [] },
  tags: ['a'],
  scan: new Blob(['1']),
  done: true,
};
const SECOND = {
  text: 'A',
  weight: 1.1,
  price: '9.51',
  seen: '2026-01-31T12:00:01Z',
  extra: { b: 1 },
  tags: ['b'],
  scan: new Blob(['2']),
  done: false,
};

/** `open` returns an empty source of `note`. */
export function guardsUpdates(open) {
  describe('without a version', () => {
    it('refuses a change to a field that no longer has the value that was read, and no other', async () => {
      const notes = await open();
      let seen = await notes.create({ id: 1 });
      for (const round of [FIRST, SECOND, {}]) {
        for (const name of Object.keys(FIRST)) {
          const changes = { [name]: round[name] ?? null };
          const stored = await notes.update(1, changes, undefined, { expected: seen });
          const { current } = await failure(notes.update(1, changes, undefined, { expected: seen }), 'conflict');
          expect(current, name).to.eql(stored);
        }
        seen = await notes.get(1);
      }
    });

    it('takes another spelling of a value for the same', async () => {
      const notes = await open();
      await notes.create({ id: 1, price: '9.5', seen: '2026-01-31T12:00:00Z', extra: { a: 1, b: 2 } });
      const expected = { price: '9.500', seen: '2026-01-31T13:00:00+01:00', extra: { b: 2, a: 1 }, text: '', tags: [] };
      const { price, seen, extra, text, tags } = SECOND;
      expect(await notes.update(1, { price, seen, extra, text, tags }, undefined, { expected })).to.include({ text });
      await failure(notes.update(1, { text }, undefined, { expected: 'a' }), 'invalid', '"expected"');
    });

    it('lets one of several simultaneous writers win', async () => {
      const notes = await open();
      const expected = await notes.create({ id: 1, text: 'old' });
      const tries = [...'abcd'].map((text) => notes.update(1, { text }, undefined, { expected }));
      const won = (await Promise.allSettled(tries)).flatMap(({ value }) => value ?? []);
      expect(won).to.eql([await notes.get(1)]);
    });

    it('compares each operation of a batch with what those before it have left', async () => {
      const notes = await open();
      for (const id of [1, 2]) await notes.create({ id, text: 'old' });
      const change = (key, from, text) => ({ op: 'update', key, changes: { text }, expected: { text: from } });
      const operations = [change(1, 'old', 'a'), change(2, 'stale', 'b'), change(1, 'a', 'c'), change(1, 'a', 'd')];
      expect(await failure(notes.batch(operations, { atomic: true }), 'conflict')).to.include({ index: 1 });
      expect(codesOf(await notes.batch(operations))).to.eql(['ok', 'conflict', 'ok', 'conflict']);
      expect([(await notes.get(1)).text, (await notes.get(2)).text]).to.eql(['c', 'old']);
    });
  });
}
