import { keyFieldsOf } from '../../../base/keys.js';
import type { Reader } from '../../../base/paths.js';
import { isEmpty } from '../../../base/values.js';
import { fitsAggregate, type MeasureOperator } from '../../../data/query/aggregates.js';
import { isNumericType } from '../../../data/query/compare.js';
import { numberStyleOf, valueFormatter, type Formatter } from '../../../i18n/formats.js';
import { fieldLabel } from '../../../i18n/labels.js';
import { t } from '../../../i18n/translate.js';
import { resolveType } from '../../../model/custom-types.js';
import type { CustomType, Field, FieldType, Model, NumberStyle } from '../../../model/model.js';
import { hasTrait } from '../../../model/traits.js';
import { messages } from '../messages.js';
import type { Limits } from '../records/limits.js';
import type { Declaration } from './declarations.js';
import { inferType } from '../../../data/query/infer-type.js';
import type { GridColumn, GridColumnGroup } from './options.js';
import { readerAt } from './reader.js';
import { columnTypeOf, warnIfUnknown } from './types.js';

/** What a column knows of its grid. */
export interface ColumnContext {
  model?: Model<unknown>;
  sample: readonly unknown[];
  locale: string;
  keyPath: string;
  hasMenus?: boolean;
  limits?: Limits;
}

export type FrozenSide = 'start' | 'end' | undefined;

/** What a user has chosen in place of a column's options. */
interface Choices {
  frozen?: FrozenSide | false;
  aggregate?: MeasureOperator | false;
}

/** A column with everything worked out that its options leave open. It never changes; a change gives another. */
export class Column {
  readonly key: string;
  readonly options: GridColumn;
  /** The groups that hold it, the outermost first. */
  readonly groups: readonly GridColumnGroup[];
  /** One of the grid's own, such as the checkboxes: it has no data, and users cannot move or hide it. */
  readonly builtIn: boolean;
  /** What names it in a sort or filter: its path or, without one, its key. */
  readonly path: string;
  readonly read: Reader;
  readonly field?: Field;
  /** A built-in type: for one of the application's, its base. */
  readonly type?: FieldType;
  readonly customType?: CustomType;
  readonly frozen: FrozenSide;
  readonly #context: ColumnContext;
  #format?: Formatter;

  constructor({ key, options, groups }: Declaration, context: ColumnContext, builtIn = false, chosen: Choices = {}) {
    this.key = key;
    this.options = { ...options, key };
    this.groups = groups;
    this.builtIn = builtIn;
    this.#context = context;
    const { path, value, currency } = options;
    this.path = path ?? key;
    if (value) this.read = (item) => (item == null ? undefined : value(item));
    else this.read = path ? readerAt(context.model, path) : () => undefined;
    this.field = path && !value ? context.model?.fieldAt(path) : undefined;
    const declared = options.type ? resolveType(options.type) : this.field;
    if (declared?.type && context.sample.length > 0) warnIfUnknown(declared.type);
    this.customType = declared?.customType;
    this.type = declared?.type ?? (currency ? 'number' : inferType(this.sampleValues()));
    const frozen = chosen.frozen ?? [...groups, options].find((holder) => holder.frozen)?.frozen;
    this.frozen = frozen === true ? 'start' : frozen || undefined;
    if (chosen.frozen !== undefined) this.options.frozen = chosen.frozen;
    if (chosen.aggregate === false) this.options.aggregate = undefined;
    else if (chosen.aggregate && this.canAggregate(chosen.aggregate))
      Object.assign(this.options, { aggregate: chosen.aggregate });
  }

  get hasMenu(): boolean {
    return !!this.#context.hasMenus && !this.builtIn && this.options.menu !== false && !!this.label;
  }

  get align(): 'start' | 'center' | 'end' {
    return this.options.align ?? (isNumericType(this.type) ? 'end' : 'start');
  }

  /** The column's own currency takes the place of whatever its field has beside a number. */
  get numberStyle(): NumberStyle {
    const { currency = this.field?.currency } = this.options;
    return currency ? { currency, noGrouping: this.field?.noGrouping } : { ...numberStyleOf(this.field), currency };
  }

  /** Its name in plain text, also where the header is drawn by a renderer. */
  get label(): string {
    const { model, locale } = this.#context;
    const { header, headerKey, path } = this.options;
    if (headerKey) return t(headerKey, undefined, locale);
    const text = [header].flat().find((heading) => typeof heading === 'string');
    return (
      text ?? (this.builtIn || (!path && /^column-\d+$/.test(this.key)) ? '' : fieldLabel(model, this.path, locale))
    );
  }

  canAggregate(op: MeasureOperator): boolean {
    if (this.#context.limits?.canQuery(this.path) === false) return false;
    return !!(this.options.path ?? this.options.value) && !this.field?.multiple && fitsAggregate(op, this.type);
  }

  /** The nearest width that `minWidth` and `maxWidth` allow. */
  limitWidth(width: number): number {
    const { minWidth, maxWidth } = this.options;
    return Math.max(Number(minWidth) || 0, Math.min(width, Number(maxWidth) || Infinity));
  }

  /** Whether items have a member by the whole path's name, as `Sepal.Length` may be. */
  get isOneName(): boolean {
    const hasMember = (item: unknown): boolean => item != null && Object.hasOwn(item, this.path);
    return !this.path.includes('.') || this.#context.sample.some(hasMember);
  }

  sampleValues(): unknown[] {
    try {
      return this.#context.sample.map(this.read);
    } catch {
      return []; // The cells will show the failure.
    }
  }

  /** An item's value in this column, as text. */
  text(item: unknown): string {
    const value = this.read(item);
    const { format, emptyText = '' } = this.options;
    if (isEmpty(value)) return emptyText;
    return typeof format === 'function' ? format(value as never, item) : this.format(value);
  }

  /** Shows any value as this column shows its own, leaving out a `format` function, which needs an item. */
  format(value: unknown): string {
    this.#format ??= this.#makeFormatter();
    return this.#format(value);
  }

  #makeFormatter(): Formatter {
    const { type, customType, field, options, path } = this;
    const { model, keyPath } = this.#context;
    const locale = options.locale ?? this.#context.locale;
    const { textOf } = columnTypeOf(type);
    const place = { model, path, locale };
    if (textOf)
      return (value) =>
        [value]
          .flat()
          .map((entry) => textOf(entry, place))
          .join(', ');
    const own = typeof options.format === 'object' ? options.format : undefined;
    const isCode = keyFieldsOf(keyPath).includes(path) && isNumericType(type) && !customType?.format;
    const format = own ?? (isCode ? { useGrouping: false } : undefined);
    const scale = own ? undefined : field?.scale;
    const plain = valueFormatter({ ...this.numberStyle, type, customType, format, scale }, locale);
    if (customType?.format || hasTrait(type, 'keepsBlanks')) return plain;
    return (value) =>
      typeof value === 'boolean' ? t(value ? messages.yes : messages.no, undefined, locale) : plain(value);
  }
}
