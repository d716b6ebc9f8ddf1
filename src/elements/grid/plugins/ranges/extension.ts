import { timeZoneOf } from '../../shared/column-zone.js';
import { ColumnField } from '../../shared/edits/column-field.js';
import type { RowEdit } from '../../shared/edits/row-edit.js';
import { checkChangeSize, readRecords, seenValue, type Area, type RangeContext } from './area.js';
import { editsOf } from './changes.js';
import type { Corner } from './range-selection.js';
import { seriesOf } from './series.js';

/** An area, stretched towards a cell along its rows or along its columns, whichever the cell is further past. */
export function stretched(grid: RangeContext, area: Area, { index, columnKey }: Corner): Area {
  const { columns } = grid;
  const ends = [area.columns[0].key, area.columns.at(-1)!.key, columnKey];
  const places = ends.map((key) => columns.findIndex((column) => column.key === key)).filter((at) => at >= 0);
  const wider = columns.slice(Math.min(...places), Math.max(...places) + 1);
  const taller = { ...area, from: Math.min(area.from, index), to: Math.max(area.to, index + 1) };
  const addedRows = taller.to - taller.from - (area.to - area.from);
  return wider.length - area.columns.length > addedRows ? { ...area, columns: wider } : taller;
}

async function alongColumns(grid: RangeContext, seeds: Area, whole: Area): Promise<RowEdit[]> {
  const isUpwards = whole.from < seeds.from;
  const given = await readRecords(grid, seeds);
  const rows = await readRecords(grid, isUpwards ? { ...whole, to: seeds.from } : { ...whole, from: seeds.to });
  if (given.length === 0) return [];
  const firstPlace = isUpwards ? -rows.length : given.length;
  const fields = seeds.columns.map((column) => ColumnField.of(grid, column));
  const valuesOf = (field: ColumnField): unknown[] => given.map(({ item }) => seenValue(grid, field, item));
  const series = new Map(
    fields.map((field) => [field, seriesOf(valuesOf(field), field.field.type, timeZoneOf(field.column))]),
  );
  return editsOf(grid, rows, seeds.columns, (field, at) => series.get(field)!(firstPlace + at));
}

async function alongRows(grid: RangeContext, seeds: Area, whole: Area): Promise<RowEdit[]> {
  const rows = await readRecords(grid, seeds);
  const fields = seeds.columns.map((column) => ColumnField.of(grid, column));
  const { type } = fields[0].field;
  const sharedType = fields.every(({ field }) => field.type === type) ? type : undefined;
  const valuesIn = (item: unknown): unknown[] => fields.map((field) => seenValue(grid, field, item));
  const timeZone = timeZoneOf(seeds.columns[0]);
  const series = rows.map(({ item }) => seriesOf(valuesIn(item), sharedType, timeZone));
  const keys = whole.columns.map(({ key }) => key);
  const start = keys.indexOf(seeds.columns[0].key);
  const added = whole.columns.filter((_, at) => at < start || at >= start + fields.length);
  return editsOf(grid, rows, added, ({ column }, at) => series[at](keys.indexOf(column.key) - start));
}

/** Continues the values of `seeds` over the rest of `whole`. */
export async function continuing(grid: RangeContext, seeds: Area, whole: Area): Promise<RowEdit[]> {
  checkChangeSize(grid, whole.to - whole.from, whole.columns.length);
  return (whole.columns.length > seeds.columns.length ? alongRows : alongColumns)(grid, seeds, whole);
}
