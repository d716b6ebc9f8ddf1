import { CrosshatchError, describeValue } from '../../base/errors.js';
import { runInSlices, yieldToPage } from '../../base/slices.js';
import { t } from '../../i18n/translate.js';
import { MAX_CELLS, TableCollector, tooManyCells } from '../table/collector.js';
import { messages } from '../table/messages.js';
import { checkOptions } from '../table/options.js';
import type { ParseTableOptions, RawTable, TableResult } from '../table/table.js';
import { typeTable } from '../table/typed-table.js';
import { PIECE_SIZE } from './bytes.js';
import { CellCounter } from './cell-count.js';
import { FileText } from './decode.js';
import { RowReader } from './row-reader.js';

type Options = ParseTableOptions<unknown>;

const MAX_MEGABYTES = 500;
/** With this many cells in memory, it is time to find out whether the rest will be too many. */
const CELLS_ON_TRUST = 3_000_000;

function* piecesOf(text: string): Generator<string> {
  for (let start = 0; start < text.length; start += PIECE_SIZE) yield text.slice(start, start + PIECE_SIZE);
}

function checkInput(input: Blob | string, locale?: string): void {
  const isText = typeof input === 'string';
  if (!isText && typeof input?.arrayBuffer !== 'function') {
    throw new CrosshatchError('invalid', `CSV is read from a Blob, a File or a string, not ${describeValue(input)}.`);
  }
  if ((isText ? input.length : input.size) > MAX_MEGABYTES * 1e6) {
    throw new CrosshatchError('limit', t(messages.tooLarge, { limit: MAX_MEGABYTES }, locale));
  }
}

/** Refuses a file with too many cells before they fill the memory. */
async function checkCellCount(input: Blob | string, counter: CellCounter, options: Options): Promise<void> {
  for await (const piece of typeof input === 'string' ? piecesOf(input) : new FileText(input, options)) {
    await runInSlices(counter.read(piece), options.signal);
    if (counter.count > MAX_CELLS) throw tooManyCells(options.locale);
    await yieldToPage();
  }
}

/** The cells of a file, not yet given their types. */
export async function readCsv(input: Blob | string, given: Options): Promise<RawTable> {
  const options = checkOptions(given);
  const { locale, signal } = options;
  checkInput(input, locale);
  const file = typeof input === 'string' ? undefined : new FileText(input, options);
  const collector = new TableCollector(options);
  const reader = new RowReader(collector, options);
  let isCounted = false;
  for await (const piece of file ?? piecesOf(input as string)) {
    await runInSlices(reader.read(piece), signal);
    if (!isCounted && collector.cellCount > CELLS_ON_TRUST) {
      await checkCellCount(input, new CellCounter(reader.separator!, collector.width), {
        ...options,
        encoding: file?.encoding,
      });
      isCounted = true;
    }
    await yieldToPage();
  }
  await runInSlices(reader.read('', true), signal);
  if (file?.doubt) collector.doubt(file.doubt, 'encoding');
  // `writeCsv` starts with the mark, which a string may have lost.
  if (!file || file.hasByteOrderMark) collector.markAsText(reader.quotedColumns);
  const table = await runInSlices(collector.finish(), signal);
  table.reading.separator = reader.separator;
  if (file) table.reading.encoding = file.encoding ?? 'utf-8';
  return table;
}

/**
 * Reads CSV as spreadsheets and people write it, without freezing the page. It rejects a file that is empty, binary
 * or over 500 MB. Any smaller fault is listed in `problems`, and what can be read in several ways in `doubts`.
 *
 * @remarks
 * - The separator is a comma, semicolon, tab or pipe, or what a `sep=` line says. Titles above the header, notes and
 *   totals below the table, and repeated headers are left out. A second `Name` becomes `Name 2`.
 * - Valid UTF-8 is read as that. Otherwise the encoding is UTF-16, or the Windows, ISO, KOI8, Mac or CJK code page in
 *   which the words are most like some language. A file with few such words can be misjudged.
 * - Numbers: `1,234.5`, `1.234,5`, `1 234`, `1'234`, `(5)`, `$9`, `1e3`. Dates: `2026-01-31`, `31.1.2026`, `1/31/26`,
 *   `31-Jan-26`, `January 31st, 2026`. Two-digit years from 30 up are in the 1900s.
 * - A column keeps to one convention. Where two fit, it follows the other columns, or else `locale`, which is a doubt.
 * - Without a model, these stay text: leading zeros, over 15 digits, percentages, telephone numbers, `12E3`, IP
 *   addresses, codes under a header such as `Version`, and text that `writeCsv` quoted.
 * - With a model, `15%` and `0.15` are the same in a `percent` field, and an enum may be given by its label. A row with
 *   an unreadable cell is left out and reported. The model's other rules are not checked.
 * - A problem's `code` is `quotes`, `extraCells`, `missingCells`, `totals`, `units`, `encoding`, `noHeader`,
 *   `ambiguous`, `mixed`, `noValue`, `unreadable` or `unknownColumn`. If its row was left out, `cells` has it.
 */
export async function parseCsv<T = Record<string, unknown>>(
  input: Blob | string,
  options: ParseTableOptions<T> = {},
): Promise<TableResult<T>> {
  return runInSlices(typeTable(await readCsv(input, options), options), options.signal);
}
