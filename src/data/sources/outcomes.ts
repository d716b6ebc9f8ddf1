import { CrosshatchError } from '../../base/errors.js';
import type { BatchOperation, PartialRepository } from './source.js';

/** How `fetch` and its signals fail, in an application's own source. */
const LOST_ANSWER = ['TypeError', 'AbortError', 'TimeoutError', 'NetworkError'];

/** By a write method: whether it honours request keys. A method that replaces one is not in here. */
const keyed = new WeakMap<object, () => boolean>();

const unsent = new WeakSet<object>();

/** The error of a write that was never tried. */
export function unsentError(): CrosshatchError {
  const error = new CrosshatchError('unavailable', 'The writes were stopped before this one was sent.');
  unsent.add(error);
  return error;
}

/** Whether a write that failed like this may have been stored all the same. */
export function isUnknownOutcome(error: unknown): boolean {
  if (error instanceof CrosshatchError) return !unsent.has(error) && ['unavailable', 'timeout'].includes(error.code);
  return LOST_ANSWER.includes(String((error as Error | undefined)?.name));
}

/** The same for an application's own code, which may throw anything after it has stored a record. */
export const mayFollowWrite = (error: unknown): boolean =>
  !(error instanceof CrosshatchError) || isUnknownOutcome(error);

/** Unlike `randomUUID`, this also works on a page that is served over plain HTTP. */
export function newRequestKey(): string {
  const parts = crypto.getRandomValues(new Uint32Array(4));
  return Array.from(parts, (part) => part.toString(16).padStart(8, '0')).join('');
}

export function markKeyed(method: object, isKeyed: () => boolean = () => true): void {
  keyed.set(method, isKeyed);
}

export const isKeyed = (method: object | undefined): boolean => !!method && !!keyed.get(method)?.();

/** Whether a write is known to be stored only once if it is sent again, unchanged, with its request key. */
export function isRetrySafe(source: PartialRepository<unknown>, op: BatchOperation['op']): boolean {
  return isKeyed(source[op]);
}
