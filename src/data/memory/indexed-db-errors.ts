import { CrosshatchError } from '../../base/errors.js';

interface Transaction {
  readonly db: { readonly name: string };
  readonly error: DOMException | null;
  readonly done: Promise<void>;
  abort(): void;
}

/** Says what a failure of the browser's storage means. Any other error stays as it is. */
export function explainStorageError(database: string, cause: unknown): unknown {
  if (!(cause instanceof DOMException)) return cause;
  if (cause.name === 'QuotaExceededError') {
    const cure = 'Delete some records or files, or free space on the device.';
    const message = `The browser's storage is full, so nothing was saved in IndexedDB "${database}". ${cure}`;
    return new CrosshatchError('limit', message, { cause });
  }
  if (cause.name === 'DataCloneError' || cause.name === 'DataError') {
    return new CrosshatchError('invalid', `IndexedDB "${database}" cannot hold a value. ${cause.message}`, { cause });
  }
  return new CrosshatchError('unavailable', `IndexedDB "${database}" failed. ${cause.message}`, { cause });
}

/** Waits until a transaction's work is stored. If any of it fails, none is. */
export async function commit<Result>(transaction: Transaction, work: Promise<Result>): Promise<Result> {
  try {
    const [result] = await Promise.all([work, transaction.done]);
    return result;
  } catch (error) {
    // A request that was cut short says only that. The transaction knows why.
    const cause = error instanceof DOMException ? (transaction.error ?? error) : error;
    try {
      transaction.abort();
    } catch {
      // It has already ended.
    }
    throw explainStorageError(transaction.db.name, cause);
  }
}
