import { CrosshatchError, describeValue } from '../../base/errors.js';
import { isRecord } from '../../base/values.js';
import { tagOf } from '../../core/define.js';
import type { Content } from '../../core/renderer.js';
import { hasTag, isElement } from '../../core/windows.js';
import { TabOrder } from './tab-order.js';
import { XTab } from './tab.js';
import type { AddTabOptions } from './types.js';

/** What a tab can be made of: something to show at once, or a `<template>` or renderer for later. */
export type TabContent = Content | XTab['renderer'];

/** A tab's name, the tab, or its content. */
export type TabReference = string | Exclude<TabContent, number | null | undefined>;

interface TabSetHost extends HTMLElement {
  requestUpdate(): void;
}

function isRenderer(content: TabContent): content is NonNullable<XTab['renderer']> {
  return typeof content === 'function' || (isRecord(content) && !(content instanceof Node) && 'create' in content);
}

/** What an element says of itself, by a property or an attribute. */
function ownValue(content: TabContent, name: string): Content {
  if (!isElement(content)) return undefined;
  return (Reflect.get(content, name) as Content) || content.getAttribute(name) || undefined;
}

function ownLabel(content: TabContent): string | undefined {
  const labels = ['label', 'aria-label', 'title'].map((name) => ownValue(content, name));
  return labels.find((label) => typeof label === 'string');
}

/** Joins the rules in `TabOrder`, which knows only names, to a tabsheet's `<x-tab>` children. */
export class TabSet {
  readonly order = new TabOrder();
  readonly #host: TabSetHost;
  /** The tabs that `add` made, with their content. Only these may be taken out of the DOM. */
  readonly #added = new WeakMap<XTab, TabContent>();
  readonly #warned = new WeakSet<XTab>();
  #byName = new Map<string, XTab>();
  #names = new Map<XTab, string>();

  constructor(host: TabSetHost) {
    this.#host = host;
  }

  /** Every tab, in the order of the bar. */
  get all(): XTab[] {
    return this.order.names.map((name) => this.#byName.get(name)!);
  }

  get selected(): XTab | undefined {
    return this.order.selected === null ? undefined : this.#byName.get(this.order.selected);
  }

  nameOf(tab: XTab): string {
    return this.#names.get(tab) ?? tab.name;
  }

  /** Reads the children again. */
  refresh(): this {
    const before = this.#names;
    this.#byName = new Map();
    this.#names = new Map();
    for (const tab of this.#children()) {
      if (!tab.sheet) tab.takeEarlyProperties();
      const name = this.#freeName(tab);
      tab.sheet = this.#host;
      tab.reopenIfReused();
      this.#byName.set(name, tab);
      this.#names.set(tab, name);
    }
    for (const tab of before.keys()) {
      if (this.#names.has(tab) || tab.sheet !== this.#host) continue;
      tab.markSelected(false);
      tab.sheet = undefined;
    }
    this.order.update([...this.#byName].map(([name, tab]) => ({ name, usable: !tab.hidden && !tab.disabled })));
    for (const [name, tab] of this.#byName) tab.markSelected(name === this.order.selected);
    return this;
  }

  find(reference: TabReference): XTab | undefined {
    if (typeof reference === 'string') return this.#byName.get(reference);
    const parent = reference instanceof Node ? reference.parentNode : undefined;
    return this.all.find(
      (tab) => tab === reference || tab === parent || (reference && this.#added.get(tab) === reference),
    );
  }

  require(reference: TabReference): XTab {
    const tab = this.find(reference);
    if (tab) return tab;
    const names = this.order.names.join(', ') || 'none';
    throw new CrosshatchError('not-found', `There is no tab for ${describeValue(reference)}. The tabs are: ${names}.`);
  }

  add(content: TabContent, { name, label, icon, closable, index }: AddTabOptions): XTab {
    const existing = content && typeof content !== 'string' && typeof content !== 'number' && this.find(content);
    if (name !== undefined && this.#byName.has(name) && this.#byName.get(name) !== existing) {
      throw new CrosshatchError('conflict', `There is a tab named "${name}" already. Give each tab its own name.`);
    }
    if (index !== undefined) checkIndex(index);

    const tab = existing || this.#create(content);
    tab.name = name ?? tab.name;
    if (label != null) Object.assign(tab, { label, labelKey: '' });
    tab.icon = icon ?? tab.icon;
    tab.closable = closable ?? tab.closable;
    if (existing) tab.hidden = false;
    else this.#host.append(tab);
    this.refresh();
    if (index !== undefined) this.order.move(this.nameOf(tab), index);
    return tab;
  }

  close(tab: XTab): void {
    if (this.#added.has(tab)) tab.remove();
    else tab.hideAsClosed();
  }

  #create(content: TabContent): XTab {
    const tab = content instanceof XTab ? content : new XTab();
    if (tab !== content) {
      tab.label = ownLabel(content) ?? '';
      tab.labelKey = (ownValue(content, 'labelKey') ?? ownValue(content, 'label-key') ?? '') as string;
      tab.icon = ownValue(content, 'icon');
      if (content instanceof Node || typeof content === 'string') tab.append(content);
      else tab.renderer = isRenderer(content) ? content : () => content;
    }
    this.#added.set(tab, content);
    return tab;
  }

  #children(): XTab[] {
    return [...this.#host.children]
      .flatMap((child) => (hasTag(child, 'slot') ? child.assignedElements({ flatten: true }) : child))
      .filter((child): child is XTab => {
        // A parent is upgraded before its children.
        if (tagOf(child) === 'x-tab' && !(child instanceof XTab)) customElements.upgrade(child);
        return child instanceof XTab;
      });
  }

  #freeName(tab: XTab): string {
    // Frameworks pass numeric keys as they are.
    const name = String(tab.name ?? '');
    if (!this.#byName.has(name)) return name || tab.spareName;
    if (!this.#warned.has(tab)) console.warn(`<x-tabsheet> has two tabs named "${name}". Give each its own name.`);
    this.#warned.add(tab);
    return tab.spareName;
  }
}

export function checkIndex(index: number): void {
  if (Number.isInteger(index) && index >= 0) return;
  throw new CrosshatchError('invalid', `A tab's index is a whole number from 0, not ${describeValue(index)}.`);
}
