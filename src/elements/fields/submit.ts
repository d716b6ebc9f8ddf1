const SUBMITTERS = 'button, input, x-button';
const BLOCKING_INPUT_TYPE = /^(text|search|tel|url|email|password|date.*|month|week|time|number)$/;
const BLOCKING_FIELDS = 'x-text-field, x-number-field, x-date-field, x-datetime-field, x-combo-box';

/** The button that Enter presses: the form's first submit button. */
export function defaultButtonOf(form: HTMLFormElement): HTMLElement | undefined {
  return ([...form.elements] as HTMLButtonElement[]).find(
    (element) => element.matches(SUBMITTERS) && element.type === 'submit',
  );
}

/** Does what Enter does in a native input. Without a submit button, only a form of one typed field is submitted. */
export function submitImplicitly(form: HTMLFormElement): void {
  const button = defaultButtonOf(form);
  if (button) return button.click();
  const blocking = [...form.elements].filter((element) =>
    element instanceof HTMLInputElement ? BLOCKING_INPUT_TYPE.test(element.type) : element.matches(BLOCKING_FIELDS),
  );
  if (blocking.length === 1) form.requestSubmit();
}
