import type { PGlite } from '@electric-sql/pglite';
import type { PostgresPool, PostgresPoolClient } from 'kysely';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { CrosshatchError, toError } from '../../../base/errors.js';
import { createQueue } from '../../../base/queue.js';
import { lockFolder } from '../../folder-lock.js';
import { loadPglite } from '../drivers.js';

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

/** The major version of PostgreSQL in the installed PGlite, which only a running one tells. */
async function installedVersion(Engine: typeof PGlite): Promise<number> {
  const probe = await Engine.create();
  const { rows } = await probe.query<{ server_version: string }>('show server_version');
  await probe.close();
  return parseInt(rows[0].server_version);
}

/** PGlite itself says only that it failed. */
async function explainFailure(Engine: typeof PGlite, folder: string, cause: unknown): Promise<CrosshatchError> {
  const stored = parseInt(await readFile(join(folder, 'PG_VERSION'), 'utf8').catch(() => ''));
  const installed = stored ? await installedVersion(Engine).catch(() => stored) : stored;
  if (!stored || stored === installed) {
    const message = `Cannot open the database in ${folder}: ${toError(cause).message}`;
    return new CrosshatchError('unavailable', message, { cause });
  }
  const fault = `The database in ${folder} is from PostgreSQL ${stored}, and the installed PGlite is PostgreSQL ${installed}.`;
  const cure =
    'Its data is unchanged. Install the version of @electric-sql/pglite that made it, or move the data as "Upgrade PGlite" in the server guide says.';
  return new CrosshatchError('unsupported', `${fault} ${cure}`, { cause });
}

/** Runs PostgreSQL inside this process, until the pool is ended. */
export async function startInMemory(): Promise<PostgresPool> {
  const Engine = await loadPglite();
  return poolOfOne(await Engine.create());
}

/** The same, with its data in a folder. */
export async function startInFolder(folder: string): Promise<PostgresPool> {
  const Engine = await loadPglite();
  // Two PGlites in one folder would corrupt it.
  const free = await lockFolder(folder);
  try {
    return poolOfOne(await Engine.create(folder), free);
  } catch (cause) {
    await free();
    throw await explainFailure(Engine, folder, cause);
  }
}
