import type { Navigation } from '../../view/navigation.js';
import type { Viewport } from '../../view/viewport.js';
import type { Outline } from './tree-row.js';

export interface PlaceHost {
  readonly view: Viewport;
  readonly navigation: Navigation;
  readonly data: { readonly rows: unknown };
}

/** Lets an outline change shape while the first row in view and the focus stay with their records. */
export function reshapeInPlace({ view, navigation, data }: PlaceHost, outline: Outline): boolean {
  if (outline !== data.rows || outline.count === 0) return !!outline.reshape([]);
  const { scroll } = view;
  const { active } = navigation;
  const first = Math.min(scroll.firstVisible, outline.count - 1);
  const moved = outline.reshape(active.section === 'body' ? [first, active.index] : [first]);
  if (!moved) return false;
  if (scroll.top > 0) scroll.top += scroll.heights.offsetOf(moved[0]) - scroll.heights.offsetOf(first);
  if (moved.length > 1) navigation.remember({ ...active, index: moved[1] });
  return true;
}
