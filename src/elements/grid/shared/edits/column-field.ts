import type { FieldError } from '../../../../base/errors.js';
import { isKey, keyFieldsOf } from '../../../../base/keys.js';
import type { PartialRepository } from '../../../../data/sources/source.js';
import { isBlank, isBlankIn, ruleError, typeError } from '../../../../model/built-in-rules.js';
import { isUnder } from '../../../../model/condition-findings.js';
import { hasConditions, placesIn, type Place } from '../../../../model/conditions.js';
import { runFieldRules } from '../../../../model/custom-rules.js';
import type { Field, Model } from '../../../../model/model.js';
import { dateAsText, toDecimal } from '../../../../model/scalars.js';
import { isOpaque } from '../../../../model/traits.js';
import { Column } from '../../columns/column.js';
import type { ColumnSet } from '../../columns/column-set.js';
import type { RecordStore } from '../../records/record-store.js';
import { withValue } from './with-value.js';

interface FieldHost {
  readonly element: Element & { readonly editable: boolean };
  readonly records: RecordStore;
  isCovered(column: Column, item: unknown): boolean;
}

const NO_MODEL = { name: 'grid', key: 'id', fields: {}, rules: [] } as unknown as Model<unknown>;

const known = new WeakMap<Column, ColumnField>();

/** Whether a field, or one around it, is hidden or locked. */
export function isClosedAmong(places: readonly Place[], path: string): boolean {
  const closed = places.filter(({ visible, readOnly }) => !visible || readOnly);
  return isUnder(path, new Set(closed.map((place) => place.path)));
}

/** Whether the model's functions leave a field of an item visible and unlocked. */
export function isOpenIn(model: Model<unknown> | undefined, item: unknown, path: string): boolean {
  return !hasConditions(model) || !isClosedAmong(placesIn(model!, item, item), path);
}

/** Whether users may change an item's cell in a column. */
export function isEditable(grid: FieldHost, column: Column, item: unknown): boolean {
  return mayBeEditable(grid, column, item) && isOpenIn(grid.records.model, item, column.path);
}

/** Whether they may, or might once other fields of the item have changed. */
export function mayBeEditable(grid: FieldHost, column: Column, item: unknown): boolean {
  const { options, field, type, path } = column;
  const { model, keyPath, keyOf } = grid.records;
  const source: PartialRepository<unknown> | undefined = grid.records.source;
  const { editable = grid.element.editable } = options;
  if (!editable || !options.path || options.value || keyFieldsOf(keyPath).includes(path) || item == null) return false;
  if (source && !(source.update && isKey(keyOf(item, NaN)))) return false;
  if (grid.records.limits?.mayUpdate(item, path) === false) return false;
  const outer = path.includes('.') ? model?.fields[path.split('.')[0]] : undefined;
  if (field?.readOnly || outer?.readOnly || outer?.type === 'reference' || grid.element.matches(':disabled'))
    return false;
  if (isOpaque(type) && !options.editor) return false;
  if (grid.isCovered(column, item)) return false;
  return editable === true || editable(item);
}

/** A column as a field: what the model says of it, or else what its data shows, with the column's own rules on top. */
export class ColumnField {
  readonly column: Column;
  readonly field: Field;
  /** The grid's model, in which this field stands at the column's path. */
  readonly model: Model<unknown>;
  /** Without a model, items may hold `Date` objects where a field has text. */
  readonly #holdsDates: boolean;

  static of(grid: FieldHost, column: Column): ColumnField {
    if (!known.has(column)) known.set(column, new ColumnField(column, grid.records.model));
    return known.get(column)!;
  }

  /** The field at a path of the model, which need not have a column. */
  static at(grid: FieldHost & { columnSet: ColumnSet; locale: string }, path: string): ColumnField {
    const { model, keyPath } = grid.records;
    const own = grid.columnSet.all.find((column) => column.path === path && column.field);
    const context = { model, keyPath, locale: grid.locale, sample: [] };
    return ColumnField.of(grid, own ?? new Column({ key: path, options: { path }, groups: [] }, context));
  }

  private constructor(column: Column, model = NO_MODEL) {
    const { path, field, customType, type = 'text' } = column;
    const { pattern, check, ...limits } = column.options.rules ?? {};
    const sample = field ? undefined : column.sampleValues().find((value) => !isBlank(value));
    const isChoice = limits.values && type === 'text';
    this.column = column;
    this.#holdsDates = sample instanceof Date;
    this.field = {
      name: path,
      type: type === 'number' && typeof sample === 'string' ? 'decimal' : type,
      ...(type === 'enum' && { values: [...new Set(column.sampleValues().flat().filter(Boolean).map(String))] }),
      multiple: type === 'enum' && Array.isArray(sample),
      customType,
      ...field,
      ...limits,
      ...(isChoice && { type: 'enum' }),
      ...(pattern && { pattern: typeof pattern === 'string' ? new RegExp(`^(?:${pattern})$`, 'u') : pattern }),
      target: field?.target,
      // The model runs the rules of its own fields' types.
      rules: [...((!field?.customType && customType?.rules) || []), ...(check ? [check] : [])],
    };
    this.model = { ...model, fieldAt: (other) => (other === path ? this.field : model.fieldAt?.(other)) };
  }

  /** An item's value, as the field has it. */
  read(item: unknown): unknown {
    return this.toField(this.column.read(item));
  }

  toField(value: unknown): unknown {
    const { type } = this.field;
    if (isBlankIn(this.field, value)) return null;
    if (!(value instanceof Date)) return type === 'decimal' ? toDecimal(value as string) : value;
    return dateAsText(value, type) ?? null;
  }

  /** A copy of an item, of the same class, with another value. */
  write(item: unknown, value: unknown): unknown {
    const isDate = this.#holdsDates && typeof value === 'string';
    const stored = isDate ? this.#toDate(value, this.column.read(item)) : value;
    return withValue(item, this.column.path, stored, this.column.isOneName);
  }

  /** A day starts at the user's midnight, and a time stays on the day that it had. */
  #toDate(text: string, before: unknown): Date {
    const { type } = this.field;
    if (type !== 'time') return new Date(type === 'date' ? `${text}T00:00` : text);
    const day = before instanceof Date ? dateAsText(before, 'date') : undefined;
    return new Date(`${day ?? '1970-01-01'}T${text}`);
  }

  /** The first rule of its own that a value breaks. */
  async check(value: unknown, item: unknown): Promise<FieldError | undefined> {
    const error = typeError(this.field, value) ?? ruleError(this.field, value);
    if (error || isBlankIn(this.field, value)) return error;
    return (await runFieldRules(this.field.rules!, value, item as Record<string, unknown>))[0]?.[1];
  }
}
