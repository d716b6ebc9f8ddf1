// What an edit does to the other fields of its row.
import { isEmpty } from '../../../../base/values.js';
import { answerWithin } from '../../../../data/sources/answer-limit.js';
import { misfitsAmong } from '../../../../data/sources/choices.js';
import { copiedValues, LONGEST_LOOKUP_MS } from '../../../../data/sources/copying.js';
import { relatedSource } from '../../../../data/sources/related.js';
import type { FieldErrors } from '../../../../base/errors.js';
import { hasConditions } from '../../../../model/conditions.js';
import { joinPath } from '../../../../model/custom-rules.js';
import { brokenLocks } from '../../../../model/locks.js';
import type { Model } from '../../../../model/model.js';
import { settleFully } from '../../../../model/settle.js';
import type { BuiltInContext } from '../../contract/context.js';
import { ColumnField, isOpenIn } from '../../shared/edits/column-field.js';
import { withValues, type RowEdit, type Values } from '../../shared/edits/row-edit.js';

interface Followed {
  /** What is copied and what is emptied, to be written with the edit. */
  values: Values;
  errors: FieldErrors;
}

async function copiesFor(grid: BuiltInContext, model: Model<unknown>, edit: RowEdit): Promise<Followed> {
  const values: Values = new Map();
  const errors: FieldErrors = {};
  for (const [{ field, column }, key] of edit.values) {
    const source = field.copy && !isEmpty(key) && relatedSource(grid.records.source, column.path);
    if (!source) continue;
    const parent = column.path.split('.').slice(0, -1).join('.');
    const owner = model.fieldAt(parent)?.target ?? model;
    const copied = await copiedValues(owner, field, source, key).catch((error) => void console.error(error));
    if (!copied) errors[column.path] = { code: 'copy' };
    for (const [name, value] of copied ?? []) {
      const into = ColumnField.at(grid, joinPath(parent, name));
      const wasTyped = edit.values.has(into) || edit.refusals.has(into);
      if (!wasTyped && isOpenIn(model, withValues(edit.item, edit.values), into.column.path)) values.set(into, value);
    }
  }
  return { values, errors };
}

/** Leaves out the fields that the user may not write. */
export async function follow(grid: BuiltInContext, model: Model<unknown>, edit: RowEdit): Promise<Followed> {
  const followed = await followFully(grid, model, edit, edit.item);
  const isAllowed = ({ column }: ColumnField): boolean =>
    grid.records.limits?.mayUpdate(edit.item, column.path) ?? true;
  return { ...followed, values: new Map([...followed.values].filter(([field]) => isAllowed(field))) };
}

/** `stored` is the record that the edit changes. A new row has none. */
export async function followFully(
  grid: BuiltInContext,
  model: Model<unknown>,
  edit: RowEdit,
  stored: unknown,
): Promise<Followed> {
  const { values, errors } = await copiesFor(grid, model, edit);
  if (!hasConditions(model)) return { values, errors };
  const wanted = withValues(edit.item, new Map([...edit.values, ...values]));
  const findMisfits = misfitsAmong((path) => relatedSource(grid.records.source, path));
  const { record, consequences, misfits, places } = await answerWithin(LONGEST_LOOKUP_MS, () =>
    settleFully(model, wanted, stored, findMisfits),
  );
  for (const { path, value } of consequences) values.set(ColumnField.at(grid, path), value);
  for (const [path, error] of misfits) errors[path] = error;
  for (const { path } of brokenLocks(model, record, stored, places)) errors[path] = { code: 'readOnly' };
  return { values, errors };
}
