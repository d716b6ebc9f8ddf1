import { isUnknownOutcome } from '../../../../../data/sources/outcomes.js';
import { describeError } from '../../../../../i18n/describe-error.js';
import { unsureNote } from '../../../../form/save-failure.js';
import type { BuiltInContext } from '../../../contract/context.js';
import type { Reason } from '../../../shared/edits/row-edit.js';
import { messages } from '../messages.js';

export function reasonOfRow(grid: BuiltInContext, message: string): Reason {
  return Object.assign(() => grid.t(message), { isOfRow: true });
}

export function failureOf(grid: BuiltInContext, error: unknown): Reason {
  const reason = (): string => grid.t(messages.failed, { reason: describeError(error, grid.locale) });
  return Object.assign(reason, { isOfRow: true, mayPass: isUnknownOutcome(error) });
}

/** For a write that got no answer. */
export function doubtOf(grid: BuiltInContext, error: unknown, isRetrySafe: boolean): Reason {
  const reason = (): string => `${failureOf(grid, error)()} ${unsureNote(isRetrySafe, grid.locale)}`;
  return Object.assign(reason, { isOfRow: true, isUnsure: true, mayPass: true });
}
