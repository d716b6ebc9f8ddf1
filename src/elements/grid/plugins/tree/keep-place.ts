import type { BuiltInContext } from '../../contract/context.js';
import type { Outline } from './tree-row.js';

/** Lets an outline change shape while the first row in view and the focus stay with their records. */
export function reshapeInPlace({ view, navigation, results }: BuiltInContext, outline: Outline): boolean {
  if (outline !== results.rows || outline.count === 0) return !!outline.reshape([]);
  const { scroll } = view;
  const { active } = navigation;
  const first = Math.min(scroll.firstVisible, outline.count - 1);
  const moved = outline.reshape(active.section === 'body' ? [first, active.index] : [first]);
  if (!moved) return false;
  scroll.follow(first, moved[0]);
  if (moved.length > 1) navigation.remember({ ...active, index: moved[1] });
  return true;
}
