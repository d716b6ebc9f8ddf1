import { CrosshatchError } from '../base/errors.js';
import { readPath } from '../base/paths.js';
import type { PivotQuery } from '../data/pivot/query.js';
import type { GroupQuery } from '../data/query/aggregates.js';
import type { Query, Sort } from '../data/query/query.js';
import { parseJson } from './read-body.js';

const DEFAULT_PAGE = 100;
const MAX_PAGE = 1000;
const MAX_DEPTH = 20;
const MAX_TERMS = 1000;
const MAX_SORTS = 20;
const MAX_AGGREGATES = 100;

function checkLimit(amount: unknown, most: number, sentence: string): void {
  if (Number(amount) > most) throw new CrosshatchError('limit', `${sentence.replace('#', most.toLocaleString('en'))}.`);
}

/** Measures a filter before anything else looks at it, and stops as soon as it is too big. */
function checkFilterSize(filter: unknown): void {
  let terms = 0;
  const visit = (node: unknown, depth: number): void => {
    checkLimit(depth, MAX_DEPTH, 'A filter can be at most # levels deep');
    const parts = ['and', 'or', 'not'].flatMap((form) => readPath(node, form) ?? []);
    if (!parts.length) terms += 1;
    checkLimit(terms, MAX_TERMS, 'A filter can have at most # terms');
    for (const part of parts) visit(part, depth + 1);
  };
  visit(filter, 0);
}

function toSort(term: string): Sort {
  return term.startsWith('-') ? { path: term.slice(1), direction: 'desc' } : { path: term, direction: 'asc' };
}

function jsonParameter(parameters: URLSearchParams, name: string): unknown {
  const text = parameters.get(name);
  return text ? parseJson(text, `The parameter "${name}"`) : undefined;
}

/** Reads URL parameters and holds them to the limits. What they say is still to be checked against the model. */
export function readQuery(parameters: URLSearchParams): Query & GroupQuery {
  const text = (name: string): string | undefined => parameters.get(name) || undefined;
  const json = (name: string): unknown => jsonParameter(parameters, name);
  const count = (name: string): unknown => (/^\d+$/.test(text(name) ?? '') ? Number(text(name)) : text(name));
  const query = {
    offset: count('offset') ?? 0,
    limit: count('limit') ?? DEFAULT_PAGE,
    sort: text('sort')?.split(',').map(toSort),
    filter: json('filter'),
    parent: parameters.has('parent') ? (text('parent') ?? null) : undefined,
    locale: text('locale'),
    path: text('path'),
    direction: text('direction'),
    aggregates: json('aggregates'),
    after: text('after'),
    total: json('total'),
    knownTotal: count('knownTotal'),
  };
  checkLimit(query.limit, MAX_PAGE, 'A page can have at most # rows');
  checkLimit(query.sort?.length, MAX_SORTS, 'A sort can have at most # paths');
  checkLimit(readPath(query.aggregates, 'length'), MAX_AGGREGATES, 'A query can have at most # aggregates');
  checkFilterSize(query.filter);
  return query as Query & GroupQuery;
}

export function readPivotQuery(parameters: URLSearchParams): PivotQuery {
  const { filter, locale } = readQuery(parameters);
  const [rows, columns, values] = ['rows', 'columns', 'values'].map((name) => jsonParameter(parameters, name));
  return { rows, columns, values, filter, locale, timeZone: parameters.get('timeZone') || undefined } as PivotQuery;
}
