// The two ways to read past one page: by cursors, and with `all`.
import type { Query, RowsQuery } from '../../data/query/query.js';
import { assertRefused, assertSame, callOf, show } from '../assert.js';
import type { Check, Subject } from '../check.js';
import type { Row } from '../reference.js';
import { ALL, answerOf, fieldsLike } from './answers.js';

/** Each of these reads takes several statements, so it gets this share of the runs. */
const SHARE = 0.1;

function expectedKeys({ reference, unsorted }: Subject, query: RowsQuery): unknown[] {
  return reference.keysOf((query.sort?.length ? reference : unsorted).select(query));
}

async function collect(batches: AsyncIterable<Row[]>): Promise<Row[]> {
  const rows: Row[] = [];
  for await (const batch of batches) rows.push(...batch);
  return rows;
}

export async function assertAll(subject: Subject, { sort, filter, parent }: RowsQuery): Promise<void> {
  const query = { sort, filter, parent };
  const call = callOf('all', query);
  const rows = await answerOf(call, () => collect(subject.source.all!(query)));
  assertSame(subject.reference.keysOf(rows), expectedKeys(subject, query), `The keys from ${call}`);
}

/** A source without cursors passes by its offsets. */
async function assertCursors(subject: Subject, { sort, filter }: RowsQuery): Promise<void> {
  const expected = expectedKeys(subject, { sort, filter });
  const limit = Math.max(1, Math.ceil(expected.length / 4));
  let after: string | undefined;
  for (let offset = 0; offset < expected.length; offset += limit) {
    const query: Query = { offset, limit, sort, filter, after, total: false };
    const call = callOf('fetch', query);
    const page = await answerOf(call, () => subject.source.fetch(query));
    assertSame(subject.reference.keysOf(page.items), expected.slice(offset, offset + limit), `The keys from ${call}`);
    if (page.next === undefined) return;
    after = page.next;
  }
}

export const CURSOR_CHECKS: Check[] = [
  {
    name: 'goes on from a cursor, if it returns one',
    async run(subject) {
      const { queries } = subject;
      for (const [index, path] of queries.sortPaths.entries()) {
        await assertCursors(subject, { sort: [{ path, direction: index % 2 ? 'desc' : 'asc' }] });
      }
      for (let run = 0; run < subject.runs * SHARE; run++) await assertCursors(subject, queries.query());
    },
  },
];

export const ALL_CHECKS: Check[] = [
  {
    name: 'returns the records that fetch does',
    async run({ source, reference, unsorted }) {
      const rows = await collect(source.all!());
      const expected = unsorted.rows.map((row) => fieldsLike(reference, row));
      const found = rows.map((row, index) => fieldsLike(reference, unsorted.rows[index] ?? row, row));
      assertSame(found, expected, 'The records from all()');
    },
  },
  {
    name: 'filters and sorts in any combination',
    async run(subject) {
      for (let run = 0; run < subject.runs * SHARE; run++) await assertAll(subject, subject.queries.query());
    },
  },
  {
    name: 'returns every untouched record once, while another is deleted',
    when: ({ methods }) => methods.includes('delete'),
    writes: true,
    async run(subject) {
      const { source, reference } = subject;
      const { model } = reference;
      const { version } = model;
      const key = model.keyOf(reference.rows.at(-1));
      const doomed = (await source.fetch(ALL)).items.find((row) => model.keyOf(row) === key)!;
      const keys: unknown[] = [];
      for await (const batch of source.all!()) {
        if (!keys.length) await source.delete(key, version ? (doomed[version] as number) : undefined);
        keys.push(...reference.keysOf(batch));
      }
      const untouched = (all: unknown[]): unknown[] => all.filter((each) => each !== key);
      const what = `The keys from all(), while ${show(key)} was deleted`;
      assertSame(untouched(keys), untouched(expectedKeys(subject, {})), what);
    },
  },
  {
    name: 'refuses a path that the model lacks',
    async run({ source }) {
      const query: RowsQuery = { sort: [{ path: 'noSuchField', direction: 'asc' }] };
      await assertRefused(() => collect(source.all!(query)), 'invalid', callOf('all', query));
    },
  },
  {
    name: "rejects with an aborted signal's reason",
    async run({ source }) {
      const outcome = await collect(source.all!({}, { signal: AbortSignal.abort('enough') })).then(
        () => 'the rows',
        (reason: unknown) => reason,
      );
      assertSame(outcome, 'enough', 'The outcome of all() whose signal was aborted with the reason "enough"');
    },
  },
];
