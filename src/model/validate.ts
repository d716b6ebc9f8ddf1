import type { FieldErrors } from '../base/errors.js';
import { readPath } from '../base/paths.js';
import { isRecord } from '../base/values.js';
import { isBlankIn, ruleError, typeError } from './built-in-rules.js';
import { joinPath, runFieldRules, runRecordRules, type Finding } from './custom-rules.js';
import type { Field, Model, RecordRule } from './model.js';

type Values = Record<string, unknown>;

const under = (path: string | number, findings: Finding[]): Finding[] =>
  findings.map(([inner, error]) => [joinPath(path, inner), error]);

/** The records inside an `object` or `list` value, each with its path from that value. */
export function nestedRecords({ type }: Field, value: unknown): [path: string, record: Values][] {
  const records = type === 'object' ? [value] : type === 'list' && Array.isArray(value) ? value : [];
  return records.flatMap((record, index) => (isRecord(record) ? [[type === 'list' ? `${index}` : '', record]] : []));
}

async function fieldFindings(field: Field, record: Values): Promise<Finding[]> {
  const value = readPath(record, field.name);
  // Nobody could mend a read-only value, so it only has to be of its type.
  const error = typeError(field, value) ?? (field.readOnly ? undefined : ruleError(field, value));
  if (error) return [['', error]];
  if (isBlankIn(field, value)) return [];
  const nested = nestedRecords(field, value).map(async ([path, inner]) =>
    under(path, await recordFindings(field.target!, inner)),
  );
  const findings = (await Promise.all(nested)).flat();
  return findings.length || field.readOnly ? findings : runFieldRules(field.rules ?? [], value, record);
}

async function recordFindings(
  model: Model<unknown>,
  values: Values,
  { skip, rules = [] }: ValidateOptions = {},
): Promise<Finding[]> {
  const fields = Object.values(model.fields).filter((field) => !skip?.(field));
  const empties = fields.filter(({ generated, name }) => !generated && readPath(values, name) === undefined);
  const record = { ...values, ...Object.fromEntries(empties.map(({ name }) => [name, null])) };
  const byField = fields.map(async (field) => under(field.name, await fieldFindings(field, record)));
  const findings = (await Promise.all(byField)).flat();
  // Rules across fields may trust the types of what they are given.
  if (findings.some(([, { code }]) => code === 'type')) return findings;
  return [...findings, ...(await runRecordRules([...model.rules, ...rules], record))];
}

interface ValidateOptions {
  /** Picks the fields that are not checked. */
  skip?: (field: Field) => boolean;
  /** Run after the model's own. */
  rules?: readonly RecordRule<never>[];
}

/** Keeps the first error of each path. */
export function toFieldErrors(findings: Finding[]): FieldErrors {
  const errors = new Map<string, Finding[1]>();
  for (const [path, error] of findings) if (!errors.has(path)) errors.set(path, error);
  return Object.fromEntries(errors);
}

export async function validateRecord(
  model: Model<unknown>,
  values: unknown,
  options: ValidateOptions = {},
): Promise<FieldErrors> {
  if (!isRecord(values)) return { '': { code: 'type', params: { type: 'object' } } };
  const skip = (field: Field): boolean => !!(field.generated || options.skip?.(field));
  return toFieldErrors(await recordFindings(model, values, { ...options, skip }));
}
