// Registered by name, so that a second copy of the script knows the first one's elements.
const OURS = Symbol.for('crosshatch-ui');

/** Registers an element, unless its tag is taken or there is no page, as in server rendering. */
export function define(tag: string, element: CustomElementConstructor): void {
  if (typeof customElements === 'undefined') return;
  const owner = customElements.get(tag);
  if (!owner) {
    customElements.define(tag, Object.assign(element, { [OURS]: true }));
  } else if (!(OURS in owner)) {
    console.warn(`Crosshatch cannot register <${tag}>: another library on this page already owns that tag.`);
  }
}
