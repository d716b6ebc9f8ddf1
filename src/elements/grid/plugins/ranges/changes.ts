import { CrosshatchError } from '../../../../base/errors.js';
import { clamp, isSame } from '../../../../base/values.js';
import type { Row } from '../../../../data/rows/row-model.js';
import { errorMessage } from '../../../../i18n/error-messages.js';
import type { Column } from '../../columns/column.js';
import { ColumnField, isEditable, isOpenIn, mayBeEditable } from '../../shared/edits/column-field.js';
import { withValues, type RowEdit, type Values } from '../../shared/edits/row-edit.js';
import {
  checkChangeSize,
  MAX_CELLS,
  readRecords,
  readRecordsFrom,
  seenValue,
  type Area,
  type RangeContext,
} from './area.js';
import { readCells } from './clipboard-text.js';
import { messages } from './messages.js';
import { parseColumn } from './parse.js';

const MAX_TEXT_LENGTH = 20_000_000;
const QUOTED_LENGTH = 40;

const editOf = ({ key, item }: Row): RowEdit => ({ key, item, values: new Map(), refusals: new Map() });

/** An area may reach past the rows that have been on screen. */
const learnAbout = ({ records }: RangeContext, rows: Row[]): Promise<void> | undefined =>
  records.limits?.learnAbout(rows.map(({ item }) => item));

/** Gives every editable cell of some rows a value. */
export async function editsOf(
  grid: RangeContext,
  rows: Row[],
  columns: Column[],
  valueOf: (field: ColumnField, rowAt: number) => unknown,
): Promise<RowEdit[]> {
  await learnAbout(grid, rows);
  return rows.map((row, at) => {
    const edit = editOf(row);
    for (const column of columns.filter((each) => isEditable(grid, each, row.item))) {
      const field = ColumnField.of(grid, column);
      const value = valueOf(field, at);
      if (!isSame(value, field.read(row.item))) edit.values.set(field, value);
    }
    return edit;
  });
}

function isOpenedBy(grid: RangeContext, column: Column, item: unknown, values: Values): boolean {
  return mayBeEditable(grid, column, item) && isOpenIn(grid.records.model, withValues(item, values), column.path);
}

export async function clearing(grid: RangeContext, area: Area): Promise<RowEdit[]> {
  checkChangeSize(grid, area.to - area.from, area.columns.length);
  return editsOf(grid, await readRecords(grid, area), area.columns, () => null);
}

/** Repeats the first row of an area in the others. A lone row takes after the one above it. */
export async function fillingDown(grid: RangeContext, area: Area): Promise<RowEdit[]> {
  const from = clamp(area.from, 0, area.to - 2);
  checkChangeSize(grid, area.to - from - 1, area.columns.length);
  const [first, ...rest] = await readRecords(grid, { ...area, from });
  return editsOf(grid, rest, area.columns, (field) => seenValue(grid, field, first.item));
}

/**
 * Lays text over the grid from an area's first cell on. An area that holds it a whole number of times is tiled with it.
 * Lines past the last row become new rows where that is offered. `overflow` counts the cells that have no place.
 */
export async function pasting(grid: RangeContext, area: Area, text: string): Promise<[RowEdit[], overflow: number]> {
  if (text.length > MAX_TEXT_LENGTH) throw new CrosshatchError('limit', grid.t(messages.tooLong));
  const block = readCells(text, MAX_CELLS);
  const blockWidth = block.reduce((widest, { length }) => Math.max(widest, length), 0);
  checkChangeSize(grid, block.length, blockWidth);
  checkChangeSize(grid, area.to - area.from, area.columns.length);
  const selected = await readRecords(grid, area);
  const tiles = selected.length > 0 && selected.length % block.length === 0 && area.columns.length % blockWidth === 0;
  const rows = tiles ? selected : await readRecordsFrom(grid, area.from, block.length);
  await learnAbout(grid, rows);
  const all = grid.columns;
  const start = all.findIndex(({ key }) => key === area.columns[0].key);
  const columns = tiles ? area.columns : all.slice(start, start + blockWidth);
  const adding = grid.use('adding');
  const addedCount = !tiles && adding?.isOffered ? block.length - rows.length : 0;
  const edits = [...rows.map(editOf), ...Array.from({ length: addedCount }, (_, at) => adding!.newRow(at + 1))];

  for (const [at, column] of columns.entries()) {
    const field = ColumnField.of(grid, column);
    const texts = block.map((cells) => cells[at % blockWidth]);
    const values = await parseColumn(
      grid,
      field,
      texts.map((each) => each ?? ''),
    );
    edits.forEach(({ action, item, values: accepted, refusals }, row) => {
      const [cell, value] = [texts[row % block.length], values[row % block.length]];
      if (cell === undefined) return;
      // Rows that went to a spreadsheet and back bring their read-only cells with them.
      const isPassedOver = action
        ? !cell.trim() || !adding!.takes(column)
        : isSame(value, field.read(item)) || cell === grid.textOf(column, item);
      if (isPassedOver) return;
      const quoted = cell.length > QUOTED_LENGTH ? `${cell.slice(0, QUOTED_LENGTH)}…` : cell;
      // An earlier cell of the row may be what opens this one.
      const isOpen = action || isEditable(grid, column, item) || isOpenedBy(grid, column, item, accepted);
      if (!isOpen) refusals.set(field, () => errorMessage({ code: 'readOnly' }, grid.locale));
      else if (value === undefined) refusals.set(field, () => grid.t(messages.unreadable, { value: quoted }));
      else accepted.set(field, value);
    });
  }
  const cut = (cells: string[], row: number): number => cells.slice(row < edits.length ? columns.length : 0).length;
  const isBlankLine = ({ action, values, refusals }: RowEdit): boolean => !!action && values.size + refusals.size === 0;
  return [edits.filter((edit) => !isBlankLine(edit)), block.reduce((sum, cells, row) => sum + cut(cells, row), 0)];
}
