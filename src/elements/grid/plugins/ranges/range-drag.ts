import { clamp } from '../../../../base/values.js';
import { followPointer } from '../../../../core/pointer-drag.js';
import { windowOf } from '../../../../core/windows.js';
import { EdgeScroller } from '../../../../dnd/edge-scroll.js';
import type { RangeContext } from './area.js';
import type { Corner } from './range-selection.js';

const THRESHOLD = 4;
/** The most pixels a frame that the rows move while the pointer is past an edge. */
const MAX_SPEED = 60;
/** The room that a pointer needs to get past an edge. */
const ROOM = 24;

/** Follows a drag over the cells, scrolling while it is past an edge, and tells of the cell that it has reached. */
export function dragRange(
  grid: RangeContext,
  down: PointerEvent,
  reach: (corner: Corner) => void,
  end: (isCancelled: boolean) => void,
): () => void {
  const { view } = grid;
  const { scroller, head, foot } = view.elements!;
  const page = windowOf(scroller);
  const around = new EdgeScroller(undefined, page);
  let pointer = down;
  let frame = 0;

  const track = (): void => {
    const box = scroller.getBoundingClientRect();
    const left = box.left + scroller.clientLeft;
    const x = clamp(pointer.clientX, left + 1, left + scroller.clientWidth - 1);
    const top = box.top + head.offsetHeight + 1;
    const bottom = box.top + scroller.clientHeight - foot.offsetHeight - 1;
    const y = clamp(pointer.clientY, top, bottom);
    // The pointer cannot pass an edge at the window's own or beyond, so there the page scrolls.
    const isEdgeOutside = y > page.innerHeight / 2 ? bottom > page.innerHeight - ROOM : top < ROOM;
    if (isEdgeOutside) around.follow(pointer);
    else around.stop();
    const speed = (past: number): number => clamp(past / 2, -MAX_SPEED, MAX_SPEED);
    scroller.scrollBy(speed(pointer.clientX - x), speed(pointer.clientY - y));
    const row = view.rows.findLast(({ element }) => element.getBoundingClientRect().top <= y);
    const distances = (row?.cells ?? []).map(({ element, column }) => {
      const cell = element.getBoundingClientRect();
      // A frozen cell lies over those that scroll beneath it.
      return Math.abs(x - clamp(x, cell.left, cell.right)) - (column.frozen ? 0.1 : 0);
    });
    if (row) reach({ index: row.index, columnKey: row.cells[distances.indexOf(Math.min(...distances))].column.key });
  };
  const keepTracking = (): void => {
    track();
    frame = requestAnimationFrame(keepTracking);
  };
  const stop = (isCancelled: boolean): void => {
    cancelAnimationFrame(frame);
    around.stop();
    end(isCancelled);
  };
  return followPointer(down, {
    threshold: THRESHOLD,
    start() {
      frame = requestAnimationFrame(keepTracking);
    },
    move(event) {
      pointer = event;
    },
    end(event) {
      pointer = event;
      track();
      stop(false);
    },
    cancel: () => stop(true),
  });
}
