import { CrosshatchError, describeValue } from '../base/errors.js';

export type DropEffect = 'move' | 'copy' | 'link' | 'none';
export type DragEffectAllowed = DropEffect | 'copyMove' | 'copyLink' | 'linkMove' | 'all';

export interface DragKeys {
  altKey: boolean;
  ctrlKey: boolean;
  metaKey: boolean;
  shiftKey: boolean;
}

export const keysOf = ({ altKey, ctrlKey, metaKey, shiftKey }: DragKeys): DragKeys => ({
  altKey,
  ctrlKey,
  metaKey,
  shiftKey,
});

export const DROP_EFFECTS: readonly DropEffect[] = ['move', 'copy', 'link', 'none'];
export const EFFECTS_ALLOWED: readonly DragEffectAllowed[] = [
  ...DROP_EFFECTS,
  'copyMove',
  'copyLink',
  'linkMove',
  'all',
];

export function checkChoice(name: string, value: unknown, choices: readonly unknown[]): void {
  if (choices.includes(value)) return;
  throw new CrosshatchError('invalid', `${name} cannot be ${describeValue(value)}. Use one of: ${choices.join(', ')}.`);
}

/** The conventions of Windows and Linux (Ctrl, Shift) and of macOS (Option, Command) together. */
function effectOfKeys({ altKey, ctrlKey, metaKey, shiftKey }: DragKeys): DropEffect | undefined {
  const copy = ctrlKey || altKey;
  const move = shiftKey || metaKey;
  if (copy) return move ? 'link' : 'copy';
  return move ? 'move' : undefined;
}

/** The target's effect if it has one, or else that of the keys, or else `usual`: but only what the source allows. */
export function chooseEffect(
  allowed: DragEffectAllowed,
  ofTarget: DropEffect | undefined,
  keys: DragKeys,
  usual: DropEffect,
): DropEffect {
  const wishes = ofTarget ? [ofTarget] : [effectOfKeys(keys), usual, ...DROP_EFFECTS];
  return wishes.find((effect) => effect && (allowed === 'all' || allowed.toLowerCase().includes(effect))) ?? 'none';
}
