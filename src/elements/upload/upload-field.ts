import { html, nothing, type CSSResultGroup, type PropertyValues, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import type { FieldError } from '../../base/errors.js';
import { alertIcon, closeIcon, uploadIcon } from '../../core/icons.js';
import { isFileAddress } from '../../core/pictures.js';
import { sizeText } from '../../i18n/formats.js';
import type { StoredFile } from '../../model/model.js';
import { isStoredFile } from '../../model/scalars.js';
import { FieldElement, type FormEntries } from '../fields/field.js';
import { describeRefusal, refusalOf } from './file-rules.js';
import { IntakeController } from './intake.js';
import { messages } from './messages.js';
import { fileIcon, iconButton } from './parts.js';
import { PreviewController } from './previews.js';
import { fileListStyles, uploadFieldStyles, zoneStyles } from './styles.js';

/** A file that was just chosen, or one that a source holds already. */
export type UploadFieldFile = Blob | StoredFile;

const PICTURE = /^image\/(png|jpeg|gif|webp|avif|bmp)$/;

const nameOf = (file: UploadFieldFile): string => (file as File).name ?? 'blob';

/**
 * A field whose value is a file, or with `multiple` a list of them. It sends nothing itself: its form or source does.
 *
 * @tag x-upload-field
 * @csspart zone - The drop zone.
 * @csspart file - One file in the list.
 * @csspart preview - The picture of an image file.
 * @cssprop --x-upload-preview-size - The width and height of a preview.
 */
export class XUploadField extends FieldElement<UploadFieldFile | UploadFieldFile[]> {
  static override styles: CSSResultGroup = [FieldElement.styles, zoneStyles, fileListStyles, uploadFieldStyles];

  /** The extensions and media types that are allowed, as on a native input. */
  @property() accept = '';
  /** The largest file, in bytes. */
  @property({ type: Number, attribute: 'max-size' }) maxSize?: number;
  /** With `multiple`, how many files there may be. */
  @property({ type: Number, attribute: 'max-files' }) maxFiles?: number;
  /** Makes the value an array, which each choice adds to. */
  @property({ type: Boolean }) multiple = false;

  /** @internal Reads a stored file through a form's source, which can send the headers that an `<img>` cannot. */
  readStored?: (url: string) => Promise<Blob> | undefined;

  /** The files of the last choice that were not taken, and the value that they were offered to. */
  @state() private refused?: { beside: unknown; files: [File, FieldError][] };

  readonly #previews = new PreviewController(this);
  readonly #intake = new IntakeController(
    this,
    () => this.isEditable,
    (files) => this.#take(files),
  );

  /** Starts afresh with the given value, or else with none. */
  override reset(value?: UploadFieldFile | UploadFieldFile[] | null): void {
    super.reset(value);
    this.refused = undefined;
  }

  protected toValue(given: unknown): UploadFieldFile | UploadFieldFile[] | null {
    const files = (given instanceof FileList ? [...given] : [given].flat()).filter(
      (file) => file instanceof Blob || isStoredFile(file),
    );
    return files.length === 0 ? null : this.multiple ? files : files[0];
  }

  protected expectsPicture(file: UploadFieldFile): boolean {
    return PICTURE.test(file.type);
  }

  protected override check(): FieldError | undefined {
    return this.#files.map((file, index) => refusalOf(file, index, this)).find(Boolean);
  }

  protected override describe(problem: FieldError): string {
    return describeRefusal(problem, this.locale);
  }

  /** A stored file is submitted as its address, so that the server can tell keeping from removing. */
  protected override formValue(): FormEntries {
    return this.#files.map((file) => (file instanceof Blob ? (file as File) : file.url));
  }

  protected renderControl(): TemplateResult {
    const refused = this.refused && this.refused.beside === this.given ? this.refused.files : [];
    return html`<div class="zone ${this.#intake.isDraggedOver ? 'over' : ''}" part="zone">
        <button
          id="control"
          class="button quiet"
          type="button"
          aria-disabled=${this.readOnly}
          ?disabled=${this.isDisabled}
          @click=${this.#intake.choose}
        >
          ${uploadIcon()}<span id="action">${this.t(this.multiple ? messages.chooseMany : messages.chooseOne)}</span>
        </button>
        <span class="drop-hint" ?hidden=${!this.isEditable || this.compact}>${this.t(messages.drop)}</span>
      </div>
      ${this.#intake.renderInput()}
      <ul aria-live="polite">
        ${this.#files.map((file, index) => this.#renderFile(file, index))}
        ${refused.map(
          ([{ name }, refusal]) =>
            html`<li class="refused">
              <span class="mark">${alertIcon()}</span>
              <span class="about"
                ><bdi class="name">${name}</bdi><span class="status">${this.describe(refusal)}</span></span
              >
            </li>`,
        )}
      </ul>`;
  }

  protected override updated(changes: PropertyValues): void {
    super.updated(changes);
    // A button cannot say that it is required; the label's mark and the error do.
    this.control!.ariaRequired = null;
  }

  protected override nameControl(control: HTMLElement): void {
    super.nameControl(control);
    // Voice control calls a button by its visible text, so that is part of its name.
    control.setAttribute('aria-labelledby', `${control.ariaLabel ? 'control' : this.hasLabel ? 'label' : ''} action`);
  }

  #renderFile(file: UploadFieldFile, index: number): TemplateResult {
    const name = nameOf(file);
    const link = file instanceof Blob || !isFileAddress(file.url) ? undefined : file.url;
    const isExpected = this.expectsPicture(file);
    const picture = isExpected && file.size > 0 && this.#previews.addressOf(file);
    const remove = (): void => {
      this.focus();
      this.pick(this.toValue(this.#files.toSpliced(index, 1)));
    };
    return html`<li part="file">
      ${picture ? html`<img class="mark" part="preview" alt="" src=${picture} @error=${() => this.#previews.failed(file, this.readStored)} />` : html`<span class="mark">${fileIcon()}</span>`}
      <span class="about">
        <a class="name" dir="auto" title=${name} href=${link ?? nothing} download=${link ? name : nothing}>${name}</a>
        <span class="status"><bdi>${sizeText(file.size, this.locale)}</bdi></span>
        ${isExpected && !picture ? html`<span class="status">${this.t(messages.noPreview)}</span>` : nothing}
      </span>
      ${this.isEditable ? iconButton(this.t(messages.remove, { name }), closeIcon(), remove) : nothing}
    </li>`;
  }

  get #files(): UploadFieldFile[] {
    return [this.value ?? []].flat();
  }

  #take(offered: File[]): void {
    const files = this.multiple ? this.#files : [];
    const refused: [File, FieldError][] = [];
    for (const file of offered) {
      const refusal = refusalOf(file, files.length, this);
      if (refusal) refused.push([file, refusal]);
      else files.push(file);
    }
    if (refused.length < offered.length) this.pick(this.toValue(files));
    this.refused = { beside: this.given, files: refused };
  }
}
