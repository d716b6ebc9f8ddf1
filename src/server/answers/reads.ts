import { pathsOf } from '../../data/memory/context.js';
import type { TotalsQuery } from '../../data/query/aggregates.js';
import { checkGroupQuery, checkQuery, checkTotalsQuery } from '../../data/query/check-query.js';
import { filesAt, inertTypeOf, noSuchFile } from '../../data/sources/stored-files.js';
import type { Call } from '../call.js';
import { streamDownload } from '../files/index.js';
import { fileIdOf, presenter } from '../present.js';
import { jsonResponse, PRIVATE } from '../problems.js';
import { readQuery } from '../read-query.js';

const presenterFor = ({ settings, model, grant }: Call): ReturnType<typeof presenter> =>
  presenter(settings.base, model, grant.hidden);

function pathsOfTotals({ aggregates = [], filter }: TotalsQuery): string[] {
  return [...aggregates.map(({ path }) => path), ...pathsOf(filter)];
}

export async function answerFetch(call: Call): Promise<Response> {
  const { model } = call;
  const { offset, limit, sort, filter, parent, locale } = readQuery(call.parameters);
  // `null` cannot be a key unless keys are text.
  const isRoot = parent === 'null' && model.fields[model.key].type !== 'text';
  const query = checkQuery(
    model,
    { offset, limit, sort, filter, parent: isRoot ? null : parent, locale },
    call.sortKeys,
  );

  const sortPaths = query.sort!.map(({ path }) => path);
  const treePaths = parent === undefined ? [] : [model.parent!];
  const source = await call.sourceReading([...sortPaths, ...treePaths, ...pathsOf(query.filter)]);
  const { items, total } = await source.fetch(query, { signal: call.request.signal });
  return jsonResponse({ items: items.map(presenterFor(call)), total });
}

export async function answerTotals(call: Call): Promise<Response> {
  const { filter, aggregates, locale } = readQuery(call.parameters);
  const query = checkTotalsQuery(call.model, { filter, aggregates, locale });
  const source = await call.sourceReading(pathsOfTotals(query));
  return jsonResponse(await source.totals!(query, { signal: call.request.signal }));
}

export async function answerGroups(call: Call, name: 'groups' | 'distinct'): Promise<Response> {
  const { filter, aggregates, locale, path, offset, limit, direction } = readQuery(call.parameters);
  const query = checkGroupQuery(call.model, { filter, aggregates, locale, path, offset, limit, direction }, name);
  const source = await call.sourceReading([path, ...pathsOfTotals(query)]);
  return jsonResponse(await source[name]!(query, { signal: call.request.signal }));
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
  return streamDownload(file, { name: file.name, type: inertTypeOf(file.type), headers: PRIVATE });
}
