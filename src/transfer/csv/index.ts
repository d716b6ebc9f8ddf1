export type { OutputColumn, OutputTable, WriteTableOptions } from '../table/output.js';
export type { ParsedTable, ParseTableOptions, TableColumn, TableProblem } from '../table/table.js';
export { parseCsv } from './parse-csv.js';
export { writeCsv } from './write-csv.js';
