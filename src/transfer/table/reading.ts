/** The order of day, month and year in a date such as `01/02/03`. */
export type DateOrder = 'dmy' | 'mdy' | 'ymd';

/** How a file is read. As options, these override what is detected; in a result, they say what was used. */
export interface TableReading {
  /** The line of the file, or the row of the sheet, that has the header, counted from 1. With 0 there is no header. */
  headerRow?: number;
  /** Of a CSV file: any name that `TextDecoder` knows, such as `windows-1250` or `shift_jis`. */
  encoding?: string;
  /** Of a CSV file: what stands between cells. With `''` there is one column. */
  separator?: string;
  decimalMark?: '.' | ',';
  dateOrder?: DateOrder;
}

/** One way to read what is in doubt. */
export interface TableChoice {
  /** Pass these to read the file in this way. */
  options: TableReading & { sheet?: string };
  /** What the doubtful text then is. Numbers and dates are spelled as `45000.5` and `2026-01-31`. */
  example: string;
}

/** Something in a file that can be read in more than one way. */
export interface TableDoubt {
  /** The option that settles it, such as `encoding`. */
  option: string;
  /** The line of the file, or the row of the sheet, where it first shows. */
  line: number;
  message: string;
  /** The header of the column in which it first shows. */
  column?: string;
  value?: string;
  /** The likeliest first. */
  choices: TableChoice[];
}
