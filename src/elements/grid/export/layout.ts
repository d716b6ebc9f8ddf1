import { keyFieldsOf } from '../../../base/keys.js';
import { isNumericType } from '../../../data/query/compare.js';
import type { ColumnLayout, NumberLook, SheetLayout } from '../../../transfer/table/layout.js';
import type { Column } from '../columns/column.js';
import type { ExportHost, Line } from './lines.js';

export interface GridSheetLayout extends SheetLayout<Line> {
  columns: ColumnLayout[];
}

/** The width of a digit in a spreadsheet's usual font. */
const CHARACTER_PX = 7;

export function numberLookOf({ records }: ExportHost, column: Column): NumberLook | undefined {
  const { type, customType, field, options, numberStyle, path } = column;
  if (!isNumericType(type) || customType?.format) return undefined;
  const format = typeof options.format === 'object' ? options.format : undefined;
  const isKey = !format && keyFieldsOf(records.keyPath).includes(path);
  return {
    ...numberStyle,
    noGrouping: isKey || numberStyle.noGrouping,
    type,
    format,
    scale: format ? undefined : field?.scale,
    locale: options.locale,
  };
}

function widthOf({ view: { layout }, plugins }: ExportHost, { key }: Column): number | undefined {
  const index = layout.indexOf(key);
  const areCards = plugins.list.some(({ stacksCells }) => stacksCells);
  return index < 0 || areCards ? undefined : Math.round(layout.widthOf(index) / CHARACTER_PX);
}

/** The widths, number formats and frozen columns that the grid shows. */
export function sheetLayoutOf(grid: ExportHost, columns: readonly Column[]): GridSheetLayout {
  const firstToScroll = columns.findIndex(({ frozen }) => frozen !== 'start');
  return {
    columns: columns.map((column) => ({ width: widthOf(grid, column), look: numberLookOf(grid, column) })),
    frozenColumns: Math.max(0, firstToScroll),
    isRightToLeft: grid.element.matches(':dir(rtl)'),
  };
}
