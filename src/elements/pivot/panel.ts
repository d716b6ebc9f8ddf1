import { html, nothing, type TemplateResult } from 'lit';
import { classMap } from 'lit/directives/class-map.js';
import { ref } from 'lit/directives/ref.js';
import { announce } from '../../core/announce.js';
import type { CrosshatchElement } from '../../core/element.js';
import { checkIcon, chevronDownIcon, closeIcon, gripIcon, plusIcon } from '../../core/icons.js';
import { inlineArrows } from '../../core/keyboard.js';
import { figureMessages } from '../../i18n/figures/messages.js';
import { openMenuUnder } from '../context-menu/button-menu.js';
import type { MenuItem } from '../context-menu/index.js';
import { moved, pathOf, placed, removed, type Spot } from './arrange.js';
import type { Catalog, PivotField } from './catalog.js';
import { messages } from './messages.js';
import { dragField, type Drag } from './panel-drag.js';
import { ADD_MESSAGES, chipMenu, fieldMenu, zoneMenu, type MenuHost } from './panel-menus.js';
import { ZONES, type PivotState, type Zone } from './state.js';

interface PanelHost {
  readonly element: CrosshatchElement;
  readonly catalog: Catalog;
  readonly state: PivotState;
  change(changes: Partial<PivotState>): void;
}

const raise = (ghost?: Element): void =>
  queueMicrotask(() => ghost?.isConnected && (ghost as HTMLElement).showPopover());

/** The panel in which users choose the fields of rows, columns and values. */
export class Panel implements MenuHost {
  readonly #host: PanelHost;
  #drag?: Drag & { from?: Spot };
  /** The list of fields is one tab stop. */
  #activeField = 0;

  constructor(host: PanelHost) {
    this.#host = host;
  }

  get catalog(): Catalog {
    return this.#host.catalog;
  }

  get state(): PivotState {
    return this.#host.state;
  }

  /** Takes a new state, tells of it, and moves the focus to the chip at `spot`. */
  commit(state: PivotState, spot: Spot): void {
    const { element, catalog } = this.#host;
    const fields = state[spot.zone].map((entry) => catalog.labelOf(spot.zone, entry)).join(', ');
    this.#host.change(state);
    const zone = element.t(messages[spot.zone]);
    announce(element, element.t(messages.arranged, { zone, fields: fields || element.t(figureMessages.blank) }));
    void this.#focusAt(spot);
  }

  render(): TemplateResult {
    const drag = this.#drag;
    return html`<div class="panel" id="panel" part="panel" role="group" aria-label=${this.catalog.t(messages.fields)}>
      ${ZONES.map((zone) => this.#renderZone(zone))} ${this.#renderFields()}
      ${
        drag &&
        html`<div class="ghost" popover="manual" .style=${`left:${drag.x + 12}px;top:${drag.y + 8}px`} ${ref(raise)}>
          ${drag.label}
        </div>`
      }
    </div>`;
  }

  #renderZone(zone: Zone): TemplateResult {
    const { t } = this.catalog;
    const chips = this.state[zone].map((entry, index) => this.#renderChip(entry, { zone, index }));
    const addLabel = t(ADD_MESSAGES[zone]);
    return html`<div
      class="zone ${this.#drag?.landing?.zone === zone ? 'inviting' : ''}"
      part="zone"
      role="group"
      aria-labelledby="${zone}-name"
      data-zone=${zone}
    >
      <span class="zone-name" id="${zone}-name">${t(messages[zone])}</span>
      <button
        class="button icon-only add"
        part="button"
        aria-haspopup="menu"
        aria-label=${addLabel}
        @click=${this.#opener(addLabel, () => zoneMenu(this, zone))}
      >
        ${plusIcon()}
      </button>
      <div class="chips">${chips.length > 0 ? chips : html`<span class="hint">${t(messages.dropHere)}</span>`}</div>
    </div>`;
  }

  #renderChip(entry: string, spot: Spot): TemplateResult {
    const { zone, index } = spot;
    const label = this.catalog.labelOf(zone, entry);
    const { from, landing } = this.#drag ?? {};
    const landsAt = landing?.zone === zone ? landing.index : undefined;
    const classes = {
      dragged: from?.zone === zone && from.index === index,
      'lands-before': landsAt === index,
      'lands-after': landsAt === index + 1 && landsAt === this.state[zone].length,
    };
    return html`<div class="chip ${classMap(classes)}" part="chip">
      <button
        class="grab"
        aria-haspopup="menu"
        title=${label}
        @click=${this.#opener(label, () => chipMenu(this, spot))}
        @keydown=${(event: KeyboardEvent) => this.#onChipKey(event, spot)}
        @pointerdown=${(event: PointerEvent) => this.#dragChip(event, spot, label)}
      >
        <span class="grip">${gripIcon()}</span><bdi>${label}</bdi>${chevronDownIcon()}
      </button>
      <button
        class="button icon-only"
        part="button"
        tabindex="-1"
        aria-label=${this.catalog.t(messages.removeField, { field: label })}
        @click=${() => this.commit(removed(this.state, spot), spot)}
      >
        ${closeIcon()}
      </button>
    </div>`;
  }

  #renderFields(): TemplateResult {
    const { fields, t } = this.catalog;
    const used = new Set(ZONES.flatMap((zone) => this.state[zone].map((entry) => pathOf(zone, entry))));
    const active = Math.min(this.#activeField, fields.length - 1);
    const renderField = (field: PivotField, index: number): TemplateResult =>
      html`<button
        class="grab"
        part="field"
        aria-haspopup="menu"
        tabindex=${index === active ? 0 : -1}
        @click=${this.#opener(field.label, () => fieldMenu(this, field))}
        @pointerdown=${(event: PointerEvent) => this.#dragField(event, field)}
      >
        <span class="grip">${gripIcon()}</span><bdi>${field.label}</bdi>${used.has(field.path) ? checkIcon() : nothing}
      </button>`;
    return html`<div class="zone fields ${this.#drag?.landing?.zone === 'fields' ? 'inviting' : ''}" data-zone="fields">
      <span class="zone-name" id="fields-name">${t(messages.fields)}</span>
      <div
        class="field-list"
        role="toolbar"
        aria-orientation="vertical"
        aria-labelledby="fields-name"
        @keydown=${this.#onListKey}
      >
        ${fields.map(renderField)}
      </div>
    </div>`;
  }

  #opener(label: string, items: () => MenuItem[]): (event: Event) => void {
    return ({ currentTarget }) => openMenuUnder(currentTarget as HTMLElement, label, items);
  }

  #onChipKey(event: KeyboardEvent, spot: Spot): void {
    const [back, forward] = inlineArrows(this.#host.element);
    const step = { ArrowUp: -1, [back]: -1, ArrowDown: 1, [forward]: 1 }[event.key];
    if (event.key === 'Delete' || event.key === 'Backspace') this.commit(removed(this.state, spot), spot);
    else if (step && event.shiftKey) this.shift(spot, step);
    else return;
    event.preventDefault();
  }

  /** Moves a chip by one place within its zone. */
  shift(spot: Spot, step: number): void {
    const to = { zone: spot.zone, index: spot.index + step };
    if (to.index in this.state[spot.zone]) this.commit(moved(this.catalog, this.state, spot, to), to);
  }

  readonly #onListKey = (event: KeyboardEvent): void => {
    const buttons = [...(event.currentTarget as Element).querySelectorAll('button')];
    const at = buttons.indexOf(event.target as HTMLButtonElement);
    const to = { ArrowUp: at - 1, ArrowDown: at + 1, Home: 0, End: buttons.length - 1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    if (!buttons[to]) return;
    this.#activeField = to;
    buttons[to].focus();
    this.#host.element.requestUpdate();
  };

  #dragChip(down: PointerEvent, from: Spot, label: string): void {
    const path = pathOf(from.zone, this.state[from.zone][from.index]);
    dragField(down, {
      label,
      accepts: (zone) => zone === 'fields' || zone === from.zone || path !== undefined,
      show: (drag) => this.#show(drag && { ...drag, from }),
      drop: ({ zone, index }) => {
        if (zone === 'fields') return this.commit(removed(this.state, from), from);
        // The chip's own place is counted in the landing.
        const to = { zone, index: zone === from.zone && index > from.index ? index - 1 : index };
        this.commit(moved(this.catalog, this.state, from, to), to);
      },
    });
  }

  #dragField(down: PointerEvent, { path, label }: PivotField): void {
    dragField(down, {
      label,
      accepts: (zone) => zone !== 'fields' && !!placed(this.catalog, this.state, path, { zone, index: 0 }),
      show: (drag) => this.#show(drag),
      drop: (landing) => this.add(path, landing as Spot),
    });
  }

  add(path: string | undefined, to: Spot): void {
    const state = placed(this.catalog, this.state, path, to);
    if (state) this.commit(state, to);
  }

  #show(drag: (Drag & { from?: Spot }) | undefined): void {
    this.#drag = drag;
    this.#host.element.requestUpdate();
  }

  async #focusAt({ zone, index }: Spot): Promise<void> {
    const { element } = this.#host;
    await element.updateComplete;
    const box = element.renderRoot.querySelector(`[data-zone="${zone}"]`);
    const chips = [...(box?.querySelectorAll<HTMLElement>('.grab') ?? [])];
    (chips[index] ?? chips.at(-1) ?? box?.querySelector<HTMLElement>('.add'))?.focus();
  }
}
