import { setImmediate } from 'node:timers/promises';
import { CrosshatchError } from '../base/errors.js';
import type { RowsQuery } from '../data/query/query.js';
import type { FetchOptions } from '../data/sources/source.js';
import type { Values } from '../data/sources/writes.js';
import { batchReader } from './children/batch-reader.js';
import type { Database } from './database.js';
import { dialectOf } from './dialects/index.js';
import { Listing } from './listing.js';
import { orderSql } from './order.js';
import { inReading, type Run } from './reading.js';
import type { View } from './rows.js';
import { Seeker } from './seek.js';
import { withStatementPlugins } from './mapping/statement-plugins.js';
import type { TextRow } from './select.js';
import { Spool } from './spool.js';
import type { Sql } from './table.js';

const FIRST_BATCH_ROWS = 50;
const MAX_BATCH_ROWS = 1000;
const BATCH_CHARACTERS = 1_000_000;
/** An iterator that is dropped halfway says nothing, so it is given up after this long. */
const MAX_IDLE_MS = 10 * 60_000;

/** Wide rows come in smaller batches. */
function sizeAfter(rows: TextRow[]): number {
  let characters = 1;
  for (const row of rows) for (const text of Object.values(row)) characters += text?.length ?? 0;
  return Math.min(MAX_BATCH_ROWS, Math.ceil((rows.length * BATCH_CHARACTERS) / characters));
}

async function copyRows(db: Database, statements: Sql[], put: (rows: TextRow[]) => Promise<void>): Promise<void> {
  let size = FIRST_BATCH_ROWS;
  for (const statement of statements) {
    for await (const rows of dialectOf(db).inBatches(db, statement, () => size)) {
      await put(rows);
      size = sizeAfter(rows);
      // An embedded database answers without leaving the event loop.
      await setImmediate();
    }
  }
}

/**
 * Every row that a checked query asks for, from one snapshot. The rows leave the database at its pace and wait in a
 * spool, so a slow reader holds no connection, and a reader may write while it reads.
 */
export async function* selectAll(
  db: Database,
  view: View,
  query: RowsQuery,
  options: FetchOptions = {},
): AsyncIterable<Values[]> {
  options.signal?.throwIfAborted();
  // A caller's transaction may take a new snapshot for each statement, so there it has to be a single one.
  const { selection, read, addLines } = batchReader(view.table, { inOneStatement: db.isTransaction });
  const listing = new Listing(view, query);
  const spool = new Spool<TextRow[]>();
  const stopping = new AbortController();
  const { signal } = stopping;
  let wakeReader = (): void => {};
  let putting: Promise<void> | undefined;
  let isCopied = false;

  async function put(rows: TextRow[]): Promise<void> {
    signal.throwIfAborted();
    putting = spool.put(rows);
    await putting;
    wakeReader();
  }

  async function copy(run: Run, transaction: Database): Promise<void> {
    const stretches = db.isTransaction
      ? [{ conditions: [], order: orderSql(listing.terms) }]
      : await new Seeker(run, listing).fromStart();
    const statements = stretches.map((stretch) => listing.inOrder(selection, stretch));
    signal.throwIfAborted();
    await copyRows(withStatementPlugins(transaction), statements, async (rows) => {
      await addLines(run, rows);
      await put(rows);
    });
  }

  const copying = inReading(db, { ...options, signal }, copy)
    .catch((error: unknown) => stopping.abort(error))
    .then(() => {
      isCopied = true;
      wakeReader();
    });

  async function stop(reason?: unknown): Promise<void> {
    options.signal?.removeEventListener('abort', onAbort);
    stopping.abort(reason);
    await Promise.allSettled([copying, putting]);
    await spool.close();
  }

  const onAbort = (): void => void stop(options.signal!.reason);
  const onIdle = (): void => void stop(new CrosshatchError('timeout', 'The rows were not read for ten minutes.'));
  options.signal?.addEventListener('abort', onAbort);
  let idle: NodeJS.Timeout | undefined;
  try {
    for (;;) {
      while (spool.isEmpty && !isCopied) {
        await new Promise<void>((resolve) => {
          wakeReader = resolve;
        });
      }
      signal.throwIfAborted();
      if (spool.isEmpty) return;
      const rows = await spool.take();
      idle = setTimeout(onIdle, MAX_IDLE_MS).unref();
      yield rows.map(read);
      clearTimeout(idle);
    }
  } finally {
    clearTimeout(idle);
    await stop();
  }
}
