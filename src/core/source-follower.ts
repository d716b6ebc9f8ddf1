import type { ReactiveController, ReactiveControllerHost } from 'lit';
import type { Source, SourceChange } from '../data/sources/source.js';

type AnySource = Source<unknown>;
type FollowerHost = ReactiveControllerHost & Pick<Node, 'isConnected'>;

/** Long enough for an element that has made a write to show it, and so to know that it need not read. */
export const SETTLE_MS = 50;

export const isLive = (source: AnySource | null | undefined): source is AnySource =>
  typeof source?.subscribe === 'function' && source.live !== false;

/** Subscribes to an element's live sources while it is in the page. On its return, anything may have changed. */
export class SourceFollower implements ReactiveController {
  readonly #host: FollowerHost;
  readonly #sources: () => readonly (AnySource | null | undefined)[];
  readonly #onChange: (change: SourceChange, source: AnySource) => void;
  readonly #stops = new Map<AnySource, () => void>();
  #hasBeenAway = false;

  constructor(
    host: FollowerHost,
    sources: () => readonly (AnySource | null | undefined)[],
    onChange: (change: SourceChange, source: AnySource) => void,
  ) {
    this.#host = host;
    this.#sources = sources;
    this.#onChange = onChange;
    host.addController(this);
  }

  hostConnected(): void {
    if (!this.#hasBeenAway) return;
    this.#hasBeenAway = false;
    this.hostUpdated();
    for (const source of this.#stops.keys()) this.#onChange({}, source);
  }

  hostUpdated(): void {
    this.#follow(this.#host.isConnected ? this.#sources().filter(isLive) : []);
  }

  hostDisconnected(): void {
    this.#hasBeenAway = true;
    this.#follow([]);
  }

  destroy(): void {
    this.#host.removeController(this);
    this.#follow([]);
  }

  #follow(sources: readonly AnySource[]): void {
    for (const [source, stop] of this.#stops) {
      if (sources.includes(source)) continue;
      this.#stops.delete(source);
      stop();
    }
    for (const source of sources) {
      if (this.#stops.has(source)) continue;
      const stop = source.subscribe!((change = {}) => this.#onChange(change, source));
      this.#stops.set(source, stop);
    }
  }
}
