import type { Key } from '../../../../base/keys.js';
import { readPath } from '../../../../base/paths.js';
import { runInSlices } from '../../../../base/slices.js';
import { isEmpty } from '../../../../base/values.js';
import { relatedSource } from '../../../../data/sources/related.js';
import { fetchRange } from '../../../../data/rows/source-rows.js';
import type { Source } from '../../../../data/sources/source.js';
import { readField, splitEntries } from '../../../../transfer/table/fields.js';
import type { ColumnField } from '../../shared/edits/column-field.js';
import type { RangeHost } from './area.js';

const TITLES_PER_QUERY = 50;
const MATCHES_PER_QUERY = 1000;

function relatedTo({ origin }: RangeHost, { field }: ColumnField): Source<unknown> | undefined {
  return field.type === 'reference' && field.target!.title ? relatedSource(origin.source, field.name) : undefined;
}

/** The key of the record that has each value at a path. A value that several records have stands for none of them. */
async function keysBy(
  related: Source<unknown>,
  path: string,
  keyPath: string,
  values: unknown[],
): Promise<Map<unknown, Key | undefined>> {
  const keys = new Map<unknown, Key | undefined>();
  for (const wanted = [...new Set(values)]; wanted.length > 0;) {
    const filter = { path, op: 'in', value: wanted.splice(0, TITLES_PER_QUERY) } as const;
    const { items } = await fetchRange(related, { offset: 0, limit: MATCHES_PER_QUERY, filter });
    for (const item of items) {
      const text = String(readPath(item, path));
      keys.set(text, keys.has(text) ? undefined : (readPath(item, keyPath) as Key));
    }
  }
  return keys;
}

/**
 * Reads the texts that are pasted into one column, and gives `undefined` for each that makes no sense. They are read
 * together, because one `31/01/2026` shows how the `02/03/2026` beside it is meant.
 */
export async function parseColumn(host: RangeHost, field: ColumnField, texts: string[]): Promise<unknown[]> {
  const { parser, locale = host.locale } = field.column.options;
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
  const related = relatedTo(host, field);
  if (!related) return values;
  const { multiple } = field.field;
  const entries = texts.map((text) => (multiple ? splitEntries(text) : [text.trim()].filter(Boolean)));
  const { title, key } = field.field.target!;
  const keys = await keysBy(related, title!, key, entries.flat());
  const isTitled = (row: number): boolean => entries[row].every((each) => keys.has(each));
  // What is no title may be a key, but only of a record that exists.
  const givenKeys = values.map((value, row) => (isTitled(row) ? [] : [value ?? []].flat()));
  const existing = await keysBy(related, key, key, givenKeys.flat());
  return entries.map((titles, row) => {
    if (titles.length === 0 || !isTitled(row))
      return givenKeys[row].every((each) => existing.has(`${each as Key}`)) ? values[row] : undefined;
    const found = titles.map((each) => keys.get(each));
    return found.some(isEmpty) ? undefined : multiple ? found : found[0];
  });
}
