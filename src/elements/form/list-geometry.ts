import type { ListWindow } from './list-window.js';

/** The rows of a table's body that are drawn, without the gaps between them. */
export const drawnRows = (body: Element): HTMLElement[] => [...body.querySelectorAll<HTMLElement>(':scope > .row')];

export const positionOf = (row: HTMLElement): number => Number(row.dataset.index);

/** Where a row begins in its table's body, even while it is dragged away from there. */
export const topOf = (row: HTMLElement): number =>
  row.offsetTop - (row.parentElement!.firstElementChild as HTMLElement).offsetTop;

/** The position of the row, drawn or not, at a height in the viewport. */
export function positionAt(body: Element, clientY: number, rowHeight: number): number {
  const y = Math.max(0, clientY - body.getBoundingClientRect().top);
  const rows = drawnRows(body);
  const row = rows.find((each) => topOf(each) + each.offsetHeight > y) ?? rows.at(-1)!;
  const rowsBefore = Math.ceil(Math.max(0, topOf(row) - y) / rowHeight);
  return positionOf(row) - rowsBefore;
}

/** Moves a long list's window to what its scroller shows. Returns whether the list must be drawn again. */
export function followScroller(scroller: Element, window: ListWindow): boolean {
  const body = scroller.querySelector('tbody')!;
  const heights = drawnRows(body).map((row) => row.offsetHeight);
  const usualHeight = heights.sort((a, b) => a - b)[heights.length >> 1];
  if (!window.isLong || !usualHeight) return false;
  const { top, bottom } = scroller.getBoundingClientRect();
  const { rowHeight } = window;
  const hasMoved = window.cover(positionAt(body, top, rowHeight), positionAt(body, bottom, rowHeight));
  window.rowHeight = usualHeight;
  return hasMoved || usualHeight !== rowHeight;
}
