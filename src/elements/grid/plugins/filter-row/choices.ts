import { define } from '../../../../core/define.js';
import { readableTitlePath, relatedAt } from '../../../../data/sources/related.js';
import type { Column } from '../../columns/column.js';
import { XChoiceFilter } from '../../filters/choice-filter.js';
import type { RecordStore } from '../../records/record-store.js';
import { valueText } from '../../shared/column-values.js';

define('x-choice-filter', XChoiceFilter);

/** The properties of a column's `x-choice-filter`, if its choices are known without reading the rows. */
export function choicesOf(column: Column, { source }: RecordStore): object | undefined {
  const { field, path } = column;
  const items = field?.values?.map((value) => ({ value, label: valueText(column, value) }));
  const related = relatedAt(source, path);
  const titlePath = related?.model && readableTitlePath(source, path, related.model);
  return (items ?? related) ? { items, source: related, ...(titlePath && { titlePath }) } : undefined;
}
