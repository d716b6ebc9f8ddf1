import { html, nothing, type CSSResult, type LitElement } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { pathReader } from '../../../../base/paths.js';
import { isSame } from '../../../../base/values.js';
import { isTyping } from '../../../../core/keyboard.js';
import { hasTag } from '../../../../core/windows.js';
import { partsOf } from '../../../../data/query/parts.js';
import { allOf, type Filter } from '../../../../data/query/query.js';
import type { FilterFields } from '../../../filter-builder/conditions/fields.js';
import type { Column } from '../../columns/column.js';
import type { BuiltInContext, BuiltInPlugin } from '../../contract/context.js';
import type { BuiltInHooks } from '../../contract/hooks.js';
import { NO_CHANGE, type Update } from '../../contract/update.js';
import type { Band, Place } from '../../contract/view.js';
import type { GridFilterElement } from '../../filters/filter-element.js';
import { messages } from '../../filters/messages.js';
import { shareOut } from '../../filters/share-out.js';
import { XTextFilter } from '../../filters/plain-filters.js';
import { rowStyles } from '../../filters/styles.js';
import type { ValueScope } from '../../filters/value-filter.js';
import { queryOf, testOf, type QueryProperties } from '../../results/query.js';
import type { ColumnFields } from '../../shared/column-fields.js';
import { join, split } from '../../shared/split-filter.js';
import { rendered } from './rendered.js';
import { planFor, type FilterPlan } from './column-filters.js';
import { MatchBar } from './match-bar.js';
import { conditions, Parts } from './parts.js';

/** A column's filter element, and the parts of the grid's filter that it stands for. */
interface Control extends FilterPlan {
  column: Column;
  element: GridFilterElement;
  share: Filter[];
  stop: AbortController;
}

/** A row of filters under the headers. They are a view of the grid's `filter`, which is all the state there is. */
class FilterRow implements BuiltInHooks {
  readonly #grid: BuiltInContext;
  readonly #bar: MatchBar;
  readonly #parts = new Parts(() => this.#startOver());
  readonly #band: Band = { name: 'filter', content: (column) => this.#render(column) };
  #columnFields?: ColumnFields;
  /** The column whose filter is to get the focus once its code is here. */
  #awaitsFocus?: string;
  #controls = new Map<string, Control>();
  /** The parts of the filter that no control stands for. */
  #unshown: Filter[] = [];
  /** The columns and the filter that the controls show. */
  #shown: { columns?: unknown; filter?: unknown } = {};

  constructor(grid: BuiltInContext) {
    this.#grid = grid;
    this.#bar = new MatchBar(grid);
  }

  get styles(): CSSResult[] {
    return conditions.current ? [rowStyles, conditions.current.chipStyles] : [rowStyles];
  }

  get error(): Error | undefined {
    return this.#parts.error;
  }

  get busy(): boolean {
    for (const { element } of this.#controls.values()) {
      if (!(element instanceof XTextFilter && element.pending)) continue;
      void element.pending.then(() => this.#grid.requestUpdate());
      return true;
    }
    return this.#parts.busy || this.#bar.busy;
  }

  clearError(): void {
    this.#parts.error = undefined;
    this.#startOver();
  }

  update(update: Update): void {
    const { element, columnSet } = this.#grid;
    const hasOtherColumns = columnSet.visible !== this.#shown.columns || update.has('filterOperators');
    const needsControls = hasOtherColumns || update.locale || update.recordsDid('origin');
    if (needsControls) this.#makeControls();
    if (needsControls || element.filter !== this.#shown.filter) this.#showFilter();
    // The title of a reference may have come.
    for (const control of this.#controls.values()) {
      if (control.kind === 'x-clause-filter' && !update.viewport) (control.element as LitElement).requestUpdate();
    }
    if (this.#awaitsFocus !== undefined && !this.#parts.busy) void this.#focusArrived(this.#awaitsFocus);
  }

  destroy(): void {
    for (const { stop } of this.#controls.values()) stop.abort();
    this.#bar.destroy();
  }

  get bands(): { header: Band } {
    return { header: this.#band };
  }

  below(): unknown {
    return this.#bar.render(this.#renderChips());
  }

  focusFilter({ key }: Column): void {
    const { navigation, view } = this.#grid;
    const index = [...view.elements!.head.children].findIndex(({ part }) => part.contains('filter-row'));
    navigation.moveTo({ section: 'header', index, columnKey: key });
    if (this.#parts.busy) this.#awaitsFocus = key;
    else this.#enter(key);
  }

  keydown(event: KeyboardEvent, { band, column, inControl }: Place): boolean {
    const element = band === this.#band && this.#controls.get(column.key)?.element;
    if (!(element instanceof XTextFilter) || event.ctrlKey || event.metaKey) return false;
    if (hasTag(event.composedPath()[0], 'select')) return false;
    const { navigation } = this.#grid;
    if (inControl && (event.key === 'ArrowDown' || event.key === 'ArrowUp')) {
      navigation.moveTo(navigation.destinationOf(event)!);
      return true;
    }
    // Typing on the cell goes to the end of its text.
    if (!inControl && (isTyping(event) || event.key === 'Backspace')) element.focus();
    return false;
  }

  /** The grid's fields, once the code for conditions is here. */
  get #fields(): FilterFields | undefined {
    const part = this.#parts.get(conditions);
    this.#columnFields ??= part && new part.ColumnFields(this.#grid);
    return this.#columnFields?.current;
  }

  #startOver(): void {
    this.#shown = {};
    this.#grid.requestUpdate();
  }

  async #focusArrived(key: string): Promise<void> {
    const { element } = this.#grid;
    this.#awaitsFocus = undefined;
    await element.updateComplete;
    if (element.matches(':focus-within')) this.#enter(key);
  }

  #enter(key: string): void {
    const element = this.#controls.get(key)?.element;
    const opener = element?.shadowRoot?.querySelector<HTMLElement>('button[aria-haspopup]');
    if (opener) opener.click();
    else element?.focus();
  }

  #renderChips(): unknown {
    const grid = this.#grid;
    const { filter, filterBuilder, filterChips, filterOperators } = grid.element;
    // The bar above the rows has the chips.
    if (filterBuilder || filterChips) return nothing;
    const hasChips = filterOperators || this.#unshown.length > 0 || split(filter).predicate;
    // A filter that is on its way may stand for what is unshown now.
    const fields = hasChips && !this.#parts.busy && this.#fields;
    return fields
      ? conditions.current!.renderChips(grid, fields, filterOperators ? undefined : this.#unshown)
      : nothing;
  }

  #render({ key }: Column): unknown {
    const control = this.#controls.get(key);
    if (!control) return nothing;
    const { element, properties } = control;
    if (properties) return element;
    // An application's element stands in the light DOM, where its styles reach it.
    return guard([element], () => html`<div class="own" ${rendered(this.#grid.element, () => element)}></div>`);
  }

  #makeControls(): void {
    const grid = this.#grid;
    const before = this.#controls;
    this.#controls = new Map();
    this.#shown.columns = grid.columnSet.visible;
    for (const column of grid.columnSet.visible) {
      const plan = this.#planFor(column);
      if (!plan) continue;
      const old = before.get(column.key);
      const isKept = old?.kind === plan.kind && old.path === plan.path;
      const control = isKept ? Object.assign(old, plan, { column }) : this.#create(plan, column);
      if (isKept) before.delete(column.key);
      const label = grid.t(messages.filterBy, { column: column.label });
      if (plan.properties) Object.assign(control.element, plan.properties, { label });
      this.#controls.set(column.key, control);
    }
    for (const { stop } of before.values()) stop.abort();
  }

  #planFor(column: Column): FilterPlan | undefined {
    try {
      const { element, records } = this.#grid;
      const fields = element.filterOperators ? this.#fields : undefined;
      if (element.filterOperators && !fields) return undefined;
      return planFor(column, records, this.#parts, fields);
    } catch (error) {
      console.error(error);
      return undefined;
    }
  }

  #create(plan: FilterPlan, column: Column): Control {
    const { kind, path, properties } = plan;
    const element: GridFilterElement = typeof kind === 'string' ? document.createElement(kind) : kind;
    const control: Control = { ...plan, column, element, share: [], stop: new AbortController() };
    element.path ||= path;
    if (properties) element.part.add('filter');
    if (properties && kind === 'x-value-filter') Object.assign(element, { scope: () => this.#scopeOf(control) });
    const { signal } = control.stop;
    element.addEventListener('x-filter-change', (event) => this.#changed(control, event), { signal });
    return control;
  }

  #showFilter(): void {
    this.#shown.filter = this.#grid.element.filter;
    const { filter } = split(this.#grid.element.filter);
    const controls = [...this.#controls.values()];
    const claimants = controls.map(({ path, element }) => ({
      path,
      filter: split(element.filter).filter,
      canShow: element.canShow?.bind(element),
    }));
    const { shares, rest } = shareOut(filter, claimants);
    controls.forEach((control, index) => {
      control.share = shares[index];
      if (!isSame(partsOf(claimants[index].filter), control.share)) control.element.filter = allOf(...control.share);
    });
    this.#unshown = rest;
  }

  /** The grid's filter, with another in the place of a control's share. */
  #filterWith({ share }: Control, replacement?: Filter | null): QueryProperties['filter'] {
    const { filter, predicate } = split(this.#grid.element.filter);
    const others = partsOf(filter).filter((part) => !share.includes(part));
    return join(this.#grid, { filter: allOf(...others, ...partsOf(replacement)), predicate });
  }

  #changed(control: Control, event: Event): void {
    // The grid fires an event of the same name.
    event.stopPropagation();
    const { filter } = control.element;
    // Code may have set the grid's filter since the last update.
    this.update(NO_CHANGE);
    if (control.element.filter !== filter) control.element.filter = filter;
    if (isSame(partsOf(filter), control.share)) return;
    this.#grid.element.filter = this.#filterWith(control, filter);
    this.update(NO_CHANGE);
    this.#grid.state.announce(true);
  }

  /** The rows that every filter but a control's own leaves. */
  #scopeOf(control: Control): ValueScope {
    const { element, locale, columnSet, records } = this.#grid;
    const { baseFilter, search, childrenPath } = element;
    const grid = {
      element: { sort: [], filter: this.#filterWith(control), baseFilter, search },
      locale,
      columnSet,
      records,
    };
    const query = queryOf(grid);
    if (records.source) return { within: query.filter };
    const childrenOf = childrenPath ? pathReader(childrenPath) : undefined;
    return { items: records.items, read: control.column.read, test: testOf(grid, query), childrenOf };
  }
}

export const plugin: BuiltInPlugin = (grid) => new FilterRow(grid);
