import { expect } from 'chai';
import fc from 'fast-check';
import { runInSlices } from '../../base/slices.js';
import { AbbreviatedColumn } from '../abbreviations/abbreviations.js';
import { compileFilter } from '../query/filter.js';
import { compileSort } from '../query/order.js';
import { ArrayRows } from './array-rows.js';
import { findDuplicateKey } from './duplicate-keys.js';
import { keyReader } from './row-model.js';

const keyOf = keyReader('id');
const collator = new Intl.Collator('en', { numeric: true });

function randomFrom(seed) {
  let state = seed;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

function makeItems(count, distinct, seed) {
  const random = randomFrom(seed);
  const some = (value) => (random() < 0.1 ? [null, undefined, '', NaN][Math.floor(random() * 4)] : value);
  const letter = () => 'aÁbcéZ 1'[Math.floor(random() * 8)];
  return Array.from({ length: count }, (_, id) => ({
    id,
    number: some(Math.floor(random() * distinct) - 3),
    text: some(letter() + letter() + letter()),
  }));
}

/** A plain stable sort that shares no code with the engine. */
function sortPlainly(items, sort) {
  const isBlank = (value) => value == null || value === '' || Number.isNaN(value);
  return items.toSorted((a, b) => {
    for (const { path, direction } of sort) {
      const [x, y] = [a[path], b[path]];
      const order = path === 'text' ? collator.compare(x, y) : x - y;
      const result = isBlank(x) || isBlank(y) ? isBlank(x) - isBlank(y) : direction === 'asc' ? order : -order;
      if (result) return result;
    }
    return 0;
  });
}

const oneOf = (parts, length) => (below) => Array.from({ length }, () => parts[below(parts.length)]).join('');

/** By kind: the locale, and how to make a value from a source of whole numbers below a limit. */
const KINDS_OF_TEXT = {
  links: ['en', (below) => `http${below(20) ? 's' : ''}://example.com/orders/2026/${below(5000)}`],
  'e-mail addresses': ['en', (below) => `${oneOf('abé._-1', 4)(below)}@example.${below(2) ? 'com' : 'org'}`],
  'padded numbers': ['en', (below) => `INV-${String(below(5000)).padStart(below(50) ? 7 : 5, '0')}`],
  'unpadded numbers': ['en', (below) => `Order ${below(10 ** below(7))}`],
  uuids: ['en', (below) => [8, 4, 4, 4, 12].map((length) => oneOf('0123456789abcdef', length)(below)).join('-')],
  'ISO instants': ['en', (below) => new Date(1.7e12 + below(1e8)).toISOString()],
  'five values': ['en', oneOf(['New', 'Paid', 'paid', 'Packed', 'Sent'], 1)],
  Cyrillic: ['ru', oneOf('аеёЕийя ', 6)],
  Czech: ['cs', oneOf(['c', 'č', 'ch', 'Ch', 'h', 'i', 'r', 'ř', 'á', 'a'], 5)],
  Arabic: ['ar', oneOf('اأآبتةهيى \u064e', 5)],
  Chinese: ['zh', (below) => oneOf(['王', '李', '重', '重庆'], 1)(below) + String.fromCharCode(0x4e00 + below(9000))],
};

describe('ArrayRows', () => {
  for (const [kind, [locale, make]] of Object.entries(KINDS_OF_TEXT)) {
    it(`sorts ${kind} as a stable sort by Intl.Collator does, one way and then the other`, async () => {
      const { compare } = new Intl.Collator(locale, { numeric: true });
      const property = fc.asyncProperty(fc.integer({ min: 1, max: 1e6 }), async (seed) => {
        const random = randomFrom(seed);
        const below = (limit) => Math.floor(random() * limit);
        const items = Array.from({ length: 2500 }, (_, id) => ({ id, text: make(below) }));
        const type = kind === 'ISO instants' && below(2) ? 'datetime' : 'text';
        let column;
        for (const direction of below(2) ? ['asc', 'desc'] : ['desc', 'asc']) {
          const order = compileSort([{ path: 'text', direction }], { locale, typeOf: () => type });
          const { sign } = order.leading;
          column ??= new AbbreviatedColumn(items, order.leading);
          const rows = new ArrayRows(items, { keyOf, order, abbreviate: () => column.inDirection(sign) }, () => {});
          const expected = items.toSorted((a, b) => sign * compare(a.text, b.text)).map(({ id }) => id);
          for (const [from, to] of [
            [0, 30],
            [1200, 1230],
            [0, 2500],
          ]) {
            expect((await rows.read(from, to)).map(({ key }) => key)).to.deep.equal(expected.slice(from, to));
          }
        }
      });
      await fc.assert(property, { seed: 9, numRuns: 3 });
    });
  }

  it('does no more work on the spot when it is shown the same window again', () => {
    let tested = 0;
    const rows = new ArrayRows(new Array(10_000_000), { keyOf: keyReader('id'), test: () => ++tested > 0 }, () => {});
    rows.show(0, 20);
    const before = tested;
    rows.show(0, 20);
    rows.pause();
    expect([rows.counted, tested]).to.deep.equal([false, before]);
  });

  it('gives every window as a plain filter and stable sort would', async () => {
    const term = fc.record({ path: fc.constantFrom('number', 'text'), direction: fc.constantFrom('asc', 'desc') });
    const window = fc.tuple(fc.double({ min: 0, max: 1, noNaN: true }), fc.integer({ min: 1, max: 700 }));
    const property = fc.asyncProperty(
      fc.constantFrom(0, 1, 50, 401, 3000, 9000),
      fc.constantFrom(1, 5, 100_000),
      fc.integer({ min: 1, max: 1e6 }),
      fc.array(term, { maxLength: 2 }),
      fc.option(fc.integer({ min: -3, max: 3 })),
      fc.array(window, { minLength: 1, maxLength: 5 }),
      fc.boolean(),
      fc.constantFrom(0, 0, 2, Infinity),
      async (count, distinct, seed, sort, least, windows, isTyped, delay) => {
        // Each path has the name of its type. Without one, text that starts with a digit would go among the numbers.
        const typeOf = (path) => (isTyped || path === 'text' ? path : undefined);
        const items = Object.freeze(makeItems(count, distinct, seed));
        const matches = items.filter(({ number }) => least === null || (typeof number === 'number' && number >= least));
        const expected = sortPlainly(matches, sort);
        const test = least === null ? undefined : compileFilter({ path: 'number', op: 'ge', value: least });
        const order = sort.length ? compileSort(sort, { locale: 'en', typeOf }) : undefined;
        // Abbreviations may come in the middle of a pass, or never.
        const abbreviate = () =>
          delay-- > 0 ? undefined : new AbbreviatedColumn(items, order.leading).inDirection(order.leading.sign);
        const rows = new ArrayRows(items, { keyOf, test, order, abbreviate }, () => {});
        for (const [share, length] of windows) {
          const from = Math.floor(share * expected.length);
          const found = await rows.read(from, from + length);
          expect(found.map(({ key }) => key)).to.deep.equal(expected.slice(from, from + length).map(({ id }) => id));
          // Whatever else it claims to know is final too.
          for (let index = 0; index < rows.count; index += 7)
            expect([undefined, expected[index]]).to.include(rows.rowAt(index)?.item);
        }
      },
    );
    await fc.assert(property, { seed: 7, numRuns: 80 });
  });

  it('needs about one comparison a row for the first screen, whatever order the input is in', async () => {
    const count = 100_000;
    const random = randomFrom(1);
    const shapes = { random: () => random(), sorted: (at) => at, reversed: (at) => -at, equal: () => 1 };
    for (const [shape, valueAt] of Object.entries(shapes)) {
      let comparisons = 0;
      const comparatorOf = () => (a, b) => {
        comparisons++;
        return a - b;
      };
      const order = compileSort([{ path: 'value', direction: 'asc' }], { comparatorOf });
      const items = Array.from({ length: count }, (_, at) => valueAt(at));
      const rows = new ArrayRows(items, { keyOf, order }, () => {});
      const { rowAt } = rows;
      let needed;
      // Ordering goes on past the window while the slice lasts, so note the moment that the window was done.
      const counting = order.against;
      order.against = (pivot) => {
        needed ??= rowAt.call(rows, 0) && rowAt.call(rows, 29) && comparisons;
        return counting(pivot);
      };
      await rows.read(0, 30);
      expect(needed ?? comparisons, shape).to.be.within(count - 1, count * 1.3);
    }
  });

  it("shows a filter's first rows before it has counted them all", async () => {
    const items = Array.from({ length: 100_000 }, (_, id) => ({ id }));
    // Enough work for each row that no machine finishes in one slice.
    const test = ({ id }) => JSON.parse(JSON.stringify({ id, text: String(id).repeat(20) })).id % 2 === 0;
    const rows = new ArrayRows(items, { keyOf, test }, () => {});
    expect((await rows.read(0, 3)).map(({ key }) => key)).to.deep.equal([0, 2, 4]);
    expect(rows.counted).to.equal(false);
    await rows.read(49_999, 50_001);
    expect([rows.count, rows.counted]).to.deep.equal([50_000, true]);
  });

  it('reports a comparator that throws, and can try again', async () => {
    let isBroken = true;
    const comparatorOf = () => (a, b) => {
      if (isBroken) throw new Error('broken');
      return a - b;
    };
    const rows = new ArrayRows(
      [2, 1],
      { keyOf, order: compileSort([{ path: 'x', direction: 'asc' }], { comparatorOf }) },
      () => {},
    );
    rows.show(0, 2);
    expect(rows.error.message).to.equal('broken');
    isBroken = false;
    rows.retry();
    expect((await rows.read(0, 2)).map(({ item }) => item)).to.deep.equal([1, 2]);
  });
});

describe('findDuplicateKey', () => {
  it('agrees with a Set', async () => {
    const keys = fc.array(
      fc.oneof(fc.integer({ min: 0, max: 60 }), fc.stringMatching(/^[0-9]{1,2}$/), fc.constant(null)),
    );
    const property = fc.asyncProperty(keys, async (list) => {
      const expected = list.find((key, at) => key !== null && list.indexOf(key) < at);
      expect(await runInSlices(findDuplicateKey(list, (key) => key))).to.equal(expected);
    });
    await fc.assert(property, { seed: 7 });
  });

  it('finds one repeat among many keys, and one of very many', async () => {
    const find = (keys) => runInSlices(findDuplicateKey(keys, (key) => key));
    const keys = Array.from({ length: 50_000 }, (_, at) => `key ${at}`);
    expect(await find(keys)).to.equal(undefined);
    expect(await find([...keys, 'key 49998'])).to.equal('key 49998');
    expect(await find([...keys, ...keys])).to.equal('key 0');
  });
});
