// The write methods of a SQL source. Rules may read the database, so they all run before a transaction opens.
import type { Key } from '../base/keys.js';
import { planBatch, readEach, refuseStep, type Plan, type Planner, type Step } from '../data/sources/batch-plan.js';
import type { Operation, Result } from '../data/sources/batch.js';
import { builtInWrites, type Filters, type Sign, type Writes } from '../data/sources/built-in-writes.js';
import type { Related } from '../data/sources/choices.js';
import { checkExpected, readExpected } from '../data/sources/expected.js';
import { markInDoubt } from '../data/sources/ledger.js';
import { isUnknownOutcome } from '../data/sources/outcomes.js';
import { checkKey, checkVersion, prepareWrite, refuseDeleteInUse, type Values } from '../data/sources/writes.js';
import { assignmentsOf, type Assignments } from './assignments.js';
import { selectByKeys } from './by-keys.js';
import type { Database } from './database.js';
import { explainError, isAboutRows, isDataError, isDeadlock, isForeignKeyError, translateError } from './errors.js';
import { prepareHistory } from './history/history-table.js';
import { feedFor } from './live/feeds.js';
import { booksOf } from './receipts.js';
import type { View } from './rows.js';
import { run } from './select.js';
import { asPoolUser } from './session.js';
import { atomically } from './transaction.js';
import { carryOut, checkAtomic, writeRun } from './write-plan.js';
import type { RowWrite } from './write.js';
import { allOf } from '../data/query/query.js';

const MAX_ATTEMPTS = 3;
const NO_ASSIGNMENTS: Assignments = new Map();

export function sqlWrites(
  db: Database,
  view: View,
  get: (key: Key) => Promise<Values>,
  ready: () => Promise<void>,
  related: Related,
): Writes<unknown> {
  const { table } = view;
  const { model } = table;
  const { ledger, receipts } = booksOf(db, table);
  const feed = feedFor(db, table);

  function translate(error: unknown): never {
    throw translateError(table, error, true);
  }

  /** Does `work` and adds its receipt, or does neither. `values` are those of the record, if it writes just one. */
  async function transact<Answer>(
    work: (transaction: Database) => Promise<Answer>,
    sign?: Sign,
    values?: Values,
    attempt = 1,
  ): Promise<Answer> {
    let isCommittingUnsigned = false;
    try {
      await prepareHistory(db, table.options.historyTable);
      return await atomically(db, async (transaction) => {
        const answer = await work(transaction);
        const receipt = receipts && sign?.(answer);
        if (receipt) await asPoolUser(transaction, () => receipts.add(transaction, receipt));
        isCommittingUnsigned = !receipt;
        return answer;
      });
    } catch (error) {
      if (isDeadlock(error) && !db.isTransaction && attempt < MAX_ATTEMPTS)
        return transact(work, sign, values, attempt + 1);
      const translated = await explainError(db, table, error, values);
      if (isCommittingUnsigned && !isDeadlock(error) && isUnknownOutcome(translated)) markInDoubt(translated as object);
      throw translated;
    }
  }

  async function toWrite({ op, index, key, version, values, expected, current, after }: Step): Promise<RowWrite> {
    const assignments = values ? await assignmentsOf(db, view, values, current) : NO_ASSIGNMENTS;
    return { op, index, key, version, values, expected, after, assignments };
  }

  async function writeOne(step: Omit<Step, 'index'>, sign?: Sign): Promise<unknown> {
    const write = await toWrite({ ...step, index: 0 }).catch(translate);
    const record = await transact(
      async (transaction) => (await writeRun(transaction, view, [write]))[0],
      sign,
      step.values,
    );
    return feed.tell(step, record);
  }

  async function getLatest(key: Key, version?: number): Promise<Values> {
    const current = await get(key);
    checkVersion(model, current, version);
    return current;
  }

  async function read(within: View, keys: Key[]): Promise<Map<string, Values>> {
    try {
      return (await selectByKeys(db, within, keys)).byKey;
    } catch (error) {
      // One key that the column cannot hold fails them all.
      if (!isDataError(error)) translate(error);
      return keys.length === 1
        ? new Map()
        : readEach(keys, async (key) => (await read(within, [key])).get(String(key)));
    }
  }

  async function writesOf(plan: Plan): Promise<RowWrite[]> {
    const writes: RowWrite[] = [];
    for (const step of plan.steps) {
      try {
        writes.push(await toWrite(step));
      } catch (error) {
        if (!isAboutRows(error)) translate(error);
        refuseStep(plan, step.index, translateError(table, error, true));
      }
    }
    return writes;
  }

  /** A batch deletes without reading, unless the news of it would then reach those whom it does not concern. */
  async function prepareNews({ steps }: Plan, within: View): Promise<void> {
    const deletes = steps.filter(({ op }) => op === 'delete');
    if (deletes.length === 0) return;
    await feed.prepareForDelete(db);
    if (!feed.needsRecordOf(deletes[0])) return;
    const stored = await read(
      within,
      deletes.map(({ key }) => key!),
    );
    for (const step of deletes) step.current = stored.get(String(step.key));
  }

  async function batch(
    operations: readonly Operation[],
    atomic: boolean,
    filters: Filters,
    sign?: Sign,
  ): Promise<Result[]> {
    const viewFor = (op: Step['op']): View => ({ ...view, filter: allOf(view.filter, filters[op]) });
    const planner: Planner = {
      model,
      read: (keys, op) => read(viewFor(op), keys),
      readsDeletes: false,
      check: (input, current) => prepareWrite(model, input, current, related),
    };
    await ready();
    if (atomic) checkAtomic(table, operations.length);
    const plan = await planBatch(planner, operations, atomic);
    const writes = await writesOf(plan);
    await prepareNews(plan, viewFor('delete'));
    const results = await transact(async (transaction) => {
      // A constraint that waits for the commit would fail every operation for the fault of one.
      const { checkAtOnce } = table.dialect;
      if (checkAtOnce && !atomic && !db.isTransaction) await run(transaction, checkAtOnce);
      await carryOut(transaction, viewFor, plan, writes);
      return plan.results;
    }, sign);
    feed.tellPlan(plan);
    return results;
  }

  return builtInWrites(ledger.within(view.filter), {
    batch,
    async create(given, sign) {
      const values = await prepareWrite(model, given, undefined, related);
      await ready();
      return writeOne({ op: 'create', values }, sign);
    },
    async update(given, changes, version, sign, seen) {
      const current = await getLatest(given, version);
      const expected = readExpected(model, changes, seen);
      checkExpected(model, current, expected);
      const values = await prepareWrite(model, changes, current, related);
      return writeOne({ op: 'update', key: checkKey(model, given), version, values, expected, current }, sign);
    },
    async delete(given, version, sign) {
      const current = await getLatest(given, version);
      await feed.prepareForDelete(db);
      await writeOne({ op: 'delete', key: checkKey(model, given), version, current }, sign).catch((error: Error) => {
        // A deferred foreign key speaks up only at the commit.
        if (isForeignKeyError(error.cause)) refuseDeleteInUse(model);
        throw error;
      });
    },
  });
}
