import { html, type TemplateResult } from 'lit';
import type { BuiltInContext } from '../../contract/context.js';
import { messages } from '../../filters/messages.js';
import { messages as gridMessages } from '../../messages.js';
import { clearFilters } from '../../shared/split-filter.js';
import { MatchCounter } from './match-counter.js';

/** Says how many rows match, beside the chips of conditions. */
export class MatchBar {
  readonly #grid: BuiltInContext;
  readonly #counter: MatchCounter;
  #text = '';

  constructor(grid: BuiltInContext) {
    this.#grid = grid;
    this.#counter = new MatchCounter(grid);
  }

  get busy(): boolean {
    return this.#counter.busy;
  }

  destroy(): void {
    this.#counter.stop();
  }

  render(chips: unknown): TemplateResult {
    const grid = this.#grid;
    const { rows, error } = grid.results;
    const isFiltered = !!grid.element.filter || !!grid.element.search?.trim();
    const tally = this.#counter.tally(isFiltered);
    // The last count stays until the next is final, so that a screen reader hears each once.
    const isCounting = tally === 'counting';
    if (!tally) this.#text = '';
    else if (!isCounting) {
      const message = !tally.exact ? messages.rowsSoFar : isFiltered ? messages.matches : messages.rows;
      this.#text = grid.t(message, { count: tally.count });
    }
    return html`<div class="bar matches" part="match-count">
      <span role="status" class=${isCounting ? 'counting' : ''}>${this.#text}</span>
      ${chips}
      <button
        class="button quiet"
        part="button"
        ?hidden=${!isFiltered || (rows.count === 0 && !error)}
        @click=${() => clearFilters(grid)}
      >
        ${grid.t(gridMessages.clearFilters)}
      </button>
    </div>`;
  }
}
