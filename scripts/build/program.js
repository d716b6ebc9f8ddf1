// Builds the `crosshatch` command. It has its libraries inside, so that it needs nothing but a database's driver.
import { basename, dirname } from 'node:path';
import { notices } from './notices.js';
import { COMPILED, programPlugins } from './plugins.js';

const DRIVERS = ['pg', 'mysql2', 'better-sqlite3', '@electric-sql/pglite'];

export function programConfig({ bin }) {
  const name = basename(bin.crosshatch);
  return {
    input: `${COMPILED}/cli/${name}`,
    external: (id) => id.startsWith('node:') || DRIVERS.some((driver) => `${id}/`.startsWith(`${driver}/`)),
    plugins: [...programPlugins(), notices('The crosshatch command contains code from these libraries.')],
    // A chunk that imported the entry would wait for ever, since the entry awaits the command.
    preserveEntrySignatures: 'strict',
    output: { dir: dirname(bin.crosshatch), chunkFileNames: 'chunks/[name].js' },
  };
}
