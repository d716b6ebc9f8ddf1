import { joinKey, type Key } from '../../base/keys.js';
import { filesAt, fileFieldsOf } from '../../data/sources/stored-files.js';
import { assertHas, assertRefused, assertSame, callOf, show } from '../assert.js';
import type { Check } from '../check.js';
import type { Reference } from '../reference.js';
import { checkQueryWith } from '../shrink.js';
import { ALL, assertDistinct, assertFetch, assertGroups, assertTotals, fieldsLike } from './answers.js';

/** Slower kinds of query get this share of the runs. */
const SHARE = 0.4;

export function missingKey({ model, rows }: Reference): Key {
  const parts = model.keyFields.map((name) =>
    typeof rows[0][name] === 'number' ? 2_000_000_000 : '00000000-0000-4000-8000-000000000000',
  );
  return parts.length > 1 ? joinKey(parts)! : parts[0];
}

export const FETCH_CHECKS: Check[] = [
  {
    name: 'returns every value as it was given',
    async run({ source, reference, unsorted }) {
      const { items } = await source.fetch(ALL);
      unsorted.rows.forEach((row, index) => {
        const what = `The record ${show(reference.model.keyOf(row))}`;
        assertSame(fieldsLike(reference, row, items[index]), fieldsLike(reference, row), what);
      });
    },
  },
  {
    name: 'pages without a gap or an overlap',
    async run(subject) {
      const count = subject.reference.rows.length;
      const limit = Math.ceil(count / 4);
      for (let offset = 0; offset <= count + limit; offset += limit) await assertFetch(subject, { offset, limit });
    },
  },
  {
    name: 'sorts by type, with empty values last and ties by key',
    when: ({ sortPaths }) => sortPaths.length,
    async run(subject) {
      for (const path of subject.queries.sortPaths) {
        await assertFetch(subject, { ...ALL, sort: [{ path, direction: 'asc' }] });
        await assertFetch(subject, { ...ALL, sort: [{ path, direction: 'desc' }] });
      }
    },
  },
  {
    name: 'breaks ties by the next path of a sort',
    when: ({ sortPaths }) => sortPaths.length > 1,
    async run(subject) {
      const paths = subject.queries.sortPaths;
      for (const [index, path] of paths.entries()) {
        const next = paths.at(index - 1)!;
        for (const direction of ['asc', 'desc'] as const) {
          await assertFetch(subject, {
            ...ALL,
            sort: [
              { path, direction: 'asc' },
              { path: next, direction },
            ],
          });
        }
      }
    },
  },
  {
    name: 'applies each operator to each path',
    when: ({ filterPaths }) => filterPaths.length,
    async run(subject) {
      for (const filter of subject.queries.everyCondition()) await assertFetch(subject, { ...ALL, filter });
    },
  },
  {
    name: 'filters, sorts and pages in any combination',
    async run(subject) {
      for (let run = 0; run < subject.runs; run++) {
        await checkQueryWith(subject.queries.query(), (query) => assertFetch(subject, query));
      }
    },
  },
  {
    name: "returns a tree's levels, and keeps the ancestors of matches",
    when: ({ reference }) => reference.model.parent,
    async run(subject) {
      const { reference, queries } = subject;
      const parents = reference.rows.map((row) => (row[reference.model.parent!] ?? null) as Key | null);
      for (let run = 0; run < subject.runs * SHARE; run++) {
        const parent = queries.random.pick([...parents, missingKey(reference)]);
        await checkQueryWith({ ...queries.query(), ...ALL, parent }, (query) => assertFetch(subject, query));
      }
    },
  },
  {
    name: "rejects with an aborted signal's reason",
    async run({ source }) {
      const outcome = await source.fetch(ALL, { signal: AbortSignal.abort('enough') }).then(
        () => 'a page',
        (reason: unknown) => reason,
      );
      assertSame(outcome, 'enough', 'The outcome of a fetch whose signal was aborted with the reason "enough"');
    },
  },
];

export const TOTALS_CHECKS: Check[] = [
  {
    name: 'counts and aggregates the matching rows',
    async run(subject) {
      const { queries } = subject;
      for (let run = 0; run < subject.runs * SHARE; run++) {
        const query = { filter: queries.filter(), aggregates: queries.aggregates() };
        await checkQueryWith(query, (each) => assertTotals(subject, each));
      }
    },
  },
];

export const GROUPS_CHECKS: Check[] = [
  {
    name: 'returns a page of groups in order, with their aggregates',
    when: ({ sortPaths }) => sortPaths.length,
    async run(subject) {
      const { queries } = subject;
      for (let run = 0; run < subject.runs * SHARE; run++) {
        const path = queries.random.pick(queries.singlePaths);
        const query = { ...queries.groupQuery(path), aggregates: queries.aggregates() };
        if (path) await checkQueryWith(query, (each) => assertGroups(subject, each));
      }
    },
  },
];

export const DISTINCT_CHECKS: Check[] = [
  {
    name: 'counts the values at each path, those in arrays too',
    when: ({ sortPaths }) => sortPaths.length,
    async run(subject) {
      for (const path of subject.queries.sortPaths) {
        await assertDistinct(subject, { ...ALL, path });
        await checkQueryWith(subject.queries.groupQuery(path), (query) => assertDistinct(subject, query));
      }
    },
  },
];

export const GET_CHECKS: Check[] = [
  {
    name: 'returns the record that has the key',
    async run({ source, reference }) {
      for (const row of reference.rows) {
        const key = reference.model.keyOf(row);
        assertSame(fieldsLike(reference, row, await source.get(key)), fieldsLike(reference, row), callOf('get', key));
      }
    },
  },
  {
    name: 'rejects a key that no record has',
    async run({ source, reference }) {
      const key = missingKey(reference);
      await assertRefused(() => source.get(key), 'not-found', callOf('get', key));
    },
  },
];

export const FILE_CHECKS: Check[] = [
  {
    name: 'returns the files that the records describe, and no others',
    async run({ source, reference }) {
      const { model } = reference;
      const { items } = await source.fetch(ALL);
      for (const { name: field } of fileFieldsOf(model)) {
        for (const item of items) {
          const key = model.keyOf(item);
          for (const [index, { name, type, size }] of filesAt(item, field).entries()) {
            assertHas(await source.file(key, field, index), { name, type, size }, callOf('file', key, field, index));
          }
        }
      }
      const key = model.keyOf(items[0]);
      await assertRefused(() => source.file(key, model.key), 'not-found', callOf('file', key, model.key));
    },
  },
];

export const RELATED_CHECKS: Check[] = [
  {
    name: 'returns the source that a reference points to',
    when: ({ reference }) => knownReferences(reference).length,
    async run({ source, reference }) {
      for (const field of knownReferences(reference)) {
        const target = reference.model.fields[field].target!;
        const keysOf = (rows: readonly unknown[]): string[] => rows.map((row) => show(target.keyOf(row))).sort();
        const { items } = await source.related(field).fetch(ALL);
        assertSame(keysOf(items), keysOf(reference.recordsOf(target)!), `The keys from ${callOf('related', field)}`);
      }
    },
  },
];

function knownReferences(reference: Reference): string[] {
  return Object.values(reference.model.fields)
    .filter(({ type, target }) => type === 'reference' && reference.recordsOf(target!))
    .map(({ name }) => name);
}
