import { CrosshatchError, describeValue } from '../../base/errors.js';
import { isRecord } from '../../base/values.js';
import type { Model } from '../../model/model.js';
import { OPERATORS } from '../query/query.js';
import type { QuerySupport } from '../query/support.js';

interface Options {
  timeout?: number;
  maxPageSize?: number;
  updateMethod?: string;
  supports?: QuerySupport;
}

function demand(holds: boolean, name: string, wanted: string, value: unknown): void {
  if (!holds) throw new CrosshatchError('invalid', `"${name}" is ${wanted}, not ${describeValue(value)}.`);
}

/** A misspelt name would take a sort or filter away in silence. */
function checkSupport(model: Model<unknown>, supports: QuerySupport): void {
  demand(isRecord(supports), 'supports', 'an object', supports);
  const { sort = [], search = [], filter = {} } = supports;
  for (const [name, paths] of Object.entries({ sort, search, filter: Object.keys(filter) })) {
    demand(Array.isArray(paths), `supports.${name}`, 'a list of paths', paths);
    for (const path of paths)
      demand(!!model.fieldAt(path), `supports.${name}`, `about fields of "${model.name}"`, path);
  }
  for (const [path, operators = []] of Object.entries(filter)) {
    const wanted = `a list of ${OPERATORS.join(', ')}`;
    demand(Array.isArray(operators), `supports.filter.${path}`, wanted, operators);
    for (const op of operators) demand(OPERATORS.includes(op), `supports.filter.${path}`, wanted, op);
  }
}

export function checkRestOptions(model: Model<unknown>, options: Options): void {
  const { timeout = 1, maxPageSize = 1, updateMethod = 'PATCH', supports } = options;
  demand(timeout > 0, 'timeout', 'a number of milliseconds above 0', timeout);
  demand(Number.isSafeInteger(maxPageSize) && maxPageSize > 0, 'maxPageSize', 'a whole number above 0', maxPageSize);
  demand(updateMethod === 'PATCH' || updateMethod === 'PUT', 'updateMethod', '"PATCH" or "PUT"', updateMethod);
  if (supports !== undefined) checkSupport(model, supports);
}
