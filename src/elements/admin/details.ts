import { html, nothing, type TemplateResult } from 'lit';
import { isKey, type Key } from '../../base/keys.js';
import type { CrosshatchElement } from '../../core/element.js';
import { chevronNextIcon } from '../../core/icons.js';
import { TitleCache } from '../../data/sources/titles.js';
import { fieldLabel } from '../../i18n/labels.js';
import type { Field } from '../../model/model.js';
import type { XCrud } from '../crud/index.js';
import type { TabChangeDetail, XTabsheet } from '../tabsheet/index.js';
import { childCrud } from './cruds.js';
import type { Directory } from './directory.js';
import { messages } from './messages.js';
import type { Table, Values } from './options.js';
import { childrenOf, referencesOf, type Relation } from './relations.js';
import { addressOf } from './router.js';

/** What follows the form of one record: links to the records that it points to, and tabs of those that point to it. */
export class Details {
  readonly key: Key;

  readonly #host: CrosshatchElement;
  readonly #directory: Directory;
  readonly #table: Table;
  readonly #children: Relation[];
  readonly #titles = new Map<Field, TitleCache>();
  /** Each is made when its tab is first shown. */
  readonly #cruds = new Map<Relation, XCrud<Values>>();

  constructor(host: CrosshatchElement, directory: Directory, table: Table, key: Key) {
    this.key = key;
    this.#host = host;
    this.#directory = directory;
    this.#table = table;
    this.#children = childrenOf(table, directory.tables);
  }

  render(record: Values, tab: string | undefined, onTab: (name: string) => void): TemplateResult {
    const links = referencesOf(this.#table).flatMap((field) => this.#link(field, record[field.name]) ?? []);
    return html`${links.length > 0 ? html`<div class="links">${links}</div>` : nothing}
    ${this.#children.length > 0 ? this.#tabs(tab, onTab) : nothing}`;
  }

  /** Reads the titles of some of a table's records again, or of all. */
  outdate(table: unknown, keys?: readonly Key[]): void {
    for (const [{ target }, titles] of this.#titles) {
      if (this.#directory.tables[target!.name] === table) titles.outdate(keys);
    }
  }

  #link(field: Field, key: unknown): TemplateResult | undefined {
    const { name } = field.target!;
    const target = this.#directory.tables[name];
    if (!target || !isKey(key)) return undefined;
    if (!this.#titles.has(field)) this.#titles.set(field, new TitleCache(target, () => this.#host.requestUpdate()));
    return html`<a class="button" part="link" href=${addressOf({ name, key: String(key) })}>
      <span class="muted">${fieldLabel(this.#table.model, field.name, this.#host.locale)}</span>
      <bdi>${this.#titles.get(field)!.get(key) ?? '…'}</bdi>
      ${chevronNextIcon()}
    </a>`;
  }

  /** Pairs go by their other end. The field is named where the table alone would leave a doubt. */
  #labelOf(relation: Relation): string {
    const { locale } = this.#host;
    const { table, field, otherEnd } = relation;
    const subjectOf = (each: Relation): string => each.otherEnd?.target!.name ?? each.table.model.name;
    const subject = subjectOf(relation);
    const label = this.#directory.labelOf(subject, locale);
    const hasTwin = this.#children.some((each) => each !== relation && subjectOf(each) === subject);
    if (!hasTwin && subject !== this.#table.model.name) return label;
    const through = otherEnd ? this.#directory.labelOf(table.model.name, locale) : label;
    return `${through} · ${fieldLabel(table.model, (otherEnd ?? field).name, locale)}`;
  }

  #tabs(tab: string | undefined, onTab: (name: string) => void): TemplateResult {
    const shown = this.#children.find(({ name }) => name === tab) ?? this.#children[0];
    if (!this.#cruds.has(shown)) this.#cruds.set(shown, childCrud(shown, this.key, this.#directory));
    this.#cruds.get(shown)!.label = this.#labelOf(shown);
    const changed = ({ target, detail }: CustomEvent<TabChangeDetail>): void => {
      if (detail.fromUser) onTab((target as XTabsheet).selected!);
    };
    return html`<x-tabsheet
      part="children"
      fixed-order
      label=${this.#host.t(messages.related)}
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
