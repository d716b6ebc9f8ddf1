import { tagOf, withPrefixes } from '../../core/define.js';
import { isControl } from './controls.js';
import type { FormEntry } from './field-elements.js';
import { showContent, type XFormField } from './form-field.js';
import { withoutPositions } from './form-paths.js';
import { flatten } from './entries.js';
import type { FormView } from './form-view.js';

interface ChildrenHost extends HTMLElement {
  readonly model?: object;
  requestUpdate(): void;
}

const awaitedTags = new WeakMap<Element, Set<string>>();

function renderWhenDefined(form: ChildrenHost, tag: string): void {
  const tags = awaitedTags.get(form) ?? new Set();
  if (tags.has(tag)) return;
  awaitedTags.set(form, tags.add(tag));
  // The tag may never be defined, and must not keep the form alive.
  const reference = new WeakRef(form);
  void customElements.whenDefined(tag).then(() => reference.deref()?.requestUpdate());
}

/** Binds the named children of a form, and says whether it has any. */
export function bindChildren(form: ChildrenHost, view: FormView, entries: readonly FormEntry[]): boolean {
  const own = (selector: string): HTMLElement[] =>
    [...form.querySelectorAll<HTMLElement>(selector)].filter(
      (element) => element.parentElement!.closest(withPrefixes('x-form')) === form,
    );
  const groups = new Map<string, HTMLElement[]>();
  for (const element of own('[name]:not([name=""], [slot=actions], [slot=actions] *)')) {
    const path = element.getAttribute('name')!;
    if (!element.matches(':defined')) renderWhenDefined(form, element.localName);
    else if (tagOf(element) === 'x-form-field' || isControl(element))
      groups.set(path, [...(groups.get(path) ?? []), element]);
  }

  const given = flatten(entries);
  const holders = own('[data-error-for]');
  for (const [path, elements] of groups) {
    const options = { ...given.find((entry) => entry.path === withoutPositions(path)), path };
    const errorHolder = holders.find((holder) => holder.dataset.errorFor === path);
    if (tagOf(elements[0]) === 'x-form-field')
      (elements[0] as XFormField)[showContent](form.model && view.field(options));
    else view.bind(options, elements, errorHolder);
  }
  return groups.size > 0;
}
