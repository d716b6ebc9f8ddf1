import { html, nothing, type TemplateResult } from 'lit';
import { runInSlices } from '../../../../base/slices.js';
import { isSameList } from '../../../../base/values.js';
import { describeError } from '../../../../i18n/describe-error.js';
import { formatValue } from '../../../../i18n/formats.js';
import { numberText } from '../../../../i18n/parse-number.js';
import { checkSize, loadedRecords, MAX_FETCHED_ROWS, readRecords, type Area, type RangeContext } from './area.js';
import { messages } from './messages.js';
import { summarize, type Summary } from './summary.js';

/** The count, sum and average of the selected range, or what went wrong with it. */
export class StatusLine {
  readonly #grid: RangeContext;
  /** What the figures are of. */
  #subject: unknown[] = [];
  #summary?: Summary;
  #isPercent = false;
  #problem?: string;
  #work?: AbortController;

  constructor(grid: RangeContext) {
    this.#grid = grid;
  }

  get busy(): boolean {
    return !!this.#work;
  }

  /** While `isDragging`, rows are not fetched: the range changes with every frame. */
  update(area: Area | undefined, isDragging: boolean, hasOtherValues: boolean): void {
    const { from, to, columns = [] } = area ?? {};
    const subject = [from, to, isDragging, this.#grid.results.rows, ...columns];
    if (!hasOtherValues && isSameList(subject, this.#subject)) return;
    this.#subject = subject;
    this.stop();
    if (area) {
      this.#work = new AbortController();
      void this.#compute(area, isDragging, this.#work.signal);
    } else {
      this.#summary = undefined;
      this.#problem = undefined;
    }
  }

  stop(): void {
    this.#work?.abort();
    this.#work = undefined;
  }

  render(notice: string | undefined): TemplateResult {
    const grid = this.#grid;
    const { count, sum, average } = this.#summary ?? {};
    const figure = (message: string, digits: string | undefined, percent = false): unknown => {
      if (!digits) return nothing;
      const text = percent
        ? formatValue(digits, { type: 'decimal', percent }, grid.locale)
        : numberText(digits, grid.locale);
      return html`<span>${grid.t(message)} <b>${text}</b></span> `;
    };
    return html`<div class="figures" role="status">
      ${notice ? html`<span class="urgent">${notice}</span> ` : nothing}
      ${this.#problem && this.#problem !== notice ? html`<span>${this.#problem}</span>` : nothing}
      ${figure(messages.count, count?.toString())}${figure(messages.sum, sum, this.#isPercent)}${figure(messages.average, average, this.#isPercent)}
    </div>`;
  }

  async #compute(area: Area, isDragging: boolean, signal: AbortSignal): Promise<void> {
    const grid = this.#grid;
    let summary: Summary | undefined;
    let problem: string | undefined;
    try {
      checkSize(grid, area.to - area.from, area.columns.length, MAX_FETCHED_ROWS);
      const rows = isDragging ? loadedRecords(grid, area) : await readRecords(grid, area, signal);
      summary = rows && (await runInSlices(summarize(grid, rows, area.columns), signal));
    } catch (error) {
      problem = describeError(error, grid.locale);
    }
    if (signal.aborted) return;
    this.#summary = summary;
    this.#isPercent = area.columns.every(({ numberStyle }) => numberStyle.percent);
    this.#problem = problem;
    this.#work = undefined;
    grid.requestUpdate();
  }
}
