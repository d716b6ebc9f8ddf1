import type { LitElement, ReactiveController } from 'lit';
import { SAVE_TIMEOUT_MS } from '../data/sources/answer-limit.js';
import { withPrefixes } from './define.js';

type PendingHost = LitElement & { readonly form: HTMLFormElement | null };

/** Each wait, with its field. */
const waits = new Map<Promise<void>, Element>();

function isInside(field: Element, container: Element): boolean {
  const { host } = field.getRootNode() as Partial<ShadowRoot>;
  return container.contains(field) || (!!host && isInside(host, container));
}

/** Resolves once the fields in a container know their values. It is `undefined` if they all do now. */
export function pendingFieldsIn(container: Element): Promise<unknown> | undefined {
  const inside = [...waits].flatMap(([wait, field]) => (isInside(field, container) ? wait : []));
  return inside.length > 0 ? Promise.all(inside) : undefined;
}

/** Holds a form back while a field waits for a source to say what its text stands for. */
export class PendingController implements ReactiveController {
  readonly #host: PendingHost;
  readonly #isWaiting: () => boolean;
  #release?: () => void;

  constructor(host: PendingHost, isWaiting: () => boolean) {
    this.#host = host;
    this.#isWaiting = isWaiting;
    host.addController(this);
  }

  /** Lasts until the first update after which the field no longer waits. */
  hold(): void {
    if (this.#release) return;
    const host = this.#host;
    const { form } = host;
    const listening = new AbortController();
    const timer = setTimeout(() => this.#release?.(), SAVE_TIMEOUT_MS);
    let submitter: HTMLElement | undefined;
    const holdSubmit = (event: Event): void => {
      const button = (event.target as Element).closest<HTMLButtonElement>(withPrefixes('button, input, x-button'));
      if (button?.type !== 'submit' || button.form !== form || button.formNoValidate) return;
      event.preventDefault();
      event.stopPropagation();
      submitter = button;
    };
    form?.getRootNode().addEventListener('click', holdSubmit, { capture: true, signal: listening.signal });
    const wait: Promise<void> = new Promise<void>((resolve) => {
      this.#release = () => {
        this.#release = undefined;
        clearTimeout(timer);
        listening.abort();
        waits.delete(wait);
        resolve();
      };
    });
    waits.set(wait, host);
    void wait.then(() => host.isConnected && submitter?.click());
  }

  hostUpdated(): void {
    if (!this.#isWaiting()) this.#release?.();
  }

  hostDisconnected(): void {
    this.#release?.();
  }
}
