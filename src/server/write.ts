// One write on a caller's behalf, wherever in the request its key and values came from.
import type { Operation } from '../data/sources/batch.js';
import { checkKey, checkVersion, type Values } from '../data/sources/writes.js';
import { checkWritable } from './access.js';
import { checkedValues } from './before-write.js';
import type { Call } from './call.js';
import { guardNestedReadOnly } from './nested-read-only.js';
import { once, type Ticket } from './once.js';
import { restoreFiles } from './present.js';

/** Returns the values to store for a create, or for an update of `current`. */
export function checkAsCaller(call: Call, given: Values, current?: Values): Promise<Values> {
  const { request, model, grant, settings, link } = call;
  const action = current ? 'update' : 'create';
  const linked = link && !current ? { ...given, [link.path]: given[link.path] ?? link.value } : given;
  const restored = current ? restoreFiles(model, linked, current) : linked;
  const values = guardNestedReadOnly(model, checkWritable(grant, restored, action), current);
  return checkedValues({ request, model, action, values, current }, settings.beforeWrite);
}

/** Returns the record as it was stored, which is more than the caller may see. */
export function writeAsCaller(call: Call, operation: Operation, ticket?: Ticket): Promise<unknown> {
  return once<unknown>(call, ticket, operation, async (optionsFor) => {
    const source = call.source();
    const options = optionsFor();
    if (operation.op === 'create') return source.create!(await checkAsCaller(call, operation.values), options);

    const { version } = operation;
    const key = checkKey(call.model, operation.key);
    const current = (await source.get(key)) as Values;
    checkVersion(call.model, current, version);
    if (operation.op === 'update') {
      return source.update!(key, await checkAsCaller(call, operation.changes, current), version, options);
    }
    await source.delete!(key, version, options);
    return null;
  });
}
