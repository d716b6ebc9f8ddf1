// SortableJS takes every row to run from the left, so in right-to-left text we place the dragged item ourselves.
import type Sortable from 'sortablejs';
import { clamp } from '../base/values.js';

/** Whether the first two items are side by side. */
export function formRow(items: readonly Element[]): boolean {
  const [first, second] = items.slice(0, 2).map((item) => item.getBoundingClientRect());
  return !!second && second.top < first.bottom - 1 && second.left !== first.left;
}

/** The items of the list that `item` is in now, if they run from the right. */
export function mirroredRowOf(library: typeof Sortable, item: HTMLElement): HTMLElement[] | undefined {
  const list = item.parentElement;
  if (!list?.matches(':dir(rtl)')) return undefined;
  const children = [...list.children] as HTMLElement[];
  const items = children.filter((child) => child !== library.ghost && library.get(list)?.closest(child) === child);
  return formRow(items) ? items : undefined;
}

/** Puts `item` on the pointer's side of the nearest item of its row. */
export function placeInMirroredRow(item: HTMLElement, row: HTMLElement[], { clientX, clientY }: PointerEvent): void {
  const candidates = row.map((other) => {
    const { left, right, top, bottom } = other.getBoundingClientRect();
    const distance = Math.hypot(clientX - clamp(clientX, left, right), clientY - clamp(clientY, top, bottom));
    return { other, distance, isPast: clientX < (left + right) / 2 };
  });
  const { other, isPast } = candidates.reduce((best, next) => (next.distance < best.distance ? next : best));
  if (other !== item) other[isPast ? 'after' : 'before'](item);
}
