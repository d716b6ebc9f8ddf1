// The dialog's small controls. They are native, so that an import does not load the form's fields.
import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';

export type Option = readonly [value: string, text: string];

interface Select {
  label: string;
  options: readonly Option[];
  value: string;
  onChange(value: string): unknown;
}

export function renderSelect({ label, options, value, onChange }: Select): TemplateResult {
  return html`<select
    aria-label=${label}
    @change=${({ target }: Event) => onChange((target as HTMLSelectElement).value)}
  >
    ${options.map(([each, text]) => html`<option value=${each} .selected=${live(each === value)}>${text}</option>`)}
  </select>`;
}

export function renderCheckbox(
  text: string,
  checked: boolean,
  onChange: (checked: boolean) => unknown,
): TemplateResult {
  const change = ({ target }: Event): unknown => onChange((target as HTMLInputElement).checked);
  return html`<label class="check"
    ><input type="checkbox" .checked=${live(checked)} @change=${change} />${text}</label
  >`;
}

interface Segments<Value extends string> {
  name: string;
  label: string;
  options: readonly { value: Value; content: unknown; isDisabled?: boolean }[];
  value: Value;
  onChange(value: Value): unknown;
}

/** Radio buttons that look like a row of buttons. */
export function renderSegments<Value extends string>(segments: Segments<Value>): TemplateResult {
  const { name, label, options, value, onChange } = segments;
  return html`<div class="segments ${name}" role="radiogroup" aria-label=${label}>
    ${options.map(
      (option) =>
        html`<label>
          <input
            type="radio"
            name=${name}
            value=${option.value}
            .checked=${live(option.value === value)}
            ?disabled=${option.isDisabled}
            @change=${() => onChange(option.value)}
          />${option.content}
        </label>`,
    )}
  </div>`;
}
