import { html, nothing, type ReactiveElement, type TemplateResult } from 'lit';
import type { Key } from '../../base/keys.js';
import type { Field } from '../../model/index.js';
import type { XCrud } from '../crud/index.js';
import { fieldLabel } from '../i18n/index.js';
import type { TabChangeDetail, XTabsheet } from '../tabsheet/index.js';
import { childCrud } from './cruds.js';
import type { Directory } from './directory.js';
import { onwardIcon } from './icons.js';
import { isKey } from './keys.js';
import { messages } from './messages.js';
import type { Table, Values } from './options.js';
import { childrenOf, referencesOf, type Relation } from './relations.js';
import { addressOf } from './router.js';
import { LiveTitle } from './titles.js';

/** What follows the form of one record: links to the records that it points to, and tabs of those that point to it. */
export class Details {
  readonly key: Key;

  readonly #host: ReactiveElement;
  readonly #directory: Directory;
  readonly #table: Table;
  readonly #children: Relation[];
  readonly #titles = new Map<Field, LiveTitle>();
  /** Each is made when its tab is first shown. */
  readonly #cruds = new Map<Relation, XCrud<Values>>();

  constructor(host: ReactiveElement, directory: Directory, table: Table, key: Key) {
    this.key = key;
    this.#host = host;
    this.#directory = directory;
    this.#table = table;
    this.#children = childrenOf(table, directory.tables);
  }

  render(record: Values, tab: string | undefined, onTab: (name: string) => void): TemplateResult {
    const links = referencesOf(this.#table).flatMap((field) => this.#link(field, record[field.name]) ?? []);
    return html`${links.length > 0 ? html`<div class="links">${links}</div>` : nothing}
    ${this.#children.length > 0 ? this.#tabs(record, tab, onTab) : nothing}`;
  }

  destroy(): void {
    for (const title of this.#titles.values()) title.destroy();
  }

  #titleAt(field: Field, target: Table, key: Key): string | undefined {
    const known = this.#titles.get(field);
    if (known?.key === key) return known.text;
    known?.destroy();
    this.#titles.set(field, new LiveTitle(this.#host, target, key));
    return undefined;
  }

  #link(field: Field, key: unknown): TemplateResult | undefined {
    const { name } = field.target!;
    const target = this.#directory.tables[name];
    if (!target || !isKey(key)) return undefined;
    return html`<a class="button" part="link" href=${addressOf({ name, key: String(key) })}>
      <span class="muted">${fieldLabel(this.#table.model, field.name, this.#directory.language.locale)}</span>
      <bdi>${this.#titleAt(field, target, key) ?? '…'}</bdi>
      ${onwardIcon()}
    </a>`;
  }

  /** Pairs go by their other end. The field is named where the table alone would leave a doubt. */
  #labelOf(relation: Relation): string {
    const { locale } = this.#directory.language;
    const { table, field, otherEnd } = relation;
    const subjectOf = (each: Relation): string => each.otherEnd?.target!.name ?? each.table.model.name;
    const subject = subjectOf(relation);
    const label = this.#directory.labelOf(subject);
    const hasTwin = this.#children.some((each) => each !== relation && subjectOf(each) === subject);
    if (!hasTwin && subject !== this.#table.model.name) return label;
    const through = otherEnd ? this.#directory.labelOf(table.model.name) : label;
    return `${through} · ${fieldLabel(table.model, (otherEnd ?? field).name, locale)}`;
  }

  #tabs(record: Values, tab: string | undefined, onTab: (name: string) => void): TemplateResult {
    const shown = this.#children.find(({ name }) => name === tab) ?? this.#children[0];
    if (!this.#cruds.has(shown)) this.#cruds.set(shown, childCrud(shown, record, this.#directory));
    this.#cruds.get(shown)!.label = this.#labelOf(shown);
    const changed = ({ target, detail }: CustomEvent<TabChangeDetail>): void => {
      if (detail.fromUser) onTab((target as XTabsheet).selected!);
    };
    return html`<x-tabsheet
      part="children"
      fixed-order
      label=${this.#directory.language.t(messages.related)}
      .selected=${shown.name}
      @x-tab-change=${changed}
    >
      ${this.#children.map(
        (relation) =>
          html`<x-tab name=${relation.name} label=${this.#labelOf(relation)}>${this.#cruds.get(relation)}</x-tab>`,
      )}
    </x-tabsheet>`;
  }
}
