// The parts of a sheet that come before and after its rows.
import type { HeaderCell, SheetLayout } from '../../table/layout.js';
import { MAIN_NAMESPACE, XML_HEAD } from '../workbook-parts.js';

/** A spreadsheet's outline goes no deeper. */
export const MAX_LEVEL = 7;

export const columnName = (index: number): string =>
  (index < 26 ? '' : columnName(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));

export const levelAttribute = (level = 0, name = 'outlineLevel'): string =>
  level > 0 ? ` ${name}="${Math.min(level, MAX_LEVEL)}"` : '';

function viewXml({ frozenColumns = 0, isRightToLeft }: SheetLayout<never>, headerRows: number): string {
  const split = `${frozenColumns ? `xSplit="${frozenColumns}" ` : ''}ySplit="${headerRows}"`;
  const corner = `${columnName(frozenColumns)}${headerRows + 1}`;
  return (
    `<sheetViews><sheetView ${isRightToLeft ? 'rightToLeft="1" ' : ''}workbookViewId="0">` +
    `<pane ${split} topLeftCell="${corner}" activePane="${frozenColumns ? 'bottomRight' : 'bottomLeft'}" state="frozen"/>` +
    '</sheetView></sheetViews>'
  );
}

export function sheetHead(layout: SheetLayout<never>, headerRows: number, widths: readonly number[]): string {
  const levels = widths.map((_, at) => layout.columns?.[at].level ?? 0);
  const columns = widths.map(
    (width, at) =>
      `<col min="${at + 1}" max="${at + 1}" width="${width}" customWidth="1"${levelAttribute(levels[at])}/>`,
  );
  const depths =
    levelAttribute(layout.depth, 'outlineLevelRow') + levelAttribute(Math.max(0, ...levels), 'outlineLevelCol');
  return [
    `${XML_HEAD}<worksheet xmlns="${MAIN_NAMESPACE}">`,
    depths && '<sheetPr><outlinePr summaryBelow="0"/></sheetPr>',
    viewXml(layout, headerRows),
    depths && `<sheetFormatPr defaultRowHeight="15"${depths}/>`,
    columns.length > 0 ? `<cols>${columns.join('')}</cols>` : '',
    '<sheetData>',
  ].join('');
}

export function sheetTail(headers: readonly HeaderCell[]): string {
  const merges = headers.flatMap(({ row, column, rowSpan = 1, columnSpan = 1 }) => {
    const range = `${columnName(column)}${row + 1}:${columnName(column + columnSpan - 1)}${row + rowSpan}`;
    return rowSpan * columnSpan > 1 ? `<mergeCell ref="${range}"/>` : [];
  });
  const merged = merges.length > 0 ? `<mergeCells count="${merges.length}">${merges.join('')}</mergeCells>` : '';
  return `</sheetData>${merged}</worksheet>`;
}
