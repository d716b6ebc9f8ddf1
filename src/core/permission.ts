import type { EventDetail } from './events.js';

/** What the `detail` of every `x-before-…` event has. */
export interface BeforeEventDetail extends EventDetail {
  /** Holds the action until the promise settles. `false` or a rejection cancels it. */
  waitUntil(promise: PromiseLike<unknown>): void;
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
