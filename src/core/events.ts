/** What the `detail` of every event has. */
export interface EventDetail {
  /** Whether a gesture caused it, rather than code. */
  fromUser: boolean;
}

export function emit<Detail extends EventDetail>(target: EventTarget, type: `x-${string}`, detail: Detail): void {
  target.dispatchEvent(new CustomEvent(type, { detail }));
}

/** Tells the framework bindings that a field's form has put it back to its default. It is no public event. */
export const FORM_RESET = 'x-internal-reset';

/** For `mousedown`: a press on a button or a pop-up leaves the focus where it is. */
export const keepFocus = (event: Event): void => event.preventDefault();

export const stopPropagation = (event: Event): void => event.stopPropagation();
