import { rangeOf, type Range } from './addresses.js';
import type { Package } from './package.js';

/** A range that was formatted as a table. */
export interface SheetTable extends Range {
  hasHeader: boolean;
  hasTotals: boolean;
}

const areaOf = ({ top, bottom, left, right }: Range): number => (bottom - top + 1) * (right - left + 1);

/** A sheet's tables, the largest first. */
export async function readTables(parts: Package, sheetPath: string, ids: string[]): Promise<SheetTable[]> {
  if (ids.length === 0) return [];
  const relationships = await parts.relationshipsOf(sheetPath);
  const tables: SheetTable[] = [];
  for (const path of new Set(ids.map((id) => relationships.get(id)?.path))) {
    if (!path || !parts.has(path)) continue;
    await parts.read(path, {
      open(name, tag) {
        const range = name === 'table' && rangeOf(tag.attribute('ref'));
        if (!range) return;
        const hasHeader = tag.attribute('headerRowCount') !== '0';
        tables.push({ ...range, hasHeader, hasTotals: Number(tag.attribute('totalsRowCount')) > 0 });
      },
    });
  }
  return tables.sort((a, b) => areaOf(b) - areaOf(a));
}
