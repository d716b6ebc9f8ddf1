import { toError, type CrosshatchError } from '../../base/errors.js';
import type { Key } from '../../base/keys.js';
import { resolvePath } from '../../data/query/model-path.js';
import type { Filter, Query } from '../../data/query/query.js';
import { OPERATION_NAMES, type OperationName } from '../../data/sources/operations.js';
import type { Scope } from '../../data/sources/source.js';
import { fileFieldsOf, filesAt } from '../../data/sources/stored-files.js';
import { assertRefused, assertSame, callOf, fail } from '../assert.js';
import type { Check, Subject } from '../check.js';
import type { Row } from '../reference.js';
import { ALL, assertDistinct, assertFetch, assertGroups, assertTotals } from './answers.js';
import { assertPivot, pivotQuery } from './pivoting.js';
import { assertAll } from './whole-reading.js';
import { assertNothingWritten, identityOf, readAll } from './writing.js';

const NOTHING: Filter = { or: [] };
const SCOPES_TRIED = 5;

function within(subject: Subject, scope: Scope, related?: Record<string, Row[]>): Subject {
  const { source, reference, unsorted } = subject;
  return {
    ...subject,
    source: source.scoped!(scope) as Subject['source'],
    reference: reference.over(reference.select(scope), related),
    unsorted: unsorted.over(unsorted.select(scope), related),
  };
}

/** A source that cannot confine a query may refuse it. */
async function assertConfinedOrRefused(subject: Subject, query: Query): Promise<void> {
  try {
    await assertFetch(subject, query);
  } catch (error) {
    if ((toError(error).cause as CrosshatchError | undefined)?.code !== 'forbidden') throw error;
  }
}

type Attempt = (inside: Subject, outsider: Row, filter: Filter) => Promise<unknown>;

function notThere(name: string, attempt: (inside: Subject, key: Key, version?: number) => Promise<unknown>): Attempt {
  return (inside, outsider) => {
    const [key, version] = identityOf(inside, outsider);
    return assertRefused(() => attempt(inside, key, version), 'not-found', `${name} of a record outside the scope`);
  };
}

/** How each operation could reach a row outside a scope. */
const ATTEMPTS: Record<Exclude<OperationName, 'permissions'>, Attempt> = {
  fetch: (inside) => assertFetch(inside, { ...inside.queries.query(), ...ALL }),
  all: (inside) => assertAll(inside, inside.queries.query()),
  totals: (inside) => assertTotals(inside, { aggregates: inside.queries.aggregates() }),
  pivot: (inside) => assertPivot(inside, pivotQuery(inside)),
  async groups(inside) {
    for (const path of inside.queries.singlePaths.slice(0, 2)) await assertGroups(inside, { ...ALL, path });
  },
  async distinct(inside) {
    for (const path of inside.queries.sortPaths.slice(0, 2)) await assertDistinct(inside, { ...ALL, path });
  },
  get: notThere('get', ({ source }, key) => source.get(key)),
  async history(inside, outsider) {
    const [key] = identityOf(inside, outsider);
    const page = await inside.source.history!({ key }).catch(() => undefined);
    if (page?.items.length) fail('history shows a record outside the scope');
  },
  async file(inside, outsider) {
    const [key] = identityOf(inside, outsider);
    const fields = fileFieldsOf(inside.reference.model).filter(({ name }) => filesAt(outsider, name).length);
    for (const { name } of fields) {
      await assertRefused(() => inside.source.file(key, name), 'not-found', 'file of a record outside the scope');
    }
  },
  async create({ source, newRecord }, _, filter) {
    if (filter === NOTHING) await assertRefused(() => source.create(newRecord), 'forbidden', 'create');
  },
  update: notThere('update', ({ source, changes }, key, version) => source.update(key, changes, version)),
  delete: notThere('delete', ({ source }, key, version) => source.delete(key, version)),
};

async function tryEveryOperation(subject: Subject, filter: Filter): Promise<void> {
  const inside = within(subject, { filter });
  const keys = inside.reference.keysOf(inside.reference.rows);
  const outsider = (await readAll(subject)).findLast((row) => !keys.includes(identityOf(subject, row)[0]));
  if (!outsider) return;
  try {
    for (const name of OPERATION_NAMES) {
      // Permissions hold no records.
      if (name === 'permissions') continue;
      // The handler confines from outside whatever a scoped source leaves out.
      if (subject.methods.includes(name) && inside.source[name]) await ATTEMPTS[name](inside, outsider, filter);
    }
  } catch (error) {
    fail(`After ${callOf('scoped', { filter })}: ${toError(error).message}`, error);
  }
}

export const SCOPED_CHECKS: Check[] = [
  {
    name: 'confines every operation to the filter',
    run: (subject) =>
      assertNothingWritten(subject, async () => {
        const queries = subject.queries.withOwnPaths();
        await tryEveryOperation({ ...subject, queries }, NOTHING);
        for (let run = 0; run < SCOPES_TRIED; run++) {
          await tryEveryOperation({ ...subject, queries }, queries.filter() ?? NOTHING);
        }
      }),
  },
  {
    name: 'refuses an update that would take a record out of the filter',
    when: ({ methods }) => methods.includes('update'),
    run: (subject) =>
      assertNothingWritten(subject, async () => {
        const { reference, changes } = subject;
        const changed = subject.filterPaths.filter(
          (path) => path in changes && !resolvePath(reference.model, path).many,
        );
        const filter: Filter = { not: { and: changed.map((path) => ({ path, op: 'eq', value: changes[path] })) } };
        const record = (await readAll(subject)).find((row) => reference.matches(row, filter));
        const { source } = within(subject, { filter });
        if (!record || !source.update) return;
        const [key, version] = identityOf(subject, record);
        const what = `${callOf('scoped', { filter })}.${callOf('update', key, changes, version)}`;
        await assertRefused(() => source.update(key, changes, version), 'forbidden', what);
      }),
  },
  {
    name: 'shows no ancestor that is outside the filter',
    when: ({ reference }) => reference.model.parent,
    async run(subject) {
      const filter: Filter = { not: { path: subject.reference.model.parent!, op: 'empty' } };
      const { source, reference } = within(subject, { filter });
      const inside = reference.keysOf(reference.rows);
      const query = { ...ALL, parent: null, filter };
      const { items } = await source.fetch(query).catch((error: CrosshatchError) => {
        if (error?.code !== 'forbidden') throw error;
        return { items: [] };
      });
      const outside = reference.keysOf(items).filter((key) => !inside.includes(key));
      assertSame(outside, [], `The keys outside the scope, from ${callOf('fetch', query)}`);
    },
  },
  {
    name: 'reads a record outside referenceFilters as empty',
    when: ({ reference, filterPaths }) => filterPaths.some((path) => resolvePath(reference.model, path).via),
    async run(subject) {
      for (const path of subject.filterPaths) {
        const { via } = resolvePath(subject.reference.model, path);
        if (!via) continue;
        const inside = within(subject, { referenceFilters: new Map([[via.path, NOTHING]]) }, { [via.target.name]: [] });
        await assertConfinedOrRefused(inside, { ...ALL, filter: { path, op: 'empty' } });
      }
    },
  },
];
