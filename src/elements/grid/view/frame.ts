import { html, nothing, type TemplateResult } from 'lit';
import { labelsOf, nameIn, namersOf } from '../../../core/outer-name.js';
import { isKeyEvent } from '../../../core/windows.js';
import type { Plugins } from '../contract/hooks.js';
import type { View } from '../contract/view.js';
import type { Results } from '../results/results.js';
import type { Navigation } from './navigation.js';
import type { Status } from './status.js';

interface FrameHost {
  readonly element: Element & Readonly<Partial<Record<'label' | 'labelKey' | 'caption' | 'captionKey', string>>>;
  readonly results: Results;
  readonly plugins: Plugins & { keep(name: 'tooltips'): Promise<void> };
  readonly navigation: Navigation;
  readonly status: Status;
  readonly view: View;
  t(key: string): string;
}

/** The elements around the rows, which the viewport fills, and from which events on cells go to the plugins. */
export class Frame {
  readonly #host: FrameHost;

  constructor(host: FrameHost) {
    this.#host = host;
  }

  render(): TemplateResult {
    const host = this.#host;
    const { plugins, navigation, results } = host;
    return html`<div class="stage">
      ${plugins.list.map((plugin) => plugin.above?.())}
      <div
        class="frame ${results.isHeldUp ? 'stale' : ''} ${results.rows.count ? '' : 'bare'}"
        @pointermove=${this.#loadTooltips}
        @focusin=${this.#loadTooltips}
      >
        ${navigation.gate()}
        <div
          class="scroller"
          part="scroller"
          tabindex="-1"
          aria-label=${this.#name || nothing}
          aria-busy=${results.busy ? 'true' : nothing}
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
      ${plugins.list.map((plugin) => plugin.below?.())}
    </div>`;
  }

  get #name(): string {
    const host = this.#host;
    const { element } = host;
    const label = element.labelKey ? host.t(element.labelKey) : element.label;
    const caption = element.captionKey ? host.t(element.captionKey) : element.caption;
    return nameIn(namersOf(element)) || label || element.ariaLabel || caption || nameIn(labelsOf(element));
  }

  /** Offers an event on a cell to each plugin in turn. */
  readonly #route = (event: Event): void => {
    const { view, plugins } = this.#host;
    const isKey = isKeyEvent(event);
    const place = isKey && (event.defaultPrevented || event.isComposing) ? undefined : view.placeOf(event);
    const taken = place && plugins.list.some((plugin) => plugin[event.type as 'click']?.(event as MouseEvent, place));
    if (taken && isKey) event.preventDefault();
  };

  readonly #loadTooltips = (): void => void this.#host.plugins.keep('tooltips');
}
