import { html, nothing, type TemplateResult } from 'lit';
import type { CrosshatchElement } from '../../../core/element.js';
import type { DataController } from '../data/data-controller.js';
import { messages as gridMessages } from '../messages.js';
import { messages } from './messages.js';

export interface MatchBarHost extends CrosshatchElement {
  readonly filter?: unknown;
  readonly search: string;
  readonly data: DataController;
  readonly changes: { announce(fromUser: boolean): void };
  clearFilters(): void;
}

/** Says how many rows match, and how many of the conditions are not in the filter row. */
export class MatchBar {
  readonly #host: MatchBarHost;
  #text = '';

  constructor(host: MatchBarHost) {
    this.#host = host;
  }

  render(unshown: number): TemplateResult {
    const host = this.#host;
    const { rows, stale, error, isFlat, rowCount: count } = host.data;
    const isFiltered = !!host.filter || !!host.search?.trim();
    // The last count stays until the next is final, so that a screen reader hears each once.
    const isCounting = stale || (!rows.counted && rows.busy) || (count === 0 && host.data.busy);
    const message = !rows.counted ? messages.rowsSoFar : isFiltered ? messages.matches : messages.rows;
    if (error || !isFlat) this.#text = '';
    else if (!isCounting) this.#text = host.t(message, { count });
    return html`<div class="bar matches" part="match-count">
      <span role="status" class=${isCounting ? 'counting' : ''}>${this.#text}</span>
      ${unshown > 0 ? html`<span class="unshown">${host.t(messages.unshown, { count: unshown })}</span>` : nothing}
      <button class="button quiet" part="button" ?hidden=${!isFiltered || (rows.count === 0 && !error)} @click=${this.#clear}>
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
