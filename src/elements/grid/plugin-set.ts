import { toError } from '../../base/errors.js';
import { isSameList } from '../../base/values.js';
import { addStyles } from '../../core/style-sheets.js';
import type { PluginApis } from './contract/apis.js';
import type { BuiltInContext, BuiltInPlugin, PluginEntry } from './contract/context.js';
import type { BuiltInHooks, Plugins } from './contract/hooks.js';
import { ALL_NEW, type Update } from './contract/update.js';
import { GuestPlugin, reportFailure } from './guest-plugin.js';

interface Running {
  hooks: BuiltInHooks;
  priority: number;
  hasUpdated?: boolean;
}

/** Loads, starts and stops a grid's plugins: its own, as its properties call for them, and the application's. */
export class PluginSet implements Plugins {
  readonly #grid: BuiltInContext<keyof PluginApis>;
  readonly #table: Readonly<Record<string, PluginEntry>>;
  readonly #builtIns = new Map<string, Running>();
  readonly #guests = new Map<unknown, Running>();
  readonly #loads = new Map<string, Promise<void>>();
  /** Those that a method asked for. They stay, whatever the properties say. */
  readonly #required = new Set<string>();
  readonly #switchedOff = new Set<string>();
  #running: readonly Running[] = [];
  #list: readonly BuiltInHooks[] = [];
  #error?: Error;
  /** Whether one has come that no update has taken in yet. */
  #hasArrival = false;

  constructor(grid: BuiltInContext<keyof PluginApis>, table: Readonly<Record<string, PluginEntry>>) {
    this.#grid = grid;
    this.#table = table;
    for (const [name, { plugin }] of Object.entries(table)) if (plugin) this.#start(name, plugin);
  }

  get list(): readonly BuiltInHooks[] {
    return this.#list;
  }

  get loading(): boolean {
    if (this.#list.some((plugin) => plugin.holdsRows)) return true;
    return this.#hasArrival || [...this.#loads.keys()].some((name) => !this.#table[name].optional);
  }

  /** Why the code of one could not be fetched. */
  get error(): Error | undefined {
    return this.#error;
  }

  /** Whether a plugin of the application's follows updates, and so may decorate any row differently after one. */
  get hasWatchingGuest(): boolean {
    return [...this.#guests.values()].some(({ hooks }) => (hooks as GuestPlugin).followsUpdates);
  }

  get<Name extends keyof PluginApis>(name: Name): PluginApis[Name] | undefined {
    return this.#builtIns.get(name)?.hooks as PluginApis[Name] | undefined;
  }

  /** Keeps a plugin running from now on, whatever the properties say. */
  async keep(name: string): Promise<void> {
    this.#required.add(name);
    if (!this.#builtIns.has(name) && !this.#switchedOff.has(name)) await this.#load(name);
  }

  async require<Name extends keyof PluginApis>(name: Name): Promise<PluginApis[Name]> {
    await this.keep(name);
    return this.get(name) ?? Promise.reject(this.#error ?? new Error(`The grid's ${name} plugin was switched off.`));
  }

  retry(): void {
    this.#error = undefined;
    for (const plugin of this.#list) plugin.clearError?.();
  }

  /** Brings the grid's own plugins in line with the properties. */
  sync(): void {
    this.#hasArrival = false;
    for (const [name, entry] of Object.entries(this.#table)) {
      const isWanted = entry.plugin || this.#required.has(name) || entry.when?.(this.#grid);
      const isStartable = !this.#builtIns.has(name) && !this.#switchedOff.has(name) && !this.#error;
      if (!isWanted) this.#stop(name);
      else if (isStartable) void this.#load(name);
    }
    this.#arrange();
    const styles = this.#list.flatMap((plugin) => plugin.styles ?? []);
    addStyles(this.#grid.element, styles);
  }

  /**
   * Starts and stops the application's plugins, and says whether they are others. They run only while the grid is in
   * the page, so that each can clean up after itself.
   */
  syncGuests(): boolean {
    const { element } = this.#grid;
    const wanted = new Set<unknown>(element.isConnected ? [element.plugins].flat().filter(Boolean) : []);
    if (isSameList([...wanted], [...this.#guests.keys()])) return false;
    for (const [plugin, { hooks }] of this.#guests) if (!wanted.has(plugin)) hooks.destroy?.();
    const before = new Map(this.#guests);
    this.#guests.clear();
    for (const plugin of wanted) this.#guests.set(plugin, before.get(plugin) ?? this.#startGuest(plugin));
    this.#arrange();
    return true;
  }

  /** Tells every plugin what has changed. */
  update(update: Update): void {
    for (const running of this.#running) {
      const isFirst = !running.hasUpdated;
      running.hasUpdated = true;
      try {
        running.hooks.update?.(isFirst ? ALL_NEW : update);
      } catch (error) {
        for (const [name, builtIn] of this.#builtIns) if (builtIn === running) this.#switchOff(name, error);
      }
    }
  }

  #arrange(): void {
    this.#running = [...this.#guests.values(), ...this.#builtIns.values()].sort((a, b) => b.priority - a.priority);
    this.#list = this.#running.map(({ hooks }) => hooks);
  }

  #startGuest(plugin: unknown): Running {
    const hooks = new GuestPlugin(this.#grid, plugin);
    return { hooks, priority: hooks.priority };
  }

  #start(name: string, plugin: BuiltInPlugin): void {
    try {
      this.#builtIns.set(name, { hooks: plugin(this.#grid), priority: this.#table[name].priority });
    } catch (error) {
      this.#switchOff(name, error);
    }
  }

  #stop(name: string): void {
    const running = this.#builtIns.get(name);
    this.#builtIns.delete(name);
    running?.hooks.destroy?.();
  }

  #switchOff(name: string, error: unknown): void {
    this.#switchedOff.add(name);
    reportFailure(this.#grid.element, name, error);
    this.#stop(name);
    this.#arrange();
  }

  #load(name: string): Promise<void> {
    const load = this.#loads.get(name) ?? this.#fetch(name);
    this.#loads.set(name, load);
    return load;
  }

  async #fetch(name: string): Promise<void> {
    const entry = this.#table[name];
    try {
      const { plugin } = await entry.load!();
      this.#start(name, plugin);
    } catch (error) {
      if (entry.optional) this.#switchedOff.add(name);
      else this.#error = toError(error);
    }
    this.#loads.delete(name);
    this.#hasArrival ||= !entry.optional;
    this.#grid.requestUpdate();
  }
}
