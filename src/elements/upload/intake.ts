import { html, nothing, type ReactiveController, type ReactiveControllerHost, type TemplateResult } from 'lit';
import { stopPropagation } from '../../core/events.js';
import { folders } from './file-rules.js';

interface IntakeHost extends ReactiveControllerHost, HTMLElement {
  readonly accept?: string;
  readonly multiple?: boolean;
}

const hasFiles = (event: DragEvent): boolean => !!event.dataTransfer?.types.includes('Files');

function droppedFiles({ items }: DataTransfer): File[] {
  return [...items].flatMap((item) => {
    const file = item.getAsFile();
    if (file && item.webkitGetAsEntry()?.isDirectory) folders.add(file);
    return file ?? [];
  });
}

/** Takes the files that a user chooses, drops on an element, or pastes while it has the focus. */
export class IntakeController implements ReactiveController {
  readonly #host: IntakeHost;
  #page?: Document;
  readonly #isOpen: () => boolean;
  readonly #take: (files: File[]) => void;
  /** How many nested elements the drag has entered and not left. */
  #depth = 0;

  constructor(host: IntakeHost, isOpen: () => boolean, take: (files: File[]) => void) {
    this.#host = host;
    this.#isOpen = isOpen;
    this.#take = (files) => {
      if (files.length > 0 && isOpen()) take(files);
    };
    host.addController(this);
    host.addEventListener('dragenter', (event) => this.#onDrag(event, this.#depth + 1));
    host.addEventListener('dragleave', (event) => this.#onDrag(event, this.#depth - 1));
    host.addEventListener('dragover', (event) => this.#onDrag(event, this.#depth || 1));
    host.addEventListener('drop', (event) => {
      this.#onDrag(event, 0);
      if (hasFiles(event)) this.#take(droppedFiles(event.dataTransfer!));
    });
  }

  get isDraggedOver(): boolean {
    return this.#depth > 0 && this.#isOpen();
  }

  hostConnected(): void {
    // Browsers disagree on where a paste goes while a button has the focus.
    this.#page = this.#host.ownerDocument;
    this.#page.addEventListener('paste', this.#onPaste);
  }

  hostDisconnected(): void {
    this.#page?.removeEventListener('paste', this.#onPaste);
  }

  readonly choose = (): void => {
    if (this.#isOpen()) this.#host.shadowRoot?.querySelector<HTMLInputElement>('input[type=file]')?.click();
  };

  /** The native input behind `choose`. Some systems' dialogs know only the last part of `.tar.gz`. */
  renderInput(): TemplateResult {
    return html`<input
      type="file"
      hidden
      accept=${this.#host.accept?.replace(/\.[^\s,]+(?=\.)/g, '') || nothing}
      ?multiple=${this.#host.multiple}
      @input=${stopPropagation}
      @change=${this.#onChosen}
    />`;
  }

  readonly #onChosen = ({ target }: Event): void => {
    const input = target as HTMLInputElement;
    const files = [...input.files!];
    // Or choosing the same file again would be no change.
    input.value = '';
    this.#take(files);
  };

  readonly #onPaste = (event: ClipboardEvent): void => {
    const files = [...(event.clipboardData?.files ?? [])];
    if (files.length === 0 || event.defaultPrevented || !this.#host.matches(':focus-within')) return;
    event.preventDefault();
    this.#take(files);
  };

  #onDrag(event: DragEvent, depth: number): void {
    if (!hasFiles(event)) return;
    // Even while closed, since the browser would leave the page to show the file.
    event.preventDefault();
    event.dataTransfer!.dropEffect = this.#isOpen() ? 'copy' : 'none';
    this.#depth = Math.max(depth, 0);
    this.#host.requestUpdate();
  }
}
