import type { LitElement } from 'lit';
import { toError } from '../../base/errors.js';
import type { Features, GridFeature } from './contract/hooks.js';

/** A feature whose code is fetched when a grid first wants it. */
export interface LazyFeature<Host, Feature> {
  wanted(host: Host): unknown;
  load(): Promise<new (host: Host) => Feature>;
}

export type LazyFeatures<Host, Kinds> = { [Name in keyof Kinds]: LazyFeature<Host, Kinds[Name]> };

/** Loads, starts and stops a grid's features as its properties call for them. */
export class FeatureSet<Host extends LitElement, Kinds extends Record<keyof Kinds, GridFeature>> implements Features {
  list: readonly GridFeature[];
  error?: Error;

  readonly #host: Host;
  readonly #lazy: LazyFeatures<Host, Kinds>;
  readonly #standing: readonly GridFeature[];
  readonly #running: Partial<Kinds> = {};
  readonly #loads = new Map<keyof Kinds, Promise<void>>();
  /** Features that a method asked for. They stay, whatever the properties say. */
  readonly #required = new Set<keyof Kinds>();

  /** The lazy features are asked before the standing ones, so that they can take an event from them. */
  constructor(host: Host, lazy: LazyFeatures<Host, Kinds>, standing: readonly GridFeature[]) {
    this.#host = host;
    this.#lazy = lazy;
    this.list = this.#standing = standing;
  }

  get loading(): boolean {
    return this.#loads.size > 0;
  }

  get<Name extends keyof Kinds>(name: Name): Kinds[Name] | undefined {
    return this.#running[name];
  }

  async require<Name extends keyof Kinds>(name: Name): Promise<Kinds[Name]> {
    this.#required.add(name);
    if (!this.#running[name]) await this.#load(name);
    return this.#running[name] ?? Promise.reject(this.error!);
  }

  /** Brings the features in line with the properties. */
  sync(): void {
    const names = Object.keys(this.#lazy) as (keyof Kinds)[];
    for (const name of names) {
      if (this.#required.has(name) || this.#lazy[name].wanted(this.#host)) {
        if (!this.#running[name] && !this.error) void this.#load(name);
      } else {
        this.#running[name]?.dispose?.();
        delete this.#running[name];
      }
    }
    this.list = [...names.flatMap((name) => this.#running[name] ?? []), ...this.#standing];
    const root = this.#host.shadowRoot!;
    const sheets = this.list.flatMap(({ styles }) => styles?.styleSheet ?? []);
    for (const sheet of sheets) if (!root.adoptedStyleSheets.includes(sheet)) root.adoptedStyleSheets.push(sheet);
  }

  #load(name: keyof Kinds): Promise<void> {
    const load =
      this.#loads.get(name) ??
      this.#lazy[name]
        .load()
        .then((Feature) => void (this.#running[name] = new Feature(this.#host)))
        .catch((error: unknown) => void (this.error = toError(error)))
        .finally(() => {
          this.#loads.delete(name);
          this.#host.requestUpdate();
        });
    this.#loads.set(name, load);
    return load;
  }
}
