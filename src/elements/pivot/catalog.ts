import { readPath } from '../../base/paths.js';
import { contextOf } from '../../data/pivot/context.js';
import { parseDimension } from '../../data/pivot/notation.js';
import { checkFilter, compileFilter, type Predicate } from '../../data/query/filter.js';
import { inferType } from '../../data/query/infer-type.js';
import type { Filter } from '../../data/query/query.js';
import { withFixedDates } from '../../data/query/relative-dates.js';
import { MAX_NESTING, pathsInItems } from '../../data/query/sample.js';
import { relatedSource } from '../../data/sources/related.js';
import { rightsOf } from '../../data/sources/rights.js';
import { dimensionLabel } from '../../i18n/figures/labels.js';
import { figureMessages } from '../../i18n/figures/messages.js';
import { fieldLabel } from '../../i18n/labels.js';
import { t, type MessageParams } from '../../i18n/translate.js';
import type { FieldType, Model } from '../../model/model.js';
import { isComparable } from '../../model/traits.js';
import { messages } from './messages.js';
import type { Records } from './records.js';
import type { Zone } from './state.js';
import { tryValue } from './terms.js';

/** A field that users can choose. */
export interface PivotField {
  path: string;
  label: string;
  type?: FieldType;
  /** The reference that leads to it, if it is a field of another record. */
  via?: string;
}

export const SHARE_MESSAGES = {
  row: messages.shareOfRow,
  column: messages.shareOfColumn,
  total: messages.shareOfTotal,
};

type CatalogRecords = Pick<Records, 'source' | 'items' | 'file' | 'sample'>;

/** The fields of some records, and the words for them in a locale. */
export class Catalog {
  readonly locale: string;
  readonly model?: Model<unknown>;
  readonly fields: readonly PivotField[];

  readonly #records: CatalogRecords;
  readonly #found = new Map<string, boolean>();

  constructor({ source, items, file, sample }: CatalogRecords, model: Model<unknown> | undefined, locale: string) {
    this.#records = { source, items, file, sample };
    this.model = model;
    this.locale = locale;
    const own = model ? this.#pathsIn(model) : (file?.columns?.map(({ path }) => path) ?? pathsInItems(sample));
    const fields = [...own.map((path) => this.describe(path)), ...own.flatMap((path) => this.#fieldsBehind(path))];
    this.fields = fields.filter(({ path }) => this.allows(path));
  }

  readonly t = (key: string, params?: MessageParams): string => t(key, params, this.locale);

  describe(path: string): PivotField {
    const { file, sample } = this.#records;
    const { model, locale } = this;
    const column = file?.columns?.find((each) => each.path === path);
    const type = model?.fieldAt(path)?.type ?? column?.type ?? inferType(sample.map((item) => readPath(item, path)));
    const steps = path.split('.').map((_, at, all) => fieldLabel(model, all.slice(0, at + 1).join('.'), locale));
    return { path, type, label: (!model && column?.header) || steps.join(' › ') };
  }

  /** Whether the records have such a field. It is taken on trust where nothing can tell. */
  has(path: string): boolean {
    const { source, items } = this.#records;
    if (this.model?.fieldAt(path)) return true;
    if (source || !items?.length) return !this.model;
    if (!this.#found.has(path)) {
      const isThere = items.some((item) => readPath(item, path) !== undefined);
      this.#found.set(path, isThere);
    }
    return this.#found.get(path)!;
  }

  /** Whether the user may group and total by it. */
  allows(path: string): boolean {
    return rightsOf(this.#records.source).canQuery(path);
  }

  /** The filter as any source can read it: with the days that its relative dates stand for today. */
  fixDates(filter: Filter | null | undefined): Filter | undefined {
    if (filter == null) return undefined;
    checkFilter(filter);
    return withFixedDates(filter, { typeOf: (path) => this.describe(path).type, locale: this.locale });
  }

  /** Tests an item as a grid of these records would. */
  testOf(filter: Filter): Predicate<unknown> {
    const { filterTypeOf: typeOf, readerOf } = contextOf(this.model, this.#records.sample);
    return compileFilter(this.fixDates(filter)!, { typeOf, readerOf, locale: this.locale });
  }

  /** The name of an entry of `rows`, `columns` or `values`. */
  labelOf(zone: Zone, entry: string): string {
    if (zone !== 'values') {
      const dimension = parseDimension(entry);
      return dimensionLabel(dimension, this.describe(dimension.path).label, this.locale);
    }
    const term = tryValue(entry);
    if (!term) return entry;
    const field = term.path && this.describe(term.path).label;
    const operation = this.t(figureMessages[term.op]);
    const name = field ? this.t(messages.figure, { operation, field }) : this.t(messages.records);
    return term.share ? this.t(messages.qualified, { name, detail: this.t(SHARE_MESSAGES[term.share]) }) : name;
  }

  #pathsIn(model: Model<unknown>, depth = 1): string[] {
    return Object.values(model.fields).flatMap(({ name, type, target, multiple, compute }) => {
      if (type === 'object' && depth < MAX_NESTING) {
        return this.#pathsIn(target!, depth + 1).map((path) => `${name}.${path}`);
      }
      const isUnknownToSource = compute && this.#records.source;
      return isComparable(type) && !multiple && !isUnknownToSource && name !== model.version ? [name] : [];
    });
  }

  #fieldsBehind(via: string): PivotField[] {
    const { type, target } = this.model?.fieldAt(via) ?? {};
    if (type !== 'reference' || !relatedSource(this.#records.source, via)) return [];
    const paths = this.#pathsIn(target!).filter((path) => path !== target!.key);
    return paths.map((path) => ({ ...this.describe(`${via}.${path}`), via }));
  }
}
