import { html, nothing, type TemplateResult } from 'lit';
import { toError } from '../../../../base/errors.js';
import { runInSlices } from '../../../../base/slices.js';
import { Watch } from '../../../../base/watch.js';
import { numberText } from '../../../../i18n/parse-number.js';
import { checkSize, loadedRecords, MAX_FETCHED_ROWS, readRecords, type Area, type RangeHost } from './area.js';
import { messages } from './messages.js';
import { summarize, type Summary } from './summary.js';

/** The count, sum and average of the selected range, or what went wrong with it. */
export class StatusLine {
  readonly #host: RangeHost;
  readonly #inputs = new Watch();
  #summary?: Summary;
  #problem?: string;
  #work?: AbortController;

  constructor(host: RangeHost) {
    this.#host = host;
  }

  get busy(): boolean {
    return !!this.#work;
  }

  /** While `isDragging`, rows are not fetched: the range changes with every frame. */
  update(area: Area | undefined, isDragging: boolean): void {
    const { data, origin } = this.#host;
    const { from, to, columns = [] } = area ?? {};
    if (!this.#inputs.changed(from, to, isDragging, data.rows, origin.items, origin.edits, ...columns)) return;
    this.stop();
    if (area) void this.#compute(area, isDragging, (this.#work = new AbortController()).signal);
    else this.#summary = this.#problem = undefined;
  }

  stop(): void {
    this.#work?.abort();
    this.#work = undefined;
  }

  render(notice: string | undefined): TemplateResult {
    const host = this.#host;
    const { count, sum, average } = this.#summary ?? {};
    const figure = (message: string, digits: string | undefined): unknown =>
      digits ? html`<span>${host.t(message)} <b>${numberText(digits, host.locale)}</b></span> ` : nothing;
    return html`<div class="figures" role="status">
      ${notice ? html`<span class="urgent">${notice}</span> ` : nothing}
      ${this.#problem && this.#problem !== notice ? html`<span>${this.#problem}</span>` : nothing}
      ${figure(messages.count, count?.toString())}${figure(messages.sum, sum)}${figure(messages.average, average)}
    </div>`;
  }

  async #compute(area: Area, isDragging: boolean, signal: AbortSignal): Promise<void> {
    const host = this.#host;
    let summary: Summary | undefined;
    let problem: string | undefined;
    try {
      checkSize(host, area.to - area.from, area.columns.length, MAX_FETCHED_ROWS);
      const rows = isDragging ? loadedRecords(host, area) : await readRecords(host, area, signal);
      summary = rows && (await runInSlices(summarize(rows, area.columns), signal));
    } catch (error) {
      problem = toError(error).message;
    }
    if (signal.aborted) return;
    this.#summary = summary;
    this.#problem = problem;
    this.#work = undefined;
    host.requestUpdate();
  }
}
