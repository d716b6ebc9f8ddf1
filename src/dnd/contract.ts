// What the drag engine asks of sources and targets. One element may stand for many, as a grid does for its rows.
import type { EventDetail } from '../core/events.js';
import type { DragPayload } from './criteria.js';
import type { DragEffectAllowed, DragKeys, DropEffect } from './effects.js';

export type DragInput = 'mouse' | 'touch' | 'keyboard';

/** What a target may know of a drag before it is dropped. */
export interface DragOffer {
  /** The source's `data`. There is none when the drag comes from outside the page. */
  data?: unknown;
  source?: Element;
  payload: DragPayload;
  /** The text types on offer, and `Files` if there are files. */
  types: readonly string[];
  effectAllowed: DragEffectAllowed;
  input: DragInput;
}

/** Where the pointer is in the viewport, and the keys that are down. For the keyboard it is the middle of the place. */
export interface DragPosition extends DragKeys {
  clientX: number;
  clientY: number;
}

export interface DropDetail extends DragOffer, DragPosition, EventDetail {
  effect: DropEffect;
  /** The text of each type. */
  text: Readonly<Record<string, string>>;
  files: File[];
}

export interface DragStartDetail extends DragOffer, EventDetail {}

export interface DragEndDetail extends DragOffer, EventDetail {
  dropped: boolean;
  effect: DropEffect;
  /** The target that took the drop. There is none when another application did. */
  target?: Element;
}

/** What is dragged. */
export interface Cargo {
  /** Its name in announcements. */
  label: string;
  data?: unknown;
  payload?: DragPayload;
  text?: Readonly<Record<string, string>>;
  effectAllowed?: DragEffectAllowed;
  /** What follows the pointer, instead of a picture of the gripped element. */
  image?: Element;
  imageOffset?: { x: number; y: number };
  /** Keeps the drag from all targets but some. */
  reaches?(target: Element): boolean;
}

/** A press, or a key, that may become a drag. */
export interface Grip {
  element: HTMLElement;
  /** On a handle a finger drags at once. Elsewhere it has to rest first, so that it can still scroll. */
  onHandle?: boolean;
  /** Makes a mouse drag the browser's own, which can leave the page. */
  carriesText?: boolean;
  /** Called once the drag really starts. */
  lift(): Cargo;
}

export interface SourceBehavior {
  /** What a `pointerdown` or a `keydown` takes hold of, if anything. `path` ends at the source. */
  grip(event: PointerEvent | KeyboardEvent, path: Element[]): Grip | undefined;
  started?(detail: DragStartDetail): void;
  ended?(detail: DragEndDetail): void;
}

/** How the keyboard moves about inside one target. */
export interface PlaceWalk<Place> {
  /** Whether places follow each other sideways. */
  isHorizontal?(): boolean;
  /** Where to begin. If the drag is not accepted there, the nearest place that accepts it is used. */
  first(offer: DragOffer): Place | undefined;
  /** The place that is `by` steps on (±1, ±10 or ±Infinity), stopping at the ends; nothing if there is no way on. */
  step(from: Place, by: number, offer: DragOffer): Place | undefined;
}

export interface TargetBehavior<Place = unknown> {
  /** The place under the pointer, or nothing to refuse the drag there. */
  placeAt(position: DragPosition, offer: DragOffer): Place | undefined;
  /** Without it, the keyboard sees the target as the one place that `placeAt` gives for its middle. */
  walk?: PlaceWalk<Place>;
  /** The effect that outranks the keys, if there is one. */
  dropEffect?(): DropEffect | undefined;
  accepts(offer: DragOffer, place: Place): boolean;
  /** The place's name in announcements. */
  describe(place: Place, offer: DragOffer): string;
  /** Scrolls a place into view for the keyboard, and gives its box. By default that is the whole target. */
  reveal?(place: Place, offer: DragOffer): DOMRect;
  /** Called on every move over a place that accepts the drag. */
  hover(place: Place, effect: DropEffect, offer: DragOffer): void;
  /** Undoes `hover`. It is also called just before `drop`. */
  leave(): void;
  drop(detail: DropDetail, place: Place): void;
}
