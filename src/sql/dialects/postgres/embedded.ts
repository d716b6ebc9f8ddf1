import type { PGlite } from '@electric-sql/pglite';
import type { PostgresPool, PostgresPoolClient } from 'kysely';
import { resolve } from 'node:path';
import { createQueue } from '../../../base/queue.js';
import { lockFolder } from '../../folder-lock.js';

/** PGlite has one connection. Lending it to one borrower at a time keeps transactions apart. */
function poolOfOne(pglite: PGlite, onClosed?: () => Promise<void>): PostgresPool {
  const inTurn = createQueue();
  // Only `exec` takes several statements, as a migration has.
  const query = async (text: string, parameters: unknown[]): Promise<unknown> =>
    parameters.length ? pglite.query(text, parameters) : ((await pglite.exec(text)).at(-1) ?? {});
  return {
    connect: () =>
      new Promise((lend) => {
        void inTurn(
          () => new Promise<void>((release) => lend({ query, release: () => release() } as PostgresPoolClient)),
        );
      }),
    end: () => inTurn(() => pglite.close()).finally(onClosed),
  };
}

/** Runs PostgreSQL inside this process, in a folder or in `memory:`. */
export async function openEmbedded(location: string): Promise<PostgresPool> {
  const { PGlite } = await import('@electric-sql/pglite');
  if (location === 'memory:') return poolOfOne(await PGlite.create());
  const folder = resolve(location);
  // Two PGlites in one folder would corrupt it.
  const free = await lockFolder(folder);
  try {
    return poolOfOne(await PGlite.create(folder), free);
  } catch (error) {
    await free();
    throw error;
  }
}
