// The models of a handler as JSON, cut to what one caller may read.
import { referenceName } from '../base/names.js';
import { valueTypeOf } from '../data/query/model-path.js';
import {
  DESCRIPTION_VERSION,
  type FieldDescription,
  type ModelDescription,
  type SourceDescription,
} from '../data/rest/description.js';
import { OPERATION_NAMES, OPERATIONS } from '../data/sources/operations.js';
import { covers, overlap } from '../data/sources/permissions.js';
import type { Field, Model } from '../model/model.js';
import type { Access, Grant } from './access.js';
import { HttpError, jsonResponse } from './problems.js';
import { isServed, type Served } from './routes.js';

/** What the caller may do with one model. */
interface Rights {
  read: Grant;
  /** The grants to create and to update, if they have them. */
  writes: Grant[];
  /** The grant to read each model that is described, by its name. */
  readable: ReadonlyMap<string, Grant>;
}

/** The members of a field that are never copied as they are. */
const NOT_DATA = ['target', 'rules', 'customType', 'pattern', 'copy'];
const NO_VALUE = { required: undefined, default: undefined, sourceDefault: undefined };

function isLocked(path: string, { writes }: Rights): boolean {
  const locks = ({ hidden = [], readOnly = [] }: Grant): boolean =>
    [...hidden, ...readOnly].some((each) => overlap(each, path));
  return writes.length > 0 && writes.every(locks);
}

/** A password is never read, so it is of use only to one who may write it. */
function isShown(field: Field, path: string, rights: Rights): boolean {
  if (covers(rights.read.hidden, path)) return false;
  return field.type !== 'password' || (rights.writes.length > 0 && !isLocked(path, rights));
}

/** Without its records, a reference is just their keys. It keeps its label, by which files are imported too. */
function bareKeyOptions(field: Field): object {
  const common = { label: field.label ?? referenceName(field.name), choices: undefined };
  const keyType = valueTypeOf(field).replace('enum', 'text');
  if (field.multiple) return { ...common, type: 'json', readOnly: true, multiple: undefined, keyType };
  return { ...common, type: keyType };
}

function referenceOptions(field: Field, rights: Rights, canFill: (name: string) => boolean): object {
  const target = field.target!;
  const grant = rights.readable.get(target.name);
  if (!grant) return bareKeyOptions(field);
  const copied = Object.entries(field.copy ?? {}).filter(
    ([into, from]) => canFill(into) && !covers(grant.hidden, from),
  );
  return {
    to: target.name,
    copy: copied.length > 0 ? Object.fromEntries(copied) : undefined,
    // A filter may name what is hidden.
    ...(grant.hidden?.length && { choices: undefined }),
  };
}

function describeField(field: Field, owner: Model<unknown>, prefix: string, rights: Rights): FieldDescription {
  const { name, type, customType, pattern, choices } = field;
  const path = prefix + name;
  const data = Object.entries(field).filter(([key, value]) => typeof value !== 'function' && !NOT_DATA.includes(key));
  const canFill = (other: string): boolean =>
    isShown(owner.fields[other], prefix + other, rights) && !isLocked(prefix + other, rights);
  return {
    ...Object.fromEntries(data),
    name,
    type,
    customType: customType?.name,
    pattern: pattern && { source: pattern.source, flags: pattern.flags },
    // A function that takes no record gives the same for all.
    choices: choices?.length === 0 ? (choices({}) ?? undefined) : undefined,
    // The page cannot tell when it is hidden.
    ...(field.visible && { required: undefined }),
    ...(typeof field.default === 'function' && { sourceDefault: true }),
    ...(type === 'reference' && referenceOptions(field, rights, canFill)),
    ...((type === 'object' || type === 'list') && { of: describeModel(field.target!, `${path}.`, rights) }),
    ...(isLocked(path, rights) && { ...NO_VALUE, readOnly: true }),
  };
}

function describeModel(model: Model<unknown>, prefix: string, rights: Rights): ModelDescription {
  const shown = Object.values(model.fields).filter((field) => isShown(field, prefix + field.name, rights));
  const ifShown = (name?: string): string | undefined => shown.find((field) => field.name === name)?.name;
  return {
    name: model.name,
    key: model.keyFields.every(ifShown) ? model.keyFields : ['id'],
    version: ifShown(model.version),
    title: ifShown(model.title),
    parent: ifShown(model.parent),
    fields: shown.map((field) => describeField(field, model, prefix, rights)),
  };
}

async function describeSource(
  source: Served,
  access: Access,
  readable: Rights['readable'],
): Promise<SourceDescription> {
  const { model } = source;
  const grants = new Map<string, Grant>();
  for (const name of OPERATION_NAMES) {
    const grant = isServed(source, name) && (await access.peek(model, OPERATIONS[name].action));
    if (grant) grants.set(name, grant);
  }
  const read = readable.get(model.name)!;
  const writes = ['create', 'update'].flatMap((name) => grants.get(name) ?? []);
  return {
    model: describeModel(model, '', { read, writes, readable }),
    operations: [...grants.keys()],
    sortKeys: source.sortKeys?.filter((name) => !covers(read.hidden, name)),
  };
}

export async function answerDescription(request: Request, access: Access, sources: Served[]): Promise<Response> {
  if (!['GET', 'HEAD'].includes(request.method)) {
    throw new HttpError(405, 'unsupported', 'This address takes only GET.', { allow: 'GET' });
  }
  const readable = new Map<string, Grant>();
  for (const { model } of sources) {
    const grant = await access.peek(model, 'read');
    // A page can do nothing with records that have no key.
    if (grant && !model.keyFields.some((name) => covers(grant.hidden, name))) readable.set(model.name, grant);
  }
  const described: SourceDescription[] = [];
  for (const source of sources) {
    if (readable.has(source.model.name)) described.push(await describeSource(source, access, readable));
  }
  return jsonResponse({ version: DESCRIPTION_VERSION, sources: described });
}
