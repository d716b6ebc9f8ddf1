import { deepActiveElement, descendantsOf } from '../../core/composed-tree.js';
import { isHtmlElement } from '../../core/windows.js';

function takesFocus(element: HTMLElement): boolean {
  element.focus();
  return element.matches(':focus-within');
}

/** Focuses what has `autofocus`, or else the first control. A `<dialog>` does not look through its slots for either. */
export function focusFirstIn(dialog: HTMLElement): void {
  const focusFirst = (): void => {
    const elements = [...descendantsOf(dialog)].filter(isHtmlElement);
    const wanted = elements.filter((element) => element.autofocus);
    if (!wanted.some(takesFocus)) elements.some((element) => element.tabIndex >= 0 && takesFocus(element));
  };
  focusFirst();
  // Components in the dialog may be about to draw their controls.
  const first = deepActiveElement(dialog.ownerDocument);
  requestAnimationFrame(
    () => deepActiveElement(dialog.ownerDocument) === first && dialog.matches(':focus-within') && focusFirst(),
  );
}
