import { css, html, nothing, type TemplateResult } from 'lit';
import { CrosshatchElement } from '../../core/element.js';
import { localeOf } from '../../core/locale.js';
import { buttonStyles } from '../../core/styles.js';
import { windowOf } from '../../core/windows.js';
import { t } from '../../i18n/translate.js';
import type { DialogCloseDetail } from './dialog.js';
import { messages } from './messages.js';

export interface ConfirmOptions {
  heading?: string;
  /** The text of the button that agrees. Name the action, as in "Delete". */
  confirmLabel?: string;
  cancelLabel?: string;
  /** Marks the action as destructive, and puts the focus on Cancel. */
  danger?: boolean;
  /** The element whose window, language and direction the dialog takes. */
  near?: Element;
  /** Takes the question back, which counts as Cancel. */
  signal?: AbortSignal;
}

/** @internal */
export class ConfirmDialog extends CrosshatchElement {
  static override styles = [
    CrosshatchElement.styles,
    buttonStyles,
    css`
      :host {
        display: contents;
        --x-dialog-width: 26rem;
      }

      p {
        margin: 0;
        overflow-wrap: anywhere;
        white-space: pre-line;
      }

      .button {
        min-width: 5rem;
      }
    `,
  ];

  message = '';
  options: ConfirmOptions = {};
  answer?: (agreed: boolean) => void;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.answer?.(false);
  }

  protected override render(): TemplateResult {
    const { heading, confirmLabel, cancelLabel, danger, near = this } = this.options;
    const locale = localeOf(near);
    return html`<x-dialog
      open
      alert
      lang=${locale}
      dir=${near.matches(':dir(rtl)') ? 'rtl' : 'ltr'}
      .heading=${heading}
      label=${heading ? nothing : this.message}
      @x-close=${({ detail }: CustomEvent<DialogCloseDetail>) => this.answer?.(detail.returnValue === 'confirm')}
    >
      <p><bdi>${this.message}</bdi></p>
      <button slot="footer" class="button" data-close="cancel" ?autofocus=${danger}>
        ${cancelLabel ?? t(messages.cancel, undefined, locale)}
      </button>
      <button slot="footer" class="button ${danger ? 'danger' : 'primary'}" data-close="confirm" ?autofocus=${!danger}>
        ${confirmLabel ?? t(messages.confirm, undefined, locale)}
      </button>
    </x-dialog>`;
  }
}

/** Asks a question in a modal dialog, and says whether the user agreed. */
export async function confirmDialog(message: string, options: ConfirmOptions = {}): Promise<boolean> {
  const { signal } = options;
  if (signal?.aborted) return false;
  // By tag, since another copy of the script may own it.
  const dialog = Object.assign(document.createElement('x-confirm-dialog') as ConfirmDialog, { message, options });
  const withdraw = (): void => {
    void dialog.shadowRoot?.querySelector('x-dialog')?.close();
    dialog.remove();
  };
  signal?.addEventListener('abort', withdraw);
  const view = windowOf(options.near);
  const { body } = view.document;
  // A pop-up that is closed takes the question with it.
  if (view !== window) view.addEventListener('pagehide', withdraw);
  const agreed = await new Promise<boolean>((answer) => body.append(Object.assign(dialog, { answer })));
  signal?.removeEventListener('abort', withdraw);
  view.removeEventListener('pagehide', withdraw);
  dialog.remove();
  return agreed;
}
