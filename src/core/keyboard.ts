/** The letter of a shortcut, also on a keyboard whose letters are not Latin. */
export function shortcutOf({ key, code, ctrlKey, metaKey, altKey }: KeyboardEvent): string | undefined {
  if (!(ctrlKey || metaKey) || altKey) return undefined;
  return (/^[ -~]+$/.test(key) ? key : code.replace('Key', '')).toLowerCase();
}

/** WebKit on Linux has no name for Tab while Shift is down. */
export const isTab = ({ key, code }: KeyboardEvent): boolean => key === 'Tab' || code === 'Tab';

/** Whether a key would put a character, other than a space, into a text field. */
export function isTyping(event: KeyboardEvent): boolean {
  const isShortcut = event.metaKey || (event.ctrlKey && !event.altKey);
  return !isShortcut && /^(\S|Dead|Process)$/u.test(event.key);
}

/** The arrow keys that go against and with the direction of an element's text. */
export function inlineArrows(element: Pick<Element, 'matches'>): [back: string, forward: string] {
  return element.matches(':dir(rtl)') ? ['ArrowRight', 'ArrowLeft'] : ['ArrowLeft', 'ArrowRight'];
}
