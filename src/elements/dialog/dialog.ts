import { html, nothing, type TemplateResult } from 'lit';
import { property, query, state } from 'lit/decorators.js';
import { CrosshatchElement } from '../../core/element.js';
import { emit, type EventDetail } from '../../core/events.js';
import { askPermission, type BeforeEventDetail } from '../../core/permission.js';
import { closeIcon } from '../../core/icons.js';
import { buttonStyles, textStyles } from '../../core/styles.js';
import { isElement } from '../../core/windows.js';
import { dialogStyles } from './dialog-styles.js';
import { focusFirstIn } from './first-focus.js';
import { messages } from './messages.js';
import { raiseNotifications } from './notifications.js';

export interface DialogCloseDetail extends EventDetail {
  /** What `close()`, a `data-close` button or a form's submit button gave. Empty when the dialog was dismissed. */
  returnValue: string;
}

export type DialogBeforeCloseDetail = DialogCloseDetail & BeforeEventDetail;

const AUTO_POPOVER = ':popover-open:not([popover=manual])';

/**
 * A dialog with a heading, a body that scrolls and a footer. A button in it with `data-close="value"`, or a
 * `<form method="dialog">`, closes it.
 *
 * @tag x-dialog
 * @fires {CustomEvent<EventDetail>} x-open - The dialog opened.
 * @fires {CustomEvent<DialogBeforeCloseDetail>} x-before-close - The dialog is about to close. Cancelable.
 * @fires {CustomEvent<DialogCloseDetail>} x-close - The dialog closed.
 * @slot - The body.
 * @slot header - Replaces the heading.
 * @slot footer - Buttons.
 * @csspart dialog - The native dialog.
 * @csspart header - What holds the heading.
 * @csspart close-button - The button in the corner.
 * @csspart body - The part that scrolls.
 * @csspart footer - What holds the buttons.
 * @cssprop --x-dialog-width - The width, where the screen has room for it.
 * @cssprop --x-dialog-padding - The space around the content.
 * @cssprop --x-dialog-backdrop - The colour laid over the page.
 */
export class XDialog extends CrosshatchElement {
  static override styles = [CrosshatchElement.styles, textStyles, buttonStyles, dialogStyles];

  /** Whether the dialog shows. Setting it cannot be vetoed. */
  @property({ type: Boolean, reflect: true }) open = false;
  /** The visible title, which also names the dialog. */
  @property() heading?: string;
  /** The key of a message to show instead of `heading`. */
  @property({ attribute: 'heading-key' }) headingKey?: string;
  /** The name for screen readers, where there is no heading. */
  @property() label?: string;
  /** The key of a message to use instead of `label`. */
  @property({ attribute: 'label-key' }) labelKey?: string;
  /** When the dialog fills the screen. */
  @property({ reflect: true, useDefault: true }) fullscreen: 'never' | 'phone' | 'always' = 'never';
  /** Leaves the page usable behind the dialog. */
  @property({ type: Boolean }) modeless = false;
  /** Lets a click on the backdrop close the dialog. */
  @property({ type: Boolean, attribute: 'light-dismiss' }) lightDismiss = false;
  /** Makes it an alert dialog: its body is read out at once, and it has no close button. */
  @property({ type: Boolean }) alert = false;

  @state() private hasFooter = false;
  @query('dialog') private dialog!: HTMLDialogElement | null;

  #shown = false;
  #closing: DialogCloseDetail = { returnValue: '', fromUser: false };
  #pending?: Promise<boolean>;
  #pressedBackdrop = false;

  /** Opens the dialog at once. */
  show(): void {
    this.open = true;
    if (this.isConnected) this.performUpdate();
  }

  /** Closes the dialog unless an `x-before-close` listener objects, and says whether it is closed. */
  close(returnValue = ''): Promise<boolean> {
    return this.#requestClose(returnValue, false);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // A dialog that is moved stops being modal unless it is shown again.
    this.dialog?.close();
  }

  protected override render(): TemplateResult {
    const heading = this.headingKey ? this.t(this.headingKey) : this.heading;
    const label = this.labelKey ? this.t(this.labelKey) : this.label;
    return html`<dialog
      part="dialog"
      role=${this.alert ? 'alertdialog' : 'dialog'}
      aria-label=${label ?? nothing}
      aria-labelledby=${label ? nothing : 'header'}
      aria-describedby=${this.alert ? 'body' : nothing}
      @keydown=${this.#keyDown}
      @cancel=${this.#cancelled}
      @close=${() => this.requestUpdate()}
      @pointerdown=${(event: PointerEvent) => {
        this.#pressedBackdrop = this.#isOnBackdrop(event);
      }}
      @click=${this.#clicked}
      @submit=${this.#submitted}
    >
      <div part="header" class="header" id="header">
        <slot name="header">${heading ? html`<h2>${heading}</h2>` : nothing}</slot>
      </div>
      <div part="body" class="body" id="body"><slot></slot></div>
      <div part="footer" class="footer" ?hidden=${!this.hasFooter}>
        <slot name="footer" @slotchange=${this.#checkFooter}></slot>
      </div>
      <button
        part="close-button"
        class="close button icon-only"
        aria-label=${this.t(messages.close)}
        ?hidden=${this.alert}
        @click=${() => this.#requestClose('', true)}
      >
        ${closeIcon()}
      </button>
    </dialog>`;
  }

  protected override updated(): void {
    const { dialog, open } = this;
    if (!dialog || !this.isConnected) return;
    if (dialog.open && (!open || dialog.matches(':modal') === this.modeless)) dialog.close();
    if (open && !dialog.open) {
      if (this.modeless) dialog.show();
      else dialog.showModal();
      focusFirstIn(dialog);
    }
    if (open === this.#shown) return;
    this.#shown = open;
    const closing = this.#closing;
    this.#closing = { returnValue: '', fromUser: false };
    this.#pending = undefined;
    raiseNotifications();
    if (open) emit(this, 'x-open', { fromUser: false });
    else emit(this, 'x-close', closing);
  }

  protected override willUpdate(): void {
    // Known before the first showing, so that a button in the footer can take the focus.
    if (!this.hasUpdated) this.hasFooter = !!this.querySelector(':scope > [slot=footer]');
  }

  #checkFooter(event: Event): void {
    this.hasFooter = (event.currentTarget as HTMLSlotElement).assignedElements({ flatten: true }).length > 0;
  }

  #requestClose(returnValue: string, fromUser: boolean): Promise<boolean> {
    if (!this.open) return Promise.resolve(true);
    if (this.#pending) return this.#pending;
    const finish = (allowed: boolean): boolean => {
      this.#pending = undefined;
      if (!allowed) return false;
      this.#closing = { returnValue, fromUser };
      this.open = false;
      this.performUpdate();
      return true;
    };
    const answer = askPermission(this, 'x-before-close', { returnValue, fromUser });
    if (typeof answer === 'boolean') return Promise.resolve(finish(answer));
    // A late answer must not close a later showing.
    const pending: Promise<boolean> = answer.then((allowed) =>
      this.#pending === pending ? finish(allowed) : !this.open,
    );
    this.#pending = pending;
    return pending;
  }

  /** Browsers let a page refuse only one Escape in a row, so the key is taken before it becomes a close request. */
  #keyDown(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || event.defaultPrevented || event.isComposing) return;
    const path = this.#pathOf(event);
    if (path.some((at) => at.matches('dialog'))) return;
    event.preventDefault();
    // An open popover goes first. Left to itself, WebKit would close the dialog along with it.
    const roots = [...path.flatMap((at) => at.shadowRoot ?? []), ...path, this];
    const popover = roots.flatMap((root) => [...root.querySelectorAll<HTMLElement>(AUTO_POPOVER)].reverse()).at(0);
    if (popover) popover.hidePopover();
    else void this.#requestClose('', true);
  }

  /** Other close requests, such as a phone's Back. If the browser forces one through, `updated` shows the dialog again. */
  #cancelled(event: Event): void {
    if (event.target !== this.dialog) return; // A file input's `cancel` bubbles.
    event.preventDefault();
    void this.#requestClose('', true);
  }

  #clicked(event: MouseEvent): void {
    if (this.lightDismiss && this.#pressedBackdrop && this.#isOnBackdrop(event)) void this.#requestClose('', true);
    const nearest = this.#pathOf(event).find((at) => at.matches('[data-close], dialog'));
    const value = nearest?.getAttribute('data-close');
    if (value != null && !event.defaultPrevented) void this.#requestClose(value, true);
  }

  #submitted(event: SubmitEvent): void {
    const { submitter } = event;
    const method = submitter?.getAttribute('formmethod') ?? (event.target as Element).getAttribute('method');
    if (method !== 'dialog' || event.defaultPrevented || this.#pathOf(event).some((at) => at.matches('dialog'))) return;
    event.preventDefault();
    void this.#requestClose(submitter?.getAttribute('value') ?? '', true);
  }

  /** The elements that an event passed on its way up to the dialog. */
  #pathOf(event: Event): Element[] {
    const path = event.composedPath();
    return path.slice(0, path.indexOf(event.currentTarget!)).filter(isElement);
  }

  #isOnBackdrop({ target, offsetX, offsetY }: MouseEvent): boolean {
    const { offsetWidth, offsetHeight } = this.dialog!;
    return target === this.dialog && (offsetX < 0 || offsetY < 0 || offsetX > offsetWidth || offsetY > offsetHeight);
  }
}
