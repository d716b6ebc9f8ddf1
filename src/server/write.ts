// One write on a caller's behalf, wherever in the request its key and values came from.
import { readPath } from '../base/paths.js';
import { FORM_HEADER } from '../data/rest/wire.js';
import { writeOne, type Operation } from '../data/sources/batch.js';
import { readEach } from '../data/sources/batch-plan.js';
import { misfitsAmong } from '../data/sources/choices.js';
import { readExpected } from '../data/sources/expected.js';
import { isRetrySafe } from '../data/sources/outcomes.js';
import { markUntouched } from '../data/sources/untouched.js';
import { checkKey, checkVersion, type Values } from '../data/sources/writes.js';
import { withoutComputed } from '../model/computed.js';
import { checkWritable } from './access.js';
import { checkedValues } from './before-write.js';
import type { Call, Confined } from './call.js';
import { expectAsCaller } from './expected.js';
import { claimWrites } from './live/claim.js';
import { guardNestedReadOnly } from './nested-read-only.js';
import { noteUnkeyedFailure, once, type Ticket } from './once.js';
import { restoreFiles } from './present.js';
import { showing } from './show.js';

/** The one member of a receipt that has only a record's key and version. */
const IDENTITY = 'crosshatch:identity';

/** Returns the values to store for a create, or for an update of `current`. */
export function checkAsCaller(call: Call, given: Values, current?: Values): Promise<Values> {
  const { request, model, grant, settings, link } = call;
  const action = current ? 'update' : 'create';
  const linked = link && !current ? { ...given, [link.path]: given[link.path] ?? link.value } : given;
  const restored = current ? restoreFiles(model, linked, current) : linked;
  const values = guardNestedReadOnly(model, checkWritable(grant, withoutComputed(model, restored), action), current);
  return checkedValues({ request, model, action, values, current }, misfitsAmong(call.related), settings.beforeWrite);
}

/** Returns the operation as the source is to get it. */
async function checkOperation(call: Call, source: Confined, operation: Operation): Promise<Operation> {
  if (operation.op === 'create') {
    const values = await checkAsCaller(call, operation.values);
    const isFromForm = call.request.headers.has(FORM_HEADER) || call.parameters.has(FORM_HEADER);
    return { op: 'create', values: isFromForm ? markUntouched(call.model, values, operation.values) : values };
  }
  const key = checkKey(call.model, operation.key);
  const current = (await source.get(key)) as Values;
  checkVersion(call.model, current, operation.version);
  if (operation.op === 'delete') return { ...operation, key };
  const given = readExpected(call.model, operation.changes, operation.expected);
  const expected = given && expectAsCaller(call, await showing(call, [current]), given, current);
  return { ...operation, key, expected, changes: await checkAsCaller(call, operation.changes, current) };
}

/** A receipt is written before an application's method returns, so it would keep what that method goes on to hide. */
function identityOf({ model }: Call, written: unknown): unknown {
  if (!written) return null;
  const names = model.version ? [...model.keyFields, model.version] : model.keyFields;
  return { [IDENTITY]: Object.fromEntries(names.map((name) => [name, readPath(written, name)])) };
}

async function recordOf(call: Call, answer: unknown): Promise<unknown> {
  const identity = (answer as Values | null | undefined)?.[IDENTITY];
  if (!identity) return answer;
  const source = call.source();
  const found = await readEach([call.model.keyOf(identity)], (key) => source.get(key));
  return [...found.values()][0] ?? identity;
}

/** Returns the record as it was stored, which is more than the caller may see. */
export async function writeAsCaller(call: Call, operation: Operation, ticket?: Ticket): Promise<unknown> {
  const isKeyed = (): boolean => isRetrySafe(call.served, operation.op);
  const answer = await once<unknown>(call, ticket, operation, async (optionsFor) => {
    const source = call.source();
    const checked = await checkOperation(call, source, operation);
    const options = optionsFor(isKeyed() ? undefined : (written) => identityOf(call, written));
    try {
      const record = await writeOne(source, checked, options);
      claimWrites(call, [checked], [{ record: record as object }]);
      return record;
    } catch (error) {
      if (!isKeyed()) noteUnkeyedFailure(call, error);
      throw error;
    }
  });
  return recordOf(call, answer);
}
