// Writes the lines of records whose rows are locked. They go through the same statements as any other table's rows.
import { CrosshatchError, type FieldErrors } from '../../base/errors.js';
import { splitKey, type Key } from '../../base/keys.js';
import type { Plan } from '../../data/sources/batch-plan.js';
import type { Values } from '../../data/sources/writes.js';
import { assignmentsOf } from '../assignments.js';
import type { Database } from '../database.js';
import { hasAnyKey } from '../keys.js';
import type { View } from '../rows.js';
import { selectStoredLines } from '../select.js';
import type { Child, Table } from '../table.js';
import type { RowWrite } from '../write-rows.js';
import { changesOf, StaleLine, type LineStep } from './changes.js';

/** Makes writes in few statements. What it throws has the `index` of the write that was refused. */
export type CarryOut = (db: Database, viewFor: () => View, plan: Plan, writes: RowWrite[]) => Promise<void>;

/** Deletes free the values that the others may need. */
const TURNS = ['delete', 'update', 'create'];

function hasUniquePositions({ table, positionField }: Child): boolean {
  const name = positionField && table.column(positionField)!.written?.name;
  return !!table.layout.description?.constraints.some(
    ({ kind, columns }) => kind !== 'check' && columns.includes(name!),
  );
}

function ownerValues({ model }: Table, { ownerFields }: Child, key: Key): Values {
  const parts = model.keyFields.length > 1 ? splitKey(key)! : [key];
  return Object.fromEntries(ownerFields.map((name, at) => [name, parts[at]]));
}

/** The same refusal, with its fields named as the record's form names them. */
function onLine({ field, ownerFields }: Child, { at }: LineStep, error: CrosshatchError): CrosshatchError {
  const { code, message, cause } = error;
  const place = at === undefined ? field.name : `${field.name}.${at}`;
  const isShown = (path: string): boolean => !!field.target!.fieldAt(path) && !ownerFields.includes(path);
  const named = Object.entries(error.fields ?? {}).filter(([path]) => isShown(path));
  const fields: FieldErrors = named.length
    ? Object.fromEntries(named.map(([path, fault]) => [`${place}.${path}`, fault]))
    : { [place]: error.fields?.[''] ?? { code: 'custom', params: { message } } };
  const subject = at === undefined ? `A row of "${field.name}"` : `Row ${at + 1} of "${field.name}"`;
  return new CrosshatchError(code, `${subject}: ${message}`, { cause, ...(code === 'invalid' && { fields }) });
}

async function writeSteps(
  db: Database,
  view: View,
  child: Child,
  steps: LineStep[],
  carryOut: CarryOut,
): Promise<void> {
  const lineView: View = { table: child.table, tableAt: view.tableAt };
  const ordered = steps.toSorted((a, b) => TURNS.indexOf(a.op) - TURNS.indexOf(b.op));
  const writes: RowWrite[] = [];
  try {
    for (const [index, step] of ordered.entries()) {
      writes.push({ ...step, index, assignments: await assignmentsOf(db, lineView, step.values ?? {}, step.current) });
    }
    await carryOut(db, () => lineView, { atomic: true, steps: writes, results: [] }, writes);
  } catch (error) {
    if (!(error instanceof CrosshatchError)) throw error;
    if (error.code === 'conflict' || error.code === 'not-found') throw new StaleLine();
    const step = ordered.at(error.index ?? writes.length);
    throw step ? onLine(child, step, error) : error;
  }
}

async function writeChild(
  db: Database,
  view: View,
  child: Child,
  writes: RowWrite[],
  carryOut: CarryOut,
): Promise<void> {
  const { table } = view;
  const storedKeys = writes.filter(({ op }) => op !== 'create').map(({ key }) => key!);
  const stored = storedKeys.length ? await storedLinesOf(db, table, child, storedKeys) : undefined;
  const steps = writes.flatMap(({ key, values }) => {
    const given = (values?.[child.field.name] ?? []) as Values[];
    const lines = { owner: ownerValues(table, child, key!), stored: stored?.get(String(key)), given };
    return changesOf(child, lines, hasUniquePositions(child));
  });
  await writeSteps(db, view, child, steps, carryOut);
}

/** By each key as text. The database may spell a key otherwise than it was asked for, as it does a uuid in capitals. */
async function storedLinesOf(db: Database, table: Table, child: Child, keys: Key[]): Promise<Map<string, Values[]>> {
  const found = await selectStoredLines(db, table, child, hasAnyKey(table, keys));
  for (const key of keys.filter((each) => !found.has(String(each)))) {
    const [lines = []] = (await selectStoredLines(db, table, child, hasAnyKey(table, [key]))).values();
    found.set(String(key), lines);
  }
  return found;
}

/** Makes the lines of each record what its write says, where a delete says none. It may throw `StaleLine`. */
export async function writeLines(db: Database, view: View, writes: RowWrite[], carryOut: CarryOut): Promise<void> {
  const { layout } = view.table;
  for (const [name, child] of layout.children) {
    const concerned = writes.filter(({ op, values }) => op === 'delete' || Object.hasOwn(values!, name));
    if (concerned.length) await writeChild(db, view, child, concerned, carryOut);
  }
}
