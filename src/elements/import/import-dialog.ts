import { html, nothing, type TemplateResult } from 'lit';
import { state } from 'lit/decorators.js';
import { toError } from '../../base/errors.js';
import { CrosshatchElement } from '../../core/element.js';
import { downloadIcon } from '../../core/icons.js';
import { buttonStyles } from '../../core/styles.js';
import { progressStyles } from '../../core/widget-styles.js';
import { fieldLabel } from '../../i18n/labels.js';
import { readCsv } from '../../transfer/csv/parse-csv.js';
import { download } from '../../transfer/download.js';
import type { ExportFormat } from '../../transfer/export.js';
import type { OutgoingFile } from '../../transfer/send.js';
import { ImportJob, type ImportStage } from './import-job.js';
import { messages } from './messages.js';
import { renderPreview } from './preview.js';
import { countRefused, refusedRowsFile, reportRows } from './report.js';
import { importableFields, type ImportTarget } from './row-mapper.js';
import { importStyles } from './styles.js';

const PREVIEW_ROWS = 50;

/** By its first bytes, since names lie. */
const formatOf = async (file: Blob): Promise<ExportFormat> =>
  (await file.slice(0, 4).text()) === 'PK\x03\x04' ? 'xlsx' : 'csv';

/** @internal */
export class ImportDialog extends CrosshatchElement {
  static override styles = [CrosshatchElement.styles, buttonStyles, progressStyles, importStyles];

  target!: ImportTarget;
  file?: File;
  onClosed?: (imported: number) => void;

  @state() private job?: ImportJob;
  @state() private showsOnlyErrors = false;

  #format: ExportFormat = 'csv';
  #frame = 0;
  #shownStep = '';
  #shownStage?: ImportStage;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.renderRoot.querySelector('x-upload')?.cancel();
    void Promise.resolve(this.job?.stop()).then(() => this.onClosed?.(this.job?.imported ?? 0));
  }

  protected override firstUpdated(): void {
    if (this.file) this.renderRoot.querySelector('x-upload')!.addFiles([this.file]);
  }

  protected override updated(): void {
    // Each step takes away the control that had the focus.
    const step = this.job ? (this.#isPreparing ? 'preview' : this.job.stage) : '';
    if (step !== this.#shownStep)
      this.renderRoot.querySelector<HTMLElement>(step === 'preview' ? '.preview' : '#next')?.focus();
    this.#shownStep = step;
  }

  protected override render(): TemplateResult {
    const { job } = this;
    const hasTable = job && (this.#isPreparing || (job.stage !== 'importing' && countRefused(job) > 0));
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
              : this.#renderOutcome(job)
        }
        ${job?.failure && html`<p class="error" role="alert">${job.failure.message}</p>`}
      </div>
      ${this.#renderButtons(job)}
    </x-dialog>`;
  }

  get #isPreparing(): boolean {
    return this.job?.stage === 'checking' || this.job?.stage === 'ready';
  }

  #renderPreparation(job: ImportJob): TemplateResult {
    const { table, mapping, target, errors } = job;
    const refused = countRefused(job);
    const rows = this.showsOnlyErrors && refused > 0 ? errors.keys() : table.lines.keys();
    const count = table.lines.length + refused - errors.size;
    const unmapped = importableFields(target.model)
      .filter((field) => field.required && field.default === undefined && !mapping.includes(field))
      .map(({ name }) => fieldLabel(target.model, name, this.locale));
    return html`<div class="summary">
        <p role="status">
          <strong><bdi>${this.file!.name}</bdi></strong>
          <span class="muted"
            >· ${this.t(job.stage === 'checking' ? messages.checking : messages.rows, { count })}</span
          >
        </p>
        <label ?hidden=${refused === 0}>
          <input
            type="checkbox"
            .checked=${this.showsOnlyErrors}
            @change=${() => {
              this.showsOnlyErrors = !this.showsOnlyErrors;
            }}
          />
          ${this.t(messages.onlyErrors, { count: refused })}
        </label>
      </div>
      ${unmapped.length ? html`<p class="error">${this.t(messages.unmapped, { fields: unmapped.join(', ') })}</p>` : nothing}
      ${renderPreview(job, reportRows(job, rows, PREVIEW_ROWS), this.locale)}`;
  }

  #renderOutcome(job: ImportJob): TemplateResult {
    const { imported, pending, errors, stage } = job;
    const isRunning = stage === 'importing';
    const count = countRefused(job) + pending.size;
    const headline = this.t(messages.imported, { count: imported });
    return html`<div class="summary">
        <p role="status" aria-busy=${isRunning}>
          <strong>${headline}</strong>
          ${count && !isRunning ? html`<span class="muted">· ${this.t(messages.refused, { count })}</span>` : nothing}
        </p>
        <button class="button" ?hidden=${isRunning || count === 0} @click=${this.#saveRefused}>
          ${downloadIcon()}${this.t(messages.saveRefused)}
        </button>
      </div>
      <progress
        aria-label=${headline}
        .value=${imported / (imported + pending.size || 1)}
        ?hidden=${stage === 'finished'}
      ></progress>
      ${isRunning || countRefused(job) === 0 ? nothing : renderPreview(job, reportRows(job, errors.keys(), PREVIEW_ROWS), this.locale)}`;
  }

  #renderButtons(job?: ImportJob): TemplateResult {
    const close = (message: string): TemplateResult =>
      html`<button slot="footer" class="button" data-close="">${this.t(message)}</button>`;
    const next = (text: string, action: () => unknown, isDisabled = false): TemplateResult =>
      html`<button slot="footer" id="next" class="button primary" ?disabled=${isDisabled} @click=${action}>
        ${text}
      </button>`;
    switch (job?.stage) {
      case undefined:
        return close(messages.cancel);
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
    if (job!.failure) return html`${close(messages.cancel)}${next(this.t(messages.resume), () => job!.check())}`;
    const count = job!.pending.size;
    const isReady = job!.stage === 'ready' && job!.mapping.some(Boolean);
    return html`${close(messages.cancel)}${next(this.t(messages.start, { count }), () => job!.run(), !isReady || count + countRefused(job!) === 0)}`;
  }

  readonly #read = async ({ file, signal }: OutgoingFile): Promise<void> => {
    const format = await formatOf(file);
    const read = format === 'csv' ? readCsv : (await import('../../transfer/xlsx/on-demand.js')).readXlsx;
    const table = await read(file, { locale: this.locale, signal });
    signal.throwIfAborted();
    this.file = file;
    this.#format = format;
    this.job = new ImportJob(this.target, table, this.locale, this.#onJobChange);
    void this.job.check();
  };

  /** A new stage shows at once; mere progress waits for a frame. */
  readonly #onJobChange = (): void => {
    cancelAnimationFrame(this.#frame);
    if (this.job?.stage === this.#shownStage) this.#frame = requestAnimationFrame(() => this.requestUpdate());
    else this.requestUpdate();
    this.#shownStage = this.job?.stage;
  };

  async #saveRefused(): Promise<void> {
    const job = this.job!;
    const name = `${this.file!.name.replace(/\.\w+$/, '')}-refused.${this.#format}`;
    try {
      await download(await refusedRowsFile(job, this.#format, this.locale), { name });
    } catch (error) {
      job.failure = toError(error);
      this.requestUpdate();
    }
  }
}
