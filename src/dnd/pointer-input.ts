import { deepElementAt } from '../core/composed-tree.js';
import { followPointer } from '../core/pointer-drag.js';
import { windowOf } from '../core/windows.js';
import type { DragPosition } from './contract.js';
import { DragImage } from './drag-image.js';
import { EdgeScroller } from './edge-scroll.js';
import { keysOf } from './effects.js';
import { PageDrag, positionOf, type Origin } from './session.js';

const REST_MS = 250;
const CURSORS = { move: 'grabbing', copy: 'copy', link: 'alias', none: 'no-drop' };

/** Whether a finger has taken hold of something, and so must not scroll the page. */
let fingerHolds = false;

/** A `touchmove` listener. It has to be in place before the touch begins, or iOS scrolls regardless. */
export function keepFromScrolling(event: Event): void {
  if (fingerHolds && event.cancelable) event.preventDefault();
}

/** Lets a finger take hold, at once or after a rest, until it is lifted. */
function awaitHold(down: PointerEvent, atOnce: boolean): void {
  const touch = new AbortController();
  const { signal } = touch;
  const view = windowOf(down.target);
  fingerHolds = atOnce;
  const timer = setTimeout(() => {
    fingerHolds = true;
  }, REST_MS);
  signal.onabort = () => {
    clearTimeout(timer);
    fingerHolds = false;
  };
  for (const type of ['pointerup', 'pointercancel'] as const) {
    view.addEventListener(type, (event) => event.isPrimary && touch.abort(), { capture: true, signal });
  }
  // Touch events stay with the node that was touched, even once that has left the source.
  down.composedPath()[0].addEventListener('touchmove', keepFromScrolling, { passive: false, signal });
  // The page's own menu has had its turn by now; the browser's would end the touch.
  view.addEventListener('contextmenu', (event) => event.preventDefault(), { signal });
}

/** Starts a drag, and gives the functions that move it and drop it. */
function beginDrag(
  origin: Origin,
  down: PointerEvent,
  cancel: () => void,
): { drag: PageDrag; moveTo(to: DragPosition): void } {
  const drag = new PageDrag(origin, down.pointerType === 'mouse' ? 'mouse' : 'touch');
  const { signal } = drag;
  const view = windowOf(origin.grip.element);
  const image = new DragImage(drag, down);
  let position = positionOf(down);
  const look = (): void => {
    drag.pointAt(deepElementAt(position.clientX, position.clientY, view.document), position);
    image.element.style.cursor = CURSORS[drag.landing?.effect ?? 'none'];
  };
  const scroller = new EdgeScroller(look, view);
  const keysChanged = (event: KeyboardEvent): void => {
    position = { ...position, ...keysOf(event) };
    look();
  };
  for (const type of ['keydown', 'keyup'] as const) view.addEventListener(type, keysChanged, { capture: true, signal });
  view.addEventListener('blur', cancel, { signal });
  signal.addEventListener('abort', () => scroller.stop());
  // The capturing element's cursor is the one shown, and the page beneath no longer reacts to hovering.
  if (down.isTrusted && down.pointerType === 'mouse') image.element.setPointerCapture(down.pointerId);
  drag.start();
  return {
    drag,
    moveTo(to) {
      if (signal.aborted) return;
      position = positionOf(to);
      look();
      image.moveTo(position);
      scroller.follow(position);
    },
  };
}

/** Turns a press into a drag inside the page, if the pointer goes on to move. */
export function dragByPointer(origin: Origin, down: PointerEvent): void {
  const isMouse = down.pointerType === 'mouse';
  let active: ReturnType<typeof beginDrag> | undefined;
  const cancel = followPointer(down, {
    threshold: isMouse ? 4 : 8,
    start() {
      if (isMouse || fingerHolds) active = beginDrag(origin, down, cancel);
      else cancel();
    },
    move: (event) => active?.moveTo(event),
    end(event) {
      active?.moveTo(event);
      active?.drag.drop(event);
    },
    cancel: () => active?.drag.end(),
  });
  if (!isMouse) awaitHold(down, !!origin.grip.onHandle);
}
