import { CrosshatchError, describeValue } from '../../base/errors.js';
import { isRecord } from '../../base/values.js';
import type { EventDetail } from '../../core/events.js';
import type { Content } from '../../core/renderer.js';

/** Where a menu was opened. It also has every member that an element's `contextAt(event)` gave. */
export interface MenuContext {
  /** The innermost element that was pressed or focused, or the anchor. */
  target?: Element;
  /** The gesture that opened the menu. */
  event?: Event;
  [member: string]: unknown;
}

export interface MenuItem {
  label?: string;
  /** The key of a message to show instead of `label`. */
  labelKey?: string;
  /** For the application, to tell items apart. */
  value?: unknown;
  icon?: Content;
  /** Quiet text after the label, such as a shortcut. */
  hint?: string;
  /** Draws a line, and nothing else. */
  separator?: boolean;
  disabled?: boolean;
  /** Marks an action that destroys something. */
  danger?: boolean;
  /** `true` or `false` makes the item checkable. */
  checked?: boolean;
  /** Makes the item one choice among the radio items between the same separators. */
  radio?: boolean;
  /** Leaves the menu open when the item is chosen. */
  keepOpen?: boolean;
  /** The items of a submenu. */
  children?: readonly MenuItem[];
  action?(detail: MenuSelectDetail): void;
}

export interface MenuSelectDetail extends EventDetail {
  item: MenuItem;
  /** The new state of a checkable item. */
  checked?: boolean;
  context: MenuContext;
}

/** A list, or a function that gives one. It declines to open the menu by giving nothing. */
export type MenuItems =
  readonly MenuItem[] | ((context: MenuContext) => readonly MenuItem[] | null | undefined | false);

/** The items to draw: separators only ever stand between two items. */
export function tidyItems(items: unknown): MenuItem[] {
  if (!items) return [];
  if (!Array.isArray(items) || !items.every(isRecord)) {
    const wrong: unknown = Array.isArray(items) ? items.find((item) => !isRecord(item)) : items;
    throw new CrosshatchError(
      'invalid',
      `A menu's items must be an array of objects such as { label: 'Copy' }, but it was given ${describeValue(wrong)}.`,
    );
  }
  const tidy = (items as MenuItem[]).filter((item, at, all) => !item.separator || (at > 0 && !all[at - 1].separator));
  return tidy.at(-1)?.separator ? tidy.slice(0, -1) : tidy;
}

/** Which items are checked. What the user toggles is kept here, since the items belong to the application. */
export class MenuChecks {
  readonly #toggled = new WeakMap<MenuItem, boolean>();

  of(item: MenuItem): boolean | undefined {
    return this.#toggled.get(item) ?? item.checked ?? (item.radio ? false : undefined);
  }

  /** What choosing the item makes it. */
  next(item: MenuItem): boolean | undefined {
    const checked = this.of(item);
    return checked === undefined ? undefined : item.radio || !checked;
  }

  set(item: MenuItem, checked: boolean, siblings: readonly MenuItem[]): void {
    const sectionOf = (member: MenuItem): number =>
      siblings.slice(0, siblings.indexOf(member)).findLastIndex((other) => other.separator);
    const rivals = item.radio ? siblings.filter((other) => other.radio && sectionOf(other) === sectionOf(item)) : [];
    for (const member of [item, ...rivals]) {
      const state = member === item && checked;
      // An application that follows along stays in charge of the item.
      if (member.checked === state) this.#toggled.delete(member);
      else this.#toggled.set(member, state);
    }
  }
}
