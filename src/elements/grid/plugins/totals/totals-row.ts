import { css, html, nothing } from 'lit';
import { toError } from '../../../../base/errors.js';
import { isSame } from '../../../../base/values.js';
import { emit } from '../../../../core/events.js';
import { describeError } from '../../../../i18n/describe-error.js';
import type { Column } from '../../columns/column.js';
import type { TotalsApi } from '../../contract/apis.js';
import type { BuiltInContext, BuiltInPlugin } from '../../contract/context.js';
import type { BuiltInHooks } from '../../contract/hooks.js';
import type { Update } from '../../contract/update.js';
import type { Band } from '../../contract/view.js';
import type { GridErrorDetail } from '../../events.js';
import { messages as gridMessages } from '../../messages.js';
import { testOf } from '../../results/query.js';
import { ArrayGroups } from '../../shared/groups/array-groups.js';
import type { Measure } from '../../shared/groups/group.js';
import { GroupedRows } from '../../shared/groups/grouped-rows.js';
import { messages } from '../../shared/groups/messages.js';
import { aggregateText, checkMeasures, measuresOf, signatureOf } from '../../shared/groups/plan.js';
import { sourceTotals } from '../../shared/groups/source-figures.js';

/** By column key. A column whose total cannot be had is missing. */
type Figures = Map<string, unknown>;

const styles = css`
  .totals-name {
    /* It gets only the room that the figure leaves. */
    flex: 1 1 0;
    min-width: 0;
    max-width: max-content;
    overflow: clip;
    text-overflow: ellipsis;
    white-space: nowrap;
    color: var(--_muted);
    font-size: 0.86em;
    font-weight: 400;
  }

  .totals .cell {
    gap: 6px;
  }

  .totals .button {
    min-height: 24px;
    color: var(--_danger);
  }
`;

/** The footer row with each column's aggregate over all matching rows. */
class TotalsRow implements BuiltInHooks, TotalsApi {
  readonly styles = styles;
  readonly #band: Band = { name: 'totals', content: (column) => this.#render(column) };

  readonly #grid: BuiltInContext;
  /** What the figures answer. */
  #question?: unknown[];
  /** Whether the records have changed since work on the figures last began. */
  #isOutdated = true;
  #figures?: Figures;
  #error?: Error;
  #work?: AbortController;

  constructor(grid: BuiltInContext) {
    this.#grid = grid;
  }

  get busy(): boolean {
    return !!this.#work;
  }

  destroy(): void {
    this.#work?.abort();
  }

  get bands(): { footer?: Band } {
    return this.#grid.columnSet.visible.some(({ options }) => options.aggregate) ? { footer: this.#band } : {};
  }

  update(update: Update): void {
    const grid = this.#grid;
    if (update.recordsDid('origin')) this.#question = undefined;
    if (update.recordsDid('items', 'refresh', 'edit', 'batch')) this.#isOutdated = true;
    if (grid.plugins.loading || grid.records.awaitsLimits || !grid.element.isConnected) return;
    const measures = measuresOf(grid);
    const keys = measures.map(({ key }) => key);
    const { filter, predicate } = grid.results.query;
    const question = [filter, predicate, signatureOf(grid, keys)];
    if (!isSame(question, this.#question)) this.#startOver(question);
    // Work on older records runs to its end, or a steady stream of changes would never show a total.
    if (this.#isOutdated && !this.#work) void this.#total(measures);
  }

  textOf(column: Column): string {
    const grid = this.#grid;
    const { aggregate } = column.options;
    if (!aggregate) return '';
    if (this.#error || !this.#figures?.has(column.key)) return grid.t(messages.unavailable);
    const text = aggregateText(column, this.#figures.get(column.key), grid.locale);
    return text && typeof aggregate === 'string' ? `${grid.t(messages[aggregate])} ${text}` : text;
  }

  #startOver(question: unknown[]): void {
    this.#question = question;
    this.#work?.abort();
    this.#work = undefined;
    this.#figures = undefined;
    this.#isOutdated = true;
  }

  async #total(measures: Measure[]): Promise<void> {
    const grid = this.#grid;
    this.#isOutdated = false;
    this.#work = new AbortController();
    const { signal } = this.#work;
    try {
      checkMeasures(measures);
      const aggregateAt = await this.#aggregate(measures, signal);
      signal.throwIfAborted();
      this.#figures = new Map(aggregateAt ? measures.map(({ key }, at) => [key, aggregateAt(at)]) : []);
      this.#error = undefined;
    } catch (error) {
      // An error that is thrown at once must not be reported in the middle of an update.
      await Promise.resolve();
      if (signal.aborted) return;
      this.#error = toError(error);
      emit<GridErrorDetail>(grid.element, 'x-load-error', { error: this.#error, fromUser: false });
    }
    this.#work = undefined;
    grid.requestUpdate();
  }

  async #aggregate(measures: Measure[], signal: AbortSignal): Promise<((index: number) => unknown) | undefined> {
    const grid = this.#grid;
    const { records, results, locale } = grid;
    const { source, items = [], keyOf } = records;
    const { filter } = results.query;
    if (source) return sourceTotals(source, { ...(filter && { filter }), locale }, measures, signal);
    const { latest } = results;
    if (latest instanceof GroupedRows && latest.supply instanceof ArrayGroups && latest.supply.items === items) {
      // Grouping adds everything up anyway.
      const root = await latest.whole();
      if (root) return root.aggregateAt;
    }
    const groups = new ArrayGroups(items, { keyOf, test: testOf(grid, results.query), levels: [], measures, locale });
    await groups.divide(groups.root, signal);
    return groups.root.aggregateAt;
  }

  #render(column: Column): unknown {
    const grid = this.#grid;
    const { aggregate } = column.options;
    if (!aggregate) return nothing;
    const unavailable = grid.t(messages.unavailable);
    if (this.#error) {
      const title = `${unavailable}: ${describeError(this.#error, grid.locale)}`;
      return html`<button class="button quiet" part="button" tabindex="-1" title=${title} @click=${this.#retry}>
        ${grid.t(gridMessages.retry)}
      </button>`;
    }
    if (!this.#figures) return html`<span class="totals-name">…</span>`;
    const figure = this.#figures.get(column.key);
    if (figure === undefined && grid.records.source) return html`<span class="totals-name label">${unavailable}</span>`;
    const text = aggregateText(column, figure, grid.locale);
    const name = text && typeof aggregate === 'string' && grid.t(messages[aggregate]);
    return html`${name ? html`<span class="totals-name">${name}</span>` : nothing} <span class="label">${text}</span>`;
  }

  readonly #retry = (): void => {
    this.#error = undefined;
    this.#figures = undefined;
    this.#isOutdated = true;
    this.#grid.requestUpdate();
  };
}

export const plugin: BuiltInPlugin = (grid) => new TotalsRow(grid);
