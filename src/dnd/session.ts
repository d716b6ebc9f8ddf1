import { announce } from '../core/announce.js';
import { ancestorsOf, interactiveRoot } from '../core/composed-tree.js';
import { localeOf } from '../core/locale.js';
import { t, type MessageParams } from '../i18n/translate.js';
import type {
  Cargo,
  DragInput,
  DragOffer,
  DragPosition,
  DropDetail,
  Grip,
  SourceBehavior,
  TargetBehavior,
} from './contract.js';
import { chooseEffect, keysOf, type DragKeys, type DropEffect } from './effects.js';
import { messages } from './messages.js';

export const targets = new WeakMap<Element, TargetBehavior>();

/** A place that accepts the drag. */
export interface Landing {
  element: Element;
  behavior: TargetBehavior;
  place: unknown;
  effect: DropEffect;
}

/** A source in this page, and what was gripped in it. */
export interface Origin {
  source: Element;
  behavior: SourceBehavior;
  grip: Grip;
}

export function positionOf(event: DragPosition): DragPosition {
  return { clientX: event.clientX, clientY: event.clientY, ...keysOf(event) };
}

/** A drag as its targets see it, whatever drives it and wherever it comes from. */
export class Drag {
  readonly offer: DragOffer;
  #landing?: Landing;

  constructor(offer: DragOffer) {
    this.offer = offer;
  }

  get landing(): Landing | undefined {
    return this.#landing;
  }

  /** The behaviour of `element`, if it is a target that this drag may visit. */
  targetAt(element: Element): TargetBehavior | undefined {
    return targets.get(element);
  }

  landingAt(element: Element, place: unknown, keys: DragKeys): Landing | undefined {
    const { offer } = this;
    const behavior = this.targetAt(element);
    if (!behavior || place === undefined) return undefined;
    // Taking things away from another application should be asked for.
    const effect = chooseEffect(offer.effectAllowed, behavior.dropEffect?.(), keys, offer.source ? 'move' : 'copy');
    return effect !== 'none' && behavior.accepts(offer, place) ? { element, behavior, place, effect } : undefined;
  }

  /** Hovers over the innermost target around `element` that accepts the drag. */
  pointAt(element: Element | null, position: DragPosition): void {
    let landing: Landing | undefined;
    for (const at of ancestorsOf(element)) {
      landing ??= this.landingAt(at, this.targetAt(at)?.placeAt(position, this.offer), position);
    }
    this.hover(landing);
  }

  hover(landing?: Landing): void {
    if (this.#landing?.behavior !== landing?.behavior) this.#landing?.behavior.leave();
    this.#landing = landing;
    landing?.behavior.hover(landing.place, landing.effect, this.offer);
  }

  /** Drops on the place last hovered over, if there is one. */
  drop(position: DragPosition, content?: Partial<Pick<DropDetail, 'text' | 'files'>>): void {
    const landing = this.#landing;
    this.hover();
    if (!landing) return;
    const detail = { ...this.offer, ...positionOf(position), text: {}, files: [], ...content };
    landing.behavior.drop({ ...detail, effect: landing.effect, fromUser: true }, landing.place);
  }
}

/** A drag that began in this page. There is one at a time. */
export class PageDrag extends Drag {
  static current?: PageDrag;

  readonly cargo: Cargo;
  readonly origin: Origin;
  readonly #life = new AbortController();
  readonly #locale: string;

  constructor(origin: Origin, input: DragInput) {
    PageDrag.current?.end();
    const cargo = origin.grip.lift();
    const { data, payload = {}, text = {}, effectAllowed = 'all' } = cargo;
    super({ data, payload, effectAllowed, input, types: Object.keys(text), source: origin.source });
    this.cargo = cargo;
    this.origin = origin;
    this.#locale = localeOf(origin.source);
  }

  /** Aborted when the drag ends. */
  get signal(): AbortSignal {
    return this.#life.signal;
  }

  /** Tells the source. Call it after the drag image is made, which should not have the look of being dragged. */
  start(): void {
    PageDrag.current = this;
    this.origin.behavior.started?.({ ...this.offer, fromUser: true });
    if (this.offer.input === 'touch') this.say(this.t(messages.lifted));
  }

  override targetAt(element: Element): TargetBehavior | undefined {
    const behavior = super.targetAt(element);
    const isInsideItself = behavior && ancestorsOf(element).includes(this.origin.grip.element);
    return behavior && !isInsideItself && this.cargo.reaches?.(element) !== false ? behavior : undefined;
  }

  override drop(position: DragPosition): void {
    const { landing } = this;
    if (!landing) return this.end();
    const place = landing.behavior.describe(landing.place, this.offer);
    this.#finish(landing.effect, this.t(messages.dropped, { place }), landing.element, () =>
      super.drop(position, { text: this.cargo.text ?? {} }),
    );
  }

  /** Ends without a drop on any of our targets. With an effect, something else took it. */
  end(effect: DropEffect = 'none'): void {
    this.#finish(effect, this.t(messages.cancelled), undefined, () => this.hover());
  }

  t(key: string, params?: MessageParams): string {
    return t(key, { label: this.cargo.label, ...params }, this.#locale);
  }

  say(text: string): void {
    if (this.offer.input !== 'mouse') announce(interactiveRoot(this.origin.source.ownerDocument), text);
  }

  #finish(effect: DropEffect, news: string, target: Element | undefined, settle: () => void): void {
    if (this.signal.aborted) return;
    PageDrag.current = undefined;
    this.#life.abort();
    try {
      settle();
    } finally {
      this.origin.behavior.ended?.({ ...this.offer, dropped: effect !== 'none', effect, target, fromUser: true });
      this.say(news);
    }
  }
}
