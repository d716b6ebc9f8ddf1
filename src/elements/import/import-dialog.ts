import { html, nothing, type TemplateResult } from 'lit';
import { state } from 'lit/decorators.js';
import { toError } from '../../base/errors.js';
import { CrosshatchElement } from '../../core/element.js';
import { chevronDownIcon, downloadIcon } from '../../core/icons.js';
import { buttonStyles } from '../../core/styles.js';
import { UnsavedGuard } from '../../core/unsaved.js';
import { progressStyles } from '../../core/widget-styles.js';
import { describeError } from '../../i18n/describe-error.js';
import { download } from '../../transfer/download.js';
import type { Plan } from '../../transfer/import/plan.js';
import type { PlannedRow } from '../../transfer/import/planned-row.js';
import { readImportFile } from '../../transfer/import/read-file.js';
import type { ImportReport } from '../../transfer/import/types.js';
import type { OutgoingFile } from '../../transfer/send.js';
import { ImportJob, type ImportTarget } from './import-job.js';
import { messages } from './messages.js';
import { renderModes, renderNote, renderWarnings } from './mode-view.js';
import { OldValues } from './old-values.js';
import { previewStyles } from './preview-styles.js';
import { renderCounts, renderPreview, rowsOf, type RowFilter } from './preview.js';
import { renderQuestion, renderSettings } from './reading-view.js';
import { importStyles } from './styles.js';

const PREVIEW_ROWS = 50;
/** On a smaller screen the settings start folded, so that the rows are in view. */
const ROOMY = '(min-width: 641px)';

const needsAttention = ({ status, outcome }: PlannedRow): boolean => status === 'refused' || outcome === 'unknown';

/** @internal */
export class ImportDialog extends CrosshatchElement {
  static override styles = [CrosshatchElement.styles, buttonStyles, progressStyles, importStyles, previewStyles];

  target!: ImportTarget;
  file?: File;
  onClosed?: (report?: ImportReport) => void;

  @state() private job?: ImportJob;
  @state() private filter: RowFilter = 'all';
  @state() private shownRows = PREVIEW_ROWS;
  @state() private showsSettings = matchMedia(ROOMY).matches;

  #oldValues?: OldValues;
  #shownStep = '';

  constructor() {
    super();
    // Leaving in the middle would lose the account of which rows are stored.
    const isUnfinished = (): boolean => this.job?.stage === 'importing' || this.job?.stage === 'stopped';
    new UnsavedGuard(this, {
      get dirty() {
        return isUnfinished();
      },
      discard: () => this.remove(),
    });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.renderRoot.querySelector('x-upload')?.cancel();
    void Promise.resolve(this.job?.stop()).then(() => this.onClosed?.(this.job?.plan?.report));
  }

  protected override firstUpdated(): void {
    if (this.file) this.renderRoot.querySelector('x-upload')!.addFiles([this.file]);
  }

  protected override updated(): void {
    this.#oldValues?.loadTitles();
    const { job } = this;
    if (!job || (job.stage === 'checking' && !job.failure)) return;
    // A step, or an answer, takes away the control that had the focus.
    const step = this.#isPreparing ? 'preview' : job.stage;
    const active = this.shadowRoot!.activeElement;
    const hasFocus = !!active && active.localName !== 'x-dialog' && active.checkVisibility();
    if (step !== this.#shownStep || !hasFocus) {
      const find = (selector: string): HTMLElement | null => this.renderRoot.querySelector(selector);
      const start = step === 'preview' ? (find('.question') ?? find('.preview')) : null;
      (start ?? find('#next'))?.focus({ preventScroll: step === 'preview' });
    }
    this.#shownStep = step;
  }

  protected override render(): TemplateResult {
    const { job } = this;
    const hasTable = job && (this.#isPreparing || (job.stage !== 'importing' && job.plan!.rows.some(needsAttention)));
    return html`<x-dialog
      open
      class=${hasTable ? 'wide' : ''}
      fullscreen=${hasTable ? 'phone' : 'never'}
      heading=${this.t(messages.heading)}
      @x-close=${() => this.remove()}
    >
      <div class="body">
        ${
          !job
            ? html`<x-upload accept=".csv,.tsv,.txt,.xlsx,text/*" .handler=${this.#read}
                ><span>${this.t(messages.hint)}</span></x-upload
              >`
            : this.#isPreparing
              ? this.#renderPreparation(job)
              : this.#renderOutcome(job, job.plan!)
        }
      </div>
      ${this.#renderButtons(job)}
    </x-dialog>`;
  }

  get #isPreparing(): boolean {
    return this.job?.stage === 'checking' || this.job?.stage === 'ready';
  }

  #renderPreparation(job: ImportJob): TemplateResult {
    const { plan, failure, stage } = job;
    const size = stage === 'checking' ? this.t(messages.checking) : this.t(messages.rows, { count: plan!.rows.length });
    const toggle = (): void => {
      this.showsSettings = !this.showsSettings;
    };
    return html`<div class="summary">
        <p role="status">
          <strong><bdi>${job.file.name}</bdi></strong>
          <span class="muted" ?hidden=${!!failure}>· ${size}</span>
        </p>
        <button class="button quiet toggle" aria-expanded=${this.showsSettings} @click=${toggle}>
          ${this.t(messages.settings)}${chevronDownIcon()}
        </button>
      </div>
      ${this.showsSettings ? renderSettings(job, this.locale) : nothing}
      ${failure && renderNote('failure', describeError(failure, this.locale))} ${plan && this.#renderPlan(job, plan)}`;
  }

  #renderPlan(job: ImportJob, plan: Plan): TemplateResult {
    const { locale } = this;
    const filter = this.filter !== 'all' && plan.counts[this.filter] > 0 ? this.filter : 'all';
    const show = (chosen: RowFilter): void => {
      this.filter = chosen;
      this.shownRows = PREVIEW_ROWS;
    };
    return html`${renderQuestion(plan.doubts, job, locale)} ${renderModes(job, plan, locale)}
    ${plan.doubts.length > 0 ? nothing : renderWarnings(job, plan, locale)}
    ${plan.isBlocked ? renderNote('warning', this.t(messages.blocked)) : nothing}
    ${renderCounts(plan, filter, locale, show)} ${this.#renderRows(job, plan, rowsOf(plan, filter))}`;
  }

  #renderRows(job: ImportJob, plan: Plan, rows: PlannedRow[]): TemplateResult {
    const showMore = (): void => {
      this.shownRows += PREVIEW_ROWS;
    };
    return renderPreview({
      job,
      plan,
      locale: this.locale,
      oldValues: this.#oldValues!,
      rows: rows.slice(0, this.shownRows),
      showMore: rows.length > this.shownRows ? showMore : undefined,
    });
  }

  #renderOutcome(job: ImportJob, plan: Plan): TemplateResult {
    const { added, updated, unchanged, refused, unknown, remaining } = plan.report;
    const isRunning = job.stage === 'importing';
    const imported = added + updated;
    const headline = this.t(messages.imported, { count: imported });
    const aside = (message: string, count: number): unknown =>
      count > 0 && !isRunning ? html`<span class="muted">· ${this.t(message, { count })}</span>` : nothing;
    const troubled = isRunning ? [] : plan.rows.filter(needsAttention);
    return html`<div class="summary">
        <p role="status" aria-busy=${isRunning}>
          <strong>${headline}</strong>
          ${aside(messages.unknown, unknown)} ${aside(messages.refused, refused + remaining)}
        </p>
        <button class="button" ?hidden=${isRunning || refused + remaining + unknown === 0} @click=${this.#saveRefused}>
          ${downloadIcon()}${this.t(messages.saveRefused)}
        </button>
      </div>
      <p class="muted" ?hidden=${isRunning || updated + unchanged === 0}>
        ${this.t(messages.outcome, { added, updated, unchanged })}
      </p>
      <progress
        aria-label=${headline}
        .value=${imported / (imported + remaining + unknown || 1)}
        ?hidden=${job.stage === 'finished'}
      ></progress>
      ${job.failure && renderNote('failure', describeError(job.failure, this.locale))}
      ${plan.isBlocked ? renderNote('warning', this.t(messages.blocked)) : nothing}
      ${troubled.length > 0 ? this.#renderRows(job, plan, troubled) : nothing}`;
  }

  #renderButtons(job?: ImportJob): TemplateResult {
    const close = (message: string): TemplateResult =>
      html`<button slot="footer" class="button" data-close="">${this.t(message)}</button>`;
    const next = (text: string, action: () => unknown, isDisabled = false): TemplateResult =>
      html`<button slot="footer" id="next" class="button primary" ?disabled=${isDisabled} @click=${action}>
        ${text}
      </button>`;
    if (!job) return close(messages.cancel);
    switch (job.stage) {
      case 'importing':
        return html`<button slot="footer" id="next" class="button" @click=${() => job.stop()}>
          ${this.t(messages.stop)}
        </button>`;
      case 'stopped':
        return html`${close(messages.done)}${next(this.t(messages.resume), () => job.run())}`;
      case 'finished':
        return html`<button slot="footer" id="next" class="button primary" data-close="">
          ${this.t(messages.done)}
        </button>`;
    }
    if (job.failure) return html`${close(messages.cancel)}${next(this.t(messages.resume), () => job.check())}`;
    const counts = job.plan?.counts;
    const text = counts ? this.t(messages.start, { count: counts.new + counts.changed }) : this.t(messages.heading);
    return html`${close(messages.cancel)}${next(text, () => job.run(), !job.canRun)}`;
  }

  readonly #read = async ({ file, signal }: OutgoingFile): Promise<void> => {
    const contents = await readImportFile(file, { locale: this.locale, signal });
    signal.throwIfAborted();
    const redraw = (): void => this.requestUpdate();
    this.#oldValues = new OldValues(this.target, redraw);
    this.job = new ImportJob(this.target, file, contents, this.locale, redraw);
    void this.job.check();
  };

  async #saveRefused(): Promise<void> {
    const job = this.job!;
    const name = `${job.file.name.replace(/\.\w+$/, '')}-refused.${job.contents.format}`;
    try {
      await download(await job.plan!.refusedFile(), { name });
    } catch (error) {
      job.failure = toError(error);
      this.requestUpdate();
    }
  }
}
