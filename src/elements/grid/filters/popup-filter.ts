import { html, nothing, type CSSResultGroup, type TemplateResult } from 'lit';
import { keepFocus } from '../../../core/events.js';
import { chevronDownIcon } from '../../../core/icons.js';
import { popupStyles } from '../../../core/widget-styles.js';
import { counterflowStyles, PopupController } from '../../../core/popup.js';
import { FilterElement } from './filter-element.js';
import { messages } from './messages.js';
import { panelStyles } from './styles.js';

/**
 * A filter that is set in a pop-up, and summed up on the button that opens it.
 *
 * @csspart popup - The pop-up.
 */
export abstract class PopupFilter extends FilterElement {
  static override styles: CSSResultGroup = [FilterElement.styles, popupStyles, counterflowStyles, panelStyles];

  protected readonly popup: PopupController = new PopupController(this, () => this.closed?.());
  #opener?: HTMLElement | null;

  /** The filter in a few words, if there is one. */
  protected abstract get summary(): string | undefined;
  /** What is in the pop-up. The element with the id `control` gets the focus. */
  protected abstract renderPanel(): TemplateResult;
  protected opened?(): void;
  protected closed?(): void;

  protected close(): void {
    (this.#opener ?? this).focus({ preventScroll: true });
    this.popup.close();
  }

  protected renderAction(message: string, action: () => void, kind = ''): TemplateResult {
    return html`<button class="button ${kind}" @click=${action}>${this.t(message)}</button>`;
  }

  protected override render(): TemplateResult {
    const { name, summary } = this;
    const { isOpen } = this.popup;
    const text = summary ?? this.t(messages.all);
    return html`<button
        class="box ${summary === undefined ? '' : 'set'}"
        part="box"
        title=${summary ?? nothing}
        aria-label=${this.t(messages.named, { label: name, summary: text })}
        aria-haspopup="dialog"
        aria-expanded=${isOpen}
        @mousedown=${keepFocus}
        @click=${() => (isOpen ? this.close() : this.#open())}
      >
        <span>${text}</span>${chevronDownIcon()}
      </button>
      <div
        id="popup"
        class="popup"
        part="popup"
        role="dialog"
        aria-label=${name}
        popover="manual"
        tabindex="-1"
        @keydown=${this.#closeOnEscape}
      >
        ${isOpen ? this.renderPanel() : nothing}
      </div>`;
  }

  #open(): void {
    // A grid's cell presses the button without giving up the focus, and gets it back.
    this.#opener = this.closest<HTMLElement>('[role="gridcell"]:focus');
    this.popup.open();
    this.opened?.();
    void this.updateComplete.then(() => {
      const root = this.shadowRoot!;
      (root.getElementById('control') ?? root.getElementById('popup')!).focus();
    });
  }

  #closeOnEscape(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || event.defaultPrevented || event.isComposing) return;
    event.preventDefault();
    this.close();
  }
}
