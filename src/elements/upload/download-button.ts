import { html, nothing, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import type { DownloadContent } from '../../base/content-stream.js';
import { CrosshatchError, toError } from '../../base/errors.js';
import { CrosshatchElement } from '../../core/element.js';
import { emit, type EventDetail } from '../../core/events.js';
import { closeIcon, downloadIcon } from '../../core/icons.js';
import { buttonStyles, textStyles } from '../../core/styles.js';
import { progressStyles } from '../../core/widget-styles.js';
import { describeError } from '../../i18n/describe-error.js';
import { download, type DownloadProgress, type DownloadText } from '../../transfer/download.js';
import { messages } from './messages.js';
import { iconButton, progressText } from './parts.js';
import { downloadButtonStyles } from './styles.js';

export type DownloadProgressDetail = DownloadProgress & EventDetail;

export interface DownloadEndDetail extends EventDetail {
  outcome: 'saved' | 'cancelled' | 'failed';
  error?: Error;
}

/**
 * A button that makes a file when it is pressed, shows the progress, and can be cancelled.
 *
 * @tag x-download-button
 * @fires {CustomEvent<DownloadProgressDetail>} x-download-progress - More of the file has been written.
 * @fires {CustomEvent<DownloadEndDetail>} x-download-end - The file was saved, was cancelled or failed.
 * @slot - The label, in place of `label`.
 * @csspart button - The button.
 * @csspart status - The progress in words, or the error.
 */
export class XDownloadButton extends CrosshatchElement {
  static override styles = [CrosshatchElement.styles, textStyles, buttonStyles, progressStyles, downloadButtonStyles];

  /** What to save: a function that writes the file, or a string, bytes or a blob. */
  @property({ attribute: false }) content?: DownloadContent;
  /** The name of the file, or a function that gives it at each press. */
  @property({ attribute: 'file-name' }) fileName: DownloadText = '';
  /** The media type, or a function that gives it at each press. */
  @property() type: DownloadText = '';
  /** The length in bytes, if it is known. */
  @property({ type: Number }) size?: number;
  /** Makes an ordinary download, even where the browser could ask for a place and stream to it. */
  @property({ type: Boolean, attribute: 'in-memory' }) inMemory = false;
  /** Takes the button out of use. */
  @property({ type: Boolean, reflect: true }) disabled = false;
  /** The text of the button. */
  @property() label = '';
  /** A message key for the label. It wins over `label`. */
  @property({ attribute: 'label-key' }) labelKey = '';

  @state() private progress?: DownloadProgress;
  @state() private failure?: Error;

  #cancellation?: AbortController;

  /** Starts the download, unless one is under way. It resolves at the end, whatever the outcome. */
  start(): Promise<void> {
    return this.#run(false);
  }

  /** Stops the download, and saves nothing. */
  cancel(): void {
    this.#cancellation?.abort();
  }

  /** Moves the focus to the button. */
  override focus(options?: FocusOptions): void {
    this.shadowRoot?.querySelector('button')?.focus(options);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // A button that is only being moved is back by then.
    queueMicrotask(() => this.isConnected || this.cancel());
  }

  protected override render(): TemplateResult {
    const { progress, failure } = this;
    const name = this.labelKey ? this.t(this.labelKey) : this.label || this.t(messages.download);
    const cancel = (): void => {
      this.focus();
      this.cancel();
    };
    return html`<button
        id="start"
        class="button"
        part="button"
        aria-disabled=${!!progress}
        ?disabled=${this.disabled}
        @click=${() => this.#run(true)}
      >
        ${downloadIcon()}<slot>${name}</slot>
        ${progress?.total ? html`<progress aria-hidden="true" .value=${progress.done / progress.total}></progress>` : nothing}
      </button>
      ${
        progress &&
        html`<span class="status" part="status"
            ><bdi>${progressText(progress.done, progress.total, this.locale)}</bdi></span
          >
          ${iconButton(this.t(messages.cancel, { name: this.textContent.trim() || name }), closeIcon(), cancel)}`
      }
      ${
        failure &&
        html`<span class="status" part="status" role="alert"
          >${this.t(messages.failed, { reason: describeError(failure, this.locale) })}</span
        >`
      }`;
  }

  async #run(fromUser: boolean): Promise<void> {
    if (this.#cancellation) return;
    this.#cancellation = new AbortController();
    const { signal } = this.#cancellation;
    const { content, fileName: name, type, inMemory } = this;
    const size = this.size ?? undefined;
    const onProgress = (progress: DownloadProgress): void => {
      this.progress = progress;
      emit(this, 'x-download-progress', { ...progress, fromUser });
    };
    this.failure = undefined;
    this.progress = { done: 0, total: size };
    let outcome: DownloadEndDetail['outcome'] = 'saved';
    try {
      if (content == null) throw new CrosshatchError('invalid', '<x-download-button> needs content.');
      await download(content, { name, type, size, inMemory, signal, onProgress });
    } catch (thrown) {
      const error = toError(thrown);
      outcome = error.name === 'AbortError' ? 'cancelled' : 'failed';
      if (outcome === 'failed') this.failure = error;
    }
    this.#cancellation = undefined;
    this.progress = undefined;
    emit(this, 'x-download-end', { outcome, error: this.failure, fromUser });
  }
}
