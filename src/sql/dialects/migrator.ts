import { CrosshatchError, toError } from '../../base/errors.js';
import type { Database } from '../database.js';

/** SQL statements, or a function that is given the migration's transaction. */
export type Migration = string | ((db: Database) => unknown);

export interface Step {
  version: bigint;
  name: string;
  migration: Migration;
}

/** One statement of a script. */
export interface Statement {
  text: string;
  /** Its first few words outside quotes and comments, in lower case. */
  opening: string;
}

export interface Migrator {
  /** It only reads, so a role that may change nothing can ask. */
  appliedVersions(db: Database): Promise<Set<bigint>>;
  /** Applies a migration on one connection, and records it. Returns `false` if another server did so first. */
  apply(connection: Database, step: Step): Promise<boolean>;
}

export const BEGINS = /^(begin|start transaction)\b/;
export const COMMITS = /^(commit|end)\b/;
export const ROLLS_BACK = /^(rollback|abort)\b(?!.*\bto\b)/;

export const UNDONE = 'failed and was undone';
export const PARTLY_APPLIED = 'failed and is not recorded, but what it had committed itself stays';

export function failure({ name }: Step, outcome: string, cause: unknown): CrosshatchError {
  return new CrosshatchError('invalid', `The migration "${name}" ${outcome}: ${toError(cause).message}`, { cause });
}

/** The statements of a migration. A function has none. */
export function statementsOf(step: Step, read: (script: string) => Statement[]): Statement[] {
  try {
    return typeof step.migration === 'string' ? read(step.migration) : [];
  } catch (cause) {
    throw failure(step, 'was not started', cause);
  }
}
