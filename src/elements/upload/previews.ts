import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { isFileAddress } from '../../core/pictures.js';
import { objectUrlOf, type FileValue } from '../../data/sources/stored-files.js';

/** Gives blobs addresses to show them by, and takes each back once a render no longer asks for it. */
export class PreviewController implements ReactiveController {
  readonly #host: ReactiveControllerHost & Element;
  readonly #urls = new Map<Blob, string>();
  readonly #shown = new Set<Blob>();
  /** For a file that could not be shown: its bytes as the source gave them, or `null` if there is nothing to show. */
  readonly #fallbacks = new WeakMap<FileValue, Blob | null>();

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

  /** Where a file's picture is, unless it turned out to be none. */
  addressOf(file: FileValue): string | undefined {
    const shown = this.#fallbacks.has(file) ? this.#fallbacks.get(file) : file;
    if (shown instanceof Blob) return this.urlOf(shown);
    return shown && isFileAddress(shown.url) ? shown.url : undefined;
  }

  /** Gives up on a file's address. A stored file gets one more try, through `read`. */
  async failed(file: FileValue, read?: (url: string) => Promise<Blob> | undefined): Promise<void> {
    const isWorthReading = !this.#fallbacks.has(file) && !(file instanceof Blob);
    this.#fallbacks.set(file, null);
    this.#host.requestUpdate();
    const blob = isWorthReading && (await read?.(file.url)?.catch(() => undefined));
    if (!blob) return;
    this.#fallbacks.set(file, blob);
    this.#host.requestUpdate();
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
