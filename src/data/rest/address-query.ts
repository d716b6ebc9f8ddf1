// A sort and a filter out of a page's address. Anyone can write one, so what is malformed is left out.
import { checkFilter } from '../query/filter.js';
import type { Filter, Sort } from '../query/query.js';

export function sortInAddress(text: string): Sort[] {
  return (text.match(/[^,]+/g) ?? [])
    .map((term): Sort => ({ path: term.replace(/^-/, ''), direction: term.startsWith('-') ? 'desc' : 'asc' }))
    .filter(({ path }) => path);
}

export function filterInAddress(json: string): Filter | undefined {
  try {
    const filter: unknown = JSON.parse(json);
    checkFilter(filter);
    return filter;
  } catch {
    return undefined;
  }
}
