import { runInSlices } from '../../../../base/slices.js';
import { relatedSource } from '../../../../data/sources/related.js';
import type { Source } from '../../../../data/sources/source.js';
import { KeyFinder } from '../../../../transfer/key-finder.js';
import { readField, splitEntries } from '../../../../transfer/table/fields.js';
import type { ColumnField } from '../../shared/edits/column-field.js';
import type { RangeContext } from './area.js';

function relatedTo({ records }: RangeContext, { field }: ColumnField): Source<unknown> | undefined {
  return field.type === 'reference' && field.target!.title ? relatedSource(records.source, field.name) : undefined;
}

/**
 * Reads the texts that are pasted into one column, and gives `undefined` for each that makes no sense. They are read
 * together, because one `31/01/2026` shows how the `02/03/2026` beside it is meant.
 */
export async function parseColumn(grid: RangeContext, field: ColumnField, texts: string[]): Promise<unknown[]> {
  const { parser, locale = grid.locale } = field.column.options;
  if (parser) {
    return texts.map((text) => {
      try {
        const value = text.trim() ? parser(text) : null;
        return value === undefined || Number.isNaN(value) ? undefined : field.toField(value);
      } catch {
        return undefined;
      }
    });
  }
  const column = await runInSlices(readField(texts, field.model, field.field, locale));
  const values = texts.map((_, row) => column.valueAt(row));
  const related = relatedTo(grid, field);
  if (!related) return values;
  const { multiple } = field.field;
  const entries = texts.map((text) => (multiple ? splitEntries(text) : [text.trim()].filter(Boolean)));
  const finder = new KeyFinder(field.field.target!, related);
  await finder.load(entries.flat());
  return entries.map((names, row) => {
    if (names.length === 0) return values[row];
    const found = names.map((name) => finder.keysOf(name));
    // A title that several records have stands for none of them.
    if (found.some((keys) => keys.length !== 1)) return undefined;
    return multiple ? found.flat() : found[0][0];
  });
}
