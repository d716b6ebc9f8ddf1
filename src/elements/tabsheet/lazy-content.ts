import type { ReactiveController, ReactiveElement } from 'lit';
import { toError } from '../../base/errors.js';
import { Outlet, type Content, type Renderer } from '../../core/renderer.js';
import { hasTag } from '../../core/windows.js';
import { waitsForParser } from './parsing.js';

type Maker<Host> = Renderer<[Host]> | ((host: Host) => Promise<Content>);

interface LazyHost<Host> extends ReactiveElement {
  readonly selected: boolean;
  readonly renderer?: Maker<Host>;
}

/** Makes a tab's content, from its renderer or its `<template>`, when the tab is first shown. */
export class LazyContentController<Host extends LazyHost<Host>> implements ReactiveController {
  /** Where the content appears in the host's shadow root. */
  readonly container = document.createElement('div');
  loading = false;
  error?: Error;

  readonly #host: Host;
  readonly #outlet: Outlet;
  /** What the content was made from. It is a new object for each attempt, so that a late answer can be told. */
  #attempt?: { source: Maker<Host> | HTMLTemplateElement };

  constructor(host: Host) {
    this.#host = host;
    this.#outlet = new Outlet(host, this.container);
    host.addController(this);
  }

  retry(): void {
    this.#attempt = undefined;
    this.#host.requestUpdate();
  }

  hostUpdate(): void {
    const host = this.#host;
    const source = host.renderer ?? host.querySelector<HTMLTemplateElement>(':scope > template') ?? undefined;
    if (source === this.#attempt?.source) return;
    if (!source) return this.#reset();
    if (host.selected && host.isConnected && !waitsForParser(host)) void this.#make(source);
  }

  hostDisconnected(): void {
    // A framework's renderer must be told to clean up, unless the tab is only being moved.
    queueMicrotask(() => {
      if (!this.#host.isConnected && typeof this.#host.renderer === 'object') this.#reset();
    });
  }

  hostConnected(): void {
    this.#host.requestUpdate();
  }

  #reset(): void {
    this.#attempt = undefined;
    this.error = undefined;
    this.loading = false;
    this.#outlet.show(null);
  }

  async #make(source: Maker<Host> | HTMLTemplateElement): Promise<void> {
    const attempt = { source };
    this.#attempt = attempt;
    this.error = undefined;
    this.loading = false;
    try {
      if (hasTag(source, 'template')) return this.#outlet.show(document.importNode(source.content, true));
      if (typeof source !== 'function') return this.#outlet.render(source, this.#host);
      let content = source(this.#host);
      if (content instanceof Promise) {
        this.loading = true;
        content = await content;
      }
      if (attempt !== this.#attempt) return;
      this.#outlet.show(content);
    } catch (thrown) {
      if (attempt !== this.#attempt) return;
      this.error = toError(thrown);
    }
    this.loading = false;
    this.#host.requestUpdate();
  }
}
