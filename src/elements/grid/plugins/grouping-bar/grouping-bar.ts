import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { announce } from '../../../../core/announce.js';
import type { CrosshatchElement } from '../../../../core/element.js';
import { chevronNextIcon, closeIcon, icon, moreIcon, plusIcon } from '../../../../core/icons.js';
import { followPointer } from '../../../../core/pointer-drag.js';
import '../../../context-menu/index.js';
import type { MenuItem } from '../../../context-menu/index.js';
import type { Column } from '../../columns/column.js';
import type { GridFeature, Place } from '../../contract/hooks.js';
import { raiseDragMarks, renderGhost } from '../../shared/column-ghost.js';
import type { StateController } from '../../state/state-controller.js';
import { LABEL_BAND } from '../../view/bands.js';
import { groupingBarStyles } from './grouping-bar-styles.js';
import type { Grouping } from '../grouping/grouping.js';
import { messages } from '../../shared/groups/messages.js';
import { groupPathOf, groupPathsOf, isGroupable, type PlanHost } from '../../shared/groups/plan.js';

interface BarHost extends CrosshatchElement, Omit<PlanHost, 'locale'> {
  readonly groupable: boolean;
  readonly reorderable: boolean;
  readonly changes: StateController;
  readonly features: { get(name: 'grouping'): Grouping | undefined };
}

interface Drag {
  path: string;
  pointer: PointerEvent;
  /** Its place among the other levels if it were dropped now, or nothing while it is away from the bar. */
  position?: number;
}

/** The ways in which users group rows: a bar that takes dragged headers, and a menu in each column. */
export class GroupingBar implements GridFeature {
  readonly styles = groupingBarStyles;

  readonly #host: BarHost;
  #drag?: Drag;
  #menuItems: MenuItem[] = [];

  constructor(host: BarHost) {
    this.#host = host;
  }

  above(): unknown {
    const host = this.#host;
    const { source } = host.origin;
    const paths = groupPathsOf(host);
    const cannotGroup = source && !source.groups;
    const drag = this.#drag;
    const others = paths.filter((path) => path !== drag?.path);
    const shown = drag?.position === undefined ? paths : others.toSpliced(drag.position, 0, drag.path);
    const hint = cannotGroup ? messages.unsupported : messages.hint;
    return html`<div
      class="bar grouping-bar ${drag ? 'inviting' : ''}"
      part="grouping-bar"
      role="group"
      aria-label=${host.t(messages.bar)}
    >
      <span>${host.t(shown.length > 0 ? messages.bar : hint)}</span>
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
    const hasGhost = drag && drag.position === undefined && !this.#host.reorderable;
    return html`<x-context-menu class="grouping-menu" .items=${this.#currentItems}></x-context-menu>
      ${hasGhost ? renderGhost(this.#labelOf(drag.path), drag.pointer) : nothing}`;
  }

  drawn(): void {
    if (this.#drag) raiseDragMarks(this.#host);
  }

  headerExtras(column: Column): unknown {
    const host = this.#host;
    if (!isGroupable(column, host.origin)) return undefined;
    return html`<button
      class="button icon-only column-menu"
      part="button"
      tabindex="-1"
      aria-haspopup="menu"
      aria-label=${host.t(messages.columnMenu, { column: column.label })}
      @click=${(event: Event) => this.#open(event, this.#itemsFor(this.#pathOf(column)))}
    >
      ${moreIcon()}
    </button>`;
  }

  pointerdown(event: PointerEvent, { band, column, inControl }: Place): boolean {
    if (band?.name === LABEL_BAND && !inControl && isGroupable(column, this.#host.origin))
      this.#follow(event, this.#pathOf(column));
    return false;
  }

  keydown({ key, altKey }: KeyboardEvent, { element }: Place): boolean {
    const button = altKey && key === 'ArrowDown' && element.querySelector<HTMLElement>('.column-menu');
    if (button) button.click();
    return !!button;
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
          aria-label=${this.#host.t(messages.ungroup, { column: label })}
          @click=${() => this.#place(path, undefined)}
        >
          ${closeIcon()}
        </button>
      </span>`;
  }

  #renderButton(message: string, content: unknown, press: (event: Event) => void, opensMenu = false): TemplateResult {
    const label = this.#host.t(message);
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
    const { columnSet, origin } = this.#host;
    const paths = groupPathsOf(this.#host);
    return columnSet.all
      .filter((column) => isGroupable(column, origin))
      .map((column) => {
        const path = this.#pathOf(column);
        const checked = paths.includes(path);
        return { label: column.label, checked, action: () => this.#place(path, checked ? undefined : Infinity) };
      });
  }

  #itemsFor(path: string): MenuItem[] {
    const host = this.#host;
    const paths = groupPathsOf(host);
    const at = paths.indexOf(path);
    const column = this.#labelOf(path);
    const placing = (message: string, position?: number, disabled = false): MenuItem => ({
      label: host.t(message, { column }),
      disabled,
      action: () => this.#place(path, position),
    });
    if (at < 0) return [placing(messages.groupBy, Infinity)];
    return [
      placing(messages.ungroup),
      placing(messages.moveOut, at - 1, at === 0),
      placing(messages.moveIn, at + 1, at === paths.length - 1),
      { separator: true },
      { label: host.t(messages.expandAll), action: () => this.#expand(Infinity) },
      { label: host.t(messages.collapseAll), action: () => this.#expand(0) },
    ];
  }

  /** Makes a path the level at a position or, without one, stops grouping by it. */
  #place(path: string, position: number | undefined): void {
    const host = this.#host;
    const paths = groupPathsOf(host).filter((other) => other !== path);
    if (position !== undefined) paths.splice(position, 0, path);
    // The chip that has the focus may be about to go.
    if (this.#find('.grouping-chip:focus-within')) this.#find('.grouping-bar > .button')?.focus();
    host.groupBy = paths;
    host.changes.announce(true);
    const columns = paths.map((each) => this.#labelOf(each)).join(', ');
    announce(host, host.t(columns ? messages.grouped : messages.ungrouped, { columns }));
  }

  #expand(levels: number): void {
    this.#host.features.get('grouping')?.expandLevels(levels);
  }

  #follow(down: PointerEvent, path: string): void {
    const aim = (pointer?: PointerEvent): void => {
      this.#drag = pointer && { path, pointer, position: this.#positionAt(pointer) };
      this.#host.requestUpdate();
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

  /** A column's name in `groupBy`, where it may be listed by its key or by its path. */
  #pathOf(column: Column): string {
    return (
      groupPathsOf(this.#host).find((path) => this.#host.columnSet.at(path)?.key === column.key) ?? groupPathOf(column)
    );
  }

  #labelOf(path: string): string {
    return this.#host.columnSet.at(path)?.label ?? String(path);
  }

  #find(selector: string): HTMLElement | null {
    return this.#host.shadowRoot!.querySelector(selector);
  }
}
