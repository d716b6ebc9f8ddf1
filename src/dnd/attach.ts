import { isElement, isKeyEvent } from '../core/windows.js';
import type { SourceBehavior, TargetBehavior } from './contract.js';
import { KeyboardDrag } from './keyboard-input.js';
import { dragNatively, NATIVE_TARGET_EVENTS, receiveNativeDrag } from './native-input.js';
import { dragByPointer, keepFromScrolling } from './pointer-input.js';
import { PageDrag, targets } from './session.js';

/** Controls in which a press or a key means something else. */
export const TEXT_CONTROLS = 'input, textarea, select, [contenteditable]:not([contenteditable=false])';

/** Events that a source further in has taken. */
const claimed = new WeakSet<Event>();

/** Offers a `pointerdown` or a `keydown` to a source, and says whether that took hold of something. */
export function takeHold(event: PointerEvent | KeyboardEvent, source: Element, behavior: SourceBehavior): boolean {
  const isKey = isKeyEvent(event);
  const isUsable = isKey ? !event.repeat : event.button === 0 && event.isPrimary;
  if (!isUsable || event.defaultPrevented || claimed.has(event) || PageDrag.current) return false;
  const wholePath = event.composedPath();
  const path = wholePath.slice(0, wholePath.indexOf(source) + 1).filter(isElement);
  const grip = path.some((at) => at.matches(TEXT_CONTROLS)) ? undefined : behavior.grip(event, path);
  if (!grip) return false;
  claimed.add(event);
  const origin = { source, behavior, grip };
  if (isKey) {
    event.preventDefault();
    new KeyboardDrag(origin);
  } else if (grip.carriesText && event.pointerType === 'mouse') dragNatively(origin, event);
  else dragByPointer(origin, event);
  return true;
}

/** Starts drags from `source` by mouse, touch and keyboard, and gives the function that undoes this. */
export function attachSource(source: HTMLElement, behavior: SourceBehavior): () => void {
  const begin = (event: PointerEvent | KeyboardEvent): boolean => takeHold(event, source, behavior);
  const attached = new AbortController();
  const { signal } = attached;
  source.addEventListener('pointerdown', begin, { signal });
  source.addEventListener('keydown', begin, { signal });
  source.addEventListener('touchmove', keepFromScrolling, { passive: false, signal });
  return () => attached.abort();
}

/** Lets `target` take drags from the page and from outside it, and gives the function that undoes this. */
export function attachTarget<Place>(target: Element, behavior: TargetBehavior<Place>): () => void {
  targets.set(target, behavior);
  for (const type of NATIVE_TARGET_EVENTS) target.addEventListener(type, receiveNativeDrag);
  return () => {
    if (targets.get(target) !== behavior) return;
    targets.delete(target);
    behavior.leave();
    for (const type of NATIVE_TARGET_EVENTS) target.removeEventListener(type, receiveNativeDrag);
  };
}
