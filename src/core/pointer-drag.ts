import { windowOf } from './windows.js';

/** How far the pointer is from where it went down, in CSS pixels. */
export interface PointerOffset {
  x: number;
  y: number;
}

export interface PointerDragOptions {
  /** Pixels to travel before the press becomes a drag. Without it, any movement does. */
  threshold?: number;
  start?(event: PointerEvent): void;
  move?(event: PointerEvent, offset: PointerOffset): void;
  /** The pointer was released. A press that never became a drag calls nothing, and stays a click. */
  end?(event: PointerEvent, offset: PointerOffset): void;
  /** A drag was ended by Escape, by the browser or by code. */
  cancel?(): void;
}

export function swallow(event: Event): void {
  event.preventDefault();
  event.stopImmediatePropagation();
}

/** Swallows the click that ends the present press. There may be none, so the next press lifts the block. */
export function suppressClick(view: Window = window): void {
  const block = new AbortController();
  const options = { capture: true, signal: block.signal };
  const lift = (): void => block.abort();
  const swallowClick = (event: MouseEvent): void => {
    if (!event.isTrusted || event.detail === 0) return;
    swallow(event);
    lift();
  };
  view.addEventListener('click', swallowClick, options);
  view.addEventListener('pointerdown', lift, options);
}

/**
 * Follows the pointer of a `pointerdown` until it is released, and gives a function that cancels the drag. Only the
 * main button drags. For a finger, the pressed element needs `touch-action: none`, or the page scrolls instead.
 */
export function followPointer(down: PointerEvent, options: PointerDragOptions): () => void {
  if (down.button !== 0 || !down.isPrimary) return () => {};
  const following = new AbortController();
  const listening = { capture: true, signal: following.signal };
  const view = windowOf(down.target);
  let dragging = false;

  const offsetOf = (event: PointerEvent): PointerOffset => ({
    x: event.clientX - down.clientX,
    y: event.clientY - down.clientY,
  });
  const finish = (report: () => void): void => {
    if (following.signal.aborted) return;
    following.abort();
    if (!dragging) return;
    suppressClick(view);
    report();
  };
  const cancel = (): void => finish(() => options.cancel?.());
  // On the window, since the pressed element may be moved or recycled on the way.
  const on = (type: `pointer${'move' | 'up' | 'cancel'}`, listener: (event: PointerEvent) => void): void =>
    view.addEventListener(type, (event) => event.pointerId === down.pointerId && listener(event), listening);

  on('pointermove', (event) => {
    const offset = offsetOf(event);
    if (!dragging) {
      if (Math.hypot(offset.x, offset.y) < (options.threshold ?? 1)) return;
      dragging = true;
      options.start?.(event);
    }
    if (!following.signal.aborted) options.move?.(event, offset);
  });
  on('pointerup', (event) => finish(() => options.end?.(event, offsetOf(event))));
  on('pointercancel', cancel);
  const cancelOnEscape = (event: KeyboardEvent): void => {
    if (!dragging || event.key !== 'Escape') return;
    swallow(event);
    cancel();
  };
  view.addEventListener('keydown', cancelOnEscape, listening);
  // Either would take the gesture away from us.
  for (const type of ['selectstart', 'dragstart'])
    view.addEventListener(type, (event) => event.preventDefault(), listening);
  return cancel;
}
