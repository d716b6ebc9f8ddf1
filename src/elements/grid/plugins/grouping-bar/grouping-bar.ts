import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { chevronNextIcon, closeIcon, icon, plusIcon } from '../../../../core/icons.js';
import { followPointer } from '../../../../core/pointer-drag.js';
import type { MenuItem } from '../../../context-menu/index.js';
import type { Column } from '../../columns/column.js';
import type { BuiltInContext, BuiltInPlugin } from '../../contract/context.js';
import type { BuiltInHooks } from '../../contract/hooks.js';
import { LABEL_BAND, type Place } from '../../contract/view.js';
import { raiseDragMarks, renderGhost } from '../../shared/column-ghost.js';
import { columnBucketItems, levelBucketItems } from '../../shared/groups/bucket-items.js';
import { messages } from '../../shared/groups/messages.js';
import { groupPathsOf, isGroupable } from '../../shared/groups/plan.js';
import { levelLabel, nameInGroupBy, placeLevel } from '../../shared/groups/regroup.js';
import { menuButton, openMenuByKey } from '../../shared/menu-button.js';
import { groupingBarStyles } from './grouping-bar-styles.js';
import '../../../context-menu/index.js';

interface Drag {
  path: string;
  pointer: PointerEvent;
  /** Its place among the other levels if it were dropped now, or nothing while it is away from the bar. */
  position?: number;
}

/** The ways in which users group rows: a bar that takes dragged headers, and a menu in each column. */
class GroupingBar implements BuiltInHooks {
  readonly styles = groupingBarStyles;

  readonly #grid: BuiltInContext<'grouping'>;
  #drag?: Drag;
  #menuItems: MenuItem[] = [];

  constructor(grid: BuiltInContext<'grouping'>) {
    this.#grid = grid;
  }

  above(): unknown {
    const grid = this.#grid;
    const { source } = grid.records;
    const paths = groupPathsOf(grid);
    const cannotGroup = source && !source.groups;
    const drag = this.#drag;
    const others = paths.filter((path) => path !== drag?.path);
    const shown = drag?.position === undefined ? paths : others.toSpliced(drag.position, 0, drag.path);
    const hint = cannotGroup ? messages.unsupported : messages.hint;
    return html`<div
      class="bar grouping-bar ${drag ? 'inviting' : ''}"
      part="grouping-bar"
      role="group"
      aria-label=${grid.t(messages.bar)}
    >
      <span>${grid.t(shown.length > 0 ? messages.bar : hint)}</span>
      ${repeat(shown, String, (path, at) => this.#renderChip(path, at))}
      ${cannotGroup ? nothing : this.#renderButton(messages.add, plusIcon(), (event) => this.#open(event, this.#columnChoices()), true)}
      ${
        paths.length > 0
          ? html`<span class="grouping-actions">
              ${this.#renderButton(messages.expandAll, icon('M5 6l3-3 3 3M5 10l3 3 3-3'), () => this.#expand(Infinity))}
              ${this.#renderButton(messages.collapseAll, icon('M5 3l3 3 3-3M5 13l3-3 3 3'), () => this.#expand(0))}
            </span>`
          : nothing
      }
    </div>`;
  }

  below(): unknown {
    const drag = this.#drag;
    // A header that can be moved has a ghost already, and over the bar the chip stands for it.
    const hasGhost = drag && drag.position === undefined && !this.#grid.element.reorderable;
    return html`<x-context-menu class="grouping-menu" .items=${this.#currentItems}></x-context-menu>
      ${hasGhost ? renderGhost(this.#labelOf(drag.path), drag.pointer) : nothing}`;
  }

  drawn(): void {
    if (this.#drag) raiseDragMarks(this.#grid.element);
  }

  headerExtras(column: Column): unknown {
    const grid = this.#grid;
    if (grid.element.columnMenu || !isGroupable(column, grid.records)) return undefined;
    return menuButton(grid, column, (event) => this.#open(event, this.#itemsFor(nameInGroupBy(grid, column))));
  }

  pointerdown(event: PointerEvent, { band, column, inControl }: Place): boolean {
    if (band?.name === LABEL_BAND && !inControl && isGroupable(column, this.#grid.records))
      this.#follow(event, nameInGroupBy(this.#grid, column));
    return false;
  }

  keydown(event: KeyboardEvent, place: Place): boolean {
    return openMenuByKey(event, place);
  }

  #renderChip(path: string, position: number): TemplateResult {
    const label = this.#labelOf(path);
    const isDragged = this.#drag?.path === path;
    return html`${position > 0 ? chevronNextIcon() : nothing}
      <span class="grouping-chip ${isDragged ? 'dragged' : ''}" part="grouping-chip">
        <button
          class="label"
          aria-haspopup="menu"
          @pointerdown=${(event: PointerEvent) => this.#follow(event, path)}
          @click=${(event: Event) => this.#open(event, this.#itemsFor(path))}
        >
          ${label}
        </button>
        <button
          class="button icon-only"
          aria-label=${this.#grid.t(messages.ungroup, { column: label })}
          @click=${() => this.#place(path, undefined)}
        >
          ${closeIcon()}
        </button>
      </span>`;
  }

  #renderButton(message: string, content: unknown, press: (event: Event) => void, opensMenu = false): TemplateResult {
    const label = this.#grid.t(message);
    return html`<button
      class="button icon-only"
      part="button"
      title=${label}
      aria-label=${label}
      aria-haspopup=${opensMenu ? 'menu' : nothing}
      @click=${press}
    >
      ${content}
    </button>`;
  }

  readonly #currentItems = (): MenuItem[] => this.#menuItems;

  #open(event: Event, items: MenuItem[]): void {
    this.#menuItems = items;
    const menu = this.#find('.grouping-menu') as HTMLElementTagNameMap['x-context-menu'];
    menu.open({ anchor: event.currentTarget as HTMLElement, event });
  }

  #columnChoices(): MenuItem[] {
    const { columnSet, records } = this.#grid;
    const paths = groupPathsOf(this.#grid);
    return columnSet.all
      .filter((column) => isGroupable(column, records))
      .map((column) => {
        const path = nameInGroupBy(this.#grid, column);
        const checked = paths.includes(path);
        return { label: column.label, checked, action: () => this.#place(path, checked ? undefined : Infinity) };
      });
  }

  #itemsFor(path: string): MenuItem[] {
    const grid = this.#grid;
    const paths = groupPathsOf(grid);
    const at = paths.indexOf(path);
    const column = this.#labelOf(path);
    const placing = (message: string, position?: number, disabled = false): MenuItem => ({
      label: grid.t(message, { column }),
      disabled,
      action: () => this.#place(path, position),
    });
    if (at < 0) return [placing(messages.groupBy, Infinity), ...columnBucketItems(grid, grid.columnSet.at(path)!)];
    return [
      placing(messages.ungroup),
      placing(messages.moveOut, at - 1, at === 0),
      placing(messages.moveIn, at + 1, at === paths.length - 1),
      ...levelBucketItems(grid, path, () => this.#leaveChip()),
      { separator: true },
      { label: grid.t(messages.expandAll), action: () => this.#expand(Infinity) },
      { label: grid.t(messages.collapseAll), action: () => this.#expand(0) },
    ];
  }

  #place(path: string, position: number | undefined): void {
    this.#leaveChip();
    placeLevel(this.#grid, path, position);
  }

  /** The chip that has the focus may be about to go. */
  #leaveChip(): void {
    if (this.#find('.grouping-chip:focus-within')) this.#find('.grouping-bar > .button')?.focus();
  }

  #expand(levels: number): void {
    this.#grid.use('grouping')?.expandLevels(levels);
  }

  #follow(down: PointerEvent, path: string): void {
    const aim = (pointer?: PointerEvent): void => {
      this.#drag = pointer && { path, pointer, position: this.#positionAt(pointer) };
      this.#grid.requestUpdate();
    };
    followPointer(down, {
      threshold: 6,
      move: aim,
      end: (pointer) => {
        const position = this.#positionAt(pointer);
        aim();
        if (position !== undefined) this.#place(path, position);
      },
      cancel: aim,
    });
  }

  #positionAt({ clientX, clientY }: PointerEvent): number | undefined {
    const bar = this.#find('.grouping-bar');
    if (!bar) return undefined;
    const { left, right, top, bottom } = bar.getBoundingClientRect();
    if (clientX < left || clientX > right || clientY < top || clientY > bottom) return undefined;
    const isRtl = bar.matches(':dir(rtl)');
    return [...bar.querySelectorAll('.grouping-chip:not(.dragged)')].filter((chip) => {
      const box = chip.getBoundingClientRect();
      return clientY > box.bottom + 8 || (clientY > box.top - 8 && clientX > box.left + box.width / 2 !== isRtl);
    }).length;
  }

  #labelOf(path: string): string {
    return levelLabel(this.#grid, path);
  }

  #find(selector: string): HTMLElement | null {
    return this.#grid.element.shadowRoot!.querySelector(selector);
  }
}

export const plugin: BuiltInPlugin = (grid) => new GroupingBar(grid);
