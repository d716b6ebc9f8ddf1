/** What the `detail` of every event has. */
export interface EventDetail {
  /** Whether a gesture caused it, rather than code. */
  fromUser: boolean;
}

/** What the `detail` of every `x-before-…` event has. */
export interface BeforeEventDetail extends EventDetail {
  /** Holds the action until the promise settles. `false` or a rejection cancels it. */
  waitUntil(promise: PromiseLike<unknown>): void;
}

export function emit<Detail extends EventDetail>(target: EventTarget, type: `x-${string}`, detail: Detail): void {
  target.dispatchEvent(new CustomEvent(type, { detail }));
}

/**
 * Fires an `x-before-…` event and says whether the action may go ahead. The answer is a promise only if a
 * listener asked to wait, so that an action nobody holds up stays synchronous.
 */
export function askPermission<Detail extends EventDetail>(
  target: EventTarget,
  type: `x-before-${string}`,
  detail: Detail,
): boolean | Promise<boolean> {
  const holds: PromiseLike<unknown>[] = [];
  const waitUntil = (promise: PromiseLike<unknown>): void => void holds.push(promise);
  const allowed = target.dispatchEvent(new CustomEvent(type, { cancelable: true, detail: { ...detail, waitUntil } }));
  if (holds.length === 0) return allowed;
  const outcome = Promise.all(holds).then(
    (answers) => !answers.includes(false),
    () => false,
  );
  return allowed && outcome;
}

/** For `mousedown`: a press on a button or a pop-up leaves the focus where it is. */
export const keepFocus = (event: Event): void => event.preventDefault();

export const stopPropagation = (event: Event): void => event.stopPropagation();
