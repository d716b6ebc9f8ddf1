import { CrosshatchError, describeValue } from '../../base/errors.js';
import type { Field, FieldType, Model } from '../../model/model.js';
import { isComparable } from '../../model/traits.js';
import { valueTypeOf } from '../query/model-path.js';
import type { Operator } from '../query/query.js';

export interface TableOptions {
  /** The table or view; the model's name unless given. */
  table?: string;
  /** By field: its column, if that has another name. */
  columns?: Record<string, string>;
}

export interface Column {
  field: Field;
  name: string;
  /** The type that its values compare by. */
  type: FieldType;
  /** The column's type, once `learnType` has asked: `other` for one that takes every value of the field. */
  storedAs?: 'uuid' | 'smallint' | 'integer' | 'other';
}

/** Whether a column can match a pattern, and hold `''`. */
export const isText = ({ field, storedAs }: Column): boolean => field.type === 'text' && storedAs !== 'uuid';

/** A URL's own parameters, and the words of its filters. */
const RESERVED = ['select', 'order', 'limit', 'offset', 'columns', 'on_conflict', 'and', 'or', 'not'];

export const quote = (text: string): string => `"${text.replace(/["\\]/g, '\\$&')}"`;

export const identifier = (name: string): string =>
  /^\w+$/.test(name) && !RESERVED.includes(name) ? name : quote(name);

export const isSortable = ({ field, type }: Column): boolean => !field.multiple && isComparable(type);

export function operatorsOf(column: Column): Operator[] {
  if (!isComparable(column.type)) return ['empty'];
  const equality: Operator[] = ['eq', 'ne', 'in', 'empty'];
  if (column.field.multiple) return equality;
  return [
    ...equality,
    'lt',
    'le',
    'gt',
    'ge',
    ...(column.field.type === 'text' ? (['contains', 'startsWith'] as const) : []),
  ];
}

export const isUnstorable = ({ type, target }: Field): boolean =>
  type === 'file' || (type === 'reference' && target!.keyFields.length > 1);

/** A model, as the columns of a table. */
export class Table {
  readonly model: Model<unknown>;
  readonly name: string;
  /** By field. A computed field has none. */
  readonly columns = new Map<string, Column>();

  constructor(model: Model<unknown>, { table, columns = {} }: TableOptions = {}) {
    this.model = model;
    this.name = table ?? model.name;
    const unknown = Object.keys(columns).find((name) => !model.fields[name]);
    if (unknown !== undefined) {
      throw new CrosshatchError('invalid', `The model "${model.name}" has no field ${describeValue(unknown)}.`);
    }
    for (const field of Object.values(model.fields)) {
      if (field.compute || isUnstorable(field)) continue;
      const name = Object.hasOwn(columns, field.name) ? columns[field.name] : field.name;
      this.columns.set(field.name, { field, name, type: valueTypeOf(field) });
    }
  }

  get keyColumns(): Column[] {
    return this.model.keyFields.map((name) => this.columns.get(name)!);
  }

  /** All but the passwords, which are never read. */
  get readable(): Column[] {
    return [...this.columns.values()].filter(({ type }) => type !== 'password');
  }
}
