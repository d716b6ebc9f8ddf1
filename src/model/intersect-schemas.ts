// Joins two JSON Schemas that must both hold, as `allOf` and the keywords beside a `$ref` ask.
import { isRecord, isSame } from '../base/values.js';

type Schema = Record<string, unknown>;
type Refuse = (problem: string) => never;

const LOWER_BOUND = /^(min[A-Z]|minimum$|exclusiveMinimum$)/;
const UPPER_BOUND = /^(max[A-Z]|maximum$|exclusiveMaximum$)/;
/** A field has one of each, so two that differ cannot both hold. */
const SINGLE = ['pattern', 'multipleOf', 'format', 'const', 'anyOf', 'oneOf'];

function joinProperties(base: Schema, own: Schema): Schema {
  const inBoth = Object.keys(own).filter((name) => Object.hasOwn(base, name));
  return { ...base, ...own, ...Object.fromEntries(inBoth.map((name) => [name, { allOf: [base[name], own[name]] }])) };
}

function joinTypes(base: unknown, own: unknown, refuse: Refuse): unknown[] {
  const types = [base, own].flat().filter((type) => type !== 'null');
  const isWhole = types.includes('integer');
  const distinct = [...new Set(types.filter((type) => !(isWhole && type === 'number')))];
  return distinct.length > 1 ? refuse('has several types, and a field has one') : distinct;
}

function joinKeyword(name: string, base: unknown, own: unknown, refuse: Refuse): unknown {
  if (name === 'properties' && isRecord(base) && isRecord(own)) return joinProperties(base, own);
  if (name === 'items') return { allOf: [base, own] };
  if (name === 'required') return [base, own].flat();
  if (name === 'type') return joinTypes(base, own, refuse);
  if (name === 'enum' && Array.isArray(base) && Array.isArray(own)) return base.filter((value) => own.includes(value));
  if (typeof base === 'number' && typeof own === 'number') {
    if (LOWER_BOUND.test(name)) return Math.max(base, own);
    if (UPPER_BOUND.test(name)) return Math.min(base, own);
  }
  if (SINGLE.includes(name) && !isSame(base, own)) refuse(`has two values of "${name}", which a model cannot express`);
  // What is left only describes, and the nearer schema says it better.
  return own;
}

export function intersectSchemas(base: Schema, own: Schema, refuse: Refuse): Schema {
  const given = Object.entries(own).filter(([, value]) => value !== undefined);
  const joined = given.map(([name, value]): [string, unknown] => {
    const other = Object.hasOwn(base, name) ? base[name] : undefined;
    return [name, other === undefined ? value : joinKeyword(name, other, value, refuse)];
  });
  const whole = { ...base, ...Object.fromEntries(joined) };
  // A schema that names its type says by that whether it takes null.
  if (own.type !== undefined && !own.nullable) {
    whole.nullable = [own.type].flat().includes('null') && (base.type === undefined || !!base.nullable);
  }
  return whole;
}
