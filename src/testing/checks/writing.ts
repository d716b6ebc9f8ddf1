import { toError, type CrosshatchError } from '../../base/errors.js';
import type { Key } from '../../base/keys.js';
import { assertHas, assertRefused, assertSame, callOf, fail } from '../assert.js';
import type { Check, Subject } from '../check.js';
import type { Row } from '../reference.js';
import { ALL, fieldsLike } from './answers.js';
import { missingKey } from './reading.js';

const UNKNOWN_FIELD = { noSuchField: 1 };

export const readAll = async ({ source }: Subject): Promise<Row[]> => (await source.fetch(ALL)).items;

export function identityOf({ reference: { model } }: Subject, record: Row): [key: Key, version?: number] {
  return [model.keyOf(record), model.version ? (record[model.version] as number) : undefined];
}

/** The last record as it is stored. The writes are tried on it. */
export async function target(subject: Subject): Promise<Row> {
  const { model, rows } = subject.reference;
  return (await readAll(subject)).find((row) => model.keyOf(row) === model.keyOf(rows.at(-1)))!;
}

/** Holds the source to what it had `before`, but for one record, which should be `expected` or gone. */
async function assertOnlyChanged(subject: Subject, before: Row[], key: Key, expected?: Row): Promise<void> {
  const byKey = (rows: Row[]): Record<string, Row | undefined> =>
    Object.fromEntries(rows.map((row) => [identityOf(subject, row)[0], row]));
  assertSame(byKey(await readAll(subject)), { ...byKey(before), [key]: expected }, 'The records, by key, afterwards');
}

export async function assertNothingWritten(subject: Subject, attempts: () => Promise<unknown>): Promise<void> {
  const before = structuredClone(await readAll(subject));
  await attempts();
  assertSame(await readAll(subject), before, 'The records after a refused write');
}

function versionCheck(name: string, write: (subject: Subject, key: Key, version?: number) => Promise<unknown>): Check {
  return {
    name: 'refuses a stale or missing version, and shows the current record',
    when: ({ reference }) => reference.model.version,
    run: (subject) =>
      assertNothingWritten(subject, async () => {
        const stored = await target(subject);
        const [key, version] = identityOf(subject, stored);
        const what = `${name} with a stale version`;
        const { current } = await assertRefused(() => write(subject, key, version! - 1), 'conflict', what);
        assertSame(current, stored, `The "current" of ${what}`);
        await assertRefused(() => write(subject, key), 'invalid', `${name} without a version`);
      }),
  };
}

export const CREATE_CHECKS: Check[] = [
  {
    name: 'stores the values, and returns the record with its key',
    writes: true,
    async run(subject) {
      const { source, reference, newRecord } = subject;
      const before = structuredClone(await readAll(subject));
      const call = callOf('create', newRecord);
      const created = await source.create({ ...newRecord });
      assertSame(fieldsLike(reference, newRecord, created), fieldsLike(reference, newRecord), call);
      const [key] = identityOf(subject, created);
      if (key == null || reference.keysOf(before).includes(key)) fail(`${call} should return a record with a new key.`);
      await assertOnlyChanged(subject, before, key, created);
    },
  },
  {
    name: 'refuses what the model refuses',
    run: (subject) =>
      assertNothingWritten(subject, () => {
        const values = { ...subject.newRecord, ...UNKNOWN_FIELD };
        return assertRefused(() => subject.source.create(values), 'invalid', callOf('create', values));
      }),
  },
];

export const UPDATE_CHECKS: Check[] = [
  {
    name: 'writes just the changes, and returns the whole record',
    writes: true,
    async run(subject) {
      const { source, reference, changes } = subject;
      const before = structuredClone(await readAll(subject));
      const stored = await target(subject);
      const [key, version] = identityOf(subject, stored);
      const { fields, version: versionField } = reference.model;
      // A source may stamp its read-only fields.
      const writable = Object.entries(stored).filter(([name]) => !fields[name]?.readOnly && name !== versionField);
      const expected = fieldsLike(reference, { ...Object.fromEntries(writable), ...changes });
      const call = callOf('update', key, changes, version);
      const updated = await source.update(key, { ...changes }, version);
      assertSame(fieldsLike(reference, expected, updated), expected, call);
      if (versionField) assertHas(updated, { [versionField]: version! + 1 }, call);
      await assertOnlyChanged(subject, before, key, updated);
    },
  },
  {
    name: 'refuses what the model refuses, and a key that no record has',
    run: (subject) =>
      assertNothingWritten(subject, async () => {
        const { source, reference, changes } = subject;
        const [key, version] = identityOf(subject, await target(subject));
        const call = callOf('update', key, UNKNOWN_FIELD, version);
        await assertRefused(() => source.update(key, UNKNOWN_FIELD, version), 'invalid', call);
        const missing = missingKey(reference);
        await assertRefused(() => source.update(missing, changes, version), 'not-found', 'update of a missing key');
      }),
  },
  versionCheck('update', ({ source, changes }, key, version) => source.update(key, changes, version)),
  {
    name: 'lets just one of several simultaneous writers win',
    writes: true,
    when: ({ reference }) => reference.model.version,
    async run(subject) {
      const [key, version] = identityOf(subject, await target(subject));
      const attempt = (): Promise<string> =>
        subject.source.update(key, subject.changes, version).then(
          () => 'written',
          (error: unknown) => (error as CrosshatchError).code ?? toError(error).message,
        );
      const outcomes = await Promise.all([attempt(), attempt(), attempt()]);
      assertSame(outcomes.sort(), ['conflict', 'conflict', 'written'], 'Three updates at once, with the same version');
    },
  },
];

export const DELETE_CHECKS: Check[] = [
  {
    name: 'removes just that record, and only once',
    writes: true,
    async run(subject) {
      const before = structuredClone(await readAll(subject));
      const [key, version] = identityOf(subject, await target(subject));
      await subject.source.delete(key, version);
      await assertOnlyChanged(subject, before, key);
      await assertRefused(() => subject.source.delete(key, version), 'not-found', 'A second delete of a record');
    },
  },
  versionCheck('delete', ({ source }, key, version) => source.delete(key, version)),
];
