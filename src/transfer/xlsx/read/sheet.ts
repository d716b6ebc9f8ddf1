import type { Work } from '../../../base/slices.js';
import { isSameList } from '../../../base/values.js';
import { t } from '../../../i18n/translate.js';
import { MAX_COLUMNS, tooManyCells } from '../../table/collector.js';
import type { Summary } from '../../table/layout.js';
import { TypedCell, type Cell } from '../../table/table.js';
import { messages } from '../messages.js';
import { summaryMarkedBy } from '../summaries.js';
import { columnOf, lineOf, rangeOf, type Range } from './addresses.js';
import { MAX_ROWS, MAX_VALUES } from './limits.js';
import { RichText, unescapeText } from './strings.js';
import type { SharedParts } from './workbook.js';
import type { Tag, XmlHandler } from './xml.js';

/** Only the cells that have values, each with its column. */
interface SparseRow {
  line: number;
  cells: Cell[];
  columns: number[];
}

export interface Sheet {
  rows: SparseRow[];
  usedColumns: Set<number>;
  merges: Range[];
  /** The range that has filter buttons in its first row. */
  filter?: Range;
  /** The ids of its relationships to tables. */
  tableIds: string[];
  /** The kind of subtotals that an export put among its rows. They are not in `rows`. */
  summary?: Summary;
  frozenRows?: number;
}

/** A formula whose saved result is 0, which is also what some writers save for every formula. */
interface ZeroFormula {
  cells: Cell[];
  index: number;
  formula: string;
}

const TRUE = new TypedCell('boolean', 'true');
const FALSE = new TypedCell('boolean', 'false');

/** Gathers a worksheet's values as its XML streams by. */
export class SheetReader implements XmlHandler {
  readonly #sheet: Sheet = { rows: [], usedColumns: new Set(), merges: [], tableIds: [] };
  readonly #shared: SharedParts;
  readonly #locale?: string;
  readonly #unsavedCause: string;
  #valueCount = 0;
  #isInData = false;
  #isInOrder = true;
  /** `undefined` once the results are known to be real. */
  #zeroFormulas: ZeroFormula[] | undefined;

  // The row that is being read.
  #line = 0;
  #hasOwnLine = false;
  #cells: Cell[] = [];
  #columns: number[] = [];
  #summary?: Summary;

  // The cell that is being read.
  #column = -1;
  #type = 'n';
  #style = 0;
  #value: string | undefined;
  #formula: string | undefined;
  #element = '';
  readonly #richText = new RichText();

  constructor(shared: SharedParts, needsCalculation: boolean, locale?: string) {
    this.#shared = shared;
    this.#locale = locale;
    this.#unsavedCause = t(messages.unsavedFormula, {}, locale);
    this.#zeroFormulas = needsCalculation ? [] : undefined;
  }

  open(name: string, tag: Tag): void {
    this.#element = name;
    if (!this.#isInData) this.#openOutsideData(name, tag);
    else if (name === 'c') this.#openCell(tag);
    else if (name === 'v') this.#value = '';
    else if (name === 'f') this.#formula = '';
    else if (name === 'row') this.#openRow(tag);
    else this.#richText.open(name);
  }

  text(text: string): void {
    if (this.#element === 'v') this.#value += text;
    else if (this.#element === 'f') this.#formula += text;
    else this.#richText.text(text);
  }

  close(name: string): void {
    this.#element = '';
    if (!this.#isInData || name === 'v') return;
    if (name === 'c') this.#closeCell();
    else if (name === 'row') this.#closeRow();
    else if (name === 'sheetData') this.#isInData = false;
    else this.#richText.close(name);
  }

  *finish(): Work<Sheet> {
    for (const { cells, index, formula } of this.#zeroFormulas ?? []) {
      cells[index] = this.#unsaved(formula);
      yield;
    }
    if (!this.#isInOrder) this.#sheet.rows.sort((a, b) => a.line - b.line);
    return this.#sheet;
  }

  #openOutsideData(name: string, tag: Tag): void {
    const sheet = this.#sheet;
    if (name === 'sheetData') this.#isInData = true;
    else if (name === 'autoFilter') sheet.filter ??= rangeOf(tag.attribute('ref'));
    else if (name === 'pane' && tag.attribute('state') === 'frozen') sheet.frozenRows = Number(tag.attribute('ySplit'));
    else if (name === 'tablePart') sheet.tableIds.push(tag.prefixedAttribute('id') ?? '');
    else if (name === 'mergeCell') {
      const range = rangeOf(tag.attribute('ref'));
      if (range) sheet.merges.push(range);
      if (sheet.merges.length > MAX_ROWS) throw tooManyCells(this.#locale);
    }
  }

  #openRow(tag: Tag): void {
    const line = tag.attribute('r');
    this.#hasOwnLine = line !== undefined;
    this.#line = Number(line ?? this.#line + 1);
    this.#column = -1;
    this.#summary = undefined;
  }

  #closeRow(): void {
    if (this.#summary) {
      this.#sheet.summary = this.#summary;
      this.#cells = [];
      this.#columns = [];
    }
    if (this.#cells.length === 0) return;
    const { rows, usedColumns } = this.#sheet;
    const line = this.#line;
    if (!Number.isSafeInteger(line) || line < 1) throw new Error('A row has no valid number.');
    if (rows.length === MAX_ROWS) throw tooManyCells(this.#locale);
    const previous = rows.at(-1);
    if (previous && previous.line > line) this.#isInOrder = false;
    // Most rows fill the same columns as the one before, and share its list of them.
    const columns = previous && isSameList(previous.columns, this.#columns) ? previous.columns : this.#columns;
    if (columns === this.#columns) for (const column of columns) usedColumns.add(column);
    rows.push({ line, cells: this.#cells, columns });
    this.#cells = [];
    this.#columns = [];
  }

  #openCell(tag: Tag): void {
    const address = tag.attribute('r');
    this.#column = address ? columnOf(address) : this.#column + 1;
    if (address && !this.#hasOwnLine) {
      this.#line = lineOf(address);
      this.#hasOwnLine = true;
    }
    this.#type = tag.attribute('t') ?? 'n';
    this.#style = Number(tag.attribute('s') ?? 0);
    this.#value = undefined;
    this.#formula = undefined;
  }

  #closeCell(): void {
    const cell = this.#formula === undefined ? this.#storedValue() : this.#resultOf(this.#formula);
    if (cell === '') return;
    this.#valueCount++;
    if (this.#valueCount > MAX_VALUES || this.#column >= MAX_COLUMNS) throw tooManyCells(this.#locale);
    this.#summary ??= summaryMarkedBy(this.#shared.styleNames[this.#style], cell);
    this.#cells.push(cell);
    this.#columns.push(this.#column);
  }

  #resultOf(formula: string): Cell {
    const cell = this.#storedValue();
    const isEmptyText = this.#type === 'inlineStr' || (this.#type === 'str' ? this.#value === '' : this.#type === 's');
    if (cell === '' && !isEmptyText) return this.#unsaved(formula);
    if (this.#value === '0' && this.#type === 'n') {
      this.#zeroFormulas?.push({ cells: this.#cells, index: this.#cells.length, formula });
    } else this.#zeroFormulas = undefined;
    return cell;
  }

  #unsaved(formula: string): Cell {
    return new TypedCell('missing', `=${formula}`, { cause: this.#unsavedCause });
  }

  #storedValue(): Cell {
    const inline = this.#richText.take();
    const value = this.#value;
    if (inline || !value) return inline;
    if (this.#type === 'str' || this.#type === 'inlineStr') return unescapeText(value);
    const text = value.trim();
    if (!text) return '';
    switch (this.#type) {
      case 's':
        return this.#sharedString(Number(text));
      case 'b':
        return text === '0' || text.toLowerCase() === 'false' ? FALSE : TRUE;
      case 'e':
        return new TypedCell('missing', text);
      case 'd':
        return this.#shared.numbers.cellOfDate(text, this.#style);
      default:
        return this.#number(text);
    }
  }

  #number(text: string): Cell {
    const number = Number(text);
    return Number.isFinite(number) ? this.#shared.numbers.cellOf(number, this.#style) : text;
  }

  #sharedString(index: number): string {
    const text = this.#shared.strings[index] as string | undefined;
    if (text === undefined) throw new Error(`The shared string ${index} is missing.`);
    return text;
  }
}
