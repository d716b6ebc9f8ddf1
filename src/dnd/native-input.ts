// The browser's own drags: the only kind that can leave the page, or come into it.
import { isSame } from '../base/values.js';
import { isElement, windowOf } from '../core/windows.js';
import { DragImage } from './drag-image.js';
import { EdgeScroller } from './edge-scroll.js';
import { Drag, PageDrag, type Origin } from './session.js';

/** The drag that is over one of our targets, and the element that it was last seen on. */
let visit: { drag: Drag; over: Element } | undefined;

const scroller = new EdgeScroller();

/** Makes the gripped element draggable for the length of this press. The attribute would also claim a finger's long press. */
export function dragNatively(origin: Origin, down: PointerEvent): void {
  const { element } = origin.grip;
  const press = new AbortController();
  const options = { capture: true, signal: press.signal };
  if (!element.draggable) {
    element.draggable = true;
    press.signal.onabort = () => element.removeAttribute('draggable');
  }
  const release = (): void => press.abort();
  for (const type of ['pointerup', 'pointerdown'])
    windowOf(origin.grip.element).addEventListener(type, release, options);
  element.addEventListener(
    'dragstart',
    (event) => beginDrag(origin, down, event).signal.addEventListener('abort', release),
    options,
  );
}

function beginDrag(origin: Origin, down: PointerEvent, start: DragEvent): PageDrag {
  const drag = new PageDrag(origin, 'mouse');
  const { signal } = drag;
  const transfer = start.dataTransfer!;
  transfer.clearData();
  transfer.effectAllowed = drag.offer.effectAllowed;
  for (const [type, text] of Object.entries(drag.cargo.text ?? {})) transfer.setData(type, text);

  // The browser takes its picture as this event ends.
  const image = new DragImage(drag, down);
  image.moveTo(down);
  transfer.setDragImage(image.element, image.offset.x, image.offset.y);
  setTimeout(() => image.remove());

  origin.grip.element.addEventListener('dragend', (end) => drag.end(end.dataTransfer?.dropEffect), { signal });
  // No `dragend` comes to an element that has left the page.
  windowOf(origin.grip.element).addEventListener('pointerdown', () => drag.end(), { capture: true, signal });
  signal.addEventListener('abort', () => queueMicrotask(leave));
  drag.start();
  return drag;
}

function leave(): void {
  visit?.drag.hover();
  visit = undefined;
  scroller.stop();
}

function dragFromOutside({ types, effectAllowed }: DataTransfer): Drag {
  return new Drag({
    types: [...types],
    payload: {},
    input: 'mouse',
    effectAllowed: effectAllowed === 'uninitialized' ? 'all' : effectAllowed,
  });
}

function contentOf(transfer: DataTransfer): { text: Record<string, string>; files: File[] } {
  const types = transfer.types.filter((type) => type !== 'Files');
  return { text: Object.fromEntries(types.map((type) => [type, transfer.getData(type)])), files: [...transfer.files] };
}

export const NATIVE_TARGET_EVENTS = ['dragenter', 'dragover', 'dragleave', 'drop'];

/** The one listener of every target for those events. */
export function receiveNativeDrag(event: Event): void {
  if (!(event instanceof DragEvent) || !event.dataTransfer) return;
  const over = event.composedPath().find(isElement)!;
  // The next element is entered before the last is left, so leaving the latest one is leaving for good.
  if (event.type === 'dragleave') return visit?.over === over ? leave() : undefined;
  // A target further in has taken it.
  if (event.defaultPrevented) return event.type === 'drop' ? leave() : undefined;

  const drag = PageDrag.current ?? dragFromOutside(event.dataTransfer);
  const isSameDrag =
    visit && (visit.drag === drag || (!visit.drag.offer.source && isSame(visit.drag.offer, drag.offer)));
  if (!isSameDrag) leave();
  visit = { drag: visit?.drag ?? drag, over };
  visit.drag.pointAt(over, event);
  const { landing } = visit.drag;
  if (landing) {
    event.preventDefault();
    event.dataTransfer.dropEffect = landing.effect;
  }
  if (event.type !== 'drop') return scroller.follow(event);
  if (landing) visit.drag.drop(event, contentOf(event.dataTransfer));
  leave();
}
