import type { CrosshatchError } from '../../base/errors.js';
import type { Key } from '../../base/keys.js';
import { readPath } from '../../base/paths.js';
import type { Model } from '../../model/model.js';
import { checkExpected } from '../sources/expected.js';
import { sizeOf } from '../sources/fingerprint.js';
import { EXPECTED_MEMBER } from './wire.js';

/** In characters, of which a server's limit of 1 MB holds at least this many. */
const MAX_BODY_SIZE = 300_000;
/** What an API says that cannot give a single record, or not to this caller. */
const UNREADABLE = ['not-found', 'unsupported', 'forbidden', 'invalid'];

interface Server {
  model: Model<unknown>;
  knowsKeys(): boolean;
  get(key: Key): Promise<unknown>;
}

/**
 * The body of an update. It holds `expected` if the server is known to compare that as it writes. Any other would
 * refuse or store the member, so there the record is read and compared first.
 */
export async function withExpected(
  server: Server,
  key: Key,
  changes: object,
  expected: Record<string, unknown>,
): Promise<object> {
  const body = { ...changes, [EXPECTED_MEMBER]: expected };
  const fits = sizeOf(body) <= MAX_BODY_SIZE;
  if (fits && server.knowsKeys()) return body;

  const current = await server.get(key).catch((error: CrosshatchError) => {
    if (!UNREADABLE.includes(error.code)) throw error;
  });
  // That may have been the server's first answer.
  if (fits && server.knowsKeys()) return body;
  const shown = Object.entries(expected).filter(([name]) => readPath(current, name) !== undefined);
  checkExpected(server.model, current, Object.fromEntries(shown));
  return changes;
}
