// Works out what a change would do to each record, and which would be refused.
import { CrosshatchError, toError } from '../../../base/errors.js';
import { yieldToPage } from '../../../base/slices.js';
import { isEmpty } from '../../../base/values.js';
import type { BulkTarget } from '../../../data/sources/bulk-writer.js';
import { misfitsAmong } from '../../../data/sources/choices.js';
import { copiedValues } from '../../../data/sources/copying.js';
import { holdsExpected, valuesBefore } from '../../../data/sources/expected.js';
import { relatedSource } from '../../../data/sources/related.js';
import { rightsOf } from '../../../data/sources/rights.js';
import { readRecords, versionOf, type Values } from '../../../data/sources/stored-records.js';
import { notFoundError } from '../../../data/sources/writes.js';
import { checkWrite } from '../../../model/check-write.js';
import { isEquivalent } from '../../../model/equivalence.js';
import type { Model } from '../../../model/model.js';
import type { FindMisfits } from '../../../model/settle.js';
import { changedValue, type Change } from './change.js';

const ROWS_IN_A_SLICE = 200;

export interface Target extends BulkTarget {
  model: Model<unknown>;
}

/** `unknown` may have been stored, and `unsent` was not tried, or not to the end. */
export type Status = 'unknown' | 'refused' | 'unsent' | 'pending' | 'stored' | 'same';

export interface Row {
  /** As the user saw it. */
  record: Values;
  /** What is sent. */
  changes: Values;
  /** The other fields that the model's rules empty along with those. */
  emptied: string[];
  status: Status;
  error?: Error;
  stored?: Values;
}

/** What choosing a reference fills in, as it does in a form. */
async function copiesOf({ source, model }: Target, { field, method, operand }: Change): Promise<Values> {
  const related = field.copy && method === 'set' && !isEmpty(operand) && relatedSource(source, field.name);
  const copied = related ? [...(await copiedValues(model, field, related, operand))] : [];
  return Object.fromEntries(copied.filter(([name]) => !rightsOf(source).locks(name)));
}

function checkCurrent({ source, model }: Target, { record, changes }: Row, current: Values | undefined): void {
  const key = model.keyOf(record);
  if (!current) throw notFoundError(model, key);
  const isSameVersion = versionOf(model, current) === versionOf(model, record);
  if (!isSameVersion || !holdsExpected(model, current, valuesBefore(model, changes, record))) {
    throw new CrosshatchError('conflict', 'The record was changed by someone else.', { current });
  }
  if (rightsOf(source).mayWrite('update', key) === false) {
    throw new CrosshatchError('forbidden', 'You may not change this record.', { current });
  }
  const refused = Object.keys(changes).find((name) =>
    rightsOf(source).refusedValues(name, 'update').includes(changes[name]),
  );
  if (refused) {
    throw new CrosshatchError('forbidden', 'You may not give it this value.', {
      fields: { [refused]: { code: 'forbidden' } },
    });
  }
}

/** Returns the fields that the write also empties. A field that is hidden from this user is the source's to judge. */
async function checkRules(
  { source, model }: Target,
  { record, changes }: Row,
  findMisfits: FindMisfits,
): Promise<string[]> {
  try {
    const written = await checkWrite(model, changes, { current: record, findMisfits });
    return Object.keys(written).filter((name) => !(name in changes));
  } catch (error) {
    if (!(error instanceof CrosshatchError && error.fields)) throw error;
    const known = Object.entries(error.fields).filter(([path]) => !rightsOf(source).hides(path));
    if (known.length > 0) throw new CrosshatchError('invalid', error.message, { fields: Object.fromEntries(known) });
    return [];
  }
}

/** Most records ask the same question of a related source, so each answer is kept. */
function askingOnce(findMisfits: FindMisfits): FindMisfits {
  const answers = new Map<string, ReturnType<FindMisfits>>();
  return (places) => {
    const question = JSON.stringify(places.map(({ path, value, choices }) => [path, value, choices]));
    if (!answers.has(question)) answers.set(question, findMisfits(places));
    return answers.get(question)!;
  };
}

/** Rejects if the records cannot be read. */
export async function planChange(
  target: Target,
  records: readonly Values[],
  change: Change,
  signal: AbortSignal,
): Promise<Row[]> {
  const { source, model } = target;
  const { field } = change;
  const keys = records.map((record) => model.keyOf(record));
  const [stored, copies] = await Promise.all([
    readRecords(target, keys),
    copiesOf(target, change),
    rightsOf(source).askAbout(keys),
  ]);
  const findMisfits = askingOnce(misfitsAmong((path) => relatedSource(source, path)));

  async function plan(record: Values): Promise<Row> {
    const row: Row = { record, changes: {}, emptied: [], status: 'pending' };
    try {
      const value = changedValue(record[field.name], change);
      const isSame = isEquivalent(value, record[field.name], field);
      row.changes = { [field.name]: value, ...(!isSame && copies) };
      checkCurrent(target, row, stored.get(model.keyOf(record)));
      return isSame ? { ...row, status: 'same' } : { ...row, emptied: await checkRules(target, row, findMisfits) };
    } catch (error) {
      return { ...row, status: 'refused', error: toError(error) };
    }
  }

  const rows: Row[] = [];
  for (let start = 0; start < records.length; start += ROWS_IN_A_SLICE) {
    if (start > 0) await yieldToPage();
    signal.throwIfAborted();
    rows.push(...(await Promise.all(records.slice(start, start + ROWS_IN_A_SLICE).map(plan))));
  }
  return rows;
}
