import { html, nothing, type ReactiveController, type TemplateResult } from 'lit';
import { clamp, isSame } from '../../base/values.js';
import type { CrosshatchElement } from '../../core/element.js';
import { inlineArrows } from '../../core/keyboard.js';
import { numberFormat } from '../../i18n/formats.js';
import { Canvas } from './canvas.js';
import { messages } from './messages.js';
import { Palette, type Look } from './palette.js';
import type { Mark, Plot, Spot } from './plot.js';
import type { ChartType } from './properties.js';
import {
  entriesOf,
  entryAt,
  isDrawn,
  isSameSpot,
  sharesOf,
  spotsOf,
  stepAcross,
  stepAlong,
  type Entry,
  type Scene,
} from './scene.js';

const TOOLTIP_GAP_PX = 10;

interface DrawingHost {
  readonly element: CrosshatchElement;
  activate(mark: Mark): void;
  /** Says whether there was a choice to clear. */
  clearChoice(): boolean;
}

function spotOf(plot: Plot, mark: Mark): Spot | undefined {
  for (const spot of spotsOf(plot)) if (isSame(plot.markAt(spot).conditions, mark.conditions)) return spot;
  return undefined;
}

/** The canvas with its legend and tooltip, and the pointer and the keys on them. */
export class Drawing implements ReactiveController {
  readonly #host: DrawingHost;
  readonly #canvas = new Canvas();
  readonly #palette = new Palette();
  readonly #resizes = new ResizeObserver(() => this.#redraw());
  readonly #redraw = (): void => this.#host.element.requestUpdate();
  #scene?: Scene;
  #chosen?: Mark;
  /** The point that the pointer or the keyboard is at. */
  #active?: Spot;
  #isByKeys = false;
  #holder?: HTMLElement;
  #drawn?: { scene: Scene; look: Look; size: number[] };

  constructor(host: DrawingHost) {
    this.#host = host;
    host.element.addController(this);
  }

  shows(plot: Plot, type: ChartType): boolean {
    return this.#scene?.plot === plot && this.#scene.type === type;
  }

  show(plot: Plot, type: ChartType, chosen: Mark | undefined): void {
    const { locale } = this.#host.element;
    const before = this.#scene;
    if (before?.plot === plot && before.type === type && before.locale === locale && chosen === this.#chosen) return;
    const entries = entriesOf(plot, type);
    // Without a legend, nothing could bring a series back.
    const hidden = new Set(entries.flatMap(({ key }) => (entries.length > 1 && before?.hidden.has(key) ? key : [])));
    const wasAt = this.#active && before?.plot.markAt(this.#active);
    this.#palette.assign(entries.map(({ key }) => key));
    this.#chosen = chosen;
    this.#scene = { plot, type, locale, entries, hidden, chosen: chosen && spotOf(plot, chosen) };
    if (before?.plot !== plot) this.#active = wasAt && spotOf(plot, wasAt);
    if (this.#active && !isDrawn(this.#scene, this.#active)) this.#active = undefined;
  }

  render(label: string): TemplateResult {
    const { t } = this.#host.element;
    const { entries, type } = this.#scene!;
    const hasLegend = entries.length > 1 || type === 'pie' || entries[0].label !== this.#scene!.plot.y.name;
    const shares = type === 'pie' ? sharesOf(this.#scene!) : undefined;
    return html`<div class="drawing ${type}">
      <div
        class="plot"
        part="plot"
        role="application"
        tabindex="0"
        aria-label=${label}
        aria-roledescription=${t(messages.label)}
        aria-describedby="keys"
        @keydown=${this.#onKey}
        @blur=${this.#leave}
      >
        <canvas
          aria-hidden="true"
          @pointermove=${this.#onMove}
          @pointerleave=${this.#onLeave}
          @click=${this.#onClick}
        ></canvas>
        <div role="status" aria-live=${this.#isByKeys ? 'polite' : 'off'}>${this.#renderTooltip()}</div>
        <span id="keys" hidden>${t(messages.keys)}</span>
      </div>
      ${
        hasLegend
          ? html`<div class="legend" part="legend" role="group" aria-label=${t(messages.legend)}>
              ${entries.map((entry) => this.#renderEntry(entry, shares?.get(entry.key)))}
            </div>`
          : nothing
      }
      ${this.#palette.renderProbes(this.#redraw)}
    </div>`;
  }

  hostUpdated(): void {
    const { element } = this.#host;
    const holder = (element.isConnected && element.renderRoot.querySelector<HTMLElement>('.plot')) || undefined;
    if (holder !== this.#holder) {
      this.#release();
      this.#holder = holder;
      if (holder) this.#resizes.observe(holder);
    }
    if (!holder?.clientWidth || !holder.clientHeight) return;
    const scene = this.#scene!;
    const look = this.#palette.read(element.renderRoot);
    const size = [holder.clientWidth, holder.clientHeight, devicePixelRatio];
    const isCurrent = this.#drawn?.scene === scene && isSame([look, size], [this.#drawn.look, this.#drawn.size]);
    if (!isCurrent) this.#canvas.draw(holder, scene, look);
    this.#drawn = { scene, look, size };
    this.#canvas.highlight(this.#active);
    this.#placeTooltip(holder);
  }

  hostDisconnected(): void {
    this.#release();
  }

  #release(): void {
    this.#resizes.disconnect();
    this.#canvas.destroy();
    this.#holder = undefined;
    this.#drawn = undefined;
  }

  #renderEntry({ key, label }: Entry, share: number | undefined): TemplateResult {
    const percent = numberFormat(this.#scene!.locale, { style: 'percent', minimumFractionDigits: 1 });
    const isShown = !this.#scene!.hidden.has(key);
    return html`<button part="legend-item" aria-pressed=${isShown} @click=${() => this.#toggle(key)}>
      <i class="swatch ${this.#palette.classOf(key)}"></i><bdi>${label}</bdi>
      ${share === undefined ? nothing : html`<span class="share">${percent.format(share)}</span>`}
    </button>`;
  }

  #renderTooltip(): unknown {
    if (!this.#active) return nothing;
    const scene = this.#scene!;
    const { plot } = scene;
    const { xText, yText } = plot.markAt(this.#active);
    const { label } = plot.series[this.#active.series];
    const swatch = html`<i class="swatch ${this.#palette.classOf(entryAt(scene, this.#active).key)}"></i>`;
    const line = (name: string, text: string): TemplateResult =>
      html`<p>
        <bdi>${name}</bdi> <b><bdi>${text}</bdi></b>
      </p>`;
    const heading = plot.groups ? xText : label;
    return html`<div class="tooltip" part="tooltip">
      ${plot.groups || label !== plot.y.name ? html`<p class="heading">${swatch}<bdi>${heading}</bdi></p>` : nothing}
      ${plot.groups ? line(label, yText) : [line(plot.x.name, xText), line(plot.y.name, yText)]}
    </div>`;
  }

  /** Above the point, or else below it, and within the drawing. */
  #placeTooltip(holder: HTMLElement): void {
    const tooltip = holder.querySelector<HTMLElement>('.tooltip');
    const place = this.#active && this.#canvas.placeOf(this.#active);
    if (!tooltip || !place) return;
    const { offsetWidth: width, offsetHeight: height } = tooltip;
    const above = place.y - height - TOOLTIP_GAP_PX;
    const x = clamp(place.x - width / 2, 0, Math.max(0, holder.clientWidth - width));
    tooltip.style.translate = `${Math.round(x)}px ${Math.round(above < 0 ? place.y + TOOLTIP_GAP_PX : above)}px`;
  }

  #toggle(key: string): void {
    const hidden = new Set(this.#scene!.hidden);
    if (!hidden.delete(key)) hidden.add(key);
    this.#scene = { ...this.#scene!, hidden };
    this.#active = undefined;
    this.#redraw();
  }

  #moveTo(spot: Spot | undefined, isByKeys: boolean): void {
    if (isSameSpot(spot, this.#active)) return;
    this.#active = spot;
    this.#isByKeys = isByKeys;
    this.#redraw();
  }

  #activate(): void {
    if (this.#active) this.#host.activate(this.#scene!.plot.markAt(this.#active));
  }

  readonly #leave = (): void => this.#moveTo(undefined, false);

  readonly #onMove = (event: PointerEvent): void => this.#moveTo(this.#canvas.spotAt(event), false);

  /** A finger leaves as soon as it has tapped, and its tooltip must stay. */
  readonly #onLeave = ({ pointerType }: PointerEvent): void => {
    if (pointerType !== 'touch') this.#leave();
  };

  readonly #onClick = (event: MouseEvent): void => {
    this.#moveTo(this.#canvas.spotAt(event), false);
    this.#activate();
  };

  readonly #onKey = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const scene = this.#scene!;
    const from = this.#active;
    const [back, forward] = inlineArrows(this.#host.element);
    const across = (step: 1 | -1): Spot | undefined =>
      from ? stepAcross(scene, from, step) : stepAlong(scene, from, 1);
    const moves: Partial<Record<string, () => Spot | undefined>> = {
      [back]: () => stepAlong(scene, from, -1),
      [forward]: () => stepAlong(scene, from, 1),
      ArrowUp: () => across(1),
      ArrowDown: () => across(-1),
      Home: () => stepAlong(scene, undefined, 1),
      End: () => stepAlong(scene, undefined, -1),
    };
    const move = moves[event.key];
    if (move) this.#moveTo(move() ?? from, true);
    else if (event.key === 'Enter' || event.key === ' ') this.#activate();
    else if (event.key !== 'Escape' || !this.#escape()) return;
    event.preventDefault();
  };

  /** Says whether there was anything to leave. */
  #escape(): boolean {
    if (this.#host.clearChoice()) return true;
    const wasActive = !!this.#active;
    this.#leave();
    return wasActive;
  }
}
