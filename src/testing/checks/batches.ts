import { conditionByParts } from '../../data/query/keys.js';
import { newRequestKey } from '../../data/sources/outcomes.js';
import type { BatchOperation, BatchResult } from '../../data/sources/source.js';
import { assertHas, assertRefused, assertSame, fail, show } from '../assert.js';
import type { Check, MethodName, Subject } from '../check.js';
import type { Row } from '../reference.js';
import { missingKey } from './reading.js';
import { assertNothingWritten, identityOf, readAll, target } from './writing.js';

const has =
  (...names: MethodName[]): Check['when'] =>
  ({ methods }) =>
    names.every((name) => methods.includes(name));

const codesOf = (results: BatchResult<Row>[]): unknown[] => results.map(({ error }) => error?.code ?? 'stored');

function changeOf(subject: Subject, record: Row): BatchOperation<Row> {
  const [key, version] = identityOf(subject, record);
  return { op: 'update', key, changes: subject.changes, version };
}

function deleteOf(subject: Subject, record: Row): BatchOperation<Row> {
  const [key, version] = identityOf(subject, record);
  return { op: 'delete', key, version };
}

const missing = (subject: Subject): BatchOperation<Row> => ({
  op: 'delete',
  key: missingKey(subject.reference),
  version: 1,
});

/** A source that cannot undo a write may say so, as long as it writes nothing. */
async function assertAtomicRefused(subject: Subject, operations: BatchOperation<Row>[], index: number): Promise<void> {
  const error = await subject.source.batch(operations, { atomic: true }).then(
    (results) => fail(`An atomic batch with an operation that fails should reject, but returned ${show(results)}.`),
    (thrown: { code?: string }) => thrown,
  );
  if (error.code !== 'unsupported') assertHas(error, { code: 'not-found', index }, 'The error of an atomic batch');
}

export const BATCH_CHECKS: Check[] = [
  {
    name: 'returns a result for each operation, in order, and goes on after a refusal',
    when: has('update', 'delete'),
    writes: true,
    async run(subject) {
      const before = await readAll(subject);
      const stored = await target(subject);
      const results = await subject.source.batch([missing(subject), changeOf(subject, stored)]);
      assertSame(codesOf(results), ['not-found', 'stored'], 'The results of a batch');
      assertSame(results[1].record, await target(subject), 'The record of an update in a batch');

      const remove = deleteOf(subject, results[1].record!);
      const twice = await subject.source.batch([remove, remove]);
      assertSame(codesOf(twice), ['stored', 'not-found'], 'The results of deleting a record twice in a batch');
      assertSame((await readAll(subject)).length, before.length - 1, 'The number of records afterwards');
    },
  },
  {
    name: 'writes nothing if it is atomic and an operation is refused',
    when: has('update', 'delete'),
    run: (subject) =>
      assertNothingWritten(subject, async () => {
        const stored = await target(subject);
        await assertAtomicRefused(subject, [changeOf(subject, stored), missing(subject)], 1);
        await assertAtomicRefused(subject, [deleteOf(subject, stored), deleteOf(subject, stored)], 1);
      }),
  },
  {
    name: 'refuses a stale version, and shows the current record',
    when: (setting) => setting.reference.model.version && has('update', 'delete')!(setting),
    run: (subject) =>
      assertNothingWritten(subject, async () => {
        const stored = await target(subject);
        const stale = { ...stored, [subject.reference.model.version!]: identityOf(subject, stored)[1]! - 1 };
        const results = await subject.source.batch([changeOf(subject, stale), deleteOf(subject, stale)]);
        assertSame(codesOf(results), ['conflict', 'conflict'], 'The results of stale operations');
        for (const { error } of results) assertSame(error!.current, stored, 'The "current" of a stale operation');
      }),
  },
  {
    name: 'does not reach past a scope',
    when: has('update', 'delete', 'scoped'),
    run: (subject) =>
      assertNothingWritten(subject, async () => {
        const stored = await target(subject);
        const { model } = subject.reference;
        const filter = conditionByParts(model, { path: model.key, op: 'ne', value: model.keyOf(stored) });
        const results = await subject.source.scoped!({ filter }).batch!([
          changeOf(subject, stored),
          deleteOf(subject, stored),
        ]);
        assertSame(codesOf(results), ['not-found', 'not-found'], 'The results of operations outside a scope');
      }),
  },
  {
    name: 'validates each create, and is made once for a request key',
    when: has('create'),
    writes: true,
    async run(subject) {
      const before = await readAll(subject);
      const operations = [{ noSuchField: 1 }, subject.newRecord].map((values) => ({ op: 'create' as const, values }));
      const options = { requestKey: newRequestKey() };
      const [first, second] = await Promise.all([1, 2].map(() => subject.source.batch(operations, options)));
      assertSame(
        [first, second].map(codesOf),
        [1, 2].map(() => ['invalid', 'stored']),
        'The results of a batch and its repeat',
      );
      assertSame(second[1].record, first[1].record, 'The record of a repeated batch');
      assertSame((await readAll(subject)).length, before.length + 1, 'The number of records afterwards');
    },
  },
  {
    name: 'takes no operations, and refuses what is not one',
    async run({ source }) {
      assertSame(await source.batch([]), [], 'The results of an empty batch');
      await assertRefused(() => source.batch([{ op: 'upsert' }] as never), 'invalid', 'A batch with an unknown "op"');
    },
  },
];
