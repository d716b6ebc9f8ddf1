export type { OutputColumn, OutputTable, WriteTableOptions } from '../table/output.js';
export type { ParsedTable, ParseTableOptions, TableColumn, TableProblem, TableProblemCode } from '../table/table.js';
export { parseCsv } from './parse-csv.js';
export { writeCsv } from './write-csv.js';
