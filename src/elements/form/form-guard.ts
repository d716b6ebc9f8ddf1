import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { ancestorsOf } from '../../core/composed-tree.js';
import { UnsavedGuard, type Unsaved } from '../../core/unsaved.js';

/** What the guard needs from its form. */
interface GuardHost extends ReactiveControllerHost, HTMLElement, Unsaved {
  readonly draft: unknown;
  readonly readOnly: boolean;
  readonly noGuard: boolean;
}

/** Guards a form's edits, except those that are being handed to the application, which may well leave the page. */
export class FormGuard implements ReactiveController, Unsaved {
  readonly #host: GuardHost;
  readonly #commits: { readonly isBusy: boolean };
  #root?: Node;
  /** The draft that a native form around this one has submitted. */
  #submitted?: unknown;

  constructor(host: GuardHost, commits: { readonly isBusy: boolean }) {
    this.#host = host;
    this.#commits = commits;
    host.addController(this);
    new UnsavedGuard(host, this);
  }

  get dirty(): boolean {
    const { dirty, draft, readOnly, noGuard } = this.#host;
    return dirty && !readOnly && !noGuard && !this.#commits.isBusy && draft !== this.#submitted;
  }

  discard(): void {
    this.#host.discard();
  }

  hostConnected(): void {
    this.#root = this.#host.getRootNode();
    this.#root.addEventListener('submit', this.#submitting);
  }

  hostDisconnected(): void {
    this.#root?.removeEventListener('submit', this.#submitting);
  }

  readonly #submitting = ({ target, defaultPrevented }: Event): void => {
    if (!defaultPrevented && ancestorsOf(this.#host).includes(target as Element)) this.#submitted = this.#host.draft;
  };
}
