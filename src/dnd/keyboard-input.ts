import { ancestorsOf, descendantsOf, interactiveRoot } from '../core/composed-tree.js';
import { inlineArrows } from '../core/keyboard.js';
import { swallow } from '../core/pointer-drag.js';
import { windowOf } from '../core/windows.js';
import type { DragPosition } from './contract.js';
import { DragImage } from './drag-image.js';
import { keysOf, type DragKeys } from './effects.js';
import { messages } from './messages.js';
import { PageDrag, type Landing, type Origin } from './session.js';

/** How many refusing places one key press looks past. */
const MOST_SKIPPED = 1000;
const NO_KEYS = { altKey: false, ctrlKey: false, metaKey: false, shiftKey: false };
const LEAPS = new Map([
  ['PageDown', 10],
  ['PageUp', -10],
  ['End', Infinity],
  ['Home', -Infinity],
]);

function middleOf({ left, top, width, height }: DOMRect, keys: DragKeys = NO_KEYS): DragPosition {
  return { ...keysOf(keys), clientX: left + width / 2, clientY: top + height / 2 };
}

const isUsable = (element: Element): boolean =>
  element.checkVisibility({ visibilityProperty: true }) && !ancestorsOf(element).some((at) => at.hasAttribute('inert'));

/** A drag by keys. The focus stays on the source, and each place is announced. */
export class KeyboardDrag {
  readonly #drag: PageDrag;
  readonly #image: DragImage;
  /** The target that the drag is in, or at first the gripped element. */
  #at: Element;
  #place: unknown;
  #box?: DOMRect;

  constructor(origin: Origin) {
    const drag = new PageDrag(origin, 'keyboard');
    this.#drag = drag;
    const { signal } = drag;
    const { element } = origin.grip;
    this.#image = new DragImage(drag);
    this.#showImageBy(element.getBoundingClientRect());
    this.#at = ancestorsOf(element).find((at) => drag.targetAt(at)) ?? element;
    this.#place = drag.targetAt(this.#at)?.walk?.first(drag.offer);

    const view = windowOf(element);
    view.addEventListener('keydown', (event) => this.#keyDown(event), { capture: true, signal });
    view.addEventListener('pointerdown', () => drag.end(), { capture: true, signal });
    view.addEventListener('blur', () => drag.end(), { signal });
    drag.start();
    drag.say(`${drag.t(messages.lifted)} ${drag.t(messages.instructions)}`);
  }

  #keyDown(event: KeyboardEvent): void {
    const { key } = event;
    const [, forward] = inlineArrows(this.#at);
    const walk = this.#place === undefined ? undefined : this.#drag.targetAt(this.#at)?.walk;
    if (key === 'Escape') this.#drag.end();
    else if (key === 'Enter' || key === ' ') this.#drop(event);
    else if (key === 'Tab') this.#changeTarget(event.shiftKey ? -1 : 1);
    else if (LEAPS.has(key)) this.#arrive(this.#seek(this.#at, this.#place, LEAPS.get(key)!));
    else if (key.startsWith('Arrow')) {
      const by = key === 'ArrowDown' || key === forward ? 1 : -1;
      const isAlongTarget = walk && /Left|Right/.test(key) === !!walk.isHorizontal?.();
      if (isAlongTarget) this.#arrive(this.#seek(this.#at, this.#place, by));
      else this.#changeTarget(by);
    } else return;
    swallow(event);
  }

  #drop(event: KeyboardEvent): void {
    // The key that lifted it is still down.
    if (event.repeat) return;
    const drag = this.#drag;
    // The keys that are down now choose the effect, and the target may have changed its mind or gone.
    drag.hover(drag.landing && this.#at.isConnected ? drag.landingAt(this.#at, this.#place, event) : undefined);
    drag.drop(middleOf(this.#box ?? new DOMRect(), event));
  }

  /** The first place in a target, `by` steps from another or further, that accepts the drag. */
  #seek(element: Element, from: unknown, by: number): Landing | undefined {
    const drag = this.#drag;
    const walk = drag.targetAt(element)?.walk;
    if (!walk || from === undefined) return undefined;
    let place = walk.step(from, by, drag.offer);
    // Nothing lies beyond an end, so from there the search turns back.
    const onward = Number.isFinite(by) ? Math.sign(by) : -Math.sign(by);
    for (let skipped = 0; place !== undefined && skipped < MOST_SKIPPED; skipped++) {
      const landing = drag.landingAt(element, place, NO_KEYS);
      if (landing) return landing;
      place = walk.step(place, onward, drag.offer);
    }
    return undefined;
  }

  #enter(element: Element): Landing | undefined {
    const drag = this.#drag;
    const behavior = drag.targetAt(element);
    if (!behavior || !isUsable(element)) return undefined;
    const place = behavior.walk
      ? behavior.walk.first(drag.offer)
      : behavior.placeAt(middleOf(element.getBoundingClientRect()), drag.offer);
    return drag.landingAt(element, place, NO_KEYS) ?? this.#seek(element, place, 1) ?? this.#seek(element, place, -1);
  }

  /** Goes to the next or previous target in reading order that accepts the drag, and round at the ends. */
  #changeTarget(by: number): void {
    const drag = this.#drag;
    const root = interactiveRoot(drag.origin.source.ownerDocument);
    const stops = [root, ...descendantsOf(root)].filter((element) => element === this.#at || drag.targetAt(element));
    if (by < 0) stops.reverse();
    const next = stops.indexOf(this.#at) + 1;
    for (const element of [...stops.slice(next), ...stops.slice(0, next)]) {
      if (element === drag.landing?.element) return;
      const landing = this.#enter(element);
      if (landing) return this.#arrive(landing);
    }
    drag.say(drag.t(messages.nowhere));
  }

  #arrive(landing?: Landing): void {
    if (!landing) return;
    const drag = this.#drag;
    const { element, behavior, place } = landing;
    this.#at = element;
    this.#place = place;
    if (!behavior.reveal) element.scrollIntoView({ block: 'nearest', inline: 'nearest', behavior: 'instant' });
    this.#box = behavior.reveal?.(place, drag.offer) ?? element.getBoundingClientRect();
    drag.hover(landing);
    this.#showImageBy(this.#box);
    drag.say(behavior.describe(place, drag.offer));
  }

  /** A little inside the box, so that the place itself can still be seen. */
  #showImageBy({ left, top }: DOMRect): void {
    const { x, y } = this.#image.offset;
    this.#image.moveTo({ clientX: left + x + 16, clientY: top + y + 10 });
  }
}
