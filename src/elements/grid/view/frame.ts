import { html, nothing, type TemplateResult } from 'lit';
import type { DataController } from '../results/results.js';
import { firstAnswer, type Features } from '../contract/hooks.js';
import type { Navigation } from './navigation.js';
import type { GridSelectionMode } from '../selection/selector.js';
import type { Status } from './status.js';
import { placeOf } from './places.js';
import type { Viewport } from './viewport.js';

interface FrameHost extends Element {
  readonly label?: string;
  readonly labelKey?: string;
  readonly selectionMode: GridSelectionMode;
  readonly data: DataController;
  readonly features: Features;
  readonly navigation: Navigation;
  readonly status: Status;
  readonly view: Viewport;
  t(key: string): string;
}

/** The elements around the rows, which the viewport fills, and from which events on cells go to the features. */
export class Frame {
  readonly #host: FrameHost;
  #hasTooltips = false;

  constructor(host: FrameHost) {
    this.#host = host;
  }

  render(): TemplateResult {
    const host = this.#host;
    const { features, navigation, data } = host;
    return html`${features.list.map((feature) => feature.above?.())}
      <div
        class="frame ${data.stale ? 'stale' : ''} ${data.rows.count ? '' : 'bare'}"
        @pointermove=${this.#loadTooltips}
        @focusin=${this.#loadTooltips}
      >
        ${navigation.gate()}
        <div
          class="scroller"
          part="scroller"
          tabindex="-1"
          role=${firstAnswer(features, (feature) => feature.role?.()) ?? 'grid'}
          aria-label=${(host.labelKey ? host.t(host.labelKey) : (host.label ?? host.ariaLabel)) ?? nothing}
          aria-multiselectable=${host.selectionMode === 'multi' ? 'true' : nothing}
          aria-busy=${data.busy ? 'true' : nothing}
          @keydown=${this.#route}
          @pointerdown=${this.#route}
          @click=${this.#route}
          @dblclick=${this.#route}
          @focusin=${navigation.focusChanged}
          @focusout=${navigation.focusChanged}
        >
          <div class="head" part="header" role="rowgroup"></div>
          <div class="body" role="rowgroup"></div>
          <div class="foot" part="footer" role="rowgroup" hidden></div>
        </div>
        ${navigation.gate()} ${host.status.render()}
        <div class="probe"></div>
      </div>
      ${features.list.map((feature) => feature.below?.())}`;
  }

  /** Offers an event on a cell to each feature in turn. */
  readonly #route = (event: Event): void => {
    const { view, features } = this.#host;
    const isKey = event instanceof KeyboardEvent;
    const place = isKey && (event.defaultPrevented || event.isComposing) ? undefined : placeOf(view, event);
    const taken =
      place && features.list.some((feature) => feature[event.type as 'click']?.(event as MouseEvent, place));
    if (taken && isKey) event.preventDefault();
  };

  /** The grid works without them, so it neither waits for their code nor reports a failure to load it. */
  readonly #loadTooltips = (): void => {
    if (this.#hasTooltips) return;
    this.#hasTooltips = true;
    import('../plugins/tooltips/tooltips.js').then(
      ({ Tooltips }) => new Tooltips(this.#host.view),
      () => {},
    );
  };
}
