import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { suppressClick } from '../../core/pointer-drag.js';
import { isKeyEvent, windowOf } from '../../core/windows.js';

const LONG_PRESS_MS = 500;
const LONG_PRESS_SLACK_PX = 10;
const DRAG_AWAY_PX = 24;

/** What the triggers need from their menu. */
interface TriggerHost extends ReactiveControllerHost, HTMLElement {
  readonly target?: Element | null;
  readonly for?: string;
  readonly openOn: 'contextmenu' | 'click';
  readonly opened: boolean;
  open(options: { event: Event }): boolean;
  dismiss(fromUser: boolean): void;
}

/** Opens a menu on a right click, a long press, the menu key or, if asked, a click. */
export class MenuTriggers implements ReactiveController {
  readonly #host: TriggerHost;
  #listening?: AbortController;
  #watched?: EventTarget;
  #pressing?: AbortController;

  constructor(host: TriggerHost) {
    this.#host = host;
    host.addController(this);
  }

  hostConnected(): void {
    this.hostUpdate();
  }

  hostUpdate(): void {
    const host = this.#host;
    // An id is looked up at each gesture, since its element may come later or be replaced.
    const watched = host.isConnected ? (host.target ?? (host.for ? host.getRootNode() : host)) : undefined;
    if (watched === this.#watched) return;
    this.hostDisconnected();
    this.#watched = watched;
    this.#listening = new AbortController();
    const { signal } = this.#listening;
    for (const type of ['contextmenu', 'click', 'keydown', 'pointerdown']) {
      watched?.addEventListener(type, this, { signal });
    }
  }

  hostDisconnected(): void {
    this.#listening?.abort();
    this.#pressing?.abort();
    this.#watched = undefined;
  }

  handleEvent(event: Event): void {
    const host = this.#host;
    if (!host.target && host.for) {
      const target = (host.getRootNode() as Document).getElementById(host.for);
      if (!target || !event.composedPath().includes(target)) return;
    }
    if (event.type === 'pointerdown') return this.#awaitLongPress(event as PointerEvent);
    // A menu further in has answered already.
    if (event.defaultPrevented) return;
    const opens = isKeyEvent(event) ? isMenuKey(event) : [host.openOn, 'contextmenu'].includes(event.type);
    if (!opens || !host.open({ event })) return;
    event.preventDefault();
    if (this.#pressing?.signal.aborted === false) suppressClick(windowOf(event.target));
  }

  /** iOS has no `contextmenu` event, so a resting finger is made to fire one. */
  #awaitLongPress(down: PointerEvent): void {
    this.#pressing?.abort();
    if (down.pointerType === 'mouse' || !down.isPrimary) return;
    const pressing = new AbortController();
    this.#pressing = pressing;
    const [target] = down.composedPath();
    const { clientX, clientY } = down;
    const init = { clientX, clientY, button: 2, bubbles: true, cancelable: true, composed: true };
    const timer = setTimeout(
      () => this.#host.opened || target.dispatchEvent(new MouseEvent('contextmenu', init)),
      LONG_PRESS_MS,
    );
    pressing.signal.onabort = () => clearTimeout(timer);

    const options = { capture: true, signal: pressing.signal };
    const moved = (move: PointerEvent): void => {
      const distance = Math.hypot(move.clientX - clientX, move.clientY - clientY);
      if (distance > LONG_PRESS_SLACK_PX) clearTimeout(timer);
      // The finger has gone on to drag what it rested on.
      if (distance > DRAG_AWAY_PX) this.#host.dismiss(true);
    };
    const view = windowOf(target);
    view.addEventListener('pointermove', moved, options);
    for (const type of ['pointerup', 'pointercancel']) view.addEventListener(type, () => pressing.abort(), options);
  }
}

function isMenuKey({ key, shiftKey }: KeyboardEvent): boolean {
  return key === 'ContextMenu' || (key === 'F10' && shiftKey);
}
