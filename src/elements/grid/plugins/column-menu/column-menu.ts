import { html } from 'lit';
import type { MenuItem } from '../../../context-menu/index.js';
import type { Column } from '../../columns/column.js';
import type { MenuApi } from '../../contract/apis.js';
import type { BuiltInContext, BuiltInPlugin } from '../../contract/context.js';
import type { BuiltInHooks } from '../../contract/hooks.js';
import type { Place } from '../../contract/view.js';
import { splitUnchecked } from '../../results/query.js';
import { filterKindOf } from '../../shared/filter-kind.js';
import { menuButton, menuButtonStyles, openMenuByKey } from '../../shared/menu-button.js';
import { fitItems, freezeItems, visibilityItems } from './column-items.js';
import { messages } from './messages.js';
import { groupItems, sortItems, totalItems } from './row-items.js';
import '../../../context-menu/index.js';

/** A menu in each column's header. */
class ColumnMenu implements BuiltInHooks, MenuApi {
  readonly styles = menuButtonStyles;

  readonly #grid: BuiltInContext<'filters'>;
  #openKey?: string;
  #wantsFilters = false;

  constructor(grid: BuiltInContext<'filters'>) {
    this.#grid = grid;
  }

  /** A filter that came back with a saved state must not be out of sight. */
  get showsFilters(): boolean {
    this.#wantsFilters ||= this.#hasConditions;
    return this.#wantsFilters;
  }

  headerExtras(column: Column): unknown {
    if (!column.hasMenu) return undefined;
    return menuButton(this.#grid, column, (event) => this.#open(event, column), column.key === this.#openKey);
  }

  below(): unknown {
    return html`<x-context-menu
      class="menu-of-column"
      .items=${this.#items}
      @x-close=${this.#closed}
    ></x-context-menu>`;
  }

  keydown(event: KeyboardEvent, place: Place): boolean {
    return openMenuByKey(event, place);
  }

  get #hasConditions(): boolean {
    return !!splitUnchecked(this.#grid.element.filter).filter;
  }

  #open(event: Event, { key }: Column): void {
    this.#openKey = key;
    this.#grid.requestUpdate();
    const root = this.#grid.element.shadowRoot!;
    const menu = root.querySelector<HTMLElementTagNameMap['x-context-menu']>('.menu-of-column')!;
    menu.open({ anchor: event.currentTarget as HTMLElement, event });
  }

  /** The button that had the focus may have moved or gone with its column. */
  readonly #closed = async (): Promise<void> => {
    const { element, navigation } = this.#grid;
    this.#openKey = undefined;
    element.requestUpdate();
    await element.updateComplete;
    const { activeElement, body } = element.ownerDocument;
    const isOnButton = element.shadowRoot!.activeElement?.matches('.column-menu');
    if (isOnButton || activeElement === body) navigation.focus({ preventScroll: true });
  };

  readonly #items = (): MenuItem[] => {
    const grid = this.#grid;
    const column = grid.columnSet.find(this.#openKey ?? '');
    if (!column) return [];
    const sections = [
      sortItems(grid, column),
      [...this.#filterItems(column), ...groupItems(grid, column), ...totalItems(grid, column)],
      [...freezeItems(grid, column), ...fitItems(grid, column)],
      visibilityItems(grid, column),
    ];
    const filled = sections.filter((items) => items.length > 0);
    return filled.flatMap((items, index) => (index > 0 ? [{ separator: true }, ...items] : items));
  };

  #filterItems(column: Column): MenuItem[] {
    const grid = this.#grid;
    const filter = { label: grid.t(messages.filter), action: () => void this.#goToFilter(column) };
    const hide = {
      label: grid.t(messages.hideFilters),
      disabled: this.#hasConditions,
      action: () => this.#showFilters(false),
    };
    const canHide = this.#wantsFilters && !grid.element.filterRow;
    return [
      ...(filterKindOf(column, grid.records, grid.element.filterOperators) ? [filter] : []),
      ...(canHide ? [hide] : []),
    ];
  }

  #showFilters(show: boolean): void {
    this.#wantsFilters = show;
    this.#grid.requestUpdate();
  }

  async #goToFilter(column: Column): Promise<void> {
    this.#showFilters(true);
    await this.#grid.element.whenSettled();
    this.#grid.use('filters')?.focusFilter(column);
  }
}

export const plugin: BuiltInPlugin = (grid) => new ColumnMenu(grid);
