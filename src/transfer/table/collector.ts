import { CrosshatchError } from '../../base/errors.js';
import type { Work } from '../../base/slices.js';
import { t } from '../../i18n/translate.js';
import { CellList } from './cell-list.js';
import { commonest, distinctHeaders, findHeader, rivalHeader, SAMPLE_ROWS, startsWithUnits } from './header.js';
import { messages } from './messages.js';
import { countNotes, isTotals, LAST_ROWS } from './notes.js';
import type { TableDoubt } from './reading.js';
import { isBlank, type Cell, type Finding, type RawColumn, type RawTable, type Row } from './table.js';

/** As many as a spreadsheet has. */
export const MAX_COLUMNS = 16_384;
export const MAX_CELLS = 100_000_000;

export const tooManyCells = (locale?: string): Error => new CrosshatchError('limit', t(messages.tooWide, {}, locale));

export interface CollectorOptions {
  locale?: string;
  headerRow?: number;
  /** For a sheet, whose cells have their types, and whose rows may end wherever their last value is. */
  storesTypes?: boolean;
  /** For rows that the file itself says are all the table's. */
  hasNoNotes?: boolean;
}

const textOf = ({ cells }: Row): string => cells.filter((cell) => !isBlank(cell)).join(' ');
const widthOf = (rows: Row[]): number => Math.max(...rows.map(({ cells }) => cells.length));
const padded = (cells: Cell[], length: number): Cell[] => Array.from({ length }, (_, index) => cells[index] ?? '');

/** Takes a file's rows in order, finds the header among the first, and sorts the rest into columns. */
export class TableCollector {
  readonly #options: CollectorOptions;
  readonly #table: RawTable;
  #sample: Row[] | undefined = [];
  #header: Cell[] = [];
  #lists: CellList[] = [];
  #rowCount = 0;
  /** Those of the rows that are left out, which are kept for the report. */
  #leftOutCells = 0;
  /** How many columns a row must have: those up to the last with a name. */
  #namedWidth = 0;
  /** A header with spaces around its names says that the values have them too. */
  #isPadded = false;
  readonly #usedColumns = new Set<number>();
  #textColumns: ReadonlySet<number> = new Set();

  constructor(options: CollectorOptions) {
    this.#options = options;
    this.#table = {
      titles: [],
      headerLine: 0,
      columns: [],
      lines: [],
      findings: [],
      storesTypes: options.storesTypes ?? false,
      reading: {},
      doubts: [],
      firstRows: [],
    };
  }

  get width(): number {
    return this.#header.length;
  }

  get cellCount(): number {
    return this.#rowCount * this.width + this.#leftOutCells;
  }

  add(cells: Cell[], line: number): void {
    if (cells.every(isBlank)) return;
    const { firstRows, titles } = this.#table;
    if (firstRows.length < SAMPLE_ROWS) firstRows.push({ cells, line });
    if (!this.#sample) this.#addRow(cells, line);
    else if (line < (this.#options.headerRow ?? 0)) titles.push(textOf({ cells, line }));
    else this.#sample.push({ cells, line });
    if (this.#sample?.length === SAMPLE_ROWS) this.#readSample(this.#sample);
  }

  report(finding: Finding): void {
    this.#table.findings.push(finding);
    if (finding.cells) this.#leftOutCells += Math.max(finding.cells.length, this.width);
    this.#checkCellCount();
  }

  /** With a `code`, the doubt is a problem too. */
  doubt(doubt: TableDoubt, code?: Finding['code']): void {
    this.#table.doubts.push(doubt);
    if (code) this.report({ line: doubt.line, code, value: doubt.value, message: doubt.message });
  }

  /** Says which columns the file itself marks as text. */
  markAsText(indexes: ReadonlySet<number>): void {
    this.#textColumns = indexes;
  }

  *finish(): Work<RawTable> {
    if (this.#sample) this.#readSample(this.#sample);
    const columns: RawColumn[] = [];
    for (const [index, header] of distinctHeaders(this.#header).entries()) {
      if (this.#header[index] === '' && !this.#usedColumns.has(index)) continue;
      columns.push({ header, cells: this.#lists[index].take(this.#rowCount), isText: this.#textColumns.has(index) });
      yield;
    }
    this.#table.columns = columns;
    this.#removeFooter();
    return this.#table;
  }

  #readSample(sample: Row[]): void {
    const { headerRow, storesTypes } = this.#options;
    if (sample.length === 0) throw this.#lackOfRows();
    this.#sample = undefined;
    const width = widthOf(sample);
    const rows = storesTypes ? sample.map(({ cells, line }) => ({ cells: padded(cells, width), line })) : sample;
    if (headerRow === 0) {
      this.#widen(width);
      this.#namedWidth = commonest(rows.map(({ cells }) => cells.length))!;
      this.#table.reading.headerRow = 0;
      for (const row of rows) this.#addRow(row.cells, row.line);
      return;
    }
    const index = headerRow ? 0 : findHeader(rows);
    this.#setHeader(rows[index]);
    if (!headerRow) this.#doubtHeader(rows, index);
    this.#table.titles = this.#table.titles.concat(rows.slice(0, index).map(textOf));
    const body = rows.slice(index + 1);
    if (startsWithUnits(body)) {
      const units = body.shift()!;
      this.report({ line: units.line, code: 'units', cells: units.cells.map(String) });
    }
    for (const row of body) this.#addRow(row.cells, row.line);
  }

  #lackOfRows(): CrosshatchError {
    const { headerRow: line, locale } = this.#options;
    const { titles, findings } = this.#table;
    if (titles.length > 0) return new CrosshatchError('invalid', t(messages.noSuchRow, { line }, locale));
    const [first] = findings;
    return new CrosshatchError('invalid', first?.message ?? t(messages[first?.code ?? 'empty'], {}, locale));
  }

  #setHeader({ cells, line }: Row): void {
    this.#widen(cells.length);
    this.#header = cells.map((cell) => (isBlank(cell) ? '' : cell));
    this.#namedWidth = cells.findLastIndex((cell) => !isBlank(cell)) + 1;
    this.#isPadded = !this.#options.storesTypes && cells.some((cell) => String(cell) !== String(cell).trim());
    this.#table.headerLine = line;
    this.#table.reading.headerRow = line;
  }

  #doubtHeader(rows: Row[], index: number): void {
    const rival = rivalHeader(rows, index);
    if (!rival) return;
    const { locale } = this.#options;
    const { line } = rows[index];
    const taken = { options: { headerRow: line }, example: textOf(rows[index]) };
    const isNone = rival === 'none';
    const other = isNone
      ? { options: { headerRow: 0 }, example: distinctHeaders(padded([], this.width)).join(' ') }
      : { options: { headerRow: rival.line }, example: textOf(rival) };
    const message = t(isNone ? messages.noHeader : messages.whichHeader, { line }, locale);
    this.doubt({ option: 'headerRow', line, message, choices: [taken, other] }, isNone ? 'noHeader' : undefined);
  }

  #widen(width: number): void {
    if (width > MAX_COLUMNS) throw tooManyCells(this.#options.locale);
    while (this.#header.length < width) {
      this.#header.push('');
      this.#lists.push(new CellList());
    }
  }

  #checkCellCount(): void {
    if (this.cellCount > MAX_CELLS) throw tooManyCells(this.#options.locale);
  }

  /** Says whether a row is one of the table's, and reports what is wrong with its length. */
  #admit(cells: Cell[], line: number): boolean {
    const header = this.#header;
    // Files that were joined, and reports that were printed in pages, repeat their header.
    const isHeader = cells[0] === header[0] && header.every((cell, index) => cell === (cells[index] ?? ''));
    if (isHeader && header.length > 1 && this.#table.headerLine > 0) return false;
    if (this.#options.storesTypes) {
      this.#widen(cells.length);
      return true;
    }
    const isLong = cells.length > header.length && !cells.slice(header.length).every(isBlank);
    // Under half a row is a footnote or the like; more is a row whose empty cells were left off.
    if (isLong || cells.length < this.#namedWidth / 2) {
      this.report({ line, code: isLong ? 'extraCells' : 'missingCells', cells: cells.map(String) });
      return false;
    }
    if (cells.length < this.#namedWidth) this.report({ line, code: 'missingCells' });
    return true;
  }

  #addRow(cells: Cell[], line: number): void {
    if (!this.#admit(cells, line)) return;
    const row = this.#rowCount++;
    this.#checkCellCount();
    this.#table.lines.push(line);
    const header = this.#header;
    const length = Math.min(cells.length, header.length);
    for (let index = 0; index < length; index++) {
      const cell = cells[index] ?? '';
      if (cell === '') continue;
      this.#lists[index].set(row, this.#isPadded && typeof cell === 'string' ? cell.trim() : cell);
      if (header[index] === '' && !isBlank(cell)) this.#usedColumns.add(index);
    }
  }

  /** Takes the notes off the end of the table, and then a row of totals. */
  #removeFooter(): void {
    const { columns, lines } = this.#table;
    const first = Math.max(0, lines.length - LAST_ROWS);
    const rows = lines.slice(first).map((line, at) => ({ line, cells: columns.map(({ cells }) => cells[first + at]) }));
    const message = t(messages.note, {}, this.#options.locale);
    const noteCount = this.#options.hasNoNotes ? 0 : countNotes(rows);
    for (let notes = noteCount; notes > 0; notes--) this.#removeLast(rows.pop()!, 'missingCells', message);
    if (lines.length >= 3 && isTotals(rows.at(-1)!)) this.#removeLast(rows.pop()!, 'totals');
  }

  #removeLast({ cells, line }: Row, code: Finding['code'], message?: string): void {
    const { columns, lines, findings } = this.#table;
    for (const column of columns) column.cells.pop();
    lines.pop();
    this.#rowCount--;
    const shortness = findings.findLastIndex((finding) => finding.line === line && finding.code === code);
    if (shortness >= 0) findings.splice(shortness, 1);
    this.report({ line, code, cells: cells.map(String), message });
  }
}
