// What a new record starts with, which of its cells take a value, and whether it is whole.
import type { FieldErrors } from '../../../../../base/errors.js';
import { keyFieldsOf } from '../../../../../base/keys.js';
import { isEmpty } from '../../../../../base/values.js';
import { ownConditionsOf } from '../../../../../data/query/parts.js';
import type { Filter } from '../../../../../data/query/query.js';
import { rightsOf } from '../../../../../data/sources/rights.js';
import type { Values } from '../../../../../data/sources/stored-records.js';
import { errorMessage } from '../../../../../i18n/error-messages.js';
import { isOpaque } from '../../../../../model/traits.js';
import type { Column } from '../../../columns/column.js';
import type { BuiltInContext } from '../../../contract/context.js';
import { ColumnField } from '../../../shared/edits/column-field.js';
import { withValues, type Reason, type RowEdit } from '../../../shared/edits/row-edit.js';
import { followFully } from '../dependents.js';
import { failureOf } from './failure.js';

/** The values that every row which passes a filter has. */
function fixedBy(filter: Filter | null | undefined): [string, unknown][] {
  const fixing = ownConditionsOf(filter).filter(({ op, value }) => op === 'eq' && typeof value !== 'object');
  return fixing.map(({ path, value }) => [path, value]);
}

/** It has the model's defaults, and what `baseFilter` asks of every row. */
export function blankRecord({ records, element }: BuiltInContext): Values {
  return { ...records.model?.defaults(), ...Object.fromEntries(fixedBy(element.baseFilter)) };
}

/** Whether a create may name a field. */
export function isWritable({ records }: BuiltInContext, path: string): boolean {
  const { model, source } = records;
  const fields = [model?.fieldAt(path), model?.fields[path.split('.')[0]]];
  const isKept = fields.some((field) => field?.readOnly || field?.generated || field?.compute);
  return !isKept && !rightsOf(source).excludes(path, 'create');
}

/** Whether users give a new row its value in a column. A key that is a number is made for them. */
export function takesValue(grid: BuiltInContext, { options, builtIn, path, type, field }: Column): boolean {
  const { model, keyPath } = grid.records;
  if (builtIn || options.editable === false || !options.path || options.value) return false;
  if (model ? !field : keyFieldsOf(keyPath).includes(path) && type !== 'text') return false;
  if (path.includes('.') && model?.fields[path.split('.')[0]]?.type === 'reference') return false;
  return isWritable(grid, path) && (!isOpaque(type) || !!options.editor);
}

/** A row is added whole or not at all. */
export function refuseRow(grid: BuiltInContext, edit: RowEdit, errors: FieldErrors, other?: Reason): void {
  const [first] = [...edit.values.keys(), ...edit.refusals.keys()];
  for (const [path, error] of Object.entries(errors)) {
    const field = path ? ColumnField.at(grid, path) : first;
    const reason = (): string => errorMessage(error, grid.locale, field.model, path);
    if (!edit.refusals.has(field)) edit.refusals.set(field, Object.assign(reason, { isOfRow: !path }));
  }
  if (other && edit.refusals.size === 0) edit.refusals.set(first, other);
  edit.values.clear();
}

async function columnErrors(grid: BuiltInContext, item: unknown, given: Set<string>): Promise<FieldErrors> {
  const errors: FieldErrors = {};
  for (const column of grid.columnSet.all.filter((each) => takesValue(grid, each))) {
    const field = ColumnField.of(grid, column);
    const { editable } = column.options;
    const isLocked = typeof editable === 'function' && !editable(item);
    const error = isLocked ? given.has(column.key) && { code: 'readOnly' } : await field.check(field.read(item), item);
    if (error) errors[column.path] = error;
  }
  return errors;
}

/** Makes the edit's `item` the record that is to be stored, and refuses the row if that breaks a rule. */
export async function checkNewRow(grid: BuiltInContext, edit: RowEdit): Promise<void> {
  const { model } = grid.records;
  const blank = edit.item;
  const filled = [...edit.values].filter(([, value]) => !isEmpty(value) && value !== false);
  const given = new Set(filled.map(([{ column }]) => column.key));
  try {
    const followed = model && (await followFully(grid, model, edit, undefined));
    for (const [field, value] of followed?.values ?? []) edit.values.set(field, value);
    edit.item = withValues(blank, edit.values);
    const found = { ...(await model?.validate(edit.item as object)), ...(await columnErrors(grid, edit.item, given)) };
    // A server fills in what the user may not write.
    const isTheirs = ([path]: [string, unknown]): boolean => !path || !grid.records.source || isWritable(grid, path);
    const errors = { ...Object.fromEntries(Object.entries(found).filter(isTheirs)), ...followed?.errors };
    if (Object.keys(errors).length > 0 || edit.refusals.size > 0) refuseRow(grid, edit, errors);
  } catch (error) {
    refuseRow(grid, edit, {}, failureOf(grid, error));
  }
}
