import { parseCsv } from '../csv/parse-csv.js';
import type { ParseTableOptions } from '../table/table.js';
import type { LoadedFile } from './loaded-file.js';

/** The rows and columns of a CSV file. Lines that could not be read are reported on the console. */
export async function loadCsv(src: string, file: Blob, options: ParseTableOptions): Promise<LoadedFile> {
  const { items, columns, problems, doubts } = await parseCsv(file, options);
  if (problems.length > 0) console.warn(`Crosshatch could not read all of ${src}.`, problems);
  return {
    items,
    columns: columns.map(({ path, header, type }) => ({ path, header, type })),
    doubts,
    reread: doubts.length ? (answer, signal) => loadCsv(src, file, { ...options, ...answer, signal }) : undefined,
  };
}
