import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { ancestorsOf } from './composed-tree.js';
import { windowOf } from './windows.js';

/** Something that may hold changes which leaving the page would lose. */
export interface Unsaved {
  readonly dirty: boolean;
  discard(): void;
  /** Resolves once the saves that are under way have ended. */
  whenSaved?(): Promise<unknown>;
}

const connected = new Set<UnsavedGuard>();

/** Makes a reload ask first while its element has unsaved changes, and lets `confirmLeave()` find them. */
export class UnsavedGuard implements ReactiveController {
  readonly element: Element;
  readonly work: Unsaved;

  #connection?: AbortController;

  constructor(element: ReactiveControllerHost & Element, work: Unsaved) {
    this.element = element;
    this.work = work;
    element.addController(this);
  }

  /** What was typed in a dialog was given up when that was closed, and so was what was typed in a pop-up. */
  get isAtStake(): boolean {
    if (!this.element.ownerDocument.defaultView) return false;
    return this.work.dirty && !ancestorsOf(this.element).some((each) => each.matches('dialog:not([open])'));
  }

  hostConnected(): void {
    connected.add(this);
    this.#connection = new AbortController();
    const { signal } = this.#connection;
    // An element in a pop-up is lost with that, and also with the window whose code runs it.
    for (const view of new Set([window, windowOf(this.element)]))
      view.addEventListener('beforeunload', this.#unloading, { signal });
  }

  hostDisconnected(): void {
    connected.delete(this);
    this.#connection?.abort();
  }

  readonly #unloading = (event: Event): void => {
    if (this.isAtStake) event.preventDefault();
  };
}

/** The guards that have something to lose, on the page or inside one element. */
export function guardsAtStake(within?: Element | null): UnsavedGuard[] {
  return [...connected].filter((guard) => guard.isAtStake && (!within || ancestorsOf(guard.element).includes(within)));
}
