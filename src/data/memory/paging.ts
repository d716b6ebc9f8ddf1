import { keyFieldsOf, toKey } from '../../base/keys.js';
import { readPath } from '../../base/paths.js';
import { isEmpty } from '../../base/values.js';
import { cursorsOf, refuseCursor } from '../query/cursor.js';
import { sortByParts } from '../query/keys.js';
import { valueTypeOf } from '../query/model-path.js';
import { compileSort } from '../query/order.js';
import type { Page, Query, Sort } from '../query/query.js';
import { contextFor, type Surroundings } from './context.js';
import { sortReader } from './select.js';

/** What a row sorts by: a value for each term of the sort, and then the parts of its key. */
type Place = unknown[];

/** Without a model, rows hold values that JSON does not. Each is kept as its kind and its text. */
const REVIVERS = new Map<unknown, (text: string) => unknown>([
  ['empty', () => null],
  ['string', String],
  ['number', Number],
  ['boolean', (text) => text === 'true'],
  ['bigint', (text) => (/^-?\d+$/.test(text) ? BigInt(text) : refuseCursor())],
  ['date', (text) => new Date(Number(text))],
]);

function freeze(value: unknown): [kind: string, text: string] {
  if (isEmpty(value)) return ['empty', ''];
  return value instanceof Date ? ['date', String(value.getTime())] : [typeof value, String(value)];
}

function revive(frozen: unknown): unknown {
  const [kind, text] = Array.isArray(frozen) ? (frozen as unknown[]) : refuseCursor();
  return (REVIVERS.get(kind) ?? refuseCursor())(String(text));
}

/** Nothing, for a row whose place cannot be found again. */
function toCursorValues(place: Place): unknown[] | undefined {
  const values = place.map(freeze);
  return toKey(place.at(-1)) !== undefined && values.every(([kind]) => REVIVERS.has(kind)) ? values : undefined;
}

async function placeOf(row: unknown, sort: Sort[], key: string, around: Surroundings): Promise<Place> {
  const paths = sort.map(({ path }) => path);
  const context = await contextFor([row], paths, around);
  return [
    ...paths.map((path) => sortReader(context, path)(row)),
    ...keyFieldsOf(key).map((name) => readPath(row, name)),
  ];
}

async function comparerOf(sort: Sort[], key: string, around: Surroundings): Promise<(a: Place, b: Place) => number> {
  const paths = sort.map(({ path }) => path);
  const context = await contextFor([], paths, around);
  const bySort = compileSort<Place>(sort, { ...context, readerOf: (path) => (place) => place[paths.indexOf(path)] });
  const names = keyFieldsOf(key);
  const byKey = compileSort<Place>(sortByParts([{ path: key, direction: 'asc' }]), {
    typeOf: (name) => around.model && valueTypeOf(around.model.fields[name]),
    readerOf: (name) => (place) => place[sort.length + names.indexOf(name)],
  });
  return (a, b) => bySort.compare(a, b) || byKey.compare(a, b);
}

/** Cuts the page that a checked query asks for out of all its rows, which are in order. */
export async function pageOf<T>(rows: readonly T[], query: Query, key: string, around: Surroundings): Promise<Page<T>> {
  const { sort = [], after, offset, limit } = query;
  const cursors = cursorsOf(around.model?.name, query);
  const placeAt = (index: number): Promise<Place> => placeOf(rows[index], sort, key, around);

  async function indexAfter(place: Place): Promise<number> {
    const compare = await comparerOf(sort, key, around);
    const isAtOffset = offset > 0 && offset <= rows.length && compare(await placeAt(offset - 1), place) === 0;
    if (isAtOffset) return offset;
    let low = 0;
    let high = rows.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (compare(await placeAt(middle), place) > 0) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  const last = after === undefined ? undefined : cursors.read(after, sort.length + keyFieldsOf(key).length);
  const start = last ? await indexAfter(last.map(revive)) : offset;
  const end = start + limit;
  const page: Page<T> = { items: rows.slice(start, end), total: rows.length };
  if (limit && end < rows.length) page.next = cursors.write(toCursorValues(await placeAt(end - 1)));
  return page;
}
