import { windowOf } from '../../../../core/windows.js';
import type { OutputCell } from '../../../../transfer/table/output.js';
import { copiedCell, fetchSheetValues, sheetValues } from '../../shared/sheet-values.js';
import { checkSize, loadedRecords, MAX_FETCHED_ROWS, readRecords, type Area, type RangeContext } from './area.js';
import { writeCells } from './clipboard-text.js';
import { messages } from './messages.js';

/** What lies under a span is copied as it is seen: empty. */
const cellsOf = (grid: RangeContext, { columns }: Area, items: unknown[], values: unknown[][]): OutputCell[][] =>
  items.map((item, row) =>
    columns.map((column, at) => copiedCell(grid.isCovered(column, item) ? null : values[row][at], column, grid.locale)),
  );

/** An area's cells, if its rows and their titles are all at hand. */
function loadedCells(grid: RangeContext, area: Area): OutputCell[][] | undefined {
  const items = loadedRecords(grid, area)?.map(({ item }) => item);
  const values = items && sheetValues(grid, area.columns, items);
  return !values || values.flat(2).includes(undefined) ? undefined : cellsOf(grid, area, items, values);
}

async function fetchCells(grid: RangeContext, area: Area): Promise<OutputCell[][]> {
  const items = (await readRecords(grid, area)).map(({ item }) => item);
  const values: unknown[][] = [];
  for await (const part of fetchSheetValues(grid, area.columns, items)) values.push(...part);
  return cellsOf(grid, area, items, values);
}

function fill(transfer: DataTransfer, cells: OutputCell[][], locale: string): void {
  for (const [type, text] of Object.entries(writeCells(cells, locale))) transfer.setData(type, text);
}

/** Has the browser fire a `copy` event, which it does only shortly after a gesture. Says whether it did. */
function copyByEvent({ element, locale }: RangeContext, cells: OutputCell[][]): boolean {
  const view = windowOf(element);
  let isCopied = false;
  const onCopy = (event: ClipboardEvent): void => {
    event.preventDefault();
    event.stopPropagation();
    fill(event.clipboardData!, cells, locale);
    isCopied = true;
  };
  view.addEventListener('copy', onCopy, true);
  view.document.execCommand('copy');
  view.removeEventListener('copy', onCopy, true);
  return isCopied;
}

/** Copies an area: through a `copy` event if all of it is at hand, and else as a promise to the clipboard. */
export async function copy(grid: RangeContext, area: Area, transfer?: DataTransfer | null): Promise<void> {
  const { locale } = grid;
  checkSize(grid, area.to - area.from, area.columns.length, MAX_FETCHED_ROWS);
  const cells = loadedCells(grid, area);
  if (cells && transfer) return fill(transfer, cells, locale);
  if (cells && copyByEvent(grid, cells)) return;
  const fetched = fetchCells(grid, area);
  // Chromium parses HTML that comes this way under the page's CSP, which may forbid the styles that Excel reads.
  const texts = fetched.then((each) => writeCells(each, locale, { styled: false }));
  const types = ['text/plain', 'text/html'] as const;
  const blobs = types.map((type) => [type, texts.then((each) => new Blob([each[type]], { type }))] as const);
  const write = async (): Promise<void> => navigator.clipboard.write([new ClipboardItem(Object.fromEntries(blobs))]);
  const [written] = await Promise.allSettled([write(), ...blobs.map(([, blob]) => blob)]);
  if (copyByEvent(grid, await fetched)) return;
  if (written.status === 'rejected') throw new Error(grid.t(messages.noAccess), { cause: written.reason });
}
