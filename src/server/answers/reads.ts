import { pathsOf } from '../../data/memory/context.js';
import { checkPivotQuery } from '../../data/pivot/check.js';
import { pivotPaths } from '../../data/pivot/query.js';
import type { TotalsQuery } from '../../data/query/aggregates.js';
import { checkGroupQuery, checkQuery, checkRowsQuery, checkTotalsQuery } from '../../data/query/check-query.js';
import type { RowsQuery } from '../../data/query/query.js';
import type { FetchOptions } from '../../data/sources/source.js';
import { filesAt, inertTypeOf, noSuchFile } from '../../data/sources/stored-files.js';
import type { Call, Confined } from '../call.js';
import { readerOf } from '../caller.js';
import { streamDownload } from '../files/index.js';
import { fileIdOf, presenter } from '../present.js';
import { jsonResponse, PRIVATE } from '../problems.js';
import { readPivotQuery, readQuery } from '../read-query.js';
import { streamBatches } from '../stream-batches.js';

const presenterFor = ({ settings, model, grant }: Call): ReturnType<typeof presenter> =>
  presenter(settings.base, model, grant.hidden);

function pathsOfTotals({ aggregates = [], filter }: TotalsQuery): string[] {
  return [...aggregates.map(({ path }) => path), ...pathsOf(filter)];
}

async function optionsOf({ request, settings }: Call): Promise<FetchOptions> {
  return { signal: request.signal, caller: await readerOf(request, settings.caller) };
}

/** Checks the rows that a request asks for, and returns the source if the caller may read all that they depend on. */
async function openRows(call: Call, { sort, filter, parent, locale }: RowsQuery): Promise<[RowsQuery, Confined]> {
  const { model } = call;
  // `null` cannot be a key unless keys are text.
  const isRoot = parent === 'null' && model.fields[model.key].type !== 'text';
  const query = checkRowsQuery(model, { sort, filter, parent: isRoot ? null : parent, locale }, call.sortKeys);
  const sortPaths = query.sort!.map(({ path }) => path);
  const treePaths = parent === undefined ? [] : [model.parent!];
  return [query, await call.sourceReading([...sortPaths, ...treePaths, ...pathsOf(query.filter)])];
}

export async function answerFetch(call: Call): Promise<Response> {
  const { model, grant, settings } = call;
  const asked = readQuery(call.parameters);
  const { offset, limit, total, knownTotal } = checkQuery(undefined, { ...asked, parent: undefined });
  const [rows, source] = await openRows(call, asked);
  const isKeyHidden = model.keyFields.some((name) => grant.hidden?.includes(name));
  const after = await settings.cursors.open(asked.after, isKeyHidden);
  // A source of the application's may pass its query on, so it gets no member that was not asked for.
  const paging = Object.entries({ after, total, knownTotal }).filter(([, value]) => value !== undefined);
  const page = await source.fetch({ offset, limit, ...rows, ...Object.fromEntries(paging) }, await optionsOf(call));
  const next = await settings.cursors.close(page.next, isKeyHidden);
  return jsonResponse({ items: page.items.map(presenterFor(call)), total: page.total, next });
}

export async function answerAll(call: Call): Promise<Response> {
  const { request, settings } = call;
  const [query, source] = await openRows(call, readQuery(call.parameters));
  const options = await optionsOf(call);
  return streamBatches({
    request,
    read: (signal) => call.access.session.around(source.all!(query, { ...options, signal })),
    present: presenterFor(call),
    onError: (error) => settings.onError(error, request),
  });
}

export async function answerTotals(call: Call): Promise<Response> {
  const { filter, aggregates, locale } = readQuery(call.parameters);
  const query = checkTotalsQuery(call.model, { filter, aggregates, locale });
  const source = await call.sourceReading(pathsOfTotals(query));
  return jsonResponse(await source.totals!(query, await optionsOf(call)));
}

export async function answerGroups(call: Call, name: 'groups' | 'distinct'): Promise<Response> {
  const { filter, aggregates, locale, path, offset, limit, direction } = readQuery(call.parameters);
  const query = checkGroupQuery(call.model, { filter, aggregates, locale, path, offset, limit, direction }, name);
  const source = await call.sourceReading([path, ...pathsOfTotals(query)]);
  return jsonResponse(await source[name]!(query, await optionsOf(call)));
}

export async function answerPivot(call: Call): Promise<Response> {
  const query = checkPivotQuery(call.model, readPivotQuery(call.parameters));
  const source = await call.sourceReading([...pivotPaths(query), ...pathsOf(query.filter)]);
  return jsonResponse(await source.pivot!(query, await optionsOf(call)));
}

export async function answerGet(call: Call): Promise<Response> {
  const record = await call.source().get(call.key());
  return jsonResponse(presenterFor(call)(record));
}

export async function answerFile(call: Call): Promise<Response> {
  const field = call.field!;
  const id = call.parameters.get('file');
  const source = await call.sourceReading([field]);
  const record = await source.get(call.key());
  const index = filesAt(record, field).findIndex((file) => !id || fileIdOf(file) === id);
  if (index < 0 || !source.file) noSuchFile(field);
  const file = await source.file(call.key(), field, index);
  return streamDownload(file, {
    name: file.name,
    type: inertTypeOf(file.type),
    headers: PRIVATE,
    request: call.request,
  });
}
