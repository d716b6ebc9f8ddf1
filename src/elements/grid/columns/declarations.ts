import { CrosshatchError, describeValue } from '../../../base/errors.js';
import { isRecord } from '../../../base/values.js';
import type { GridColumn, GridColumnGroup, GridColumns } from './options.js';

/** A column's options, with its key and its place among the groups. */
export interface Declaration {
  key: string;
  options: GridColumn;
  groups: GridColumnGroup[];
}

/** Flattens a tree of columns, checking it on the way. */
export function declarationsOf(columns: GridColumns): Declaration[] {
  const declarations = new Map<string, Declaration>();
  const visit = (entries: unknown, groups: GridColumnGroup[]): void => {
    if (!Array.isArray(entries))
      throw new CrosshatchError('invalid', `Columns are a list, not ${describeValue(entries)}.`);
    for (const entry of entries as unknown[]) {
      const options = typeof entry === 'string' ? { path: entry } : entry;
      if (!isRecord(options)) {
        throw new CrosshatchError('invalid', `A column is a path or an object, not ${describeValue(entry)}.`);
      }
      if (options.columns) {
        visit(options.columns, [...groups, options as unknown as GridColumnGroup]);
        continue;
      }
      const { path, key = path ?? `column-${declarations.size + 1}` } = options as GridColumn;
      if (declarations.has(key)) {
        throw new CrosshatchError('invalid', `Two columns have the key "${key}". Give one of them a key of its own.`);
      }
      declarations.set(key, { key, options, groups });
    }
  };
  visit(columns, []);
  return [...declarations.values()];
}
