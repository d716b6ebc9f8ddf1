import type { PropertyValues } from 'lit';
import { readPath } from '../../base/paths.js';
import { isRecordRow, type Row } from '../../data/rows/row-model.js';
import { messageRevision } from '../../i18n/catalog.js';
import type { MessageParams } from '../../i18n/translate.js';
import { ColumnSet, type ColumnInput } from './columns/column-set.js';
import type { Column } from './columns/column.js';
import type { PluginApis } from './contract/apis.js';
import type { BuiltInContext } from './contract/context.js';
import { NO_CHANGE, PendingUpdate } from './contract/update.js';
import { PluginSet } from './plugin-set.js';
import { builtInPlugins, NAVIGATION_PRIORITY } from './plugins/index.js';
import { RecordStore } from './records/record-store.js';
import { Results } from './results/results.js';
import { Selector } from './selection/selector.js';
import { StateController } from './state/state-controller.js';
import { Frame } from './view/frame.js';
import { Navigation } from './view/navigation.js';
import { Status } from './view/status.js';
import { Viewport } from './view/viewport.js';

type GridElement = BuiltInContext['element'];

/** The inside of a grid. It joins the stores, the plugins and the view, and runs an update through them in order. */
export class GridCore implements BuiltInContext<keyof PluginApis> {
  readonly element: GridElement;
  readonly internals: ElementInternals;
  readonly records: RecordStore;
  readonly columnSet: ColumnSet;
  readonly results: Results;
  readonly selector: Selector;
  readonly view: Viewport;
  readonly state: StateController;
  readonly status: Status;
  readonly navigation: Navigation;
  readonly frame: Frame;
  readonly plugins: PluginSet;

  readonly #pending = new PendingUpdate();
  #shownLanguage?: string;

  constructor(element: GridElement) {
    this.element = element;

    this.internals = element.attachInternals();
    this.records = new RecordStore({
      properties: element,
      locale: () => this.locale,
      publish: (items) => this.#publish(items),
      requestUpdate: () => this.requestUpdate(),
    });
    this.records.subscribe((change) => this.#pending.noteRecords(change));
    this.columnSet = new ColumnSet(element, {
      readInput: () => this.#columnInput(),
      onChange: () => this.#pending.note('columns'),
    });
    this.results = new Results(this);
    this.selector = new Selector(this, () => this.#pending.note('selection'));
    this.view = new Viewport(this);
    this.state = new StateController(this);
    this.status = new Status(this);
    this.navigation = new Navigation(this);
    this.frame = new Frame(this);
    const navigation = { priority: NAVIGATION_PRIORITY, plugin: () => this.navigation };
    this.plugins = new PluginSet(this, { ...builtInPlugins, navigation });
  }

  get locale(): string {
    return this.element.locale;
  }

  get columns(): Column[] {
    return this.columnSet.visible.filter(({ builtIn }) => !builtIn);
  }

  readonly use = <Name extends keyof PluginApis>(name: Name): PluginApis[Name] | undefined => this.plugins.get(name);

  t(key: string, params?: MessageParams): string {
    return this.element.t(key, params);
  }

  textOf(column: Column, item: unknown): string {
    return this.use('references')?.textOf(column, item) ?? column.text(item);
  }

  isCovered(column: Column, item: unknown): boolean {
    return !!this.use('spans')?.covers(item, column);
  }

  *loadedItems(): Iterable<unknown> {
    const { items } = this.records;
    const { childrenPath } = this.element;
    if (items) yield* childrenPath ? withDescendants(items, childrenPath) : items;
    else for (const row of this.results.latest.loaded()) if (isRecordRow(row)) yield row.item;
  }

  rowAt(index: number): Row | undefined {
    const row = this.results.rows.rowAt(index);
    return isRecordRow(row) ? row : undefined;
  }

  isSelected(row: Row): boolean {
    return this.selector.has(row);
  }

  fail(error: unknown, retry: () => void): void {
    this.status.fail(error, retry);
  }

  requestUpdate(): void {
    this.element.requestUpdate();
  }

  /** Before each render: the stores follow the properties, each after those it reads, and then the plugins are told. */
  update(properties: PropertyValues): void {
    const { columnSet, plugins, results, state } = this;
    this.#followLanguage();
    state.restore();
    this.#followProperties();
    // An application's plugin may set properties as it starts or ends.
    if (plugins.syncGuests()) this.#followProperties();
    // Columns may call for plugins, and plugins may add columns.
    plugins.sync();
    columnSet.update();
    state.dropUnknownPaths();
    this.records.limits?.trimQuery();
    if (results.readQuery()) this.#pending.note('query');
    results.update();
    this.selector.update();
    this.#updatePlugins(properties);
  }

  /** In a draw, when other rows are about to be filled. Says whether those that stay must be decorated again. */
  updateViewport(hasOtherRows: boolean): boolean {
    this.plugins.update({ ...NO_CHANGE, viewport: true, rows: hasOtherRows });
    return this.plugins.hasWatchingGuest;
  }

  /** Drops all work, and stops the application's plugins, until the grid is in the page again. */
  pause(): void {
    this.records.pause();
    this.results.pause();
    this.plugins.syncGuests();
  }

  #followProperties(): void {
    if (this.element.isConnected) this.records.sync();
    this.columnSet.update();
  }

  #updatePlugins(properties: PropertyValues): void {
    const told = [...properties];
    this.#noteProperties(told);
    this.plugins.update(this.#pending.take());
    // A plugin, or a listener to its events, may have changed more. Lit ignores a request while it updates.
    this.#noteProperties([...properties].slice(told.length));
    if (!this.#pending.isEmpty) queueMicrotask(() => this.requestUpdate());
  }

  #noteProperties(formerValues: [PropertyKey, unknown][]): void {
    for (const [name, before] of formerValues) {
      this.#pending.noteProperty(String(name), before !== Reflect.get(this.element, name));
    }
  }

  #followLanguage(): void {
    const language = `${this.locale} ${messageRevision}`;
    if (language === this.#shownLanguage) return;
    this.#shownLanguage = language;
    this.#pending.note('locale');
    // A renderer may show messages.
    this.view.invalidate();
  }

  #publish(items: readonly unknown[]): void {
    if (Array.isArray(this.element.source)) this.element.source = items;
    else this.element.items = items;
  }

  #columnInput(): ColumnInput {
    const { model, sample, keyPath, fileColumns, limits, awaitsLimits } = this.records;
    const builtIn = this.plugins.list.flatMap((plugin) => plugin.columns ?? []);
    return {
      model,
      sample,
      keyPath,
      described: fileColumns,
      builtIn,
      limits,
      awaitsLimits,
      locale: this.locale,
      hasMenus: this.element.columnMenu,
    };
  }
}

function withDescendants(roots: readonly unknown[], childrenPath: string): Set<unknown> {
  // A set visits what is added while it is being read, and each only once.
  const all = new Set(roots);
  for (const item of all) {
    const children = readPath(item, childrenPath);
    if (Array.isArray(children)) for (const child of children) all.add(child);
  }
  return all;
}
