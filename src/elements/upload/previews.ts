import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { objectUrlOf } from '../../data/sources/stored-files.js';

/** Gives blobs addresses to show them by, and takes each back once a render no longer asks for it. */
export class PreviewController implements ReactiveController {
  readonly #host: ReactiveControllerHost & Element;
  readonly #urls = new Map<Blob, string>();
  readonly #shown = new Set<Blob>();

  constructor(host: ReactiveControllerHost & Element) {
    this.#host = host;
    host.addController(this);
  }

  urlOf(blob: Blob): string | undefined {
    if (!this.#host.isConnected) return undefined;
    if (!this.#urls.has(blob)) this.#urls.set(blob, objectUrlOf(blob));
    this.#shown.add(blob);
    return this.#urls.get(blob);
  }

  hostConnected(): void {
    this.#host.requestUpdate();
  }

  hostUpdated(): void {
    for (const [blob, url] of this.#urls) {
      if (!this.#shown.has(blob) && this.#urls.delete(blob)) URL.revokeObjectURL(url);
    }
    this.#shown.clear();
  }

  hostDisconnected(): void {
    this.hostUpdated();
  }
}
