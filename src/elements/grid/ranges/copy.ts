import { isEmpty } from '../../../base/values.js';
import type { Row } from '../../../data/rows/row-model.js';
import { toCell, type OutputCell } from '../../../transfer/table/output.js';
import type { Column } from '../columns/column.js';
import { checkSize, loadedRecords, MAX_FETCHED_ROWS, readRecords, type Area, type RangeHost } from './area.js';
import { writeCells } from './clipboard-text.js';
import { messages } from './messages.js';

/** Few enough for their titles to fit in the cache together. */
const ROWS_PER_PART = 1000;

/** Numbers and dates raw, and keys and codes as what they stand for. `undefined` while a title is on its way. */
function cellOf(host: RangeHost, column: Column, item: unknown): OutputCell | undefined {
  const { type } = column;
  const titles = host.features.get('references')?.titlesOf(column, item);
  if (titles) return titles.includes(undefined) ? undefined : toCell(titles.length > 1 ? titles : titles[0], type);
  const value = type === 'password' ? null : column.read(item);
  return toCell(type === 'enum' && !isEmpty(value) ? [value].flat().map((each) => column.format(each)) : value, type);
}

function cellsOf(host: RangeHost, rows: Row[], { columns }: Area): OutputCell[][] | undefined {
  const cells = rows.map(({ item }) => columns.map((column) => cellOf(host, column, item)));
  return cells.some((row) => row.includes(undefined)) ? undefined : (cells as OutputCell[][]);
}

async function fetchCells(host: RangeHost, area: Area): Promise<OutputCell[][]> {
  const rows = await readRecords(host, area);
  const cells: OutputCell[][] = [];
  while (cells.length < rows.length) {
    const part = cellsOf(host, rows.slice(cells.length, cells.length + ROWS_PER_PART), area);
    if (part) cells.push(...part);
    else await host.features.get('references')!.whenLoaded();
  }
  return cells;
}

function fill(transfer: DataTransfer, cells: OutputCell[][], locale: string): void {
  for (const [type, text] of Object.entries(writeCells(cells, locale))) transfer.setData(type, text);
}

/** Has the browser fire a `copy` event, which it does only shortly after a gesture. Says whether it did. */
function copyByEvent(cells: OutputCell[][], locale: string): boolean {
  let isCopied = false;
  const onCopy = (event: ClipboardEvent): void => {
    event.preventDefault();
    event.stopPropagation();
    fill(event.clipboardData!, cells, locale);
    isCopied = true;
  };
  addEventListener('copy', onCopy, true);
  document.execCommand('copy');
  removeEventListener('copy', onCopy, true);
  return isCopied;
}

/** Copies an area: through a `copy` event if all of it is at hand, and else as a promise to the clipboard. */
export async function copy(host: RangeHost, area: Area, transfer?: DataTransfer | null): Promise<void> {
  const { locale } = host;
  checkSize(host, area.to - area.from, area.columns.length, MAX_FETCHED_ROWS);
  const rows = loadedRecords(host, area);
  const cells = rows && cellsOf(host, rows, area);
  if (cells && transfer) return fill(transfer, cells, locale);
  if (cells && copyByEvent(cells, locale)) return;
  const fetched = fetchCells(host, area);
  // Chromium parses HTML that comes this way under the page's CSP, which may forbid the styles that Excel reads.
  const texts = fetched.then((each) => writeCells(each, locale, { styled: false }));
  const types = ['text/plain', 'text/html'] as const;
  const blobs = types.map((type) => [type, texts.then((each) => new Blob([each[type]], { type }))] as const);
  const write = async (): Promise<void> => navigator.clipboard.write([new ClipboardItem(Object.fromEntries(blobs))]);
  const [written] = await Promise.allSettled([write(), ...blobs.map(([, blob]) => blob)]);
  if (copyByEvent(await fetched, locale)) return;
  if (written.status === 'rejected') throw new Error(host.t(messages.noAccess), { cause: written.reason });
}
