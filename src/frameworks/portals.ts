import type { ReusableRenderer } from '../core/renderer.js';
import { createOutputNode, identityOf } from './renderers.js';

/** A node that an element has asked a framework to fill. */
export interface Portal {
  /** It changes when the node comes to show another row. */
  readonly key: number;
  readonly node: HTMLElement;
  /** The name of the renderer that fills it. */
  readonly source: string;
  readonly args: unknown[];
}

/**
 * Stands between an element and a framework that renders through portals. The element gets renderers that never
 * change, however often the application makes new functions; the framework gets the list of nodes to fill.
 */
export class PortalList {
  readonly #renderers = new Map<string, ReusableRenderer<unknown[]>>();
  readonly #portals = new Map<Node, Portal>();
  readonly #listeners = new Set<() => void>();
  #snapshot?: Portal[];
  #lastKey = 0;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };

  /** The same array until something changes. */
  readonly all = (): Portal[] => {
    this.#snapshot ??= [...this.#portals.values()];
    return this.#snapshot;
  };

  rendererFor(source: string): ReusableRenderer<unknown[]> {
    if (!this.#renderers.has(source)) this.#renderers.set(source, new PortalRenderer(this, source));
    return this.#renderers.get(source)!;
  }

  show(node: HTMLElement, source: string, args: unknown[]): void {
    const last = this.#portals.get(node);
    const key = last && identityOf(last.args) === identityOf(args) ? last.key : ++this.#lastKey;
    this.#portals.set(node, { key, node, source, args });
    this.#changed();
  }

  remove(node: Node): void {
    this.#portals.delete(node);
    this.#changed();
  }

  #changed(): void {
    // A scroll step changes many cells. Until the list is read again, one notice covers them all.
    if (!this.#snapshot) return;
    this.#snapshot = undefined;
    queueMicrotask(() => this.#listeners.forEach((listener) => listener()));
  }
}

class PortalRenderer implements ReusableRenderer<unknown[]> {
  readonly #list: PortalList;
  readonly #source: string;

  constructor(list: PortalList, source: string) {
    this.#list = list;
    this.#source = source;
  }

  create(): Node {
    return createOutputNode();
  }

  update(node: Node, ...args: unknown[]): void {
    this.#list.show(node as HTMLElement, this.#source, args);
  }

  destroy(node: Node): void {
    this.#list.remove(node);
  }
}
