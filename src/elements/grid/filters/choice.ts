import { isEmpty } from '../../../base/values.js';
import { isRelative, type Filter } from '../../../data/query/query.js';

/** What is ticked in a list: some values, or all but some. `null` is the blank value. */
export interface Choice {
  values: unknown[];
  except?: boolean;
}

/** Tells values apart as a list does, where 7 is '7'. */
export const idOf = (value: unknown): string =>
  value instanceof Date ? value.toJSON() : String((value as string) ?? '');

export function choiceFilter(path: string, { values, except }: Choice): Filter | undefined {
  if (values.length === 0) return undefined;
  const filled = values.filter((value) => value !== null);
  const among: Filter = { path, op: 'in', value: filled };
  const blank: Filter = { path, op: 'empty' };
  const filter = filled.length === values.length ? among : filled.length ? { or: [among, blank] } : blank;
  return except ? { not: filter } : filter;
}

function valuesOf(filter: Filter, path: string): unknown[] | undefined {
  if ('or' in filter) {
    const lists = filter.or.map((part) => valuesOf(part, path));
    return lists.length > 0 && lists.every(Boolean) ? lists.flat() : undefined;
  }
  if (!('path' in filter) || filter.path !== path || isRelative(filter.value)) return undefined;
  if (filter.op === 'empty') return [null];
  const values = filter.op === 'in' ? (filter.value as unknown[]) : filter.op === 'eq' ? [filter.value] : [];
  // An empty list, or an empty value in one, matches no row, and no tick can say that.
  return values.length > 0 && !values.some(isEmpty) ? values : undefined;
}

/** The choice that means exactly what a filter does, if there is one. */
export function choiceOf(filter: Filter, path: string): Choice | undefined {
  const isNe = 'op' in filter && filter.op === 'ne';
  const values = valuesOf('not' in filter ? filter.not : isNe ? { ...filter, op: 'eq' } : filter, path);
  return values && { values, except: isNe || 'not' in filter };
}

/** Ticks some values, or unticks them. */
export function withTicks({ values, except }: Choice, changed: readonly unknown[], ticked: boolean): Choice {
  const ids = new Set(changed.map(idOf));
  const others = values.filter((value) => !ids.has(idOf(value)));
  return { values: ticked === !except ? [...others, ...changed] : others, except };
}
