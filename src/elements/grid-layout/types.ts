import type { EventDetail } from '../../core/events.js';
import type { LayoutArea, LayoutCell } from './area.js';

export interface LayoutClickDetail extends EventDetail, LayoutCell {
  /** The layout's own child that the click was in, or `null` if it was beside them all. */
  element: Element | null;
  /** The click, with its keys and position. */
  event: MouseEvent;
}

export interface LayoutChangeDetail extends EventDetail {
  /** The children that are new, or have a new area. */
  placed: { element: Element; area: LayoutArea }[];
  removed: Element[];
}
