import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { Key } from '../../base/keys.js';
import { checkboxStyles } from './checkbox-styles.js';
import { ChoiceField } from './choice-field.js';

/**
 * Any number of a few choices. The value is an array of their keys, and the form gets one entry for each.
 *
 * @tag x-checkbox-group
 * @csspart choice - One checkbox with its title.
 */
export class XCheckboxGroup extends ChoiceField<Key[]> {
  static override styles = [ChoiceField.styles, checkboxStyles];

  protected override get initial(): unknown {
    return this.choices.initialKeys(true);
  }

  protected override get focusTarget(): HTMLElement | null {
    return this.control?.querySelector('input:enabled') ?? null;
  }

  protected toValue(given: unknown): Key[] | null {
    const keys = this.choices.keysIn(given);
    return keys.length ? keys : null;
  }

  protected override formValue(): string[] {
    return this.value?.map(String) ?? [];
  }

  protected renderControl(): TemplateResult {
    const { choices } = this;
    const chosen = new Set(this.value);
    const renderChoice = (item: unknown): TemplateResult =>
      html`<label class="choice" part="choice">
        <input
          type="checkbox"
          aria-readonly=${this.readOnly || nothing}
          .checked=${live(chosen.has(choices.keyOf(item)))}
          ?disabled=${this.isDisabled || choices.isDisabled(item)}
          @click=${(event: Event) => this.readOnly && event.preventDefault()}
          @input=${() => this.#toggle(choices.keyOf(item))}
          @change=${this.commit}
        />
        ${choices.labelOf(item)}
      </label>`;
    return html`<div id="control" class="choices" part="box" role="group">
      <slot name="prefix"></slot>${choices.items.map(renderChoice)}<slot name="suffix"></slot>
    </div>`;
  }

  #toggle(key: Key): void {
    const chosen = new Set(this.value);
    if (!chosen.delete(key)) chosen.add(key);
    // In the order of the items, whatever the order of the clicks. A key with no item is kept.
    const listed = this.choices.items.map((item) => this.choices.keyOf(item)).filter((each) => chosen.delete(each));
    this.takeEdit([...listed, ...chosen]);
  }
}
