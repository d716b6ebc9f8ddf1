export type { OutputColumn, OutputTable, WriteTableOptions } from '../table/output.js';
export type { TableDoubt, TableReading } from '../table/reading.js';
export type { ParsedTable, ParseTableOptions, TableColumn, TableProblem, TableResult } from '../table/table.js';
export { parseCsv } from './parse-csv.js';
export { writeCsv } from './write-csv.js';
