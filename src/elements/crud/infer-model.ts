import { readPath } from '../../base/paths.js';
import { isEmpty, isRecord } from '../../base/values.js';
import { inferType } from '../../data/query/infer-type.js';
import { defineModel } from '../../model/define-model.js';
import type { FieldType, Model } from '../../model/model.js';

function typeOf(values: unknown[]): FieldType | undefined {
  const given = values.filter((value) => !isEmpty(value));
  if (given.some((value) => typeof value === 'object')) return undefined;
  if (given.length === 0) return 'text';
  const type = inferType(given);
  return type === 'number' && typeof given[0] === 'string' ? 'text' : type;
}

/** A model for records that came without one, good enough for a form. Nested values get no field, and so are kept. */
export function inferModel(sample: readonly unknown[]): Model<unknown> | undefined {
  const names = new Set(sample.filter(isRecord).flatMap((record) => Object.keys(record)));
  const fields: Record<string, { type: FieldType; required?: boolean }> = {};
  for (const name of names) {
    const type = name.includes('.') ? undefined : typeOf(sample.map((record) => readPath(record, name)));
    if (name === 'id' && type === 'text') fields.id = { type, required: true };
    else if (name !== 'id' && type) fields[name] = { type };
  }
  if (Object.keys(fields).length === 0) return undefined;
  const title = Object.keys(fields).find((name) => name !== 'id' && fields[name].type === 'text');
  return defineModel({ name: 'record', title, fields } as never);
}
