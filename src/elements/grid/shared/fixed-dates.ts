import { readPath } from '../../../base/paths.js';
import { inferType } from '../../../data/query/infer-type.js';
import type { Filter } from '../../../data/query/query.js';
import { withFixedDates } from '../../../data/query/relative-dates.js';
import type { FieldType } from '../../../model/model.js';
import { resolveDatesWith, type QueryHost } from '../results/query.js';

/** Resolves a filter's relative dates for the types that a grid's values have. */
function fixDates({ columnSet, records, locale }: QueryHost, filter: Filter): Filter {
  const typeOf = (path: string): FieldType | undefined =>
    columnSet.at(path)?.type ??
    records.model?.fieldAt(path)?.type ??
    inferType(records.sample.map((item) => readPath(item, path)));
  return withFixedDates(filter, { typeOf, locale });
}

resolveDatesWith(fixDates);
