import { localeOf } from '../../core/locale.js';
import { guardsAtStake } from '../../core/unsaved.js';
import { t } from '../../i18n/translate.js';
import { confirmDialog } from './confirm.js';
import { messages } from './messages.js';

/** The click that leaves a page also saves the open cell, which is worth a short wait. */
const SAVE_WAIT_MS = 1000;

let question: Promise<boolean> | undefined;

/** Whether a form, a CRUD or a grid's cell has unsaved changes, on the page or inside `within`. */
export function hasUnsavedChanges(within?: Element | null): boolean {
  return guardsAtStake(within).length > 0;
}

/**
 * For a router's navigation guard. Asks the user if there are unsaved changes, on the page or inside `within`, and
 * discards them if the user agrees. Resolves to whether the navigation may go ahead.
 */
export async function confirmLeave(within?: Element | null): Promise<boolean> {
  const saves = guardsAtStake(within).flatMap(({ work }) => work.whenSaved?.() ?? []);
  await Promise.race([Promise.allSettled(saves), new Promise((resolve) => setTimeout(resolve, SAVE_WAIT_MS))]);
  const guards = guardsAtStake(within);
  if (guards.length === 0) return true;
  question ??= ask(guards[0].element).finally(() => {
    question = undefined;
  });
  const agreed = await question;
  if (agreed) for (const { work } of guards) work.discard();
  return agreed;
}

function ask(near: Element): Promise<boolean> {
  const say = (key: string): string => t(key, {}, localeOf(near));
  return confirmDialog(say(messages.discardWarning), {
    heading: say(messages.discardHeading),
    confirmLabel: say(messages.discard),
    cancelLabel: say(messages.keepEditing),
    danger: true,
    near,
  });
}
