import { CrosshatchError, describeValue } from '../../base/errors.js';
import { runInSlices, yieldToPage } from '../../base/slices.js';
import { t } from '../../i18n/translate.js';
import { TableCollector } from '../table/collector.js';
import { messages } from '../table/messages.js';
import type { ParseTableOptions, RawTable, TableResult } from '../table/table.js';
import { typeTable } from '../table/typed-table.js';
import { decode, PIECE_SIZE } from './decode.js';
import { RowReader } from './row-reader.js';

const MAX_MEGABYTES = 500;

function* piecesOf(text: string): Generator<string> {
  for (let start = 0; start < text.length; start += PIECE_SIZE) yield text.slice(start, start + PIECE_SIZE);
}

export async function readCsv(input: Blob | string, { locale, signal }: ParseTableOptions<unknown>): Promise<RawTable> {
  const isText = typeof input === 'string';
  if (!isText && typeof input?.arrayBuffer !== 'function') {
    throw new CrosshatchError('invalid', `CSV is read from a Blob, a File or a string, not ${describeValue(input)}.`);
  }
  if ((isText ? input.length : input.size) > MAX_MEGABYTES * 1e6) {
    throw new CrosshatchError('limit', t(messages.tooLarge, { limit: MAX_MEGABYTES }, locale));
  }
  const collector = new TableCollector({ locale });
  const reader = new RowReader(collector, locale);
  for await (const piece of isText ? piecesOf(input) : decode(input)) {
    await runInSlices(reader.read(piece), signal);
    await yieldToPage();
  }
  await runInSlices(reader.read('', true), signal);
  return runInSlices(collector.finish(), signal);
}

/**
 * Reads CSV as spreadsheets and people write it, without freezing the page. It rejects a file that is empty, binary
 * or over 500 MB; any smaller fault is listed in `problems`.
 */
export async function parseCsv<T = Record<string, unknown>>(
  input: Blob | string,
  options: ParseTableOptions<T> = {},
): Promise<TableResult<T>> {
  return runInSlices(typeTable(await readCsv(input, options), options), options.signal);
}
