import { isEmpty } from '../../../base/values.js';
import { isNested, MAX_NESTING, pathsInItems } from '../../../data/query/sample.js';
import type { Model } from '../../../model/model.js';
import type { GridColumn } from './options.js';
import { columnTypeOf } from './types.js';

function pathsInModel(model: Model<unknown>, depth = 1): string[] {
  return Object.values(model.fields).flatMap(({ name, type, generated, target }) => {
    if (type === 'object')
      return depth < MAX_NESTING ? pathsInModel(target!, depth + 1).map((path) => `${name}.${path}`) : [];
    // An invoice is known by its number, even if the source makes that.
    return (generated && name !== model.title) || columnTypeOf(type).isLeftOut ? [] : [name];
  });
}

/** The columns that a model, or else the data itself, suggests. */
export function generateColumns(model: Model<unknown> | undefined, sample: readonly unknown[]): GridColumn[] {
  const paths = model ? pathsInModel(model) : pathsInItems(sample);
  const hasBareValues = paths.length === 0 && sample.some((item) => !isEmpty(item) && !isNested(item));
  return hasBareValues ? [{ key: 'value', value: (item) => item }] : paths.map((path) => ({ path }));
}
