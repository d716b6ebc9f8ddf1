import { withPrefixes } from '../../core/define.js';
import { isElement } from '../../core/windows.js';
import type { ControlElement } from './controls.js';

/** What the gestures need from their form. */
interface SubmitHost extends HTMLElement {
  requestSubmit(): void;
  discard(): void;
}

const BUTTONS = 'button, x-button, input:is([type=submit], [type=reset])';

/** Whether a key is an Enter in a one-line field that nothing has used yet. */
export function isEnterInField(event: KeyboardEvent): boolean {
  if (event.key !== 'Enter' || event.isComposing || event.defaultPrevented) return false;
  const [origin] = event.composedPath() as Partial<Element>[];
  return !!origin.matches?.('input:not([type=button], [type=submit], [type=reset], [type=file])');
}

/** Gives a form the gestures of a native one: Enter in a field, submit buttons and reset buttons. */
export function listenForSubmit(host: SubmitHost): void {
  const ownButton = ({ target }: Event): ControlElement | undefined => {
    const button = (target as Element).closest<ControlElement>(withPrefixes(BUTTONS));
    const isOwn = button?.closest(withPrefixes('x-form')) === host && !button.matches(':disabled');
    return isOwn && button.type !== 'button' ? button : undefined;
  };

  host.addEventListener('click', (event) => {
    const button = ownButton(event);
    if (!button || event.defaultPrevented) return;
    event.preventDefault();
    if (button.type === 'reset') host.discard();
    else host.requestSubmit();
  });

  // Leaving a field may show an error, which would move the button away before the click is complete.
  host.addEventListener('mousedown', (event) => {
    const isBuiltIn = event
      .composedPath()
      .some((node) => isElement(node) && node.matches('.button:is(.add, .action, .remove)'));
    if (isBuiltIn || ownButton(event)) event.preventDefault();
  });

  host.addEventListener('keydown', (event) => {
    if (!isEnterInField(event)) return;
    const path = event.composedPath() as Partial<Element>[];
    // A grid or a dialog inside the form has its own uses for Enter.
    if (path.find((node) => node.matches?.(withPrefixes('x-form, x-grid, dialog'))) !== host) return;
    event.preventDefault();
    host.requestSubmit();
  });
}
