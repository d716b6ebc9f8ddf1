import { keyLabel, toKey, withKey, type Key } from '../../base/keys.js';
import { readPath } from '../../base/paths.js';
import { isEmpty, isRecord, isSameList } from '../../base/values.js';
import type { CrosshatchElement } from '../../core/element.js';

/** One thing to choose from, where there is no record to stand for it. */
export interface FieldChoice {
  value: Key;
  label?: string;
  /** A message key for the label. It wins over `label`. */
  labelKey?: string;
  /** A second line, which a combo box shows. */
  detail?: string;
  disabled?: boolean;
}

/** A plain key, a `FieldChoice`, or any record with a key and a title. */
export type FieldItem = Key | FieldChoice | object;

interface ChoicesHost extends CrosshatchElement {
  readonly items?: readonly FieldItem[];
  readonly keyPath: string;
  readonly titlePath: string;
  readonly detailPath?: string;
  readonly defaultValue: string | null;
  readonly source?: { model?: { key: string; title?: string } };
}

type Members = Partial<FieldChoice> & { id?: Key; name?: string; title?: string; selected?: boolean };

/** Reads a field's items, or else its `<option>` children. `'7'` finds the key 7, since markup has no numbers. */
export class Choices {
  readonly #host: ChoicesHost;
  readonly #records?: { readonly items?: readonly unknown[] };
  readonly #observer: MutationObserver;
  #options?: (FieldChoice & Members)[];
  #index?: { items: readonly unknown[]; keyPath: string; keys: Key[]; positions: Map<Key, number> };
  #twins?: { basis: unknown[]; looks: Set<string> };

  /** `records` are used where there are neither items nor options. */
  constructor(host: ChoicesHost, records?: { readonly items?: readonly unknown[] }) {
    this.#host = host;
    this.#records = records;
    this.#observer = new MutationObserver(() => this.#forgetOptions());
    const attributeFilter = ['value', 'label', 'label-key', 'detail', 'disabled', 'selected'];
    this.#observer.observe(host, { childList: true, characterData: true, subtree: true, attributeFilter });
  }

  get items(): readonly unknown[] {
    if (this.#host.items) return this.#host.items;
    const options = this.#currentOptions;
    return options.length > 0 ? options : (this.#records?.items ?? options);
  }

  /** The keys that the markup chooses: the `value` attribute, with commas between many, or the selected options. */
  initialKeys(isMultiple: boolean): Key[] {
    const { defaultValue } = this.#host;
    if (defaultValue === null)
      return this.#currentOptions.filter((option) => option.selected).map((option) => option.value);
    return isMultiple ? defaultValue.split(/\s*,\s*/) : [defaultValue];
  }

  /** The distinct keys in whatever was assigned, each as its item has it. */
  keysIn(given: unknown): Key[] {
    const keys = [given].flat().filter((key) => !isEmpty(key));
    return [...new Set(keys.map((key) => this.keyOf(this.find(key as Key) ?? key)))];
  }

  find(key: Key): unknown {
    const { items } = this;
    const { keyPath } = this.#host;
    if (this.#index?.items !== items || this.#index.keyPath !== keyPath) {
      this.#index = { items, keyPath, keys: items.map((item) => this.keyOf(item)), positions: new Map() };
    }
    // Few keys are ever looked up, so a scan for each costs less than a map of them all.
    const { keys, positions } = this.#index;
    if (!positions.has(key)) {
      const position = keys.indexOf(key);
      const twin = typeof key === 'string' && String(+key) === key ? +key : String(key);
      positions.set(key, position < 0 ? keys.indexOf(twin) : position);
    }
    return items[positions.get(key)!];
  }

  keyOf(item: unknown): Key {
    if (!isRecord(item)) return toKey(item) ?? (item as Key);
    const path = this.#host.keyPath || this.#host.source?.model?.key;
    const key = path ? readPath(item, path) : 'value' in item ? item.value : item.id;
    return toKey(key) ?? (key as Key);
  }

  titleOf(item: unknown): string {
    if (!isRecord(item)) return String(item);
    const path = this.#host.titlePath || this.#host.source?.model?.title;
    const members: Members = item;
    const translated = members.labelKey && this.#host.t(members.labelKey);
    const title = path
      ? (readPath(item, path) as string)
      : translated || (members.label ?? members.name ?? members.title);
    const keyPath = this.#host.keyPath || this.#host.source?.model?.key || '';
    return title == null ? keyLabel(this.keyOf(item), keyPath) : keyLabel(title, path ?? '');
  }

  /** An item's second line. Without a `detailPath`, a record's own `detail` is not meant as one. */
  secondLineOf(item: unknown): string {
    if (!isRecord(item)) return '';
    const { detailPath } = this.#host;
    const detail = detailPath ? readPath(item, detailPath) : detailPath === '' && 'value' in item && item.detail;
    return typeof detail === 'boolean' || isEmpty(detail) ? '' : String(detail);
  }

  /** The title, with the key if another of the items would look the same. */
  labelOf(item: unknown, among = this.items): string {
    const title = this.titleOf(item);
    return this.#twinsAmong(among).has(this.#lookOf(item)) ? withKey(title, this.keyOf(item)) : title;
  }

  isDisabled(item: unknown): boolean {
    // A record's own `disabled`, as of a user account, says nothing about choosing it.
    return isRecord(item) && 'value' in item && item.disabled === true;
  }

  #lookOf(item: unknown): string {
    const secondLine = this.secondLineOf(item);
    return secondLine ? `${this.titleOf(item)}\n${secondLine}` : this.titleOf(item);
  }

  #twinsAmong(items: readonly unknown[]): Set<string> {
    const { titlePath, detailPath, locale } = this.#host;
    const basis = [items, titlePath, detailPath, locale];
    if (this.#twins && isSameList(basis, this.#twins.basis)) return this.#twins.looks;
    const keys = new Map<string, Key>();
    const looks = new Set<string>();
    for (const item of items.filter(isRecord)) {
      const [look, key] = [this.#lookOf(item), this.keyOf(item)];
      if ((keys.get(look) ?? key) !== key) looks.add(look);
      keys.set(look, key);
    }
    this.#twins = { basis, looks };
    return looks;
  }

  get #currentOptions(): (FieldChoice & Members)[] {
    if (this.#observer.takeRecords().length) this.#forgetOptions();
    this.#options ??= [...this.#host.querySelectorAll('option')].map((option) => ({
      value: option.value,
      label: option.label,
      labelKey: option.getAttribute('label-key') ?? undefined,
      detail: option.getAttribute('detail') ?? undefined,
      disabled: option.disabled,
      selected: option.defaultSelected,
    }));
    return this.#options;
  }

  #forgetOptions(): void {
    this.#options = undefined;
    this.#host.requestUpdate();
  }
}
