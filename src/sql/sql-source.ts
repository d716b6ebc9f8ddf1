import { CrosshatchError, describeValue } from '../base/errors.js';
import type { Key } from '../base/keys.js';
import { readPath } from '../base/paths.js';
import { checkHistoryQuery } from '../data/history/entries.js';
import { checkPivotQuery } from '../data/pivot/check.js';
import { checkGroupQuery, checkQuery, checkRowsQuery, checkTotalsQuery } from '../data/query/check-query.js';
import { LEARN_INPUTS } from '../data/sources/field-inputs.js';
import { unqueryablePaths } from '../data/query/support.js';
import { markMatching } from '../data/sources/matching.js';
import type { StoreOperations } from '../data/sources/operations.js';
import { referenceAt, refuseUnrelated } from '../data/sources/references.js';
import { scopable } from '../data/sources/scope.js';
import type { FetchOptions, FullRepository, Scope, Source } from '../data/sources/source.js';
import { noSuchFile } from '../data/sources/stored-files.js';
import { checkKey, notFound, type Values } from '../data/sources/writes.js';
import type { Model } from '../model/model.js';
import type { Database } from './database.js';
import { dialectOf } from './dialects/index.js';
import { isDataError, translateError } from './errors.js';
import { selectGroups, selectTotals } from './groups.js';
import { openAuthors } from './history/author.js';
import { readHistory } from './history/read.js';
import { liveMembers } from './live/feeds.js';
import { describeView, forgetDescriptions } from './mapping/descriptions.js';
import { noteInputsOf } from './mapping/inputs.js';
import { throughPlugins } from './mapping/plugins.js';
import { selectPage } from './page.js';
import { selectPivot } from './pivot/select-pivot.js';
import { inReading, sharePool, type Run } from './reading.js';
import type { View } from './rows.js';
import { selectAll } from './select-all.js';
import { selectFiles, selectOne } from './select.js';
import { Table, type SqlSourceOptions } from './table.js';
import { sqlWrites } from './sql-writes.js';

type Writes<T> = Required<Pick<FullRepository<T>, 'create' | 'update' | 'delete' | 'batch'>>;

/** What a query without a table gives: everything but the writes. */
export interface SqlSource<T> extends Omit<FullRepository<T>, keyof Writes<T>> {
  all: NonNullable<Source<T>['all']>;
  pivot: NonNullable<Source<T>['pivot']>;
  /** Tells of the writes that this process commits, other than in a transaction of your own. */
  subscribe: NonNullable<Source<T>['subscribe']>;
  /** The same source, with every operation confined to a scope. */
  scoped(scope: Scope): this;
  /** The same source, working inside a Kysely transaction. */
  within(transaction: Database): this;
}

export interface SqlRepository<T> extends SqlSource<T>, Writes<T> {}

/** By a source's `fetch`, which a copy with other write methods still has. */
const viewsBySource = new WeakMap<object, View>();
/** The latest table of each model in a database, by the model's name. */
const catalogs = new WeakMap<Database, Map<string, Table>>();

/** What a join may see of a source. */
function tableOf(source: Source<unknown> | undefined): Table | undefined {
  const view = source && viewsBySource.get(source.fetch);
  return view?.table.narrowed(view.filter);
}

const givenFor = (table: Table, path: string): Source<unknown> | undefined =>
  readPath(table.options.related, path) as Source<unknown> | undefined;

function computedOutsideSql({ model, columns }: Table): string[] {
  const hasExpression = (name: string): boolean => columns.some(({ path, expression }) => path === name && expression);
  return Object.values(model.fields).flatMap(({ name, compute }) => (compute && !hasExpression(name) ? name : []));
}

function makeSource(
  db: Database,
  table: Table,
  catalog: Map<string, Table>,
  scope: Scope,
): Omit<SqlSource<unknown>, 'scoped'> {
  const { model } = table;
  const sortKeys = [...table.sortKeys.keys()];

  function tableAt(from: Table, path: string): Table {
    const { target } = referenceAt(from.model, path);
    const given = givenFor(from, path);
    if (!given && target === from.model) return from;
    const found = given ? tableOf(given) : (tableOf(scope.sourceOf?.(target)) ?? catalog.get(target.name));
    if (found || !given) return found ?? refuseUnrelated(path);
    throw new CrosshatchError('unsupported', `A query cannot look through "${path}": it leads out of the database.`);
  }

  const view: View = { table, filter: scope.filter, referenceFilters: scope.referenceFilters, tableAt };

  const related = (field: string): Source<unknown> =>
    givenFor(table, field) ?? openSource(db, tableAt(table, field), catalog);

  function failRead(error: unknown, { signal }: FetchOptions = {}): never {
    signal?.throwIfAborted();
    const translated = translateError(table, error, false);
    // What nobody expected may mean that a table has changed.
    if (!(translated instanceof CrosshatchError)) forgetDescriptions(db);
    throw translated;
  }

  const ready = (): Promise<void> => describeView(db, view).then(() => noteInputsOf(db, table));

  /** A model that does not fit its table gives nothing away, since every read of it fails. */
  const learnInputs = (): Promise<void> =>
    ready().catch((error: unknown) => (error instanceof CrosshatchError ? undefined : failRead(error)));

  const read = <Result>(work: () => Promise<Result>): Promise<Result> => ready().then(work).catch(failRead);

  /** A read of many rows waits for its turn, and stops when it is aborted. */
  function readMany<Q, Result>(
    select: (run: Run, view: View, query: Q) => Promise<Result>,
    query: Q,
    options: FetchOptions = {},
  ): Promise<Result> {
    const reading = ready().then(() => inReading(db, options, (run) => select(run, view, query)));
    return reading.then(
      (result) => {
        options.signal?.throwIfAborted();
        return result;
      },
      (error: unknown) => failRead(error, options),
    );
  }

  const get = (key: Key): Promise<Values> =>
    read(async () => {
      const record = await selectOne(db, view, checkKey(model, key)).catch((error: unknown) => {
        // Such as text that is no uuid.
        if (!isDataError(error)) throw error;
      });
      return record ?? notFound(model, key);
    });

  const operations: Omit<StoreOperations<unknown>, keyof Writes<unknown>> = {
    get,
    fetch: async (query, options) => readMany(selectPage, checkQuery(model, query, sortKeys), options),
    async *all(query, options) {
      try {
        const checked = checkRowsQuery(model, query, sortKeys);
        await ready();
        yield* selectAll(db, view, checked, options);
      } catch (error) {
        failRead(error, options);
      }
    },
    totals: async (query, options) => readMany(selectTotals, checkTotalsQuery(model, query), options),
    groups: async (query, options) => readMany(selectGroups, checkGroupQuery(model, query, 'groups'), options),
    pivot: async (query, options) => readMany(selectPivot, checkPivotQuery(model, query), options),
    async distinct(query, options) {
      const page = await readMany(selectGroups, checkGroupQuery(model, query, 'distinct'), options);
      return { ...page, items: page.items.map(({ value, count }) => ({ value, count })) };
    },
    async file(key, field, index = 0) {
      const column = model.fields[field]?.type === 'file' ? table.column(field)! : noSuchFile(field);
      const files = await read(() => selectFiles(db, view, checkKey(model, key), column));
      const { content, name, type } = files.at(index) ?? noSuchFile(field);
      return new File([content], name, { type });
    },
  };
  const history: Source<unknown>['history'] = (query) =>
    read(() => readHistory({ db, view, get, related }, checkHistoryQuery(query)));
  viewsBySource.set(operations.fetch, view);
  markMatching(operations);
  unqueryablePaths.set(operations.fetch, computedOutsideSql(table));

  return {
    ...operations,
    ...(table.options.table && sqlWrites(db, view, get, () => ready().catch(failRead), related)),
    ...(table.options.table && table.options.historyTable && { history }),
    ...liveMembers(db, table, scope),
    ...{ [LEARN_INPUTS]: learnInputs },
    model,
    sortKeys,
    within: (transaction) => openSource(transaction, table, catalog, scope),
    related,
  };
}

function openSource(db: Database, table: Table, catalog: Map<string, Table>, scope?: Scope): SqlSource<unknown> {
  return scopable((inner) => makeSource(db, table, catalog, inner), scope);
}

/**
 * A repository in PostgreSQL, SQLite or MySQL. Filtering, sorting, counting, paging and grouping all happen in the database.
 *
 * @remarks
 * - Decimals and dates are read as text, so nothing is rounded or shifted. A `timestamp` without a zone is in UTC.
 * - A `multiple` field is an array, JSON or a link table. An `object` is JSON, or a column for each member. A `list` is
 *   JSON or `children`. The field of a generated column must be `readOnly`.
 * - A new record gets a column's default for a field that is left out, or left empty in a form.
 * - A file is stored in its row, and passes through memory whole. Its column holds `crosshatch-files-1:`, a header's
 *   length in eight digits, the header (JSON: each file's `id`, `name`, `type` and `size`), and the contents.
 * - A batch is one transaction, and rules run before it opens, so use a constraint for uniqueness.
 * - A sort through a reference, on several values, or on an `enum` column uses no index. A new index is used within a
 *   minute. A jump takes time in proportion to its distance from the nearer end.
 * - `all()` copies rows out at once and keeps them in a temporary file, so a slow reader holds no connection.
 * - An aborted read stops its query, except in PGlite and SQLite.
 * - In format 1 of `requestKeyTable`, `id` is a digest of the key, and `receipt` is JSON: digests of the request and
 *   its caller, and the stored records without passwords.
 * - Kysely's `withSchema` and `CamelCasePlugin` are honoured. A plugin that filters rows is refused, unless the source
 *   has a `query` or a `baseFilter`.
 */
export function sqlSource<T>(
  db: Database,
  model: Model<T>,
  options: SqlSourceOptions & { table: string },
): SqlRepository<T>;
export function sqlSource<T>(db: Database, model: Model<T>, options: SqlSourceOptions): SqlSource<T>;
export function sqlSource(db: Database, model: Model<unknown>, options: SqlSourceOptions = {}): SqlSource<unknown> {
  if (typeof db?.selectFrom !== 'function' || !model?.fields) {
    const given = `${db instanceof Promise ? 'a promise' : describeValue(db)} and ${describeValue(model)}`;
    throw new CrosshatchError('invalid', `sqlSource takes an open database and a model, not ${given}.`);
  }
  const table = new Table(model, throughPlugins(db, model, options), dialectOf(db));
  if (options.historyTable) openAuthors();
  noteInputsOf(db, table);
  if (options.poolSize) sharePool(db, options.poolSize);
  const catalog = catalogs.get(db) ?? new Map<string, Table>();
  catalog.set(model.name, table);
  catalogs.set(db, catalog);
  return openSource(db, table, catalog);
}
