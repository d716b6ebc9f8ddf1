import { createServer } from 'node:http';
import { parse, resolve } from 'node:path';
import { toError } from '../../base/errors.js';
import { readableName } from '../../base/names.js';
import { nodeListener, restHandler } from '../../server/index.js';
import type { Skipped } from '../../sql/from-database/plan.js';
import { discover } from '../../sql/from-database/sources-from-database.js';
import type { Flags, Output } from '../command.js';
import { chosenTables, openExisting, refuseEmpty } from '../database.js';
import { explainFailure } from '../failures.js';
import { Gate } from './gate.js';
import { HOST, listen, portIn, whenInterrupted } from './listen.js';
import { site } from './site.js';

/** The database's own name, and nothing of its login. */
function nameOf(location: string): string {
  const inUrl = /^(?!sqlite)\w+:\/\/[^/?]*\/?([^?#]*)/i.exec(location)?.[1];
  if (inUrl === undefined) return parse(resolve(location.replace(/^sqlite:/i, ''))).name;
  return new URLSearchParams(`name=${inUrl}`).get('name') || 'Database';
}

/** A name in the database is anyone's text, and a terminal obeys control characters. */
function describeSkipped({ table, column, reason }: Skipped): string {
  const line = column === undefined ? `Skipped "${table}": ${reason}` : `In "${table}", "${column}": ${reason}`;
  return line.replace(/\p{Cc}+/gu, ' ');
}

/** `crosshatch serve DATABASE`. It resolves once it has been stopped. */
export async function serve(location: string, flags: Flags, output: Output): Promise<void> {
  const wantedPort = portIn(flags);
  const canWrite = flags.write === true;
  const db = await openExisting(location, flags);
  const server = createServer();
  try {
    const chosen = chosenTables(flags);
    const { sources, plan } = await discover(db, chosen);
    const count = plan.tables.size;
    if (count === 0) refuseEmpty(plan.skipped);
    const api = restHandler({
      sources,
      describe: true,
      live: true,
      authorize: ({ action }) => canWrite || action === 'read',
      onError: (error) => output.error(`crosshatch: ${explainFailure(toError(error), [location])}`),
    });
    const port = await listen(server, wantedPort);
    const gate = new Gate(port);
    const page = { name: readableName(nameOf(location)), canWrite };
    const listener = nodeListener(site(gate, api, new Map(Object.entries(sources)), page));
    server.on('request', (request, response) => void listener(request, response));

    const stopped = whenInterrupted();
    const isWanted = ({ table }: Skipped): boolean =>
      chosen.tables?.includes(table) !== false && !chosen.exclude?.includes(table);
    for (const skipped of plan.skipped.filter(isWanted)) output.log(describeSkipped(skipped));
    const mode = canWrite ? 'for reading and writing' : 'read-only (--write allows changes)';
    output.log(`Serving ${count} ${count === 1 ? 'table' : 'tables'}, ${mode}. Ctrl+C stops it. Open:`);
    output.log(`http://${HOST}:${port}/?secret=${gate.secret}`);
    await stopped;
  } finally {
    server.close();
    server.closeAllConnections();
    await db.destroy();
  }
}
