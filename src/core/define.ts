import { globalState } from '../base/global-state.js';

// Registered by name, so that a second copy of the script knows the first one's elements.
const OURS = Symbol.for('crosshatch-ui');

/** The further prefixes, such as `ch-`, and the elements by their `x-` tags, in the order of their registration. */
const { prefixes, elements } = globalState('tags', () => ({
  prefixes: new Set<string>(),
  elements: new Map<string, CustomElementConstructor>(),
}));

function register(tag: string, element: CustomElementConstructor): void {
  const owner = customElements.get(tag);
  if (!owner) {
    customElements.define(tag, Object.assign(element, { [OURS]: true }));
  } else if (!(OURS in owner)) {
    console.warn(`Crosshatch cannot register <${tag}>: another library on this page already owns that tag.`);
  }
}

function registerUnder(prefix: string, tag: string): void {
  // A class can have only one tag.
  register(tag.replace('x-', prefix), class extends elements.get(tag)! {});
}

/** Registers an element under each prefix, unless a tag is taken or there is no page, as in server rendering. */
export function define(tag: string, element: CustomElementConstructor): void {
  if (typeof customElements === 'undefined' || elements.has(tag)) return;
  elements.set(tag, element);
  register(tag, element);
  for (const prefix of prefixes) registerUnder(prefix, tag);
}

/** Registers every element under a further prefix, such as `ch-`: those that are here, and those to come. */
export function addPrefix(prefix: string): void {
  if (prefix === 'x-' || prefixes.has(prefix)) return;
  prefixes.add(prefix);
  for (const tag of [...elements.keys()]) registerUnder(prefix, tag);
}

/** `ch-grid` gives `x-grid`, if `ch-` is a further prefix. Any other tag, and another library's, stays as it is. */
export function standardTag(tag: string): string {
  const [prefix] = [...prefixes].filter((each) => tag.startsWith(each)).sort((a, b) => b.length - a.length);
  if (!prefix) return tag;
  const owner = customElements.get(tag);
  return !owner || OURS in owner ? tag.replace(prefix, 'x-') : tag;
}

/** What to compare with an `x-` tag, in place of the `localName` of an element that an application wrote. */
export const tagOf = (element: Element): string => standardTag(element.localName);

/** Makes each `x-` tag in a selector match under every prefix. */
export function withPrefixes(selector: string): string {
  return selector.replace(/(?<=^|[\s,>(])x-([a-z-]+)/g, (tag, name: string) => {
    const others = [...prefixes].map((prefix) => prefix + name).filter((other) => standardTag(other) === tag);
    return `:is(${[tag, ...others].join()})`;
  });
}
