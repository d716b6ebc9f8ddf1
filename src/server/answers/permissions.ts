// A caller's grants, as much of them as a page needs. A filter is never sent, since its values may be secrets.
import { CrosshatchError } from '../../base/errors.js';
import { isKey, type Key } from '../../base/keys.js';
import { isSame } from '../../base/values.js';
import { allOf } from '../../data/query/query.js';
import { unqueryablePaths } from '../../data/query/support.js';
import type { PermissionsAnswer } from '../../data/rest/wire.js';
import { canMatch } from '../../data/sources/matching.js';
import { EVERYTHING, MAX_KEYS_ASKED, type Permissions } from '../../data/sources/permissions.js';
import type { RecordWrite, Write } from '../../data/sources/rights.js';
import { isNested } from '../../model/computed.js';
import type { Field, Model } from '../../model/model.js';
import { isQueryable, type Access, type Grant } from '../access.js';
import type { Call, Exchange } from '../call.js';
import { jsonResponse } from '../problems.js';
import { parseJson } from '../read-body.js';
import type { Served } from '../routes.js';
import { readMany } from '../show.js';

type Limits = Required<Pick<Permissions, 'hidden' | 'unqueryable'>>;
type WriteGrants = Partial<Record<Write, Grant>>;

const union = (...lists: (readonly string[] | undefined)[]): string[] => [
  ...new Set(lists.flatMap((list) => list ?? [])),
];

/** Every field by its path, also those inside objects and lists. */
function fieldsOf(model: Model<unknown>, prefix = ''): [string, Field][] {
  return Object.values(model.fields).flatMap((field): [string, Field][] => [
    [prefix + field.name, field],
    ...(isNested(field) ? fieldsOf(field.target!, `${prefix}${field.name}.`) : []),
  ]);
}

function limitsOf(model: Model<unknown>, grant: Grant, prefix = ''): Limits {
  const { hidden = [] } = grant;
  // An object that is only partly hidden is left out, or its other members would count as refused too.
  const paths = fieldsOf(model).flatMap(([path, field]) => (isNested(field) || hidden.includes(path) ? [] : [path]));
  const unqueryable = paths.filter((path) => !isQueryable(model, grant, path));
  return { hidden: hidden.map((path) => prefix + path), unqueryable: unqueryable.map((path) => prefix + path) };
}

/** The limits of a model, and those of the models that it refers to. */
async function readLimits(access: Access, model: Model<unknown>, grant: Grant): Promise<Limits[]> {
  const limits = [limitsOf(model, grant)];
  for (const [path, { type, target }] of fieldsOf(model)) {
    if (type !== 'reference' || grant.hidden?.includes(path)) continue;
    const behind = await access.peek(target!, 'read');
    limits.push(behind ? limitsOf(target!, behind, `${path}.`) : { hidden: [`${path}.*`], unqueryable: [] });
  }
  return limits;
}

function keysAsked({ parameters }: Call): Key[] {
  const keys = parseJson(parameters.get('keys') || '[]', 'The parameter "keys"');
  if (!Array.isArray(keys) || !keys.every(isKey)) throw new CrosshatchError('invalid', '"keys" is a list of keys.');
  if (keys.length <= MAX_KEYS_ASKED) return keys;
  throw new CrosshatchError('limit', `At most ${MAX_KEYS_ASKED.toLocaleString('en')} keys can be asked about at once.`);
}

/** A record that the caller cannot read is refused like one that is not there, whatever the write's own grant says. */
async function refusedAmong(call: Call, keys: Key[], { filter }: Grant): Promise<Key[] | undefined> {
  if (!filter || isSame(filter, call.grant.filter)) return undefined;
  const allowed = await readMany(call, { filter: allOf(call.grant.filter, filter) }, keys);
  return keys.filter((key) => !allowed.has(String(key)));
}

async function grantsToWrite(access: Access, served: Served, own: Permissions): Promise<WriteGrants> {
  const grants: WriteGrants = {};
  for (const write of ['create', 'update', 'delete'] as const) {
    if (served[write] && own[write]) grants[write] = await access.peek(served.model, write);
  }
  return grants;
}

/** `own` is what the source says of itself, and `reading` what the grant to read leaves of it. */
function answerWith(
  grants: WriteGrants,
  own: Permissions,
  reading: Limits[],
  more: Pick<PermissionsAnswer, 'refused' | 'canMatch'>,
): Response {
  const limits = [own, ...reading];
  const { create, update = create } = grants;
  return jsonResponse({
    create: !!grants.create,
    update: !!grants.update,
    delete: !!grants.delete,
    hidden: union(...limits.map(({ hidden }) => hidden)),
    readOnly: union(update?.readOnly, update?.hidden, own.readOnly),
    readOnlyOnCreate: union(create?.readOnly, create?.hidden, own.readOnlyOnCreate ?? union(own.readOnly, own.hidden)),
    unqueryable: union(...limits.map(({ unqueryable }) => unqueryable)),
    ...more,
  } satisfies PermissionsAnswer);
}

export async function answerPermissions(call: Call): Promise<Response> {
  const { access, model, served } = call;
  const keys = keysAsked(call);
  const own = { ...EVERYTHING, ...(await call.source().permissions?.({ keys }, { signal: call.request.signal })) };
  const grants = await grantsToWrite(access, served, own);
  const refused: Partial<Record<RecordWrite, Key[]>> = {};
  for (const write of ['update', 'delete'] as const) {
    const lists = grants[write] ? [await refusedAmong(call, keys, grants[write]), own.refused?.[write]] : [];
    if (lists.some(Boolean)) refused[write] = [...new Set(lists.flatMap((list) => list ?? []))];
  }
  const ofStore = { hidden: [], unqueryable: unqueryablePaths.get(served.fetch) ?? [] };
  const limits = [ofStore, ...(await readLimits(access, model, call.grant))];
  return answerWith(grants, own, limits, { refused, canMatch: canMatch(call.source()) });
}

/** Answers a caller who may write but not read, such as one who sends a contact form. They learn nothing of any record. */
export async function answerWriter({ access, route: { source } }: Exchange): Promise<Response | undefined> {
  if (await access.peek(source.model, 'read')) return undefined;
  const grants = await grantsToWrite(access, source, EVERYTHING);
  const grant = grants.create ?? grants.update ?? grants.delete;
  return grant && answerWith(grants, EVERYTHING, await readLimits(access, source.model, grant), { refused: {} });
}
