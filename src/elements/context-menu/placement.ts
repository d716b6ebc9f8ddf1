import { clamp } from '../../base/values.js';
import { windowOf } from '../../core/windows.js';

const MARGIN = 4;

/** Puts `size` after `after`, or else before `before`, or else wherever it fits in `room`. */
function fit(size: number, room: number, after: number, before: number, preferBefore = false): number {
  const choices = preferBefore ? [before - size, after] : [after, before - size];
  const last = room - size - MARGIN;
  return choices.find((start) => start >= 0 && start <= last) ?? clamp(choices[0], MARGIN, last);
}

/** Places a panel under a box, or beside it as a submenu, and keeps it on the screen. */
export function placePanel(panel: HTMLElement, box: DOMRect, side: 'under' | 'beside'): void {
  const { clientWidth } = panel.ownerDocument.documentElement;
  const { offsetWidth: width, offsetHeight: height } = panel;
  const rtl = panel.matches(':dir(rtl)');
  // A submenu's first item lines up with its parent; a menu stands a little off its anchor.
  const gap = side === 'beside' ? -box.height - MARGIN - 1 : box.height ? MARGIN : 1;
  const [after, before] = side === 'beside' ? [box.right, box.left] : [box.left, box.right];
  panel.style.left = `${fit(width, clientWidth, after, before, rtl)}px`;
  panel.style.top = `${fit(height, windowOf(panel).innerHeight, box.bottom + gap, box.top - gap)}px`;
}
