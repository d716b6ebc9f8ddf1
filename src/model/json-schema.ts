import { describeValue } from '../base/errors.js';
import { readPath } from '../base/paths.js';
import { isRecord } from '../base/values.js';
import { refuseDefinition } from './check-definition.js';
import { defineModel } from './define-model.js';
import type { FieldDefinitions } from './definition.js';
import { intersectSchemas } from './intersect-schemas.js';
import type { FieldRule, Model } from './model.js';
import { scaleOf, toDecimal } from './scalars.js';

type Schema = Record<string, unknown>;
type Options = Record<string, unknown>;

export interface JsonSchemaModelOptions {
  /** The schema's `title` unless given. */
  name?: string;
  key?: string | readonly string[];
  version?: string;
  title?: string;
  parent?: string;
}

/** Keywords that restrict values in ways a model cannot. To pass over them would accept what the schema refuses. */
const UNSUPPORTED = [
  'allOf',
  'anyOf',
  'oneOf',
  'not',
  'if',
  'dependentRequired',
  'dependentSchemas',
  'dependencies',
  'prefixItems',
  'contains',
  'patternProperties',
];
const FORMATS = new Map<unknown, Options>([
  ['email', { format: 'email' }],
  ['uri', { format: 'url' }],
  ['url', { format: 'url' }],
  ['password', { type: 'password' }],
]);
const DEEPEST = 16;
/** References multiply: a schema of a few lines can stand for billions of fields. */
const MOST_FIELDS = 10_000;
const MOST_SCHEMAS = 20 * MOST_FIELDS;

const isNumber = (value: unknown): boolean => Number.isFinite(value);
const isBound = (value: unknown): boolean => isNumber(value) || typeof value === 'boolean';
const isText = (value: unknown): boolean => typeof value === 'string';
/** The keywords whose values are used as they are, and what each may hold. */
const KEYWORD_TESTS = Object.entries({
  enum: Array.isArray,
  pattern: isText,
  minimum: isNumber,
  maximum: isNumber,
  multipleOf: isNumber,
  exclusiveMinimum: isBound,
  exclusiveMaximum: isBound,
});

/** Where in which document a schema is. */
interface Place {
  root: Schema;
  path: string[];
  /** Shared by all places in the document. */
  made: { fields: number; schemas: number };
}

function refuse({ path }: Place, problem: string): never {
  refuseDefinition(path.length ? `The schema of "${path.join('.')}"` : 'The schema', problem);
}

function decodeStep(step: string): string {
  try {
    return decodeURIComponent(step).replaceAll('~1', '/').replaceAll('~0', '~');
  } catch {
    return step;
  }
}

function follow(reference: unknown, place: Place): Schema {
  const steps = typeof reference === 'string' && /^#(\/|$)/.test(reference) ? reference.split('/').slice(1) : undefined;
  const names = steps?.map(decodeStep);
  const target = names?.reduce<unknown>(readPath, place.root);
  return isRecord(target)
    ? target
    : refuse(place, `refers to ${describeValue(reference)}, which is not in this document`);
}

/** The schema with its references followed and its "or null" taken off, since any field may be empty. */
function resolve(given: unknown, place: Place, hops = 0): Schema {
  if (given === true) return {};
  if (!isRecord(given)) refuse(place, `must be an object, not ${describeValue(given)}`);
  if (Math.max(hops, place.path.length) > DEEPEST)
    refuse(place, `contains itself, or is more than ${DEEPEST} levels deep`);
  const { $ref, ...schema } = given;
  if (++place.made.schemas > MOST_SCHEMAS) refuse(place, `is made of more than ${MOST_SCHEMAS} schemas`);
  /** The schema in which `own` and all of some bases hold. */
  const upon = (bases: unknown[], own: Schema): Schema => {
    const parts = [...bases.map((base) => resolve(base, place, hops + 1)), own];
    const whole = parts.reduce((a, b) => intersectSchemas(a, b, (problem) => refuse(place, problem)));
    return resolve(whole, place, hops + 1);
  };
  if ($ref !== undefined) return upon([follow($ref, place)], schema);
  const { allOf, ...withoutAll } = schema;
  if (Array.isArray(allOf)) return upon(allOf, withoutAll);
  for (const keyword of ['anyOf', 'oneOf']) {
    const { [keyword]: listed, ...rest } = schema;
    const branches = [listed].flat().filter(isRecord);
    const real = branches.filter(({ type }) => type !== 'null');
    if (real.length === 1) return upon(real, { ...rest, ...(branches.length > 1 && { nullable: true }) });
  }
  const keyword = UNSUPPORTED.find((name) => name in schema);
  if (keyword)
    refuse(place, `uses "${keyword}", which a model cannot express. Add a Standard Schema as a rule instead`);
  for (const [name, test] of KEYWORD_TESTS) {
    if (schema[name] !== undefined && !test(schema[name]))
      refuse(place, `cannot have ${describeValue(schema[name])} as its "${name}"`);
  }
  const types = [schema.type].flat().filter((type) => type !== 'null');
  if (types.length > 1) refuse(place, 'has several types, and a field has one');
  const values = 'const' in schema ? [schema.const] : (schema.enum as unknown[] | undefined);
  const nullable = schema.nullable || [schema.type].flat().includes('null') || values?.includes(null);
  const choices = values?.filter((value) => value !== null);
  return {
    ...schema,
    nullable,
    enum: choices,
    type: types[0] ?? (choices ? typeof choices[0] : schema.properties && 'object'),
  };
}

function isMultiple(value: number, step: number): boolean {
  const scale = Math.max(scaleOf(value), scaleOf(step));
  const whole = (number: number): bigint =>
    BigInt(toDecimal(number).replace('.', '') + '0'.repeat(scale - scaleOf(number)));
  return whole(value) % whole(step) === 0n;
}

function numberOptions(schema: Schema): Options {
  const {
    minimum: min,
    maximum: max,
    exclusiveMinimum,
    exclusiveMaximum,
    multipleOf: step,
  } = schema as Record<string, number | undefined>;
  // Draft 4 and OpenAPI 3.0 write these as flags on the ordinary bounds.
  const above =
    schema.exclusiveMinimum === true ? min : schema.exclusiveMinimum === false ? undefined : exclusiveMinimum;
  const below =
    schema.exclusiveMaximum === true ? max : schema.exclusiveMaximum === false ? undefined : exclusiveMaximum;
  const rules: FieldRule<number> = (value) => {
    if (above !== undefined && value <= above) return { code: 'above', params: { above } };
    if (below !== undefined && value >= below) return { code: 'below', params: { below } };
    if (step && !isMultiple(value, step)) return { code: 'multipleOf', params: { step } };
    if (Array.isArray(schema.enum) && !schema.enum.includes(value)) return 'enum';
  };
  return { type: schema.type, min, max, rules };
}

/** Any JSON value that passes a test. */
function jsonOptions(fits: (value: unknown) => boolean): Options {
  return { type: 'json', rules: (value: unknown) => (fits(value) ? undefined : 'type') };
}

const RESTRICTS = /^(min|max|exclusive|multipleOf$|pattern$|items$)/;

/** A schema with no type takes any value. One that restricts some types only is more than a model can say. */
function openOptions(schema: Schema, place: Place): Options {
  const keyword = Object.keys(schema).find((name) => RESTRICTS.test(name));
  return keyword ? refuse(place, `has "${keyword}" but no type`) : { type: 'json', required: false };
}

function stringOptions(schema: Schema, place: Place): Options {
  const { enum: values, format, minLength, maxLength, pattern } = schema;
  if (values) return { type: 'enum', values };

  if (format === 'date' || format === 'date-time') return { type: format.replace('-', '') };
  try {
    // A RegExp, because a JSON Schema's pattern may match anywhere in the value.
    return {
      type: 'text',
      minLength,
      maxLength,
      pattern: pattern && new RegExp(pattern as string, 'u'),
      ...FORMATS.get(format),
    };
  } catch {
    refuse(place, 'has a pattern that cannot be read');
  }
}

function typeOptions(schema: Schema, place: Place): Options {
  const nested = (inner: Schema): Model<unknown> => toModel(inner, place, { name: place.path.at(-1) });
  switch (schema.type) {
    case 'string':
      return stringOptions(schema, place);
    case 'integer':
    case 'number':
      return numberOptions(schema);
    case 'boolean':
      return {
        type: 'boolean',
        rules: (value: boolean) =>
          (schema.enum as unknown[] | undefined)?.includes(value) === false ? 'enum' : undefined,
      };
    case undefined:
      return openOptions(schema, place);
    case 'object':
      return schema.properties === undefined ? jsonOptions(isRecord) : { type: 'object', of: nested(schema) };
    case 'array': {
      const items = resolve(schema.items ?? true, place);
      const lengths = { minLength: schema.minItems, maxLength: schema.maxItems };
      if (items.type === undefined || (items.type === 'object' && items.properties === undefined)) {
        if (items.type === undefined) openOptions(items, place);
        const { minItems = 0, maxItems = Infinity } = schema as Record<string, number | undefined>;
        const isEntry = (entry: unknown): boolean => items.type === undefined || isRecord(entry);
        return jsonOptions(
          (value) =>
            Array.isArray(value) && value.length >= minItems && value.length <= maxItems && value.every(isEntry),
        );
      }
      if (items.type === 'object') return { type: 'list', of: nested(items), ...lengths };
      if (items.type === 'string' && items.enum)
        return { type: 'enum', multiple: true, values: items.enum, ...lengths };
      return refuse(place, 'is an array of neither objects nor enum strings');
    }
    default:
      refuse(place, `has the unknown type ${describeValue(schema.type)}`);
  }
}

function toModel(schema: Schema, place: Place, options: JsonSchemaModelOptions): Model<Options> {
  if (!isRecord(schema.properties)) refuse(place, 'needs "properties"');
  const required = new Set([schema.required].flat());
  const fields = Object.entries(schema.properties).map(([name, given]) => {
    const inner = { ...place, path: [...place.path, name] };
    if (++place.made.fields > MOST_FIELDS) refuse(inner, `is past the ${MOST_FIELDS} fields that a model can have`);
    const property = resolve(given, inner);
    const { title: label, description: hint, readOnly, nullable, type } = property;
    // To a schema, an empty array is a value like any other.
    const isRequired = required.has(name) && !nullable && (type !== 'array' || !!property.minItems);
    return [
      name,
      {
        label,
        hint,
        readOnly,
        required: isRequired || [options.key].flat().includes(name),
        default: property.default,
        ...typeOptions(property, inner),
      },
    ];
  });
  const name = options.name ?? (typeof schema.title === 'string' ? schema.title : 'record');
  return defineModel({ ...options, name, fields: Object.fromEntries(fields) as FieldDefinitions });
}

/**
 * Makes a model from the JSON Schema of an object. What a model cannot express throws `invalid`, and is named.
 *
 * @remarks
 * It reads types, `enum`, `const`, `required`, "or null", `default`, `readOnly`, `title`, `description`, bounds,
 * lengths, `multipleOf`, `pattern`, `allOf`, local `$ref`s, and the formats `date`, `date-time`, `email`, `uri` and
 * `password`. A schema without a type or `properties` becomes `json`. Unions, conditions, tuples and recursion throw
 * `invalid`. Other keywords are ignored.
 */
export function modelFromJsonSchema<T = Record<string, unknown>>(
  schema: object,
  options: JsonSchemaModelOptions = {},
): Model<T> {
  const place = { root: schema as Schema, path: [], made: { fields: 0, schemas: 0 } };
  return toModel(resolve(schema, place), place, options) as Model<T>;
}
