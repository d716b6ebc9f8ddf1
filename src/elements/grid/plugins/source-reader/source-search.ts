import { conditionsOf } from '../../../../data/query/filter.js';
import type { Filter } from '../../../../data/query/query.js';
import { canFilter, ownSearch } from '../../../../data/query/support.js';
import { fitsSearch } from '../../../../data/query/words.js';
import { canMatch } from '../../../../data/sources/matching.js';
import type { Column } from '../../columns/column.js';
import { textsToFind } from '../../columns/texts-to-find.js';
import type { RecordStore } from '../../records/record-store.js';
import { searchedPath, wordSearch, type QueryHost } from '../../results/query.js';

/** A server takes a filter of 1,000 terms, and the other filters need some of them. */
const MAX_SEARCH_TERMS = 800;

/** An order or an invoice has no name but its number, so that is what people search for. */
function isNamedByNumber({ path, field }: Column, { model }: RecordStore): boolean {
  return field?.type === 'integer' && path === model?.key && (model.title ?? path) === path;
}

/** Finds the text as it is, within one column. */
function phraseSearch({ columnSet, records, locale }: QueryHost, value: string): Filter {
  const conditionsFor = (column: Column): Filter[] => {
    if (isNamedByNumber(column, records) && /^\d{1,15}$/.test(value)) {
      return [{ path: column.path, op: 'eq', value: Number(value) }];
    }
    const path = searchedPath(column, records, false);
    if (path === undefined) return [];
    return textsToFind(value, column.customType, locale).map((text) => ({ path, op: 'contains', value: text }));
  };
  const conditions = columnSet.visible.flatMap(conditionsFor);
  const supported = conditions.filter((condition) => canFilter(records.source, condition));
  return { or: supported.length > 0 ? supported : conditions };
}

/** The best search that a grid's source has. */
export function sourceSearch(host: QueryHost, text: string): Filter {
  const source = host.records.source!;
  const byWords = fitsSearch(text) && canMatch(source) && wordSearch(host, text);
  if (byWords && conditionsOf(byWords).length <= MAX_SEARCH_TERMS) return byWords;
  return ownSearch(source, text) ?? phraseSearch(host, text);
}
