import { toError, type CrosshatchError, type FieldErrors } from '../../../../base/errors.js';
import { isSame } from '../../../../base/values.js';
import { describeError } from '../../../../i18n/describe-error.js';
import { errorMessage } from '../../../../i18n/error-messages.js';
import { fieldLabel } from '../../../../i18n/labels.js';
import { unsureNote } from '../../../form/save-failure.js';
import type { BuiltInContext } from '../../contract/context.js';
import type { ColumnField } from '../../shared/edits/column-field.js';
import { withValues, type Reason, type RowEdit } from '../../shared/edits/row-edit.js';
import { follow } from './dependents.js';
import { messages } from './messages.js';

/** Moves to `refusals` the cells for which there is a reason. */
export function refuse(edit: RowEdit, reasonFor: (field: ColumnField) => Reason | undefined): void {
  for (const field of edit.values.keys()) {
    const reason = reasonFor(field);
    if (!reason) continue;
    edit.refusals.set(field, reason);
    edit.values.delete(field);
  }
}

export function conflictReason(grid: BuiltInContext, { column }: ColumnField, current: unknown): Reason {
  const reason = (): string => grid.t(messages.conflict, { value: grid.textOf(column, current) });
  return Object.assign(reason, { isConflict: true });
}

/** Lays errors on their own cells. With `all`, or if none has a cell, the other cells are refused for the first. */
function refuseFor(grid: BuiltInContext, edit: RowEdit, errors: FieldErrors, all: boolean): void {
  const [first] = Object.keys(errors);
  const { size } = edit.values;
  refuse(edit, ({ model, column: { path } }) => {
    return errors[path] && (() => errorMessage(errors[path], grid.locale, model, path));
  });
  if (first === undefined || (!all && edit.values.size < size)) return;
  refuse(edit, ({ model }) => () => {
    const message = errorMessage(errors[first], grid.locale, model, first);
    return first ? grid.t(messages.errorAt, { label: fieldLabel(model, first, grid.locale), message }) : message;
  });
}

/** Refuses every cell of a row that could not be saved. */
export function refuseForFailure(grid: BuiltInContext, edit: RowEdit, thrown: unknown): void {
  const { code, fields = {}, current } = toError(thrown) as Partial<CrosshatchError>;
  refuseFor(grid, edit, fields, true);
  if (code === 'conflict' && current) refuse(edit, (field) => conflictReason(grid, field, current));
  refuse(edit, () => () => grid.t(messages.failed, { reason: describeError(thrown, grid.locale) }));
}

/** Refuses every cell of a row whose save got no answer. */
export function refuseAsUnsure(grid: BuiltInContext, edit: RowEdit, error: unknown, isRetrySafe: boolean): void {
  const failed = (): string => grid.t(messages.failed, { reason: describeError(error, grid.locale) });
  const reason = (): string => `${failed()} ${unsureNote(isRetrySafe, grid.locale)}`;
  refuse(edit, () => Object.assign(reason, { isUnsure: true }));
}

/** Refuses the values that break a rule of their column or of the model, and adds those that follow from the rest. */
export async function checkEdit(grid: BuiltInContext, edit: RowEdit): Promise<void> {
  const { item, values } = edit;
  const { model } = grid.records;
  try {
    const own: FieldErrors = {};
    const wanted = withValues(item, values);
    for (const [field, value] of values) {
      const error = await field.check(value, wanted);
      if (error) own[field.column.path] = error;
    }
    refuseFor(grid, edit, own, false);
    // Each refusal leaves another record, about which the rules across fields must be asked again.
    while (model && values.size > 0) {
      const { size } = values;
      const followed = await follow(grid, model, edit);
      const record = withValues(withValues(item, values), followed.values);
      const errors = Object.entries({ ...(await model.validate(record as object)), ...followed.errors });
      // What was wrong before, in other cells, must not keep these from being mended.
      const before = errors.length > 0 ? await model.validate(item as object) : {};
      const paths = [...values.keys()].map(({ column }) => column.path);
      const caused = errors.filter(([path, error]) => paths.includes(path) || !isSame(error, before[path]));
      edit.lacking ??= caused.flatMap(([path, { code }]) => (code === 'required' ? path : []));
      refuseFor(grid, edit, Object.fromEntries(caused), false);
      if (values.size < size) continue;
      for (const [field, value] of followed.values) values.set(field, value);
      return;
    }
  } catch (error) {
    refuseForFailure(grid, edit, error);
  }
}
