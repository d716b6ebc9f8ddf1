import { css, html, nothing, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import type { Key } from '../../base/keys.js';
import { checkboxStyles } from './checkbox-styles.js';
import { ChoiceField } from './choice-field.js';

const styles = css`
  :host([vertical]:not([compact])) .choices {
    flex-direction: column;
    align-items: start;
  }

  :host([vertical]:not([compact])) .choice {
    padding-block: calc((var(--_control-height) - 1lh) / 3);
  }

  .choices > .button {
    min-height: 24px;
  }
`;

/**
 * One of a few choices, all in view. The value is the choice's key.
 *
 * @tag x-radio-group
 * @csspart choice - One radio button with its title.
 * @csspart input - A native radio button.
 * @csspart clear-button - The button that empties the field.
 */
export class XRadioGroup extends ChoiceField<Key> {
  static override styles = [ChoiceField.styles, checkboxStyles, styles];

  /** Puts each choice on a line of its own. */
  @property({ type: Boolean, reflect: true }) vertical = false;
  /** Adds a button that takes the choice back. */
  @property({ type: Boolean }) clearable = false;

  protected override get initial(): unknown {
    return this.choices.initialKeys(false);
  }

  protected override get focusTarget(): HTMLElement | null {
    const radios = this.#enabledRadios;
    return radios.find(({ checked }) => checked) ?? radios[0] ?? null;
  }

  protected toValue(given: unknown): Key | null {
    return this.choices.keysIn(given)[0] ?? null;
  }

  protected renderControl(): TemplateResult {
    const { choices, value } = this;
    // A key whose item is yet to come stands for itself, rather than being hidden.
    const listed = value === null || choices.find(value) !== undefined ? choices.items : [...choices.items, value];
    const canClear = this.clearable && this.isEditable && value !== null;
    return html`<div
      id="control"
      class="choices"
      part="box"
      role="radiogroup"
      aria-readonly=${this.readOnly || nothing}
      @keydown=${this.#onKeyDown}
    >
      <slot name="prefix"></slot>${listed.map((item) => this.#renderChoice(item))}<slot name="suffix"></slot>
      ${canClear ? this.renderClearButton(true) : nothing}
    </div>`;
  }

  get #enabledRadios(): HTMLInputElement[] {
    return [...(this.control?.querySelectorAll<HTMLInputElement>('input:enabled') ?? [])];
  }

  #renderChoice(item: unknown): TemplateResult {
    const { choices } = this;
    const key = choices.keyOf(item);
    return html`<label class="choice" part="choice">
      <input
        type="radio"
        name="choice"
        part="input"
        .checked=${live(key === (this.value ?? ''))}
        ?disabled=${this.isDisabled || choices.isDisabled(item)}
        @click=${(event: Event) => this.readOnly && event.preventDefault()}
        @input=${() => this.takeEdit(key)}
        @change=${this.commit}
      />
      ${choices.labelOf(item)}
    </label>`;
  }

  /** Browsers differ on whether the arrows go round, and on which way they go in right-to-left text. */
  #onKeyDown(event: KeyboardEvent): void {
    const right = this.matches(':dir(rtl)') ? -1 : 1;
    const steps: Partial<Record<string, number>> = { ArrowRight: right, ArrowLeft: -right, ArrowDown: 1, ArrowUp: -1 };
    const step = steps[event.key];
    const radios = this.#enabledRadios;
    const from = radios.indexOf(event.target as HTMLInputElement);
    if (!step || from < 0 || event.altKey || event.metaKey) return;
    event.preventDefault();
    if (this.readOnly) return;
    const next = radios.at((from + step) % radios.length)!;
    next.focus();
    next.click();
  }
}
