import { CrosshatchError, describeValue, toError } from '../../base/errors.js';
import { isRecord } from '../../base/values.js';
import { emit } from '../../core/events.js';
import { isRecordRow, type Row } from '../../data/rows/row-model.js';
import type { Column } from './columns/column.js';
import type { BuiltInHooks } from './contract/hooks.js';
import type { Place } from './contract/view.js';
import type { GridPluginErrorDetail } from './events.js';
import { readDecoration } from './guest-decoration.js';
import type { GridCellDecoration, GridPlugin, GridPluginContext, GridPluginHooks, GridUpdate } from './plugin.js';

const TOPICS = ['records', 'query', 'columns', 'selection', 'locale', 'viewport'] as const;

const HOOKS = [
  'priority',
  'update',
  'decorateRow',
  'decorateCell',
  'keydown',
  'pointerdown',
  'click',
  'dblclick',
  'destroy',
];

type Gesture = 'keydown' | 'pointerdown' | 'click' | 'dblclick';

export function reportFailure(element: Element, name: string, thrown: unknown, plugin?: unknown): void {
  const error = toError(thrown);
  console.error(`<x-grid> switched off ${name ? `the plugin "${name}"` : 'a plugin'}, which failed.`, error);
  // Not in the middle of a draw.
  queueMicrotask(() => emit<GridPluginErrorDetail>(element, 'x-plugin-error', { plugin, error, fromUser: false }));
}

/** The public members alone, so that no plugin comes to depend on the others. */
function publicFaceOf(grid: GridPluginContext): GridPluginContext {
  return {
    element: grid.element,
    get locale() {
      return grid.locale;
    },
    get columns() {
      return grid.columns;
    },
    loadedItems: () => grid.loadedItems(),
    rowAt: (index) => grid.rowAt(index),
    isSelected: (row) => grid.isSelected(row),
    textOf: (column, item) => grid.textOf(column, item),
    t: (key, params) => grid.t(key, params),
    requestUpdate: () => grid.requestUpdate(),
  };
}

/** A plugin may have members of its own, but one that is nearly a hook's name would silently never be called. */
function checkSpelling(hooks: object): void {
  for (const name of Object.keys(hooks)) {
    const meant = HOOKS.find((hook) => hook.toLowerCase() === name.toLowerCase() && !(hook in hooks));
    if (meant) throw new CrosshatchError('invalid', `A plugin has no hook "${name}". Did you mean "${meant}"?`);
  }
}

function start(plugin: unknown, grid: GridPluginContext): GridPluginHooks {
  if (typeof plugin !== 'function') {
    throw new CrosshatchError('invalid', `A plugin is a function that returns hooks, not ${describeValue(plugin)}.`);
  }
  const hooks: unknown = (plugin as GridPlugin)(publicFaceOf(grid)) ?? {};
  if (isRecord(hooks) && !(hooks instanceof Promise)) {
    checkSpelling(hooks);
    return hooks;
  }
  const given = hooks instanceof Promise ? 'a promise' : describeValue(hooks);
  throw new CrosshatchError('invalid', `A plugin returns an object of hooks, not ${given}.`);
}

/** Runs a plugin of the application's. It sees only records and their columns, and its first mistake switches it off. */
export class GuestPlugin implements BuiltInHooks {
  readonly priority: number;

  readonly #grid: GridPluginContext;
  readonly #plugin: GridPlugin;
  /** Missing once it is switched off. */
  #hooks?: GridPluginHooks;
  /** What it has yet to be told. */
  readonly #news = new Set<keyof GridUpdate>();
  #isDrawing = false;

  constructor(grid: GridPluginContext, plugin: unknown) {
    this.#grid = grid;
    this.#plugin = plugin as GridPlugin;
    try {
      this.#hooks = start(plugin, grid);
    } catch (error) {
      this.#report(error);
    }
    this.priority = Number(this.#hooks?.priority) || 0;
  }

  get followsUpdates(): boolean {
    return !!this.#hooks?.update;
  }

  /** It is told only in a draw: while the element renders, what a plugin sets on it would not cause another update. */
  update(update: GridUpdate): void {
    for (const topic of TOPICS) if (update[topic]) this.#news.add(topic);
    if (this.#isDrawing) this.#tell();
  }

  willDraw(): void {
    this.#isDrawing = true;
    this.#tell();
  }

  drawn(): void {
    this.#isDrawing = false;
  }

  decorateRow(row: Row | undefined, index: number): GridCellDecoration | undefined {
    if (!this.#hooks?.decorateRow || !isRecordRow(row)) return undefined;
    return this.#guard((hooks) => readDecoration(hooks.decorateRow?.(row, index)));
  }

  decorateCell(row: Row | undefined, column: Column, index: number): GridCellDecoration | undefined {
    if (!this.#hooks?.decorateCell || !isRecordRow(row) || column.builtIn) return undefined;
    return this.#guard((hooks) => readDecoration(hooks.decorateCell?.(row, column, index)));
  }

  keydown(event: Event, place: Place): boolean {
    return this.#offer('keydown', event, place);
  }

  pointerdown(event: Event, place: Place): boolean {
    return this.#offer('pointerdown', event, place);
  }

  click(event: Event, place: Place): boolean {
    return this.#offer('click', event, place);
  }

  dblclick(event: Event, place: Place): boolean {
    return this.#offer('dblclick', event, place);
  }

  destroy(): void {
    const hooks = this.#hooks;
    this.#hooks = undefined;
    try {
      hooks?.destroy?.();
    } catch (error) {
      this.#report(error);
    }
  }

  #tell(): void {
    if (this.#news.size === 0) return;
    const update = Object.fromEntries(TOPICS.map((topic) => [topic, this.#news.has(topic)]));
    this.#news.clear();
    this.#guard((hooks) => hooks.update?.(update as Record<keyof GridUpdate, boolean>));
  }

  #offer(gesture: Gesture, event: Event, { section, index, column, row, inControl }: Place): boolean {
    if (column.builtIn) return false;
    const place = { section, index, column, row: isRecordRow(row) ? row : undefined, inControl };
    return this.#guard((hooks) => hooks[gesture]?.(event as never, place)) === true;
  }

  #guard<Result>(call: (hooks: GridPluginHooks) => Result): Result | undefined {
    try {
      const result = this.#hooks && call(this.#hooks);
      if (result instanceof Promise) result.catch((error: unknown) => this.#switchOff(error));
      return result;
    } catch (error) {
      this.#switchOff(error);
      return undefined;
    }
  }

  #switchOff(error: unknown): void {
    if (!this.#hooks) return;
    this.#report(error);
    this.destroy();
    // What it has decorated so far must go.
    this.#grid.requestUpdate();
  }

  #report(error: unknown): void {
    reportFailure(this.#grid.element, this.#plugin.name, error, this.#plugin);
  }
}
