import { css, html, nothing, type ReactiveControllerHost } from 'lit';
import { toError } from '../../../../base/errors.js';
import { isSame } from '../../../../base/values.js';
import { Watch } from '../../../../base/watch.js';
import { emit } from '../../../../core/events.js';
import type { Column } from '../../columns/column.js';
import type { DataController } from '../../results/results.js';
import { testOf, type QueryHost } from '../../results/query.js';
import type { GridErrorDetail } from '../../events.js';
import type { Features, GridFeature } from '../../contract/hooks.js';
import { messages as gridMessages } from '../../messages.js';
import type { Band } from '../../view/band.js';
import { ArrayGroups } from '../../shared/groups/array-groups.js';
import type { Measure } from '../../shared/groups/group.js';
import { GroupedRows } from '../../shared/groups/grouped-rows.js';
import { messages } from '../../shared/groups/messages.js';
import { aggregateText, checkMeasures, measuresOf, signatureOf } from '../../shared/groups/plan.js';
import { aggregatesFor, answerReader } from '../../shared/groups/source-groups.js';

interface TotalsHost extends ReactiveControllerHost, EventTarget, QueryHost {
  readonly data: DataController;
  readonly features: Features;
  t(key: string): string;
}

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
export class TotalsRow implements GridFeature {
  readonly styles = styles;

  readonly #host: TotalsHost;
  readonly #band: Band = { name: 'totals', content: (column) => this.#render(column) };
  readonly #question = new Watch(isSame);
  readonly #origin = new Watch();
  readonly #records = new Watch();
  #figures?: Figures;
  #error?: Error;
  #work?: AbortController;

  constructor(host: TotalsHost) {
    this.#host = host;
  }

  get busy(): boolean {
    return !!this.#work;
  }

  dispose(): void {
    this.#work?.abort();
  }

  footerBands(): Band[] {
    return this.#host.columnSet.visible.some(({ options }) => options.aggregate) ? [this.#band] : [];
  }

  /** Here and not in `update`, because the query is known only after that. */
  willDraw(): void {
    const host = this.#host;
    const { origin, data, features } = host;
    if (features.loading) return;
    const measures = measuresOf(host);
    const signature = signatureOf(
      host,
      measures.map(({ key }) => key),
    );
    const isOtherQuestion = this.#question.changed(data.query.filter, data.query.predicate, signature);
    if (this.#origin.changed(origin.identity) || isOtherQuestion) {
      this.#work?.abort();
      this.#work = this.#figures = undefined;
      this.#records.forget();
    }
    // Work on older records runs to its end, or a steady stream of changes would never show a total.
    if (!this.#work && this.#records.changed(origin.items, origin.revision, origin.edits)) void this.#total(measures);
  }

  async #total(measures: Measure[]): Promise<void> {
    const host = this.#host;
    const { signal } = (this.#work = new AbortController());
    try {
      checkMeasures(measures);
      const aggregateAt = await this.#aggregate(measures, signal);
      signal.throwIfAborted();
      this.#figures = new Map(aggregateAt ? measures.map(({ key }, at) => [key, aggregateAt(at)]) : []);
      this.#error = undefined;
    } catch (error) {
      // An error that is thrown at once must not be reported in the middle of a draw.
      await Promise.resolve();
      if (signal.aborted) return;
      this.#error = toError(error);
      emit<GridErrorDetail>(host, 'x-load-error', { error: this.#error, fromUser: false });
    }
    this.#work = undefined;
    host.requestUpdate();
  }

  async #aggregate(measures: Measure[], signal: AbortSignal): Promise<((index: number) => unknown) | undefined> {
    const host = this.#host;
    const { origin, data, locale } = host;
    const { source, items = [], keyOf } = origin;
    const { filter } = data.query;
    if (source) {
      const query = { ...(filter && { filter }), aggregates: aggregatesFor(measures), locale };
      const totals = await source.totals?.(query, { signal });
      return totals && answerReader(measures, totals.aggregates);
    }
    const { latest } = data;
    if (latest instanceof GroupedRows && latest.supply instanceof ArrayGroups && latest.supply.items === items) {
      // Grouping adds everything up anyway.
      const root = await latest.whole();
      if (root) return root.aggregateAt;
    }
    const groups = new ArrayGroups(items, { keyOf, test: testOf(host, data.query), levels: [], measures, locale });
    await groups.divide(groups.root, signal);
    return groups.root.aggregateAt;
  }

  #render(column: Column): unknown {
    const host = this.#host;
    const { aggregate } = column.options;
    if (!aggregate) return nothing;
    const unavailable = host.t(messages.unavailable);
    if (this.#error) {
      const title = `${unavailable}: ${this.#error.message}`;
      return html`<button class="button quiet" part="button" tabindex="-1" title=${title} @click=${this.#retry}>
        ${host.t(gridMessages.retry)}
      </button>`;
    }
    if (!this.#figures) return html`<span class="totals-name">…</span>`;
    const figure = this.#figures.get(column.key);
    if (figure === undefined && host.origin.source) return html`<span class="totals-name label">${unavailable}</span>`;
    const text = aggregateText(column, figure, host.locale);
    const name = text && typeof aggregate === 'string' && host.t(messages[aggregate]);
    return html`${name ? html`<span class="totals-name">${name}</span>` : nothing} <span class="label">${text}</span>`;
  }

  readonly #retry = (): void => {
    this.#error = this.#figures = undefined;
    this.#records.forget();
    this.#host.requestUpdate();
  };
}
