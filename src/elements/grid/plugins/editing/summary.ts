import type { BuiltInContext } from '../../contract/context.js';
import type { RowEdit } from '../../shared/edits/row-edit.js';
import { messages } from './messages.js';

const isUnsure = ({ refusals }: RowEdit): boolean => [...refusals.values()].some((reason) => reason.isUnsure);

/** Counts what a batch did and did not do: changes by the cell, and additions and removals by the row. */
export function summaryOf(grid: BuiltInContext, done: readonly RowEdit[], refused: readonly RowEdit[]): string {
  const cells = refused.flatMap(({ action, refusals }) => (action ? [] : [...refusals.values()]));
  const unsureCells = cells.filter((reason) => reason.isUnsure).length;
  const rows = refused.filter(({ action }) => action);
  const refusedRows = (action: RowEdit['action']): number =>
    rows.filter((edit) => edit.action === action && !isUnsure(edit)).length;
  const removed = done.filter(({ action }) => action === 'remove').length;
  const saved = done.length - removed;
  const counts: [string, number][] = [
    [messages.removed, removed],
    [messages.refused, cells.length - unsureCells],
    [messages.notAdded, refusedRows('add')],
    [messages.notRemoved, refusedRows('remove')],
    [messages.unsure, unsureCells],
    [messages.unsureRows, rows.filter(isUnsure).length],
  ];
  const sentences = counts.filter(([, count]) => count > 0).map(([message, count]) => grid.t(message, { count }));
  const tellsOfSaved = saved > 0 || (unsureCells === 0 && removed === 0 && rows.length === 0);
  return [...(tellsOfSaved ? [grid.t(messages.saved, { count: saved })] : []), ...sentences].join(' ');
}
