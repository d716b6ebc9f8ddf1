import { html, nothing } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { pathReader } from '../../../../base/paths.js';
import { isSame } from '../../../../base/values.js';
import { Watch } from '../../../../base/watch.js';
import { checkFilter, type Predicate } from '../../../../data/query/filter.js';
import { allOf, type Filter } from '../../../../data/query/query.js';
import { messageRevision } from '../../../../i18n/catalog.js';
import type { Column } from '../../columns/column.js';
import { queryOf, testOf, type QueryHost } from '../../results/query.js';
import { isTyping } from '../../../../core/shortcuts.js';
import type { GridFeature, Place } from '../../contract/hooks.js';
import type { Navigation } from '../../view/navigation.js';
import type { Band } from '../../view/band.js';
import { rendered } from '../../view/rendered.js';
import { planFor, type FilterPlan } from './column-filters.js';
import type { GridFilterElement } from '../../filters/filter-element.js';
import { MatchBar, type MatchBarHost } from './match-bar.js';
import { messages } from '../../filters/messages.js';
import { partsOf, shareOut } from '../../filters/parts.js';
import { rowStyles } from '../../filters/styles.js';
import { XTextFilter } from '../../filters/text-filter.js';
import { XValueFilter, type ValueScope } from '../../filters/value-filter.js';

interface FilterRowHost extends MatchBarHost, Omit<QueryHost, 'search'> {
  filter?: Filter | Predicate<unknown> | null;
  readonly filterRow: boolean;
  readonly childrenPath?: string | null;
  readonly navigation: Navigation;
}

/** A column's filter element, and the parts of the grid's filter that it stands for. */
interface Control extends FilterPlan {
  column: Column;
  element: GridFilterElement;
  share: Filter[];
  stop: AbortController;
}

/** A grid's `filter`, taken apart. */
interface Split {
  filter?: Filter;
  predicate?: Predicate<unknown>;
}

/** What each function was made of, for those that join an application's function with the user's conditions. */
const joined = new WeakMap<Predicate<unknown>, Split>();

function split(filter: FilterRowHost['filter']): Split {
  if (typeof filter === 'function') return joined.get(filter) ?? { predicate: filter };
  try {
    checkFilter(filter);
    return { filter };
  } catch {
    return {}; // There is none, or the grid reports what is wrong with it.
  }
}

/** A row of filters under the headers. They are a view of the grid's `filter`, which is all the state there is. */
export class FilterRow implements GridFeature {
  readonly styles = rowStyles;

  readonly #host: FilterRowHost;
  readonly #bar: MatchBar;
  readonly #columns = new Watch();
  readonly #filter = new Watch();
  readonly #band: Band = { name: 'filter', content: (column) => this.#render(column) };
  #controls = new Map<string, Control>();
  #unshown = 0;

  constructor(host: FilterRowHost) {
    this.#host = host;
    this.#bar = new MatchBar(host);
  }

  get busy(): boolean {
    for (const { element } of this.#controls.values()) {
      if (!(element instanceof XTextFilter && element.pending)) continue;
      void element.pending.then(() => this.#host.requestUpdate());
      return true;
    }
    return this.#bar.busy;
  }

  update(): void {
    const { columnSet, origin, filter } = this.#host;
    if (this.#columns.changed(columnSet.visible, origin.source, messageRevision)) this.#makeControls();
    if (this.#filter.changed(filter, this.#controls)) this.#showFilter();
  }

  dispose(): void {
    for (const { stop } of this.#controls.values()) stop.abort();
    this.#bar.dispose();
  }

  headerBands(): Band[] {
    return [this.#band];
  }

  below(): unknown {
    return this.#bar.render(this.#unshown);
  }

  keydown(event: KeyboardEvent, { band, column, inControl }: Place): boolean {
    const element = band === this.#band && this.#controls.get(column.key)?.element;
    if (!(element instanceof XTextFilter) || event.ctrlKey || event.metaKey) return false;
    const { navigation } = this.#host;
    if (inControl && (event.key === 'ArrowDown' || event.key === 'ArrowUp')) {
      navigation.moveTo(navigation.destinationOf(event)!);
      return true;
    }
    // Typing on the cell goes to the end of its text.
    if (!inControl && (isTyping(event) || event.key === 'Backspace')) element.focus();
    return false;
  }

  #render({ key }: Column): unknown {
    const control = this.#controls.get(key);
    if (!control) return nothing;
    const { element, properties } = control;
    if (properties) return element;
    // An application's element stands in the light DOM, where its styles reach it.
    return guard([element], () => html`<div class="own" ${rendered(this.#host, () => element)}></div>`);
  }

  #makeControls(): void {
    const host = this.#host;
    const before = this.#controls;
    this.#controls = new Map();
    for (const column of host.columnSet.visible) {
      const plan = this.#planFor(column);
      if (!plan) continue;
      const old = before.get(column.key);
      const isKept = old?.kind === plan.kind && old.path === plan.path;
      const control = isKept ? Object.assign(old, plan, { column }) : this.#create(plan, column);
      if (isKept) before.delete(column.key);
      const label = host.t(messages.filterBy, { column: column.label });
      if (plan.properties) Object.assign(control.element, plan.properties, { label });
      this.#controls.set(column.key, control);
    }
    for (const { stop } of before.values()) stop.abort();
  }

  #planFor(column: Column): FilterPlan | undefined {
    try {
      return planFor(column, this.#host.origin);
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
    if (properties && element instanceof XValueFilter) element.scope = () => this.#scopeOf(control);
    const { signal } = control.stop;
    element.addEventListener('x-filter-change', (event) => this.#changed(control, event), { signal });
    return control;
  }

  #showFilter(): void {
    const { filter, predicate } = split(this.#host.filter);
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
    this.#unshown = rest.length + Number(!!predicate);
  }

  /** The grid's filter, with another in the place of a control's share. */
  #filterWith({ share }: Control, replacement?: Filter | null): FilterRowHost['filter'] {
    const { filter, predicate } = split(this.#host.filter);
    const others = partsOf(filter).filter((part) => !share.includes(part));
    const next = { filter: allOf(...others, ...partsOf(replacement)), predicate };
    if (!predicate || !next.filter) return predicate ?? next.filter;
    const test = testOf(this.#host, next)!;
    joined.set(test, next);
    return test;
  }

  #changed(control: Control, event: Event): void {
    // The grid fires an event of the same name.
    event.stopPropagation();
    const { filter } = control.element;
    // Code may have set the grid's filter since the last update.
    this.update();
    if (control.element.filter !== filter) control.element.filter = filter;
    if (isSame(partsOf(filter), control.share)) return;
    this.#host.filter = this.#filterWith(control, filter);
    this.update();
    this.#host.changes.announce(true);
  }

  /** The rows that every filter but a control's own leaves. */
  #scopeOf(control: Control): ValueScope {
    const { baseFilter, search, locale, columnSet, origin, childrenPath } = this.#host;
    const host = { sort: [], filter: this.#filterWith(control), baseFilter, search, locale, columnSet, origin };
    const query = queryOf(host);
    if (origin.source) return { within: query.filter };
    const childrenOf = childrenPath ? pathReader(childrenPath) : undefined;
    return { items: origin.items, read: control.column.read, test: testOf(host, query), childrenOf };
  }
}
