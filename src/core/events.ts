/** What the `detail` of every event has. */
export interface EventDetail {
  /** Whether a gesture caused it, rather than code. */
  fromUser: boolean;
}

export function emit<Detail extends EventDetail>(target: EventTarget, type: `x-${string}`, detail: Detail): void {
  target.dispatchEvent(new CustomEvent(type, { detail }));
}

/** For `mousedown`: a press on a button or a pop-up leaves the focus where it is. */
export const keepFocus = (event: Event): void => event.preventDefault();

export const stopPropagation = (event: Event): void => event.stopPropagation();
