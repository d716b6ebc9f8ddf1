import Papa from 'papaparse';
import type { Work } from '../../base/slices.js';
import { t } from '../../i18n/translate.js';
import { tooManyCells, type TableCollector } from '../table/collector.js';
import { messages } from '../table/messages.js';
import type { ParseTableOptions } from '../table/table.js';
import { refuseBinary } from './binary.js';
import { detectDelimiters, NONE } from './delimiter.js';
import { mayHaveGuards, unguard } from './formulas.js';
import { QuotedColumns } from './quoting.js';

/** How much text is parsed at once, in characters. */
const WINDOW = 1 << 15;
const MAX_ROW_LENGTH = 2_000_000;
/** Those that `writeCsv` uses. Between tabs, Excel puts quotes around a number such as 1,200. */
const WRITTEN_DELIMITERS = [',', ';', NONE];
const SEP_LINE = /^"?sep=(.)"?[,;\t]*\r?\n/i;

function countLineBreaks(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/** Cuts text into rows, wherever its pieces happen to end, and knows the line on which each row starts. */
export class RowReader {
  /** Known once the first rows have been read, unless it is given. */
  separator?: string;
  readonly #collector: TableCollector;
  readonly #locale?: string;
  #parser?: Papa.Parser;
  #quoted?: QuotedColumns;
  #text = '';
  #heldReturn = '';
  #line = 1;
  #window = WINDOW;
  /** A refused row ran on to this line. Any line before it that leaves a quote open would run into the same fault. */
  #faultLine = 0;

  constructor(collector: TableCollector, { locale, separator }: ParseTableOptions<unknown>) {
    this.#collector = collector;
    this.#locale = locale;
    this.separator = separator;
  }

  /** The columns that quotation marks show to be text. */
  get quotedColumns(): ReadonlySet<number> {
    return this.#quoted?.indexes ?? new Set();
  }

  *read(piece: string, isLast = false): Work {
    const text = this.#heldReturn + piece + (isLast ? '\n' : '');
    // Whether a return is a line break by itself depends on what follows it.
    this.#heldReturn = text.endsWith('\r') ? '\r' : '';
    const whole = this.#heldReturn ? text.slice(0, -1) : text;
    this.#text += whole.includes('\r') ? whole.replace(/\r(?!\n)/g, '\n') : whole;
    if (!this.#parser && !isLast && this.#text.length < WINDOW) return;
    this.#parser ??= this.#createParser();
    while (this.#readWindow(this.#parser, isLast)) yield;
    if (this.#text.length > MAX_ROW_LENGTH) throw tooManyCells(this.#locale);
  }

  #createParser(): Papa.Parser {
    this.#text = this.#text.replace(/^\ufeff/, '');
    refuseBinary(this.#text, this.#locale);
    const declared = SEP_LINE.exec(this.#text)?.[1];
    if (declared) this.#takeLine();
    this.separator ??= declared ?? this.#detectSeparator();
    const delimiter = this.separator || NONE;
    if (WRITTEN_DELIMITERS.includes(delimiter)) this.#quoted = new QuotedColumns(delimiter);
    // Papa's fast mode splits whole lines first, which is slower than its careful one.
    return new Papa.Parser({ delimiter, newline: '\n', fastMode: false });
  }

  #detectSeparator(): string {
    const sample = this.#text.slice(0, WINDOW);
    const separators = detectDelimiters(sample);
    if (separators.length > 1) {
      const [firstLine] = sample.trimStart().split(/\r?\n/, 1);
      const choices = separators.map((separator) => ({
        options: { separator },
        example: firstLine.split(separator).join(' │ '),
      }));
      const message = t(messages.whichSeparator, {}, this.#locale);
      this.#collector.doubt({ option: 'separator', line: this.#line, message, choices });
    }
    return separators[0];
  }

  /** Says whether there may be more to read without another piece. */
  #readWindow(parser: Papa.Parser, isLast: boolean): boolean {
    const windowEnd = this.#text.indexOf('\n', this.#window) + 1;
    const text = this.#text.slice(0, windowEnd || this.#text.lastIndexOf('\n') + 1);
    if (!text) return false;
    const { data, errors, meta } = parser.parse(text, 0, true) as Papa.ParseResult<string[]>;
    const firstLine = this.#line;
    this.#collect(errors.length ? data.slice(0, errors[0].row) : data, text);
    if (errors.length) {
      for (let line = firstLine; line < this.#line; line++) this.#text = this.#text.slice(this.#text.indexOf('\n') + 1);
      this.#refuseLine(firstLine + countLineBreaks(text.slice(0, errors[0].index)));
    } else if (data.length) {
      this.#text = this.#text.slice(meta.cursor);
      this.#window = Math.min(this.#window * 2, WINDOW);
    } else if (firstLine < this.#faultLine) {
      this.#refuseLine(this.#faultLine);
    } else if (text.length > MAX_ROW_LENGTH || (isLast && !windowEnd)) {
      this.#refuseLine(firstLine + countLineBreaks(text));
    } else {
      // A quoted cell goes on past the window.
      if (!windowEnd) return false;
      this.#window = text.length * 2;
    }
    return true;
  }

  #collect(rows: string[][], text: string): void {
    const hasQuotes = text.includes('"');
    const mayHaveLongRows = hasQuotes && countLineBreaks(text) !== rows.length;
    const mayBeGuarded = mayHaveGuards(text);
    this.#quoted?.note(text, rows, hasQuotes || mayBeGuarded);
    const mayBeDamaged = text.includes('\ufffd');
    for (const cells of rows) {
      const line = this.#line;
      const last = cells.length - 1;
      if (cells[last].endsWith('\r')) cells[last] = cells[last].slice(0, -1);
      if (mayBeDamaged && cells.join().includes('\ufffd')) this.#collector.report({ line, code: 'encoding' });
      this.#line += mayHaveLongRows ? 1 + countLineBreaks(cells.join()) : 1;
      this.#collector.add(
        mayBeGuarded ? cells.map((cell) => (mayHaveGuards(cell) ? unguard(cell) : cell)) : cells,
        line,
      );
    }
  }

  /** A stray quotation mark costs its own line, not all the lines up to the next mark. */
  #refuseLine(faultLine: number): void {
    this.#faultLine = Math.max(this.#faultLine, faultLine);
    this.#collector.report({ line: this.#line, code: 'quotes', cells: [this.#takeLine()] });
    // The next line may be as bad, and then a whole window would be parsed in vain.
    this.#window = 1;
  }

  #takeLine(): string {
    const end = this.#text.indexOf('\n');
    const line = this.#text.slice(0, end).replace(/\r$/, '');
    this.#text = this.#text.slice(end + 1);
    this.#line++;
    return line;
  }
}
