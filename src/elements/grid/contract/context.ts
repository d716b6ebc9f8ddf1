import type { ColumnSet } from '../columns/column-set.js';
import type { Column } from '../columns/column.js';
import type { GridPluginContext } from '../plugin.js';
import type { RecordStore } from '../records/record-store.js';
import type { Results } from '../results/results.js';
import type { Selector } from '../selection/selector.js';
import type { GridState } from '../state/saved-state.js';
import type { PluginApis, Uses } from './apis.js';
import type { BuiltInHooks, Plugins } from './hooks.js';
import type { Focus, View } from './view.js';

/** The grid, as its own plugins see it. `Names` are the other plugins that one builds on. */
export interface BuiltInContext<Names extends keyof PluginApis = never> extends GridPluginContext, Uses<Names> {
  readonly records: RecordStore;
  readonly results: Results;
  readonly columnSet: ColumnSet;
  readonly columns: Column[];
  readonly selector: Selector;
  readonly plugins: Plugins;
  readonly view: View;
  readonly navigation: Focus;
  readonly internals: ElementInternals;
  readonly state: {
    /** Whether a column, the model or the first records have a path. */
    knowsPath(path: string): boolean;
    /** The state that the page gave, if a stored one has taken its place. */
    readonly replaced?: GridState;
    /** Fires the events for whatever has changed in the sort, the filters, the groups and the columns. */
    announce(fromUser: boolean): void;
    /** Keeps the steps of a gesture to itself. The function that it returns announces the outcome. */
    hold(): () => void;
  };
  textOf(column: Column, item: unknown): string;
  /** Whether an item's cell lies under the span of another, and so is not there to be read or edited. */
  isCovered(column: Column, item: unknown): boolean;
  /** Shows that something has failed, until it is retried or the rows change. */
  fail(error: unknown, retry: () => void): void;
}

export type BuiltInPlugin = (grid: BuiltInContext<keyof PluginApis>) => BuiltInHooks;

/** A line of the table of the grid's own plugins. */
export interface PluginEntry {
  /** The higher is asked first. */
  priority: number;
  /** Whether a grid calls for it. Without this, it is loaded only when code asks for it. */
  when?(grid: BuiltInContext<keyof PluginApis>): unknown;
  /** The plugin itself, for one that every grid has. */
  plugin?: BuiltInPlugin;
  load?(): Promise<{ plugin: BuiltInPlugin }>;
  /** The grid works without it, and so neither waits for its code nor reports a failure to load it. */
  optional?: boolean;
}
