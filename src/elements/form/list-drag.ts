import { clamp } from '../../base/values.js';
import { followPointer } from '../../core/pointer-drag.js';
import { EdgeScroller } from '../../dnd/edge-scroll.js';
import { drawnRows, positionAt, positionOf, topOf } from './list-geometry.js';
import type { ListWindow } from './list-window.js';

/** Lets the pointer that went down on a row's handle drag the row. `drop` is told its old and new positions. */
export function dragRow(down: PointerEvent, window: ListWindow, drop: (from: number, to: number) => void): void {
  const row = (down.currentTarget as Element).closest('tr')!;
  const body = row.parentElement!;
  const grip = down.clientY - row.getBoundingClientRect().top;
  let pointerY = down.clientY;

  const target = (): number => positionAt(body, pointerY, window.rowHeight);
  const markTarget = (to?: number): void => {
    for (const other of drawnRows(body)) {
      const isTarget = other !== row && positionOf(other) === to;
      if (isTarget) other.dataset.drop = to < positionOf(row) ? 'before' : 'after';
      else delete other.dataset.drop;
    }
  };
  const show = (): void => {
    if (!row.isConnected) return cancel();
    const { top, height } = body.getBoundingClientRect();
    const rowTop = clamp(pointerY - grip - top, 0, height - row.offsetHeight);
    row.style.translate = `0 ${rowTop - topOf(row)}px`;
    markTarget(target());
  };
  const scroller = new EdgeScroller(show);
  const tidy = (): void => {
    scroller.stop();
    markTarget();
    row.style.translate = '';
    row.toggleAttribute('data-dragged', false);
  };
  const cancel = followPointer(down, {
    threshold: 3,
    start: () => row.toggleAttribute('data-dragged', true),
    move(event) {
      pointerY = event.clientY;
      scroller.follow(event);
      show();
    },
    end() {
      tidy();
      if (row.isConnected) drop(positionOf(row), target());
    },
    cancel: tidy,
  });
}
