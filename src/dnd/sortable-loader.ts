import type Sortable from 'sortablejs';
import { suppressClick, swallow } from '../core/pointer-drag.js';
import { EdgeScroller } from './edge-scroll.js';
import { mirroredRowOf, placeInMirroredRow } from './mirrored-rows.js';

/** A finished drag. The positions count items only, and `newIndex` is where the item is once it has moved. */
export interface SortableMove {
  item: HTMLElement;
  from: HTMLElement;
  to: HTMLElement;
  oldIndex: number;
  newIndex: number;
}

export interface SortableSetup extends Omit<Sortable.Options, 'onStart' | 'onMove' | 'onEnd'> {
  started?(item: HTMLElement): void;
  /** Called with the item back where it began; `move` is missing if the drag was cancelled or changed nothing. */
  ended(move?: SortableMove): void;
}

export interface SortableHandle {
  /** Resolves once drags work. */
  readonly ready: Promise<void>;
  destroy(): void;
}

// SortableJS fires these on its container, where a form or a page would take them for its own.
const LIBRARY_EVENTS = 'add change choose clone end filter move remove sort start unchoose update'.split(' ');

const COMMON_OPTIONS: Sortable.Options = {
  // Pointer events behave alike in every browser, which native drags do not.
  forceFallback: true,
  fallbackTolerance: 4,
  // A finger that moves at once scrolls; one that rests first drags.
  delay: 250,
  delayOnTouchOnly: true,
  touchStartThreshold: 8,
  preventOnFilter: false,
  ghostClass: 'x-sort-placeholder',
  chosenClass: 'x-sort-chosen',
  dragClass: 'x-sort-image',
  fallbackClass: 'x-sort-image',
};

/** Resolves when the drag that is going on has ended. */
let dragInProgress: Promise<unknown> | undefined;

/**
 * SortableJS swallows the next click, however much later it comes, unless the drag passes over something other than
 * its item. So it is told that it did, while disabled so that nothing moves.
 */
function unblockClicks(sortable: Sortable): void {
  sortable.option('disabled', true);
  (sortable as Sortable & EventListenerObject).handleEvent({
    type: 'dragover',
    target: sortable.el,
  } as unknown as Event);
  sortable.option('disabled', false);
}

/** Adds what SortableJS lacks to one drag: Escape, scrolling near edges, and leaving the DOM as it was. */
function superviseDrag(
  sortable: Sortable,
  item: HTMLElement,
  setup: SortableSetup,
): (end: Sortable.SortableEvent) => void {
  const { parentNode, nextSibling } = item;
  const drag = new AbortController();
  const listening = { capture: true, signal: drag.signal };
  const scroller = new EdgeScroller();
  let cancelled = false;
  dragInProgress = new Promise((resolve) => {
    drag.signal.onabort = resolve;
  });

  const cancelOnEscape = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape') return;
    swallow(event);
    cancelled = true;
    (sortable as Sortable & EventListenerObject).handleEvent(new Event('dragend'));
  };
  addEventListener('keydown', cancelOnEscape, listening);
  const follow = (event: PointerEvent): void => {
    scroller.follow(event);
    const row = mirroredRowOf(sortable.constructor as typeof Sortable, item);
    if (row) placeInMirroredRow(item, row, event);
  };
  addEventListener('pointermove', follow, listening);
  // The library looks under the pointer on a timer, and would miss the end of a quick drag.
  addEventListener('pointerup', () => (sortable as { _emulateDragOver?(): void })._emulateDragOver?.(), listening);
  const markCancelled = (): void => {
    cancelled = true;
  };
  addEventListener('pointercancel', markCancelled, listening);
  addEventListener('contextmenu', swallow, listening);
  unblockClicks(sortable);
  setup.started?.(item);

  return ({ from, to, oldDraggableIndex: oldIndex = 0, newDraggableIndex: newIndex = 0 }) => {
    drag.abort();
    dragInProgress = undefined;
    scroller.stop();
    suppressClick();
    // Its owner may have removed the item meanwhile.
    if (!item.parentNode) return setup.ended();
    if (item.parentNode !== parentNode || item.nextSibling !== nextSibling) {
      parentNode?.insertBefore(item, nextSibling?.parentNode === parentNode ? nextSibling : null);
    }
    const moved = !cancelled && (from !== to || oldIndex !== newIndex);
    setup.ended(moved ? { item, from, to, oldIndex, newIndex } : undefined);
  };
}

/**
 * Lets pointers reorder the children of `container`, loading SortableJS when first needed. The children are always
 * put back, so that whoever rendered them can make the move.
 */
export function makeSortable(container: HTMLElement, setup: SortableSetup): SortableHandle {
  const life = new AbortController();
  const ready = import('sortablejs/modular/sortable.core.esm.js').then(({ default: Library }) => {
    if (life.signal.aborted) return;
    let finish: ReturnType<typeof superviseDrag> | undefined;
    const sortable: Sortable = new Library(container, {
      ...COMMON_OPTIONS,
      animation: matchMedia('(prefers-reduced-motion)').matches ? 0 : 120,
      ...setup,
      onStart: ({ item }) => {
        finish = superviseDrag(sortable, item, setup);
      },
      onMove: ({ dragged, to }) => to !== dragged.parentNode || !mirroredRowOf(Library, dragged),
      onEnd(event) {
        finish?.(event);
        finish = undefined;
      },
    });
    const contain = (event: Event): unknown => event.target === container && event.stopImmediatePropagation();
    for (const type of LIBRARY_EVENTS)
      container.addEventListener(type, contain, { capture: true, signal: life.signal });

    life.signal.onabort = async () => {
      // Destroying any instance drops the library's one drag, and a dragged item may have a list inside it.
      sortable.option('disabled', true);
      if (dragInProgress) await dragInProgress;
      const successor = Library.get(container);
      sortable.destroy();
      if (successor !== sortable)
        Object.assign(container, { [(Library.utils as unknown as { expando: string }).expando]: successor });
    };
  });
  return { ready, destroy: () => life.abort() };
}
