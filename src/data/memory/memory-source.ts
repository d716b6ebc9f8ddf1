import { CrosshatchError, describeValue } from '../../base/errors.js';
import { keyFieldsOf, type Key } from '../../base/keys.js';
import { keyAtPath, readPath } from '../../base/paths.js';
import { exactJson, isEmpty, isRecord } from '../../base/values.js';
import { asRead } from '../../model/computed.js';
import { type FieldType, type Model } from '../../model/model.js';
import { WriteFeed } from '../changes/feed.js';
import { checkGroupQuery, checkQuery, checkRowsQuery, checkTotalsQuery } from '../query/check-query.js';
import { sortByParts } from '../query/keys.js';
import { checkExpected, readExpected } from '../sources/expected.js';
import { filterRows, pathsOf, type Surroundings } from './context.js';
import { groupRows, totalling } from './groups.js';
import { pageOf } from './paging.js';
import { selectRows } from './select.js';
import { resolvePath, valueTypeOf } from '../query/model-path.js';
import { compileSort } from '../query/order.js';
import { allOf, type Query } from '../query/query.js';
import { createQueue } from '../../base/queue.js';
import type { StoreOperations } from '../sources/operations.js';
import { referenceAt, refuseUnrelated } from '../sources/references.js';
import { scopable } from '../sources/scope.js';
import type { FetchOptions, FullRepository, Scope, Source } from '../sources/source.js';
import { fileAt, noSuchFile } from '../sources/stored-files.js';
import {
  checkKey,
  checkVersion,
  notFound,
  prepareWrite,
  refuseCycle,
  refuseField,
  refuseOutsideFilter,
  withoutPasswords,
  type Values,
} from '../sources/writes.js';
import { memoryBatch } from './memory-batch.js';
import type { MemoryStore } from './store.js';
import { builtInWrites, type StoreWrites, type Writes } from '../sources/built-in-writes.js';
import { Ledger } from '../sources/ledger.js';
import { markMatching } from '../sources/matching.js';

const BATCH_ROWS = 1000;

export interface MemoryOptions {
  /** The member that holds a record's key, where no model names it; `'id'` unless given. */
  key?: string;
  /** By reference field: the records that it points to. A reference to `'self'` needs none. */
  related?: Record<string, Source<unknown>>;
  /** Has every element that shows these records follow the writes that are made through the source. */
  live?: boolean;
}

interface Setting extends MemoryOptions, Pick<Scope, 'sourceOf'> {
  model?: Model<unknown>;
  key: string;
}

/** Rows without a key come last, in the order they have. */
export function sortByKey(rows: Iterable<Values>, { model, key }: Setting): Values[] {
  const typeOf = (path: string): FieldType | undefined => model && valueTypeOf(model.fields[path]);
  return [...rows].sort(compileSort(sortByParts([{ path: key, direction: 'asc' }]), { typeOf }).compare);
}

function checkWithoutModel(input: unknown, key: string, current?: Values): Values {
  if (!isRecord(input)) throw new CrosshatchError('invalid', `Values are an object, not ${describeValue(input)}.`);
  const moved = current && keyFieldsOf(key).find((name) => Object.hasOwn(input, name) && input[name] !== current[name]);
  if (moved) refuseField(moved, 'readOnly', `"${moved}" is the key, so it cannot be changed.`);
  return input;
}

/** Remembers the latest result, so that scrolling through it does not filter and sort again for each page. */
function cachedSelect(): typeof selectRows<Values> {
  let latest: { rows: unknown; query: unknown; result: readonly Values[] } | undefined;
  return async (rows, query, around) => {
    const { sort = [], filter, parent, locale } = query;
    const paths = [...pathsOf(filter), ...sort.map(({ path }) => path)];
    // Other sources change without notice.
    if (around.model && paths.some((path) => resolvePath(around.model!, path).via)) {
      return selectRows(rows, query, around);
    }
    const asked = exactJson([sort, filter, parent, locale, parent === null]);
    if (latest?.rows === rows && latest.query === asked) return latest.result;
    const result = await selectRows(rows, query, around);
    latest = { rows, query: asked, result };
    return result;
  };
}

async function checkAncestry(find: MemoryStore['find'], model: Model<unknown>, record: Values): Promise<void> {
  const parentOf = keyAtPath(model.parent!);
  const seen = new Set([String(model.keyOf(record))]);
  for (let key = parentOf(record); !isEmpty(key); key = parentOf(await find(key!))) {
    if (seen.has(String(key))) refuseCycle(model);
    seen.add(String(key));
  }
}

/** Gives a store the whole contract of a source, for any scope. */
export function memorySource<T>(
  store: MemoryStore,
  setting: Setting,
): (scope: Scope) => FullRepository<T> & StoreOperations<T> & Writes<T> {
  const { model } = setting;
  const inTurn = createQueue();
  const ledger = new Ledger();
  const feed = new WriteFeed(model, setting.key);
  const select = cachedSelect();
  const present = async (row: Values): Promise<Values> =>
    asRead(model, withoutPasswords(model, (await store.present?.(row)) ?? row));

  return function make(scope: Scope): FullRepository<T> & StoreOperations<T> & Writes<T> {
    function related(field: string): Source<unknown> {
      const { target } = referenceAt(model, field);
      const given = readPath(setting.related, field) as Source<unknown> | undefined;
      const own =
        given ?? (target === model ? scopable(make, { sourceOf: scope.sourceOf }) : setting.sourceOf?.(target));
      return own ?? scope.sourceOf?.(target) ?? refuseUnrelated(field);
    }

    const withinScope = (rows: readonly Values[]): Promise<readonly Values[]> =>
      filterRows(rows, scope.filter, { model, related });

    async function open(query: Partial<Query>, options?: FetchOptions): Promise<[readonly Values[], Surroundings]> {
      const rows = await withinScope(await store.rows());
      options?.signal?.throwIfAborted();
      const { referenceFilters } = scope;
      const isConfined = !!scope.filter;
      return [rows, { model, related, referenceFilters, isConfined, locale: query.locale, signal: options?.signal }];
    }

    async function matching(query: Partial<Query>, options?: FetchOptions): ReturnType<typeof open> {
      const [rows, around] = await open(query, options);
      return [await filterRows(rows, query.filter, around), around];
    }

    async function find(key: Key): Promise<Values> {
      const row = await store.find(checkKey(model, key));
      return (row && (await withinScope([row]))[0]) ?? notFound(model, key);
    }

    async function findLatest(key: Key, version?: number): Promise<[stored: Values, shown: Values]> {
      const stored = await find(key);
      const shown = await present(stored);
      checkVersion(model, shown, version);
      return [stored, shown];
    }

    async function check(input: object, current?: Values, pending?: (key: Key) => Values | undefined): Promise<Values> {
      const values = model
        ? await prepareWrite(model, input, current, related)
        : checkWithoutModel(input, setting.key, current);
      const record = { ...current, ...values };
      if (!(await withinScope([record])).length) refuseOutsideFilter(model);
      if (model?.parent && model.parent in values)
        await checkAncestry((key) => pending?.(key) ?? store.find(key), model, record);
      return values;
    }

    const get = async (key: Key): Promise<T> => (await present(await find(key))) as T;

    const batch = memoryBatch({
      store,
      model,
      keyPath: setting.key,
      feed,
      present,
      check,
      within: (rows, filter) => filterRows(rows, allOf(scope.filter, filter), { model, related }),
    });
    const writes: StoreWrites = {
      create: (values) =>
        inTurn(async () => feed.tell({ op: 'create' }, await present(await store.insert(await check(values))))),
      update: (key, changes, version, _sign, given) =>
        inTurn(async () => {
          const [stored, shown] = await findLatest(key, version);
          const expected = readExpected(model, changes, given);
          checkExpected(model, shown, expected);
          const values = await check(changes, shown);
          const record = await present(await store.change(stored, values, expected));
          return feed.tell({ op: 'update', values, current: shown }, record);
        }),
      delete: (key, version) =>
        inTurn(async () => {
          const [stored] = await findLatest(key, version);
          await store.remove(stored);
          feed.tell({ op: 'delete', current: stored }, null);
        }),
      batch: store.apply && ((operations, atomic, filters) => inTurn(() => batch(operations, atomic, filters))),
    };

    const source: ReturnType<typeof make> = {
      model,
      related,
      get,
      async fetch(given, options) {
        const query = checkQuery(model, given);
        const [rows, around] = await open(query, options);
        const page = await pageOf(await select(rows, query, around), query, setting.key, around);
        return { ...page, items: (await Promise.all(page.items.map(present))) as T[] };
      },
      async *all(given, options) {
        const query = checkRowsQuery(model, given);
        const [rows, around] = await open(query, options);
        // A write makes a new array, so this one stays as it is.
        const result = await select(rows, query, around);
        for (let start = 0; start < result.length; start += BATCH_ROWS) {
          options?.signal?.throwIfAborted();
          yield (await Promise.all(result.slice(start, start + BATCH_ROWS).map(present))) as T[];
        }
      },
      async groups(given, options) {
        const query = checkGroupQuery(model, given, 'groups');
        const [rows, around] = await matching(query, options);
        return groupRows(rows, query, around);
      },
      async distinct(given, options) {
        const query = checkGroupQuery(model, given, 'distinct');
        const [rows, around] = await matching(query, options);
        const { items, total } = await groupRows(rows, query, around);
        return { items: items.map(({ value, count }) => ({ value, count })), total };
      },
      async totals(given, options) {
        const query = checkTotalsQuery(model, given);
        const [rows, around] = await matching(query, options);
        return (await totalling(rows, query.aggregates, around))(rows);
      },
      async pivot(query, options) {
        const { pivotRows } = await import('./pivot.js');
        const [rows, around] = await open({ locale: query?.locale }, options);
        return pivotRows(rows, query, around);
      },
      async file(key, field, index = 0) {
        const file = fileAt(model, await get(key), field, index);
        const content = store.content?.(file.url);
        return content ? new File([content], file.name, { type: file.type }) : noSuchFile(field);
      },
      live: !!setting.live,
      ...feed.members({ filter: scope.filter }),
      ...builtInWrites<T>(ledger.within(scope.filter), writes),
    };
    return markMatching(source);
  };
}
