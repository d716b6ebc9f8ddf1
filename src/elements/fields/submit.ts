import { withPrefixes } from '../../core/define.js';
import { hasTag } from '../../core/windows.js';

const SUBMITTERS = 'button, input, x-button';
const BLOCKING_INPUT_TYPE = /^(text|search|tel|url|email|password|date.*|month|week|time|number)$/;
const BLOCKING_FIELDS =
  'x-text-field, x-number-field, x-date-field, x-date-range-field, x-datetime-field, x-time-field, x-custom-field, x-combo-box';

/** The button that Enter presses: the form's first submit button. */
export function defaultButtonOf(form: HTMLFormElement): HTMLElement | undefined {
  return ([...form.elements] as HTMLButtonElement[]).find(
    (element) => element.matches(withPrefixes(SUBMITTERS)) && element.type === 'submit',
  );
}

/** Does what Enter does in a native input. Without a submit button, only a form of one typed field is submitted. */
function submitImplicitly(form: HTMLFormElement): void {
  const button = defaultButtonOf(form);
  if (button) return button.click();
  const blocking = [...form.elements].filter((element) =>
    hasTag(element, 'input') ? BLOCKING_INPUT_TYPE.test(element.type) : element.matches(withPrefixes(BLOCKING_FIELDS)),
  );
  if (blocking.length === 1) form.requestSubmit();
}

export function submitOnEnter(field: HTMLElement & { readonly form: HTMLFormElement | null }): void {
  // `keypress` comes only if no listener prevented the `keydown`, and never from an input method.
  field.addEventListener('keypress', (event) => {
    const [origin] = event.composedPath();
    const isOwnInput = hasTag(origin, 'input') && origin.getRootNode() === field.shadowRoot;
    if (event.key === 'Enter' && isOwnInput && field.form) submitImplicitly(field.form);
  });
}

export function toFormData(name: string, entries: (string | File)[]): FormData {
  const data = new FormData();
  if (name) for (const entry of entries) data.append(name, entry);
  return data;
}
