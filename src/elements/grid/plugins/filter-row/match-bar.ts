import { html, nothing, type TemplateResult } from 'lit';
import type { CrosshatchElement } from '../../../../core/element.js';
import { messages as gridMessages } from '../../messages.js';
import { MatchCounter, type CounterHost } from './match-counter.js';
import { messages } from '../../filters/messages.js';

export interface MatchBarHost extends CrosshatchElement, CounterHost {
  readonly filter?: unknown;
  readonly search: string;
  readonly changes: { announce(fromUser: boolean): void };
  clearFilters(): void;
}

/** Says how many rows match, and how many of the conditions are not in the filter row. */
export class MatchBar {
  readonly #host: MatchBarHost;
  readonly #counter: MatchCounter;
  #text = '';

  constructor(host: MatchBarHost) {
    this.#host = host;
    this.#counter = new MatchCounter(host);
  }

  get busy(): boolean {
    return this.#counter.busy;
  }

  dispose(): void {
    this.#counter.stop();
  }

  render(unshown: number): TemplateResult {
    const host = this.#host;
    const { rows, error } = host.data;
    const isFiltered = !!host.filter || !!host.search?.trim();
    const tally = this.#counter.tally(isFiltered);
    // The last count stays until the next is final, so that a screen reader hears each once.
    const isCounting = tally === 'counting';
    if (!tally) this.#text = '';
    else if (!isCounting) {
      const message = !tally.exact ? messages.rowsSoFar : isFiltered ? messages.matches : messages.rows;
      this.#text = host.t(message, { count: tally.count });
    }
    return html`<div class="bar matches" part="match-count">
      <span role="status" class=${isCounting ? 'counting' : ''}>${this.#text}</span>
      ${unshown > 0 ? html`<span class="unshown">${host.t(messages.unshown, { count: unshown })}</span>` : nothing}
      <button
        class="button quiet"
        part="button"
        ?hidden=${!isFiltered || (rows.count === 0 && !error)}
        @click=${this.#clear}
      >
        ${host.t(gridMessages.clearFilters)}
      </button>
    </div>`;
  }

  readonly #clear = (): void => {
    this.#host.clearFilters();
    this.#host.changes.announce(true);
    this.#host.focus({ preventScroll: true });
  };
}
