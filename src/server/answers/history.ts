import { CrosshatchError } from '../../base/errors.js';
import { checkHistoryQuery, type HistoryEntry, type HistoryQuery } from '../../data/history/entries.js';
import { changedFields, onlyFields, snapshotOf } from '../../data/history/snapshots.js';
import { hasBuiltIn } from '../../data/sources/built-in-writes.js';
import { overlap } from '../../data/sources/permissions.js';
import { checkKey, type Values } from '../../data/sources/writes.js';
import type { Call } from '../call.js';
import { readerOf } from '../caller.js';
import { presenter } from '../present.js';
import { jsonResponse } from '../problems.js';

/** How many of the source's pages are read to fill one with entries that the caller may see. */
const MAX_READS = 20;

function queryOf({ parameters, model }: Call): HistoryQuery & { limit: number } {
  const { key, deleted, limit, after } = Object.fromEntries(parameters) as Partial<Record<string, string>>;
  return checkHistoryQuery({
    key: key === undefined ? undefined : checkKey(model, key),
    deleted: deleted === 'true',
    limit: limit ? Number(limit) : undefined,
    after,
  });
}

/** Makes the function that cuts an entry to what the caller may see. Of an update, that may be nothing. */
function entryPresenter({ settings, model, grant }: Call): (entry: HistoryEntry<unknown>) => HistoryEntry[] {
  const { hidden = [] } = grant;
  const present = presenter(settings.base, model, hidden);
  const show = (state: unknown): Values | undefined => (state ? snapshotOf(model, present(state)) : undefined);
  return ({ id, op, at, by, ...entry }) => {
    const [before, after] = [entry.before, entry.after].map(show);
    const differing = changedFields(model, before, after);
    // A field with a hidden part counts only if its other parts differ.
    const isShown = (name: string): boolean => !hidden.some((path) => overlap(path, name)) || differing.includes(name);
    const fields = entry.fields.filter((name) => model.fields[name] && isShown(name));
    if (op === 'update' && fields.length === 0) return [];
    return [{ id, op, at, by, fields, before: onlyFields(before, fields), after: onlyFields(after, fields) }];
  };
}

/** An application's own `fetch` may keep records from this caller, and cannot be asked about those that are gone. */
function checkListsDeleted({ served }: Call): void {
  if (hasBuiltIn(served, 'fetch') || !hasBuiltIn(served, 'history')) return;
  const problem = `"${served.model.name}" has a "fetch" of its own`;
  throw new CrosshatchError('forbidden', `${problem}, so it needs a "history" of its own to list deleted records.`);
}

export async function answerHistory(call: Call): Promise<Response> {
  const { request, settings, model } = call;
  const query = queryOf(call);
  const source = call.source();
  // An application's own `get` may keep a record from this caller.
  if (query.key !== undefined) await source.get(query.key);
  else checkListsDeleted(call);
  const options = { signal: request.signal, caller: await readerOf(request, settings.caller) };
  const present = entryPresenter(call);
  const items: HistoryEntry[] = [];
  let next = query.after;
  for (let reads = 0; reads < MAX_READS && items.length < query.limit; reads++) {
    const page = await source.history!({ ...query, limit: query.limit - items.length, after: next }, options);
    // An application's source may have a `history` that means something else.
    if (!Array.isArray(page?.items)) throw new CrosshatchError('unsupported', `"${model.name}" has no history.`);
    items.push(...page.items.flatMap(present));
    next = page.next;
    if (next === undefined) break;
  }
  return jsonResponse({ items, next });
}
