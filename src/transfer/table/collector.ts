import { CrosshatchError } from '../../base/errors.js';
import type { Work } from '../../base/slices.js';
import { t } from '../../i18n/translate.js';
import { CellList } from './cell-list.js';
import { distinctHeaders, findHeader, startsWithUnits, looksLikeData, SAMPLE_ROWS } from './header.js';
import { messages } from './messages.js';
import type { TableDoubt } from './reading.js';
import { isBlank, type Cell, type Finding, type RawTable, type Row } from './table.js';

/** As many as a spreadsheet has. */
export const MAX_COLUMNS = 16_384;
const MAX_CELLS = 100_000_000;

const TOTALS_LABEL = /^\s*((grand )?totals?|sum|summe|gesamt|yhteensä|合計):?\s*$/i;

export interface CollectorOptions {
  locale?: string;
  headerRow?: number;
  storesTypes?: boolean;
}

/** Takes a file's rows in order, finds the header among the first, and sorts the rest into columns. */
export class TableCollector {
  readonly #locale?: string;
  readonly #table: RawTable = {
    titles: [],
    headerLine: 1,
    columns: [],
    lines: [],
    findings: [],
    storesTypes: false,
    reading: {},
    doubts: [],
    firstRows: [],
  };
  #sample: Row[] | undefined = [];
  #header: Cell[] = [];
  #lists: CellList[] = [];
  /** How many columns a row must have: those up to the last with a name. */
  #namedWidth = 0;
  /** A header with spaces around its names says that the values have them too. */
  #isPadded = false;
  readonly #usedColumns = new Set<number>();

  constructor({ locale, storesTypes = false }: CollectorOptions) {
    this.#locale = locale;
    this.#table.storesTypes = storesTypes;
  }

  add(cells: Cell[], line: number): void {
    if (cells.every(isBlank)) return;
    if (!this.#sample) this.#addRow(cells, line);
    else if (this.#sample.push({ cells, line }) === SAMPLE_ROWS) this.#readSample(this.#sample);
  }

  report(finding: Finding): void {
    this.#table.findings.push(finding);
  }

  doubt(doubt: TableDoubt): void {
    this.#table.doubts.push(doubt);
  }

  *finish(): Work<RawTable> {
    if (this.#sample) this.#readSample(this.#sample);
    for (const [index, column] of this.#table.columns.entries()) {
      column.cells = this.#lists[index].take();
      yield;
    }
    this.#removeTotals();
    const isUsed = (_: unknown, index: number): boolean => this.#header[index] !== '' || this.#usedColumns.has(index);
    return { ...this.#table, columns: this.#table.columns.filter(isUsed) };
  }

  #readSample(rows: Row[]): void {
    if (rows.length === 0) {
      const [first] = this.#table.findings;
      throw new CrosshatchError('invalid', t(messages[first?.code ?? 'empty'], {}, this.#locale));
    }
    const index = findHeader(rows);
    const { cells, line } = rows[index];
    if (cells.length > MAX_COLUMNS) throw new CrosshatchError('limit', t(messages.tooWide, {}, this.#locale));
    this.#sample = undefined;
    this.#header = cells.map((cell) => (isBlank(cell) ? '' : cell));
    this.#lists = cells.map(() => new CellList());
    this.#namedWidth = cells.findLastIndex((cell) => !isBlank(cell)) + 1;
    this.#isPadded = cells.some((cell) => String(cell) !== String(cell).trim());
    this.#table.headerLine = line;
    this.#table.reading.headerRow = line;
    this.#table.firstRows = rows;
    this.#table.titles = rows.slice(0, index).map((row) => row.cells.filter((cell) => !isBlank(cell)).join(' '));
    this.#table.columns = distinctHeaders(cells).map((header) => ({ header, cells: [] }));
    if (cells.every(looksLikeData)) this.report({ line, code: 'noHeader' });
    const body = rows.slice(index + 1);
    if (startsWithUnits(body))
      this.report({ line: body[0].line, code: 'units', cells: body.shift()!.cells.map(String) });
    for (const row of body) this.#addRow(row.cells, row.line);
  }

  #addRow(cells: Cell[], line: number): void {
    const { lines } = this.#table;
    const header = this.#header;
    // Files that were joined, and reports that were printed in pages, repeat their header.
    if (header.length > 1 && cells[0] === header[0] && header.every((cell, index) => cell === cells[index])) return;
    if (cells.length > header.length && !cells.slice(header.length).every(isBlank)) {
      return this.report({ line, code: 'extraCells', cells: cells.map(String) });
    }
    // Under half a row is a footnote or the like; more is a row whose empty cells were left off.
    if (cells.length < this.#namedWidth / 2)
      return this.report({ line, code: 'missingCells', cells: cells.map(String) });
    if (cells.length < this.#namedWidth) this.report({ line, code: 'missingCells' });
    if (lines.push(line) * header.length > MAX_CELLS) {
      throw new CrosshatchError('limit', t(messages.tooWide, {}, this.#locale));
    }
    for (let index = 0; index < header.length; index++) {
      const cell = cells[index] ?? '';
      this.#lists[index].push(this.#isPadded && typeof cell === 'string' ? cell.trim() : cell);
      if (header[index] === '' && !isBlank(cell)) this.#usedColumns.add(index);
    }
  }

  #removeTotals(): void {
    const { columns, lines } = this.#table;
    const cells = columns.map((column) => String(column.cells.at(-1)));
    const [label, ...sums] = cells.filter((cell) => !isBlank(cell));
    if (lines.length < 3 || !TOTALS_LABEL.test(label) || sums.length === 0 || !sums.every(looksLikeData)) return;
    for (const column of columns) column.cells.pop();
    this.report({ line: lines.pop()!, code: 'totals', cells });
  }
}
