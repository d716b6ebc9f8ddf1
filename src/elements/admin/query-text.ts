// A list's sort and filter as an address has them. Anyone can write an address, so parts of it may not fit.
import { arraySource, type Filter, type Sort } from '../../data/index.js';
import type { Table } from './options.js';

export interface Reading<Value> {
  value: Value;
  /** The parts that were left out, as the user is told of them. */
  ignored: string[];
}

export const sortText = (sort: readonly Sort[]): string =>
  sort.map(({ path, direction }) => (direction === 'desc' ? `-${path}` : path)).join();

export const filterText = (filter: Filter | null | undefined): string =>
  filter ? JSON.stringify(filter, (_, value: unknown) => (typeof value === 'bigint' ? String(value) : value)) : '';

export function readSort(text: string, { model, sortKeys }: Table): Reading<Sort[]> {
  const isKnown = ({ path }: Sort): boolean => !!model.fieldAt(path) || !!sortKeys?.includes(path);
  const terms = (text.match(/[^,]+/g) ?? []).map((term): Sort => ({
    path: term.replace(/^-/, ''),
    direction: term.startsWith('-') ? 'desc' : 'asc',
  }));
  return { value: terms.filter(isKnown), ignored: terms.filter((term) => !isKnown(term)).map(({ path }) => path) };
}

/** A source checks the filter of a scope at once, without reading anything. */
function fits(filter: unknown, { model }: Table): filter is Filter {
  try {
    arraySource([], model).scoped({ filter: filter as Filter });
    return !!filter;
  } catch {
    return false;
  }
}

/** Only an `and` can lose a part and keep its meaning. */
function fittingPartOf(filter: unknown, table: Table): Reading<Filter | undefined> {
  if (fits(filter, table)) return { value: filter, ignored: [] };
  const { and, path } = (filter ?? {}) as { and?: unknown; path?: unknown };
  if (!Array.isArray(and)) {
    return { value: undefined, ignored: [typeof path === 'string' ? path : JSON.stringify(filter)] };
  }
  const parts = and.map((part) => fittingPartOf(part, table));
  const kept = parts.flatMap(({ value }) => value ?? []);
  return { value: kept.length > 1 ? { and: kept } : kept[0], ignored: parts.flatMap(({ ignored }) => ignored) };
}

export function readFilter(text: string, table: Table): Reading<Filter | undefined> {
  try {
    return fittingPartOf(JSON.parse(text), table);
  } catch {
    return { value: undefined, ignored: text ? [text] : [] };
  }
}
