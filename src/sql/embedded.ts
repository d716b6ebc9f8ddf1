import type { PGlite } from '@electric-sql/pglite';
import type { PostgresPool, PostgresPoolClient } from 'kysely';
import { mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { CrosshatchError } from '../base/errors.js';
import { createQueue } from '../base/queue.js';

const claimedHere = new Set<string>();

function isOtherProcess(pid: number): boolean {
  try {
    return pid > 0 && pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Two PGlites in one folder would corrupt it. Gives the function that frees the folder again. */
async function claim(folder: string): Promise<() => Promise<void>> {
  const file = join(folder, 'crosshatch.pid');
  await mkdir(folder, { recursive: true });
  const owner = Number(await readFile(file, 'utf8').catch(() => ''));
  if (claimedHere.has(file) || isOtherProcess(owner)) {
    const cure = 'Close it there, or use a PostgreSQL server, which many processes can share.';
    throw new CrosshatchError('unavailable', `The database in ${folder} is open in process ${owner}. ${cure}`);
  }
  claimedHere.add(file);
  await writeFile(file, String(process.pid));
  return async () => {
    await rm(file, { force: true });
    claimedHere.delete(file);
  };
}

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
  const free = await claim(folder);
  try {
    return poolOfOne(await PGlite.create(folder), free);
  } catch (error) {
    await free();
    throw error;
  }
}
