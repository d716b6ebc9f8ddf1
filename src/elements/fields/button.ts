import { css, html, nothing, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { buttonStyles, textStyles } from '../../core/styles.js';
import { popupStyles } from '../../core/widget-styles.js';
import { FormControl } from './form-control.js';
import { nameIn, namersOf } from '../../core/outer-name.js';
import { hasTag } from '../../core/windows.js';
import { defaultButtonOf } from './submit.js';
import { tooltipStyles } from './tooltip.js';

const styles = css`
  :host {
    display: inline-flex;
    vertical-align: baseline;
  }

  form {
    display: contents;
  }

  .button {
    flex: 1;
    anchor-name: --control;
  }

  .button.link {
    padding: 0;
    border: 0;
    background: none !important;
    color: var(--_accent);
    text-decoration: underline;
    text-underline-offset: 0.2em;
  }
`;

/**
 * A button. In a form it submits or resets, as a native one does.
 *
 * @remarks
 * Its `name` and `value` are in the form's data while `submit` runs, so write `new FormData(form)` without a submitter.
 *
 * @tag x-button
 * @slot - The label, in place of `label`.
 * @slot prefix - An icon before the label.
 * @slot suffix - An icon after the label.
 * @csspart button - The button itself.
 * @csspart tooltip - The tooltip.
 */
export class XButton extends FormControl {
  static override styles = [FormControl.styles, textStyles, buttonStyles, popupStyles, tooltipStyles, styles];

  #heardForm: HTMLFormElement | null = null;

  /** The look. Without one it is an ordinary button. */
  @property({ reflect: true }) variant?: 'primary' | 'danger' | 'quiet' | 'link';
  /** What a press does to the button's form. */
  @property() type: 'submit' | 'reset' | 'button' = 'submit';
  /** Submitted under `name` when this button submits the form. */
  @property() value = '';

  /** Presses the button. */
  override click(): void {
    this.renderNow();
    this.control?.click();
  }

  /** @internal */
  override formAssociatedCallback(): void {
    super.formAssociatedCallback();
    this.#heardForm?.removeEventListener('keypress', this.#onFormKeyPress);
    this.#heardForm = this.form;
    this.#heardForm?.addEventListener('keypress', this.#onFormKeyPress);
  }

  protected override render(): TemplateResult {
    const label = this.textOf('label');
    // The inner form's submit event comes right after the click, and only if no listener prevented that.
    return html`
      <form @submit=${this.#onPress}>
        <button
          id="control"
          class="button ${this.variant}"
          part="button"
          aria-label=${nameIn(namersOf(this)) || (this.ariaLabel ?? nothing)}
          aria-expanded=${this.ariaExpanded ?? nothing}
          aria-haspopup=${this.ariaHasPopup ?? nothing}
          aria-pressed=${this.ariaPressed ?? nothing}
          aria-describedby="tooltip"
          ?disabled=${this.isDisabled}
        >
          <slot name="prefix"></slot>${label || html`<slot></slot>`}<slot name="suffix"></slot>
        </button>
      </form>
      ${this.tooltipPopup.render(this.textOf('tooltip'))}
    `;
  }

  #onPress(event: Event): void {
    event.preventDefault();
    const { form } = this;
    if (this.type === 'reset') form?.reset();
    if (this.type !== 'submit' || !form) return;
    // `requestSubmit` accepts only native buttons as the submitter.
    const nameSubmitter = (submit: Event): void => void Object.defineProperty(submit, 'submitter', { value: this });
    form.addEventListener('submit', nameSubmitter, true);
    this.internals.setFormValue(this.value);
    form.requestSubmit();
    this.internals.setFormValue(null);
    form.removeEventListener('submit', nameSubmitter, true);
  }

  /** The browser does not know that Enter in a native input should press this button. */
  readonly #onFormKeyPress = (event: KeyboardEvent): void => {
    const { target, key, defaultPrevented } = event;
    if (key !== 'Enter' || defaultPrevented || !hasTag(target, 'input')) return;
    if (/^(button|submit|reset|image|file|color)$/.test(target.type) || defaultButtonOf(this.form!) !== this) return;
    event.preventDefault();
    this.click();
  };
}
