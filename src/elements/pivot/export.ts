import type { Member } from '../../data/pivot/member.js';
import { withoutIsolates } from '../../i18n/direction.js';
import { exportRows, type ExportFormat } from '../../transfer/export.js';
import type { OutputColumn } from '../../transfer/table/output.js';
import { openTestOf } from './axis.js';
import { flatHeadings, headingsOf } from './headings.js';
import { messages } from './messages.js';
import { sheetLayoutOf } from './sheet-layout.js';
import type { PivotExpansion } from './state.js';
import type { PivotTable } from './table.js';

/** Arithmetic leaves noise in a double's last digits, which the screen does not show either. */
const denoised = (figure: unknown): unknown =>
  typeof figure === 'number' && !Number.isInteger(figure) ? Number(figure.toPrecision(15)) : figure;

/** A file has no indents, so each row field gets a column, and a subtotal says that it is one. */
function labelColumns({ rows, catalog }: PivotTable): OutputColumn<Member>[] {
  const labelsOf = (member: Member): string[] => [
    ...rows.labelsOf(member).map(withoutIsolates),
    catalog.t(member.parent ? messages.total : messages.grandTotal),
  ];
  const headers = rows.names.length > 0 ? rows.names : [''];
  return headers.map((header, level) => ({ header, type: 'text', value: (member) => labelsOf(member)[level] }));
}

/** Writes the rows and columns that show, in their order. */
export function exportTable(
  table: PivotTable,
  expansion: PivotExpansion | undefined,
  format: ExportFormat,
  { signal, isRightToLeft }: { signal?: AbortSignal; isRightToLeft?: boolean } = {},
): Promise<Blob> {
  const headings = headingsOf(table, openTestOf(expansion?.columns));
  const isRowOpen = openTestOf(expansion?.rows);
  const figures = flatHeadings(headings).map(({ label, member, value }): OutputColumn<Member> => {
    const { type, scale, percent } = value.look;
    return { header: label, type, scale, percent, value: (row) => denoised(value.figureAt(row, member)) };
  });
  return exportRows(format, {
    columns: [...labelColumns(table), ...figures],
    rows: [[...table.rows.shown(isRowOpen), table.rows.root]],
    layout: { ...sheetLayoutOf(table, headings, isRowOpen), isRightToLeft },
    locale: table.catalog.locale,
    signal,
  });
}
