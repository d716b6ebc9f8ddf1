import { CrosshatchError } from '../base/errors.js';
import { OPERATORS, type Operator } from '../data/query/query.js';
import type { PartialRepository } from '../data/sources/source.js';
import type { Model } from '../model/model.js';
import { assertSame, fail, show } from './assert.js';
import type { Check, ContractCheck, MethodName, Subject } from './check.js';
import { ALL } from './checks/answers.js';
import { BATCH_CHECKS } from './checks/batches.js';
import { PIVOT_CHECKS } from './checks/pivoting.js';
import * as reading from './checks/reading.js';
import { SCOPED_CHECKS } from './checks/scoping.js';
import { ALL_CHECKS, CURSOR_CHECKS } from './checks/whole-reading.js';
import { CREATE_CHECKS, DELETE_CHECKS, UPDATE_CHECKS } from './checks/writing.js';
import { hasOneOrder, pathsIn, Queries } from './queries.js';
import { Random } from './random.js';
import { Reference, type Row } from './reference.js';

export interface ContractOptions {
  /** How many queries to make up; 200 unless given. */
  runs?: number;
  /** Another seed makes up other queries. */
  seed?: number;
}

export interface SourceContractOptions<T> extends ContractOptions {
  model: Model<T>;
  /** Returns a source that holds just `records`. It is called again after each check that may have written. */
  open(): PartialRepository<T> | Promise<PartialRepository<T>>;
  /** From 2 to 500 records with their keys. The one with the last key must be free to change and delete. */
  records: readonly NoInfer<Partial<T>>[];
  /** The methods that the source has besides `fetch`. */
  methods?: readonly MethodName[];
  /** For `create`: valid values for one more record. */
  newRecord?: NoInfer<Partial<T>>;
  /** For `update`: valid changes to any record. */
  changes?: NoInfer<Partial<T>>;
  /** By model name: the records that references point to. With them, paths through those references are checked. */
  related?: Record<string, readonly object[]>;
  /** The paths that it can filter by; unless given, all that the records have. */
  filterPaths?: readonly string[];
  /** The paths that it can sort and group by; unless given, all that the records have. */
  sortPaths?: readonly string[];
  /** The operators that it has; all unless given. */
  operators?: readonly Operator[];
}

const MAX_RECORDS = 500;

const CHECKS: Record<MethodName, Check[]> = {
  fetch: [...reading.FETCH_CHECKS, ...CURSOR_CHECKS],
  all: ALL_CHECKS,
  groups: reading.GROUPS_CHECKS,
  totals: reading.TOTALS_CHECKS,
  pivot: PIVOT_CHECKS,
  distinct: reading.DISTINCT_CHECKS,
  get: reading.GET_CHECKS,
  file: reading.FILE_CHECKS,
  // Most sources keep none, and a REST source cannot know whether its server does.
  history: [],
  related: reading.RELATED_CHECKS,
  scoped: SCOPED_CHECKS,
  create: CREATE_CHECKS,
  update: UPDATE_CHECKS,
  delete: DELETE_CHECKS,
  batch: BATCH_CHECKS,
};

export const METHOD_NAMES = Object.keys(CHECKS) as MethodName[];

/** These are checked where they are listed and the source has them. Elements do without them. */
const OPTIONAL_METHODS: readonly MethodName[] = ['all', 'pivot', 'history', 'batch'];

function refuseOptions(problem: string): never {
  throw new CrosshatchError('invalid', `sourceContract ${problem}.`);
}

function checkOptions(options: SourceContractOptions<unknown>): void {
  const { model, records, methods = [] } = options ?? {};
  if (!model?.fields || typeof options.open !== 'function') refuseOptions('needs { model, open, records }');
  if (!(records?.length >= 2 && records.length <= MAX_RECORDS)) refuseOptions(`needs 2 to ${MAX_RECORDS} records`);
  if (records.some((record) => model.keyOf(record) == null)) refuseOptions(`needs each record's "${model.key}"`);
  const unknown = methods.find((name) => !METHOD_NAMES.includes(name));
  if (unknown) refuseOptions(`knows no method "${unknown}". It knows ${METHOD_NAMES.join(', ')}`);
  if (methods.includes('create') && !options.newRecord) refuseOptions('needs newRecord, to check create');
  if (methods.includes('update') && !options.changes) refuseOptions('needs changes, to check update');
}

/** A method that is not listed would go unchecked. */
function assertMethods(source: PartialRepository<unknown>, methods: readonly MethodName[]): void {
  const found = METHOD_NAMES.filter((name) => source[name]);
  const differs = (name: MethodName): boolean => found.includes(name) !== methods.includes(name);
  if (METHOD_NAMES.every((name) => OPTIONAL_METHODS.includes(name) || !differs(name))) return;
  fail(`The source has ${show(found)}, but the option "methods" says ${show(methods)}.`);
}

/** Leaves to the source the orders that the contract does: that of no sort, and that of text keys. */
async function learnOrders(
  source: Subject['source'],
  given: Reference,
  sortPaths: readonly string[],
): Promise<Pick<Subject, 'reference' | 'unsorted'>> {
  const { keyFields } = given.model;
  const byKey = { sort: keyFields.map((path) => ({ path, direction: 'asc' as const })) };

  async function inOrderOf(query: object): Promise<Reference> {
    const keys = given.keysOf((await source.fetch({ ...ALL, ...query })).items);
    const expected = given.keysOf(given.rows);
    assertSame([...keys].sort(), expected.sort(), 'The keys that the source holds, compared with those of "records"');
    return given.over(keys.map((each) => given.rows.find((row) => given.model.keyOf(row) === each)!));
  }

  const unsorted = await inOrderOf({});
  if (keyFields.every((path) => hasOneOrder(given, path)))
    return { unsorted, reference: given.over(given.select(byKey)) };
  return {
    unsorted,
    reference: keyFields.every((path) => sortPaths.includes(path)) ? await inOrderOf(byKey) : unsorted,
  };
}

/**
 * Holds a source over your own model and records to the contract. Run the checks one at a time, with any test runner.
 *
 * @remarks
 * Run the checks one at a time. The order of text is checked only where the usual collations agree. To leave a check
 * out, filter the list by `name`.
 */
export function sourceContract<T>(options: SourceContractOptions<T>): ContractCheck[] {
  checkOptions(options);
  const { model, runs = 200, seed = 1, newRecord = {}, changes = {} } = options;
  const records = options.records as readonly Row[];
  const given = new Reference(model, records, { ...(options.related as Record<string, Row[]>), [model.name]: records });
  // A source may fill a field that the records leave out, such as the version.
  const isGiven = (path: string): boolean => records.some((record) => path.split('.')[0] in record);
  const paths = pathsIn(model, (target) => !!given.recordsOf(target)).filter(isGiven);
  const { filterPaths = paths, sortPaths = paths, operators = OPERATORS } = options;
  const abilities = { filterPaths, sortPaths, operators };
  const methods = METHOD_NAMES.filter((name) => name === 'fetch' || options.methods?.includes(name));
  let untouched: PartialRepository<unknown> | undefined;

  async function open(): Promise<Subject['source']> {
    untouched ??= await options.open();
    return untouched as Subject['source'];
  }

  async function run(method: MethodName, check: Check): Promise<void> {
    const source = await open();
    if (OPTIONAL_METHODS.includes(method) && !source[method]) return;
    // A check that fails may have written too.
    untouched = undefined;
    const orders = await learnOrders(source, given, sortPaths);
    const queries = new Queries(orders.reference, abilities, new Random(seed));
    await check.run({ ...abilities, ...orders, source, methods, queries, runs, newRecord, changes });
    if (!check.writes) untouched = source;
  }

  const checks = methods.flatMap((method) =>
    CHECKS[method]
      .filter(({ when }) => !when || when({ ...abilities, methods, reference: given }))
      .map((check) => ({ name: `${method} ${check.name}`, run: () => run(method, check) })),
  );
  return [
    { name: 'has the methods that are listed', run: async () => assertMethods(await open(), methods) },
    ...checks,
  ];
}
