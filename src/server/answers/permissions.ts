// A caller's grants, as much of them as a page needs. A filter is never sent, since its values may be secrets.
import { CrosshatchError } from '../../base/errors.js';
import { isKey, type Key } from '../../base/keys.js';
import { isSame } from '../../base/values.js';
import { allOf } from '../../data/query/query.js';
import { unqueryablePaths } from '../../data/query/support.js';
import type { PermissionsAnswer } from '../../data/rest/wire.js';
import { canMatch } from '../../data/sources/matching.js';
import { EVERYTHING, MAX_KEYS_ASKED, overlap, type Permissions } from '../../data/sources/permissions.js';
import type { RecordWrite, Write } from '../../data/sources/rights.js';
import type { Values } from '../../data/sources/writes.js';
import { isNested } from '../../model/computed.js';
import type { Field, Model } from '../../model/model.js';
import { isQueryable, type Access, type Grant } from '../access.js';
import type { Call, Exchange } from '../call.js';
import { jsonResponse } from '../problems.js';
import { parseJson } from '../read-body.js';
import type { Served } from '../routes.js';
import { readMany } from '../show.js';
import { refusedValuesOf, valuesAsked } from './refused-values.js';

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

/** Whether a new record needs a value that neither the caller nor the model can give. */
function lacksRequiredValue({ fields }: Model<unknown>, { hidden = [], readOnly = [] }: Grant): boolean {
  const all = Object.values(fields);
  const isLocked = (field: Field): boolean =>
    !!field.readOnly || [...hidden, ...readOnly].some((path) => overlap(path, field.name));
  const isFilled = (field: Field): boolean =>
    field.default !== undefined ||
    !!(field.generated || field.sourceDefault || field.compute) ||
    all.some(({ copy }) => copy && Object.hasOwn(copy, field.name));
  return all.some((field) => field.required && !field.visible && isLocked(field) && !isFilled(field));
}

async function grantsToWrite(
  { access, settings }: Pick<Exchange, 'access' | 'settings'>,
  served: Served,
  own: Permissions,
): Promise<WriteGrants> {
  const grants: WriteGrants = {};
  for (const write of ['create', 'update', 'delete'] as const) {
    if (served[write] && own[write]) grants[write] = await access.peek(served.model, write);
  }
  // What a `beforeWrite` fills is known only by running it, which a mere question must not do.
  if (grants.create && !settings.beforeWrite && lacksRequiredValue(served.model, grants.create)) delete grants.create;
  return grants;
}

async function refusedValuesIn(
  call: Call,
  grants: WriteGrants,
  own: Permissions,
  asked: Values,
): Promise<Permissions['refusedValues']> {
  const refused = { ...own.refusedValues };
  for (const write of ['create', 'update'] as const) {
    const byField = grants[write] ? await refusedValuesOf(call, grants[write], asked) : {};
    for (const [name, values] of Object.entries(byField)) {
      refused[write] = { ...refused[write], [name]: [...(refused[write]?.[name] ?? []), ...values] };
    }
  }
  return Object.keys(refused).length > 0 ? refused : undefined;
}

/** `own` is what the source says of itself, and `reading` what the grant to read leaves of it. */
function answerWith(
  grants: WriteGrants,
  own: Permissions,
  reading: Limits[],
  more: Pick<PermissionsAnswer, 'refused' | 'refusedValues' | 'canMatch'>,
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
  const values = valuesAsked(call);
  const query = call.parameters.has('values') ? { keys, values } : { keys };
  const own = { ...EVERYTHING, ...(await call.source().permissions?.(query, { signal: call.request.signal })) };
  const grants = await grantsToWrite(call, served, own);
  const refused: Partial<Record<RecordWrite, Key[]>> = {};
  for (const write of ['update', 'delete'] as const) {
    const lists = grants[write] ? [await refusedAmong(call, keys, grants[write]), own.refused?.[write]] : [];
    if (lists.some(Boolean)) refused[write] = [...new Set(lists.flatMap((list) => list ?? []))];
  }
  const ofStore = { hidden: [], unqueryable: unqueryablePaths.get(served.fetch) ?? [] };
  const limits = [ofStore, ...(await readLimits(access, model, call.grant))];
  const refusedValues = await refusedValuesIn(call, grants, own, values);
  return answerWith(grants, own, limits, { refused, refusedValues, canMatch: canMatch(call.source()) });
}

/** Answers a caller who may write but not read, such as one who sends a contact form. They learn nothing of any record. */
export async function answerWriter(exchange: Exchange): Promise<Response | undefined> {
  const { access } = exchange;
  const { source } = exchange.route;
  if (await access.peek(source.model, 'read')) return undefined;
  const grants = await grantsToWrite(exchange, source, EVERYTHING);
  const grant = grants.create ?? grants.update ?? grants.delete;
  return grant && answerWith(grants, EVERYTHING, await readLimits(access, source.model, grant), { refused: {} });
}
