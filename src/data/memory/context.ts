import { pathReader, readPath, type Reader } from '../../base/paths.js';
import { isBlank } from '../../model/built-in-rules.js';
import { computedReader } from '../../model/computed.js';
import type { Model } from '../../model/model.js';
import { isOpaque } from '../../model/traits.js';
import { comparisonOf, type ValueContext } from '../query/compare.js';
import { compileFilter, conditionsOf } from '../query/filter.js';
import { isPosition, resolvePath } from '../query/model-path.js';
import { allOf, type Filter } from '../query/query.js';
import type { Scope, Source } from '../sources/source.js';

/** No more than a REST source gives in a page. */
const KEYS_PER_QUERY = 1000;

/** Where the paths of a query lead. */
export interface Surroundings extends Pick<Scope, 'referenceFilters'> {
  model?: Model<unknown>;
  related(field: string): Source<unknown>;
  locale?: string;
  signal?: AbortSignal;
  /** A scope has left rows out. */
  isConfined?: boolean;
}

export const pathsOf = (filter: Filter | undefined): string[] =>
  filter ? conditionsOf(filter).map(({ path }) => path) : [];

/** Reads a path that may pass through lists, as one flat array. */
function manyReader(path: string): (item: unknown) => unknown[] {
  const steps = path.split('.').map((step) => {
    const read = pathReader(step);
    return (value: unknown) => (Array.isArray(value) && !isPosition(step) ? value.map(read) : [read(value)]);
  });
  return (item) => steps.reduce((values, step) => values.flatMap(step), [item]).flat();
}

async function loadReferenced(
  rows: readonly unknown[],
  path: string,
  around: Surroundings,
): Promise<Map<unknown, unknown>> {
  const { key } = around.model!.fieldAt(path)!.target!;
  const source = around.related(path);
  const keys = [...new Set(rows.flatMap(manyReader(path)))].filter((each) => !isBlank(each));
  const found = new Map<unknown, unknown>();
  for (let start = 0; start < keys.length; start += KEYS_PER_QUERY) {
    const value = keys.slice(start, start + KEYS_PER_QUERY);
    const filter = allOf({ path: key, op: 'in', value }, around.referenceFilters?.get(path));
    const { items } = await source.fetch({ offset: 0, limit: value.length, filter }, { signal: around.signal });
    for (const item of items) found.set(String(readPath(item, key)), item);
  }
  return found;
}

/** Loads what the references among `paths` point to, so that every path can be read from a row at once. */
export async function contextFor(
  rows: readonly unknown[],
  paths: string[],
  around: Surroundings,
): Promise<ValueContext<unknown>> {
  const { model, locale } = around;
  if (!model) return { locale };
  const referenced = new Map<string, Map<unknown, unknown>>();
  for (const { via } of paths.map((path) => resolvePath(model, path))) {
    if (via && !referenced.has(via.path)) referenced.set(via.path, await loadReferenced(rows, via.path, around));
  }

  function valueReader(path: string): Reader {
    const { via, many } = resolvePath(model!, path);
    const readerOf = many ? manyReader : pathReader;
    const ownReader = (own: string): Reader =>
      model!.fieldAt(own)?.compute ? computedReader(model!, readerOf(own)) : readerOf(own);
    if (!via) return ownReader(path);
    const records = referenced.get(via.path)!;
    const readKeys = ownReader(via.path);
    const readRest = readerOf(via.rest);
    const follow = (key: unknown): unknown => (isBlank(key) ? null : readRest(records.get(String(key))));
    return (row) => (many ? (readKeys(row) as unknown[]).flatMap(follow) : follow(readKeys(row)));
  }

  const isPresenceOnly = (path: string): boolean => isOpaque(resolvePath(model, path).type);
  return {
    locale,
    typeOf(path) {
      const { type } = resolvePath(model, path);
      if (comparisonOf(type).standIn) return 'text';
      return isPresenceOnly(path) ? 'boolean' : type;
    },
    readerOf(path) {
      const read = valueReader(path);
      const { type, many } = resolvePath(model, path);
      const { standIn } = comparisonOf(type);
      if (standIn) return (row) => (many ? (read(row) as unknown[]).map(standIn) : standIn(read(row)));
      return isPresenceOnly(path) ? (row) => ![read(row)].flat().every(isBlank) || null : read;
    },
  };
}

/** The rows that pass a checked filter. */
export async function filterRows<T>(
  rows: readonly T[],
  filter: Filter | undefined,
  around: Surroundings,
): Promise<readonly T[]> {
  return filter ? rows.filter(compileFilter(filter, await contextFor(rows, pathsOf(filter), around))) : rows;
}
