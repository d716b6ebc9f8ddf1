import { html, nothing } from 'lit';
import type { CrosshatchElement } from '../../core/element.js';
import type { Choices } from './choices.js';
import { NEW_ITEM, type ComboCreator } from './combo-creator.js';
import type { ItemReader } from './listbox.js';
import { messages } from './messages.js';

interface OptionsHost extends CrosshatchElement {
  readonly text: string;
  readonly detailPath: string;
  readonly compact: boolean;
}

/** How a combo box's list reads its items. `labelOf` gives a title with whatever tells it from its twins. */
export function comboOptions(
  host: OptionsHost,
  choices: Choices,
  creator: ComboCreator,
  labelOf: (item: unknown) => string,
): ItemReader {
  return {
    keyOf: (item) => choices.keyOf(item),
    titleOf: (item) =>
      item === NEW_ITEM ? host.t(messages.create, { title: host.text.trim() }) : choices.titleOf(item),
    // Apart from the title, which may be cut short.
    detailOf(item) {
      const key = labelOf(item).slice(choices.titleOf(item).length);
      return key ? html`<small class="key" dir="ltr">${key}</small>` : nothing;
    },
    isDisabled: (item) => (item === NEW_ITEM ? !!creator.adding : choices.isDisabled(item)),
    secondLineOf: (item) => choices.secondLineOf(item),
    hasSecondLines: () => !!host.detailPath || choices.items.some((item) => choices.secondLineOf(item)),
    // A cell has no room for the reason of a failure, so the list shows it.
    notice: () => (host.compact ? creator.failureOf(host.text.trim()) : ''),
    partsOf: (item) => (item === NEW_ITEM ? 'create-option' : undefined),
  };
}
