import type { Member } from '../../data/pivot/member.js';
import type { ColumnLayout, HeaderCell, RowOutline, SheetLayout } from '../../transfer/table/layout.js';
import { flatHeadings, withCaption, type FigureHeading, type Heading } from './headings.js';
import type { PivotTable } from './table.js';

const PADDING = 3;
const LEAST_WIDTH = 10;

const depthOf = (headings: readonly Heading[]): number =>
  1 + Math.max(0, ...headings.map((heading) => ('children' in heading ? depthOf(heading.children) : 0)));

/** Each label spans the columns below it, and one with none reaches down to the last of `rowCount` rows. */
function headerCells(headings: readonly Heading[], row: number, left: number, rowCount: number): HeaderCell[] {
  let column = left;
  return headings.flatMap((heading): HeaderCell[] => {
    const cell = { text: heading.label, row, column };
    const columnSpan = flatHeadings([heading]).length;
    column += columnSpan;
    if (!('children' in heading)) return [{ ...cell, rowSpan: rowCount - row }];
    return [{ ...cell, columnSpan }, ...headerCells(heading.children, row + 1, cell.column, rowCount)];
  });
}

function columnLayout({ rows }: PivotTable, { member, value, isTotal }: FigureHeading): ColumnLayout {
  // The grand total is likely the longest figure, and is written too late to be measured.
  const width = Math.max(LEAST_WIDTH, value.format(value.figureAt(rows.root, member)).length + PADDING);
  return { width, look: value.look, level: Math.max(0, member.level), isTotal };
}

/** A workbook has the rows of headers that the pivot shows, and its levels as an outline on both axes. */
export function sheetLayoutOf(
  table: PivotTable,
  headings: Heading[],
  isRowOpen: (member: Member) => boolean,
): SheetLayout<Member> {
  const { rows } = table;
  const names = rows.names.length > 0 ? rows.names : [''];
  const captioned = withCaption(table, headings);
  const rowCount = depthOf(captioned);
  const corner = names.map((text, column) => ({ text, row: 0, column, rowSpan: rowCount }));

  function outlineOf(member: Member): RowOutline {
    const holdsRows = member.children.length > 0 && (!member.parent || isRowOpen(member));
    return { level: Math.max(0, member.level), summary: holdsRows ? 'total' : undefined };
  }

  return {
    columns: [...names.map(() => ({})), ...flatHeadings(headings).map((heading) => columnLayout(table, heading))],
    headers: [...corner, ...headerCells(captioned, 0, names.length, rowCount)],
    frozenColumns: names.length,
    depth: names.length - 1,
    outlineOf,
  };
}
