import { conflict, holdsExpected, valuesBefore } from '../data/sources/expected.js';
import type { Values } from '../data/sources/writes.js';
import type { Call } from './call.js';
import type { Show } from './show.js';

/**
 * Compares what a caller expects with no more of the record than they may read, or a conflict would tell them whether
 * they had guessed a hidden value. Returns the stored values that stand for theirs, for the source to compare again.
 */
export function expectAsCaller(call: Call, show: Show, expected: Values, current: Values): Values | undefined {
  const { model, grant } = call;
  const shown = show(current, grant);
  const readable = Object.fromEntries(Object.entries(expected).filter(([name]) => Object.hasOwn(shown, name)));
  if (!holdsExpected(model, shown, readable)) conflict(model, current);
  return valuesBefore(model, readable, current);
}
