import { MAX_COLUMNS, tooManyCells } from '../../table/collector.js';
import type { Cell, Row } from '../../table/table.js';
import type { Range } from './addresses.js';
import { MAX_VALUES } from './limits.js';
import type { Sheet } from './sheet.js';

/** Up to this many empty columns keep their places, so that a column with no header is named by its own. */
const MAX_EMPTY_COLUMNS = 32;

/** The columns of the sheet that become those of the table, in order. */
function keptColumns({ usedColumns }: Sheet): number[] {
  const used = [...usedColumns].sort((a, b) => a - b);
  const width = (used.at(-1) ?? -1) + 1;
  return width - used.length > MAX_EMPTY_COLUMNS ? used : Array.from({ length: width }, (_, column) => column);
}

interface OpenMerge extends Range {
  value: Cell;
}

/**
 * A sheet's rows, all of one length. A merged cell's value is in the first of its columns, in each of its rows that has
 * a value of its own. A row that has none only makes the one above taller.
 */
export function* rowsOf(sheet: Sheet, locale?: string): Generator<Row> {
  const kept = keptColumns(sheet);
  const places: number[] = [];
  for (const [place, column] of kept.entries()) places[column] = place;
  const blank = kept.map((): Cell => '');
  const waiting = sheet.merges.toSorted((a, b) => b.top - a.top);
  let open: OpenMerge[] = [];
  let mergedCount = 0;

  function applyMerges(cells: Cell[], line: number): void {
    open = open.filter(({ bottom }) => bottom >= line);
    while (waiting.length > 0 && waiting.at(-1)!.top <= line) {
      const merge = waiting.pop()!;
      if (merge.bottom >= line)
        open.push({ ...merge, value: merge.top === line ? (cells[places[merge.left]] ?? '') : '' });
    }
    mergedCount += open.length;
    if (open.length > MAX_COLUMNS || mergedCount > MAX_VALUES) throw tooManyCells(locale);
    for (const { left, right, value } of open) {
      if (!(left in places)) continue;
      cells[places[left]] = value;
      // Some writers keep the values that a merge covers, which nobody sees.
      for (let place = places[left] + 1; kept[place] <= right; place++) cells[place] = '';
    }
  }

  for (const row of sheet.rows) {
    const cells = blank.slice();
    for (let index = 0; index < row.cells.length; index++) cells[places[row.columns[index]]] = row.cells[index];
    if (waiting.length > 0 || open.length > 0) applyMerges(cells, row.line);
    yield { cells, line: row.line };
  }
}
