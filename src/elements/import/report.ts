import type { FieldErrors } from '../../base/errors.js';
import { errorMessage } from '../../i18n/error-messages.js';
import { fieldLabel } from '../../i18n/labels.js';
import { t } from '../../i18n/translate.js';
import type { Model } from '../../model/model.js';
import { exportRows, type ExportFormat } from '../../transfer/export.js';
import type { Cell } from '../../transfer/table/table.js';
import type { ImportJob } from './import-job.js';
import { messages } from './messages.js';

/** A line of the file, as it is shown or given back. */
export interface ReportRow {
  line: number;
  /** Its place in the table, unless it could not be read as a row. */
  row?: number;
  cells: Cell[];
  errors: FieldErrors;
}

export const countRefused = ({ table, errors }: ImportJob): number =>
  errors.size + table.findings.filter(({ cells }) => cells).length;

/** The first `limit` of the given rows and of the lines that could not be read, in the file's order. */
export function reportRows(job: ImportJob, rows: Iterable<number>, limit = Infinity): ReportRow[] {
  const { columns, lines, findings } = job.table;
  const report: ReportRow[] = findings
    .filter(({ cells }) => cells)
    .slice(0, limit)
    .map(({ line, code, cells }) => ({ line, cells: cells!, errors: { '': { code: `table.${code}` } } }));
  const notReached = { '': { code: messages.notReached } };
  let room = limit;
  for (const row of rows) {
    if (room-- === 0) break;
    const errors = job.errors.get(row) ?? (job.stage === 'stopped' ? notReached : {});
    report.push({ line: lines[row], row, cells: columns.map(({ cells }) => cells[row]), errors });
  }
  return report.sort((a, b) => a.line - b.line).slice(0, limit);
}

export function reasonOf(errors: FieldErrors, model: Model<unknown>, locale: string): string {
  return Object.entries(errors)
    .map(([path, error]) => (path && `${fieldLabel(model, path, locale)}: `) + errorMessage(error, locale, model, path))
    .join(' ');
}

/** The rows that were not imported, each with its reason, as a file that can be corrected and imported again. */
export function refusedRowsFile(job: ImportJob, format: ExportFormat, locale: string): Promise<Blob> {
  const rows = reportRows(job, [...job.errors.keys(), ...job.pending]);
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), job.table.columns.length);
  const columns = [
    { header: t(messages.lineColumn, {}, locale), value: ({ line }: ReportRow) => line },
    {
      header: t(messages.reasonColumn, {}, locale),
      value: ({ errors }: ReportRow) => reasonOf(errors, job.target.model, locale),
    },
    ...Array.from({ length: width }, (_, index) => ({
      header: job.table.columns[index]?.header ?? '',
      value: ({ cells }: ReportRow) => cells[index],
    })),
  ];
  return exportRows(format, { columns, rows: [rows], locale });
}
