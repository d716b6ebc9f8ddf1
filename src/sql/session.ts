// Gives transactions the role and settings of the current session.
import { CrosshatchError } from '../base/errors.js';
import type { Database } from './database.js';
import type { Dialect } from './dialects/dialect.js';
import { dialectOf } from './dialects/index.js';
import { sessions } from './session-store.js';

function statementsFor(db: Database): NonNullable<Dialect['sessions']> {
  const statements = dialectOf(db).sessions;
  if (statements) return statements;
  const problem = 'Only PostgreSQL has roles and settings for one transaction';
  throw new CrosshatchError('unsupported', `${problem}. Confine the rows with a filter instead.`);
}

async function apply(transaction: Database, settings: [string, string][]): Promise<void> {
  // No plugin may change who is asking.
  const plain = transaction.withoutPlugins();
  const statement = statementsFor(plain).enter(settings);
  try {
    await statement.execute(plain);
  } catch (cause) {
    // It would otherwise pass for a fault in the user's values.
    if (!/^(22|42)/.test(String((cause as { code?: string }).code))) throw cause;
    throw new Error(`The database refused the session: ${(cause as Error).message}`, { cause });
  }
}

/** Runs `work` in a transaction that has just begun, or is a caller's, as the current session if there is one. */
export async function enterSession<Result>(transaction: Database, work: () => Promise<Result>): Promise<Result> {
  const current = sessions.getStore();
  if (!current) return work();
  await apply(transaction, current.settings);
  return sessions.run({ ...current, isEntered: true }, work);
}

/** Runs a statement as the current session. Settings last only in a transaction, so a lone statement gets one. */
export function asSession<Result>(db: Database, execute: (db: Database) => Promise<Result>): Promise<Result> {
  const current = sessions.getStore();
  if (!current || (current.isEntered && db.isTransaction)) return execute(db);
  const enter = (transaction: Database): Promise<Result> => enterSession(transaction, () => execute(transaction));
  return db.isTransaction ? enter(db) : db.transaction().execute(enter);
}

/** Within a session's transaction: does the toolkit's own bookkeeping, for which the role has no privileges. */
export async function asPoolUser(transaction: Database, work: () => Promise<void>): Promise<void> {
  const role = sessions.getStore()?.settings.filter(([name]) => name === 'role');
  if (!role?.length) return work();
  await statementsFor(transaction).leaveRole.execute(transaction);
  await work();
  // Deferred triggers are still to run.
  await apply(transaction, role);
}
