import { looksLikeData } from './header.js';
import { NO_VALUE } from './notation.js';
import { isBlank, type Cell, type Row } from './table.js';

/** How many of a table's last rows are enough to tell notes from records. */
export const LAST_ROWS = 100;

const TOTALS_LABEL = /^\s*((grand )?totals?|sum|summe|gesamt|yhteensä|合計):?\s*$/i;
const NOTE_LABEL =
  /^\s*([*†©]|(sources?|notes?|quelle|hinweis|fuente|nota|lähde|注|出典)\s*[:：]|\p{L}[\p{L} ]*:\s*$)/iu;

const filledOf = ({ cells }: Row): Cell[] => cells.filter((cell) => !isBlank(cell));
const isSparse = (row: Row): boolean => filledOf(row).length <= row.cells.length / 2;
const hasNoteLabel = (row: Row): boolean => NOTE_LABEL.test(String(filledOf(row)[0]));
const mayBeNote = (row: Row): boolean => isSparse(row) && (hasNoteLabel(row) || !filledOf(row).some(looksLikeData));

function isAfterGap(rows: Row[], index: number): boolean {
  const { line, cells } = rows[index - 1];
  return rows[index].line > line + cells.join().split('\n').length;
}

function hasWordsUnderData({ cells }: Row, records: Row[]): boolean {
  return cells.some((cell, index) => {
    if (isBlank(cell) || NO_VALUE.test(String(cell).trim())) return false;
    const above = records.map((record) => record.cells[index]).filter((value) => !isBlank(value));
    return above.length > 1 && above.every(looksLikeData);
  });
}

/** How many of a table's last rows are notes. A record can be nearly empty too, so it takes another sign as well. */
export function countNotes(rows: Row[]): number {
  const start = rows.findLastIndex((row) => !mayBeNote(row)) + 1;
  const records = rows.slice(0, start);
  if (start === 0 || start === rows.length || records.filter(isSparse).length > Math.max(1, start / 10)) return 0;
  const hasGaps = records.some((_, index) => index > 0 && isAfterGap(rows, index));
  const marked = rows.findIndex(
    (row, index) => index >= start && (hasNoteLabel(row) || (!hasGaps && start > 1 && isAfterGap(rows, index))),
  );
  const unmarked = rows.slice(start, marked < 0 ? undefined : marked);
  const misfits = unmarked.filter((row) => hasWordsUnderData(row, records));
  // One row with a name and a mistyped number is a record.
  const areNotes = misfits.length > 1 || misfits.some((row) => filledOf(row).length === 1 || isBlank(row.cells[0]));
  if (areNotes) return rows.length - start;
  return marked < 0 ? 0 : rows.length - marked;
}

export function isTotals(row: Row): boolean {
  const [label, ...sums] = filledOf(row);
  return TOTALS_LABEL.test(String(label)) && sums.length > 0 && sums.every(looksLikeData);
}
