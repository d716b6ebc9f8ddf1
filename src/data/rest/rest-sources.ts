import { CrosshatchError } from '../../base/errors.js';
import { takesOption } from '../../model/check-definition.js';
import { customTypes } from '../../model/custom-types.js';
import { defineModel } from '../../model/define-model.js';
import type { FieldDefinition } from '../../model/definition.js';
import type { Model } from '../../model/model.js';
import { isBuiltInType } from '../../model/traits.js';
import { WRITE_NAMES } from '../sources/batch.js';
import { OPERATION_NAMES } from '../sources/operations.js';
import type { BuiltInRepository } from '../sources/source.js';
import { DESCRIPTION_VERSION, type Description, type FieldDescription, type ModelDescription } from './description.js';
import { request, type RequestOptions } from './request.js';
import { restSource, type RestSourceOptions } from './rest-source.js';

type Values = Record<string, unknown>;
type Models = Map<string, Model<Values>>;

/** By model name. Each lacks the operations that the server does not have, or that this user may not use. */
export type RestSources = Record<string, BuiltInRepository<Values> & { model: Model<Values> }>;

/** A reference to records of which nothing is known but their keys, and which have no source. */
function bareKeysOf({ name, label, keyType }: FieldDescription): object {
  const target = defineModel({ name: `${name} (keys)`, key: 'id', fields: { id: { type: keyType as 'text' } } });
  return { type: 'reference', to: () => target, multiple: true, readOnly: true, label };
}

function definitionOf(field: FieldDescription, models: Models): object {
  const { type, customType, pattern, to, of, keyType, ...others } = field;
  if (keyType && isBuiltInType(keyType)) return bareKeysOf(field);
  // A type from a later version can at least be shown.
  if (!isBuiltInType(type)) return { type: 'json', label: others.label, readOnly: true };
  const options = {
    ...others,
    type: customTypes.get(customType!)?.base === type ? customType : type,
    pattern: pattern && new RegExp(pattern.source, pattern.flags),
    to: () => models.get(to!),
    of: of && modelOf(of, models),
  };
  const known = Object.entries(options).filter(([name, value]) => value !== undefined && takesOption(type, name));
  return Object.fromEntries(known);
}

function modelOf({ name, key, version, title, parent, fields }: ModelDescription, models: Models): Model<Values> {
  const definitions = fields.map((field) => [field.name, definitionOf(field, models) as FieldDefinition] as const);
  return defineModel({ name, key, version, title, parent, fields: Object.fromEntries(definitions) });
}

async function readDescription(url: string, options: RequestOptions): Promise<Description> {
  function refuse(cause?: unknown): never {
    const message = `${url} does not describe its sources. Check the address, and give restHandler "describe: true".`;
    throw new CrosshatchError('unsupported', message, { cause });
  }
  const read = async (response: Response): Promise<Partial<Description> | null> =>
    response.headers.get('content-type')?.includes('json') ? ((await response.json()) as Description) : null;
  const answer = await request(url, {}, options, read).catch((error: CrosshatchError) => {
    if (error.code === 'not-found') refuse(error);
    throw error;
  });
  if (answer?.version === DESCRIPTION_VERSION && Array.isArray(answer.sources)) return answer as Description;
  if (!(answer?.sources && answer.version! > DESCRIPTION_VERSION)) refuse();
  throw new CrosshatchError('unsupported', `${url} describes its sources in a later format. Update Crosshatch.`);
}

/**
 * Makes a model and a source for all that a `restHandler` with `describe` lets this user read. Options that are
 * functions, such as `rules`, stay on the server, which still applies them to each write.
 */
export async function restSources(
  baseUrl: string | URL,
  options: RequestOptions & Pick<RestSourceOptions<Values>, 'live'> = {},
): Promise<RestSources> {
  const description = await readDescription(`${String(baseUrl).replace(/\/$/, '')}/`, options);
  const models: Models = new Map();
  // No prototype, so that any name finds a source or nothing.
  const sources = Object.create(null) as RestSources;
  for (const { model: described, operations, sortKeys } of description.sources) {
    const model = modelOf(described, models);
    const source: Partial<BuiltInRepository<Values>> = { ...restSource(baseUrl, model, options), sortKeys };
    for (const name of OPERATION_NAMES) if (!operations.includes(name)) delete source[name];
    if (!WRITE_NAMES.some((name) => source[name])) delete source.batch;
    const related = source.related!;
    source.related = (field) => sources[related(field).model!.name];
    models.set(model.name, model);
    sources[model.name] = source as RestSources[string];
  }
  return sources;
}
