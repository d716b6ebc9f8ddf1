import { parseCsv } from '../../../transfer/csv/parse-csv.js';
import type { GridColumn } from '../columns/options.js';

/** The rows and columns of a CSV file. Lines that could not be read are reported on the console. */
export async function loadCsv(
  src: string,
  file: Blob,
  locale: string,
): Promise<{ items: unknown[]; columns: GridColumn[] }> {
  const { items, columns, problems } = await parseCsv(file, { locale });
  if (problems.length > 0) console.warn(`<x-grid> could not read all of ${src}.`, problems);
  return { items, columns: columns.map(({ path, header, type }) => ({ path, header, type })) };
}
