import { html, nothing, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { CrosshatchError } from '../../base/errors.js';
import { announce } from '../../core/announce.js';
import { CrosshatchElement } from '../../core/element.js';
import { emit, type EventDetail } from '../../core/events.js';
import { askPermission, type BeforeEventDetail } from '../../core/permission.js';
import { alertIcon, checkIcon, closeIcon, refreshIcon, uploadIcon } from '../../core/icons.js';
import { buttonStyles, textStyles } from '../../core/styles.js';
import { progressStyles } from '../../core/widget-styles.js';
import { describeError } from '../../i18n/describe-error.js';
import { sizeText } from '../../i18n/formats.js';
import { sendToHandler, sendToUrl, type Transfer, type UploadHandler } from '../../transfer/send.js';
import { UploadQueue, type UploadEntry, type UploadState } from '../../transfer/upload-queue.js';
import { describeRefusal, refusalOf } from './file-rules.js';
import { IntakeController } from './intake.js';
import { messages } from './messages.js';
import { fileIcon, iconButton, progressText } from './parts.js';
import { fileListStyles, uploadStyles, zoneStyles } from './styles.js';

export interface UploadDetail extends EventDetail {
  entry: UploadEntry;
}

export type BeforeUploadDetail = UploadDetail & BeforeEventDetail;

const EVENTS: Partial<Record<UploadState, `x-${string}`>> = {
  sending: 'x-upload-progress',
  done: 'x-upload-success',
  failed: 'x-upload-error',
  refused: 'x-upload-error',
  cancelled: 'x-upload-cancel',
};

const isPending = ({ state }: UploadEntry): boolean => state === 'waiting' || state === 'sending';
const canRetry = ({ state }: UploadEntry): boolean => state === 'failed' || state === 'cancelled';

/**
 * Takes files that are chosen, dropped or pasted, and sends each to a URL or hands it to a function.
 *
 * @remarks
 * A file that is cancelled after it was sent, or that gets no answer, has `mayHaveArrived`. A failed upload starts
 * again from its first byte.
 *
 * @tag x-upload
 * @fires {CustomEvent<BeforeUploadDetail>} x-before-upload - A file is about to be sent. Cancelable.
 * @fires {CustomEvent<UploadDetail>} x-upload-progress - A file started, or more of it has gone.
 * @fires {CustomEvent<UploadDetail>} x-upload-success - A file has arrived.
 * @fires {CustomEvent<UploadDetail>} x-upload-error - A file failed, or was refused by a limit.
 * @fires {CustomEvent<UploadDetail>} x-upload-cancel - A file was cancelled.
 * @slot - A hint below the drop zone.
 * @csspart label - The label.
 * @csspart zone - The drop zone.
 * @csspart button - The button that opens the file dialog.
 * @csspart list - The list of files.
 * @csspart file - One file in the list.
 */
export class XUpload extends CrosshatchElement {
  static override styles = [
    CrosshatchElement.styles,
    textStyles,
    buttonStyles,
    progressStyles,
    zoneStyles,
    fileListStyles,
    uploadStyles,
  ];

  /** Where each file is sent, as `multipart/form-data`. */
  @property() url = '';
  /** The HTTP method. */
  @property() method = 'POST';
  /** The name of the form field that holds the file. */
  @property({ attribute: 'field-name' }) fieldName = 'file';
  /** Headers for each request. They are read after `x-before-upload`. */
  @property({ attribute: false }) headers?: HeadersInit;
  /** Sends cookies to another origin too. */
  @property({ type: Boolean, attribute: 'with-credentials' }) withCredentials = false;
  /** Reads each file in the page, in place of sending it to `url`. The file is done when its promise resolves. */
  @property({ attribute: false }) handler?: UploadHandler;
  /** The extensions and media types that are allowed, as on a native input. */
  @property() accept = '';
  /** The largest file, in bytes. */
  @property({ type: Number, attribute: 'max-size' }) maxSize?: number;
  /** With `multiple`, how many files may be waiting, on their way or done. */
  @property({ type: Number, attribute: 'max-files' }) maxFiles?: number;
  /** Takes many files. Without it, each file replaces the last. */
  @property({ type: Boolean }) multiple = false;
  /** How many files are sent at a time. */
  @property({ type: Number }) concurrency = 3;
  /** Holds files until `start()` is called, or its button is pressed. */
  @property({ type: Boolean }) manual = false;
  /** Takes no more files from the user. */
  @property({ type: Boolean, reflect: true }) disabled = false;
  /** The visible name. */
  @property() label = '';
  /** A message key for the label. It wins over `label`. */
  @property({ attribute: 'label-key' }) labelKey = '';

  /** The entries that a gesture moved last. */
  readonly #fromUser = new WeakSet<UploadEntry>();
  readonly #intake = new IntakeController(
    this,
    () => !this.disabled,
    (files) => this.#add(files, true),
  );
  readonly #queue = new UploadQueue({
    concurrency: () => this.concurrency,
    send: (transfer, entry) => this.#send(transfer, entry),
    onChange: (entry) => this.#onChange(entry),
  });

  /** The files in the list, with the state of each. */
  get entries(): UploadEntry[] {
    return this.#queue.entries;
  }

  /** Adds files as if they had been chosen. */
  addFiles(files: Iterable<File>): UploadEntry[] {
    return this.#add([...files], false);
  }

  /** Starts the files that `manual` holds. */
  start(): void {
    this.#startWaiting(false);
  }

  /** Cancels one file, or all that have not finished. */
  cancel(entry?: UploadEntry): void {
    for (const each of entry ? [entry] : this.entries) this.#queue.cancel(this.#moved(each, false));
  }

  /** Sends a file again that failed or was cancelled. */
  retry(entry: UploadEntry): void {
    if (canRetry(entry) && this.#hasRoom) this.#queue.start(this.#moved(entry, false));
  }

  /** Takes one file off the list, or all of them, cancelling what has not finished. */
  clear(entry?: UploadEntry): void {
    for (const each of entry ? [entry] : this.entries) this.#queue.remove(this.#moved(each, false));
    this.requestUpdate();
  }

  /** Moves the focus to the button. */
  override focus(options?: FocusOptions): void {
    this.shadowRoot?.querySelector('button')?.focus(options);
  }

  protected override render(): TemplateResult {
    const label = this.labelKey ? this.t(this.labelKey) : this.label;
    const { entries } = this;
    const isHolding = this.manual && entries.some(({ state }) => state === 'waiting');
    return html`<div role="group" aria-labelledby=${label ? 'label' : nothing}>
      <div id="label" part="label" ?hidden=${!label}>${label}</div>
      <div class="zone ${this.#intake.isDraggedOver ? 'over' : ''}" part="zone" @click=${this.#onZoneClick}>
        <button
          class="button"
          part="button"
          aria-describedby="hint"
          ?disabled=${this.disabled}
          @click=${this.#intake.choose}
        >
          ${uploadIcon()}${this.t(this.multiple ? messages.chooseMany : messages.chooseOne)}
        </button>
        <span class="drop-hint">${this.t(messages.drop)}</span>
      </div>
      ${this.#intake.renderInput()}
      <slot id="hint"></slot>
      <ul part="list" ?hidden=${entries.length === 0}>
        ${repeat(
          entries,
          (entry) => entry,
          (entry) => this.#renderEntry(entry),
        )}
      </ul>
      <button class="button primary" ?hidden=${!isHolding} @click=${() => this.#startWaiting(true)}>
        ${this.t(messages.start)}
      </button>
    </div>`;
  }

  #renderEntry(entry: UploadEntry): TemplateResult {
    const { file, state, sent, error } = entry;
    const { name } = file;
    const act = (action: 'start' | 'cancel' | 'remove') => (): void => {
      // The button is about to go, and the focus would go with it.
      if (action !== 'cancel') this.focus({ preventScroll: true });
      this.#queue[action](this.#moved(entry, true));
      this.requestUpdate();
    };
    const ending = isPending(entry) ? 'cancel' : 'remove';
    return html`<li class=${state} part="file">
      <span class="mark">${state === 'done' ? checkIcon() : error ? alertIcon() : fileIcon()}</span>
      <span class="about">
        <bdi class="name" title=${name}>${name}</bdi>
        <progress aria-label=${name} .value=${sent / (file.size || 1)} ?hidden=${state !== 'sending'}></progress>
        <span class="status"><bdi>${this.#statusOf(entry)}</bdi></span>
      </span>
      ${canRetry(entry) && this.#hasRoom ? iconButton(this.t(messages.retry, { name }), refreshIcon(), act('start')) : nothing}
      ${iconButton(this.t(messages[ending], { name }), closeIcon(), act(ending))}
    </li>`;
  }

  #statusOf(entry: UploadEntry): string {
    const status = this.#describeState(entry);
    return entry.mayHaveArrived && !isPending(entry) ? `${status} · ${this.t(messages.mayHaveArrived)}` : status;
  }

  #describeState({ file, state, sent, error }: UploadEntry): string {
    if (state === 'refused') return describeRefusal((error as CrosshatchError).fields!.file, this.locale);
    if (state === 'failed') return this.t(messages.failed, { reason: describeError(error, this.locale) });
    if (state === 'sending') return progressText(sent, file.size, this.locale);
    return `${sizeText(file.size, this.locale)} · ${this.t(messages[state])}`;
  }

  #onZoneClick(): void {
    this.focus();
  }

  get #count(): number {
    return this.entries.filter((entry) => isPending(entry) || entry.state === 'done').length;
  }

  get #hasRoom(): boolean {
    return this.#count < (this.multiple ? (this.maxFiles ?? Infinity) : 1);
  }

  #moved(entry: UploadEntry, fromUser: boolean): UploadEntry {
    this.#fromUser[fromUser ? 'add' : 'delete'](entry);
    return entry;
  }

  #add(files: File[], fromUser: boolean): UploadEntry[] {
    const isReplacing = !this.multiple && files.some((file) => !refusalOf(file, 0, this));
    for (const entry of this.entries) {
      if (isReplacing || entry.state === 'refused') this.#queue.remove(this.#moved(entry, fromUser));
    }
    let count = this.#count;
    return files.map((file) => {
      const refusal = refusalOf(file, count, this);
      const error =
        refusal && new CrosshatchError('invalid', describeRefusal(refusal, this.locale), { fields: { file: refusal } });
      const entry = this.#moved(this.#queue.add(file, error), fromUser);
      if (!refusal) count++;
      this.#onChange(entry);
      if (!this.manual) this.#queue.start(entry);
      return entry;
    });
  }

  #startWaiting(fromUser: boolean): void {
    if (fromUser) this.focus({ preventScroll: true });
    for (const entry of this.entries) if (entry.state === 'waiting') this.#queue.start(this.#moved(entry, fromUser));
  }

  async #send(transfer: Transfer, entry: UploadEntry): Promise<unknown> {
    const isAllowed = await askPermission(this, 'x-before-upload', { entry, fromUser: this.#fromUser.has(entry) });
    if (transfer.signal.aborted) return undefined;
    if (!isAllowed) return this.#queue.cancel(entry);
    if (this.handler) return sendToHandler(transfer, this.handler);
    if (!this.url) throw new CrosshatchError('invalid', '<x-upload> needs a url or a handler.');
    return sendToUrl(transfer, this);
  }

  #onChange(entry: UploadEntry): void {
    this.requestUpdate();
    const type = EVENTS[entry.state];
    if (type) emit(this, type, { entry, fromUser: this.#fromUser.has(entry) });
    if (!isPending(entry) && this.isConnected) announce(this, `${entry.file.name}: ${this.#statusOf(entry)}`);
  }
}
