import { css, html, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import type { Key } from '../../base/keys.js';
import { isEmpty } from '../../base/values.js';
import { chevronDownIcon } from '../../core/icons.js';
import { ChoiceField } from './choice-field.js';

const styles = css`
  .picker {
    display: grid;
    flex: 1;
    align-self: stretch;
    align-items: center;
    min-width: 0;
    margin-inline: calc(-1 * var(--_space));
  }

  .picker > * {
    grid-area: 1 / 1;
  }

  .box select#control {
    padding-inline: var(--_space) calc(var(--_space) + 20px);
    appearance: none;
  }

  .box select#control.empty {
    color: var(--_muted);
  }

  option {
    background: var(--_raised);
    color: var(--_text);
  }

  .picker .icon {
    justify-self: end;
    margin-inline-end: var(--_space);
    color: var(--_muted);
    pointer-events: none;
  }
`;

/**
 * One of a few choices, from the browser's own list. The value is the choice's key.
 *
 * @tag x-select
 * @csspart input - The native select.
 * @csspart clear-button - The button that empties the field.
 */
export class XSelect extends ChoiceField<Key> {
  static override styles = [ChoiceField.styles, styles];

  /** The title of the empty choice. */
  @property() placeholder = '';
  /** Adds a button that empties the field. */
  @property({ type: Boolean }) clearable = false;

  protected override get initial(): unknown {
    return this.choices.initialKeys(false);
  }

  protected toValue(given: unknown): Key | null {
    return this.choices.keysIn(given)[0] ?? null;
  }

  protected renderControl(): TemplateResult {
    const { choices, value } = this;
    const chosen = value === null ? undefined : (choices.find(value) ?? value);
    // A native select cannot be read-only.
    if (this.readOnly) {
      const title = chosen === undefined ? '' : choices.labelOf(chosen);
      return this.renderBox(
        html`<input id="control" part="input" readonly .value=${title} ?disabled=${this.isDisabled} />`,
      );
    }
    const listed = [...choices.items];
    // A key whose item is yet to come stands for itself, rather than being lost.
    if (chosen !== undefined && !listed.includes(chosen)) listed.push(chosen);
    const hasEmptyChoice = listed.some((item) => isEmpty(choices.keyOf(item)));
    if (!hasEmptyChoice) listed.unshift({ value: '', label: this.placeholder, disabled: this.required });
    const onInput = (event: Event): void =>
      this.takeEdit(choices.keyOf(listed[(event.target as HTMLSelectElement).selectedIndex]));
    return this.renderBox(
      html`<div class="picker">
        <select
          id="control"
          class=${value === null ? 'empty' : ''}
          part="input"
          ?disabled=${this.isDisabled}
          @input=${onInput}
          @change=${this.commit}
        >
          ${listed.map((item) => this.#renderOption(item, value))}
        </select>
        ${chevronDownIcon()}
      </div>`,
      this.clearable && this.isEditable && value !== null ? this.renderClearButton(true) : undefined,
    );
  }

  #renderOption(item: unknown, value: Key | null): TemplateResult {
    const key = this.choices.keyOf(item) ?? '';
    const title = key === '' ? ((item as { label?: string }).label ?? '') : this.choices.labelOf(item);
    return html`<option
      value=${key}
      .selected=${live(key === (value ?? ''))}
      ?disabled=${this.choices.isDisabled(item)}
    >
      ${title}
    </option>`;
  }
}
