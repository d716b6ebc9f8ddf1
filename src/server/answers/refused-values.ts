// Which values would put a record outside the filter of a grant to write. The filter itself stays on the server.
import { CrosshatchError } from '../../base/errors.js';
import { isRecord } from '../../base/values.js';
import { filterRows, pathsOf } from '../../data/memory/context.js';
import { resolvePath } from '../../data/query/model-path.js';
import { partsOf } from '../../data/query/parts.js';
import type { Filter } from '../../data/query/query.js';
import { overlap, type RefusedValues } from '../../data/sources/permissions.js';
import type { Values } from '../../data/sources/writes.js';
import type { Field } from '../../model/model.js';
import { hasTrait } from '../../model/traits.js';
import { isQueryable, type Grant } from '../access.js';
import type { Call } from '../call.js';
import { parseJson } from '../read-body.js';

export function valuesAsked({ parameters }: Call): Values {
  const values = parseJson(parameters.get('values') || '{}', 'The parameter "values"');
  if (isRecord(values)) return values;
  throw new CrosshatchError('invalid', '"values" is an object of values by field.');
}

function isWritable(
  { name, type, readOnly, generated }: Field,
  { hidden = [], readOnly: locked = [] }: Grant,
): boolean {
  const isLocked = [...hidden, ...locked].some((path) => overlap(path, name));
  return !isLocked && !readOnly && !generated && type !== 'file' && !hasTrait(type, 'nested');
}

/** All that a field can hold, where that is little. */
function domainOf({ type, values, multiple }: Field): readonly unknown[] | undefined {
  if (type === 'boolean') return [true, false];
  return multiple ? undefined : values;
}

/** An answer about a path that the caller may not query would tell them what it holds. */
async function mayQuery({ access, model, grant }: Call, filter: Filter): Promise<boolean> {
  for (const path of pathsOf(filter)) {
    if (!isQueryable(model, grant, path)) return false;
    const via = model.fieldAt(path) && resolvePath(model, path).via;
    if (!via) continue;
    const behind = await access.peek(via.target, 'read');
    if (!behind || behind.filter || behind.session || !isQueryable(via.target, behind, via.rest)) return false;
  }
  return true;
}

/** By field: the parts of a grant's filter that test nothing else. */
async function filtersByField(call: Call, grant: Grant): Promise<Map<Field, Filter[]>> {
  const byField = new Map<Field, Filter[]>();
  for (const part of partsOf(grant.filter)) {
    const [name, ...others] = new Set(pathsOf(part).map((path) => path.split('.')[0]));
    const field = call.model.fields[name] as Field | undefined;
    if (!field || others.length > 0 || !isWritable(field, grant) || !(await mayQuery(call, part))) continue;
    byField.set(field, [...(byField.get(field) ?? []), part]);
  }
  return byField;
}

export async function refusedValuesOf(call: Call, grant: Grant, asked: Values): Promise<RefusedValues> {
  const { model, related } = call;
  const refused: [string, unknown[]][] = [];
  for (const [field, and] of await filtersByField(call, grant)) {
    const { name } = field;
    const domain = domainOf(field);
    const candidates = domain ?? (Object.hasOwn(asked, name) ? [asked[name]] : []);
    const rows = candidates.map((value) => ({ [name]: value }));
    const inside = new Set(await filterRows(rows, { and }, { model, related }));
    const values = rows.filter((row) => !inside.has(row)).map((row) => row[name]);
    if (values.length > 0 || !domain) refused.push([name, values]);
  }
  return Object.fromEntries(refused);
}
