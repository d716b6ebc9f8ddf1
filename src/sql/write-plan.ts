// Carries out a plan in few statements, and still tells which operations the database refuses.
import { CrosshatchError } from '../base/errors.js';
import { admitStep, refuseStep, type Plan } from '../data/sources/batch-plan.js';
import { conflict, notFound, notFoundError } from '../data/sources/writes.js';
import { StaleLine } from './children/changes.js';
import { writeLines } from './children/write.js';
import type { Database } from './database.js';
import { explainError, isAboutRows, isDataError } from './errors.js';
import { recorded } from './history/record.js';
import type { View } from './rows.js';
import { selectOne } from './select.js';
import { atomically } from './transaction.js';
import { deleteRecords, insertRecords, updateRecords, type RowWrite, type WriteView } from './write.js';
import type { Table } from './table.js';

/** PGlite binds at most 32,767 values to a statement. */
const MAX_VALUES = 30_000;
const MAX_ROWS = 2000;
/** A statement that is refused is tried again in this many parts. */
const PARTS = 8;

const STATEMENTS = { create: insertRecords, update: updateRecords, delete: deleteRecords };

const shapeOf = ({ op, assignments }: RowWrite): string =>
  op === 'update' ? `${op} ${[...assignments.keys()].join()}` : op;

/** Cuts the writes into runs that one statement each can make. */
function runsOf(table: Table, writes: RowWrite[]): RowWrite[][] {
  // The parts of a composite key are bound again wherever a statement names its rows.
  const perRow = table.columns.length + 2 + (table.keyColumns.length - 1) * 10;
  const most = table.layout.description?.cannotUndo ? 1 : Math.min(MAX_ROWS, Math.floor(MAX_VALUES / perRow));
  const runs: RowWrite[][] = [];
  const keys = new Set<unknown>();
  let shape = '';
  for (const write of writes) {
    const isRepeat = write.key !== undefined && keys.has(write.key);
    if (shapeOf(write) !== shape || isRepeat || runs.at(-1)!.length === most) {
      runs.push([]);
      keys.clear();
      shape = shapeOf(write);
    }
    runs.at(-1)!.push(write);
    keys.add(write.key);
  }
  return runs;
}

/** What the database refused a write for, in the model's terms. */
async function refusalOf(
  db: Database,
  { table }: View,
  { op, key, values }: RowWrite,
  error: unknown,
): Promise<unknown> {
  // All that a delete gives is a key, here one that the column cannot hold.
  if (op === 'delete' && isDataError(error)) return notFoundError(table.model, key);
  return explainError(db, table, error, values);
}

export async function writeRun(db: Database, view: View, run: RowWrite[]): Promise<unknown[]> {
  const writeView: WriteView = { ...view, writeLines: (...given) => writeLines(...given, carryOut) };
  const write = (within: Database): Promise<unknown[]> =>
    recorded(within, view, run, () => STATEMENTS[run[0].op](within, writeView, run));
  const { model, layout } = view.table;
  if (!layout.children.size || run[0].op === 'create') return write(db);
  // A conflict shows the record as it is stored, so what has been written of it is undone first.
  return atomically(db, write).catch(async (error: unknown) => {
    if (!(error instanceof StaleLine)) throw error;
    const { key } = run[0];
    return conflict(model, (await selectOne(db, view, key!)) ?? notFound(model, key));
  });
}

async function attempt(transaction: Database, view: View, plan: Plan, run: RowWrite[]): Promise<void> {
  try {
    const records = await atomically(transaction, (db) => writeRun(db, view, run));
    for (const [at, { index }] of run.entries()) plan.results[index] = { record: records[at] as object | null };
  } catch (error) {
    if (!isAboutRows(error)) throw error;
    if (run.length === 1) return refuseStep(plan, run[0].index, await refusalOf(transaction, view, run[0], error));
    const size = Math.ceil(run.length / PARTS);
    for (let start = 0; start < run.length; start += size)
      await attempt(transaction, view, plan, run.slice(start, start + size));
  }
}

/** Refuses to promise all or nothing where the table cannot keep that promise. */
export function checkAtomic({ layout, options }: Table, count: number): void {
  if (count < 2 || !layout.description?.cannotUndo) return;
  throw new CrosshatchError(
    'unsupported',
    `The table "${options.table}" has no transactions, so a batch cannot be atomic.`,
  );
}

export async function carryOut(
  transaction: Database,
  viewFor: (op: RowWrite['op']) => View,
  plan: Plan,
  writes: RowWrite[],
): Promise<void> {
  for (const run of runsOf(viewFor('create').table, writes)) {
    const admitted = run.filter((write) => admitStep(plan, write));
    if (admitted.length) await attempt(transaction, viewFor(run[0].op), plan, admitted);
  }
}
