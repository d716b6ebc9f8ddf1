// All that open one folder in one process share its PGlite. A development server opens it again after each edit, and
// a bundled server once for each copy of the module that does so.
import type { PostgresPool } from 'kysely';
import { mkdir, realpath } from 'node:fs/promises';
import { globalState } from '../../../base/global-state.js';
import type { LiveBroker } from '../../../data/changes/broker.js';
import { startInFolder } from './embedded.js';

interface SharedFolder {
  starting: Promise<PostgresPool>;
  /** Tells each user of the others' writes. */
  broker: LiveBroker;
  users: number;
  stopping?: Promise<void>;
}

const folders = globalState('embedded-folders', () => new Map<string, SharedFolder>());

function localBroker(): LiveBroker {
  const listeners = new Set<(message: string) => void>();
  return {
    publish(message) {
      for (const listener of listeners) listener(message);
      return Promise.resolve();
    },
    subscribe(onMessage) {
      listeners.add(onMessage);
      return Promise.resolve(() => void listeners.delete(onMessage));
    },
  };
}

async function join(path: string): Promise<SharedFolder> {
  while (folders.get(path)?.stopping) await folders.get(path)!.stopping!.catch(() => {});
  const folder = folders.get(path) ?? { starting: startInFolder(path), broker: localBroker(), users: 0 };
  folders.set(path, folder);
  folder.users++;
  return folder;
}

async function leave(path: string, folder: SharedFolder): Promise<void> {
  if (--folder.users > 0) return;
  folder.stopping = folder.starting.then((pool) => pool.end()).finally(() => folders.delete(path));
  await folder.stopping;
}

/** The database stops when the last of its pools is ended. */
export async function openFolder(location: string): Promise<{ pool: PostgresPool; broker: LiveBroker }> {
  await mkdir(location, { recursive: true });
  const path = await realpath(location);
  const folder = await join(path);
  const end = (): Promise<void> => leave(path, folder);
  try {
    const pool = await folder.starting;
    return { pool: { connect: () => pool.connect(), end }, broker: folder.broker };
  } catch (error) {
    await end();
    throw error;
  }
}
