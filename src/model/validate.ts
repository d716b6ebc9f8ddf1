import type { FieldErrors } from '../base/errors.js';
import { readPath } from '../base/paths.js';
import { isRecord } from '../base/values.js';
import { isBlankIn, ruleError, typeError } from './built-in-rules.js';
import { checkDependents } from './condition-findings.js';
import { joinPath, runFieldRules, runRecordRules, type Finding } from './custom-rules.js';
import type { Field, Model, RecordRule } from './model.js';

type Values = Record<string, unknown>;

const under = (path: string | number, findings: Finding[]): Finding[] =>
  findings.map(([inner, error]) => [joinPath(path, inner), error]);

/** The records inside an `object` or `list` value, each with its path from that value. */
export function nestedRecords({ type }: Field, value: unknown): [path: string, record: Values][] {
  if (type !== 'object' && type !== 'list') return [];
  const records = type === 'object' ? [value] : Array.isArray(value) ? value : [];
  return records.flatMap((record, index) => (isRecord(record) ? [[type === 'list' ? `${index}` : '', record]] : []));
}

async function innerFindings(field: Field, value: unknown, record: Values): Promise<Finding[]> {
  const nested = nestedRecords(field, value).map(async ([path, inner]) =>
    under(path, await recordFindings(field.target!, inner)),
  );
  const findings = (await Promise.all(nested)).flat();
  return under(
    field.name,
    findings.length || field.readOnly ? findings : await runFieldRules(field.rules ?? [], value, record),
  );
}

/** Most fields have nothing to report or to wait for, and a batch checks many thousands of them. */
function fieldFindings(field: Field, record: Values): Promise<Finding[]> | undefined {
  const value = readPath(record, field.name);
  // Nobody could mend a read-only value, so it only has to be of its type.
  const error = typeError(field, value) ?? (field.readOnly ? undefined : ruleError(field, value));
  if (error) return Promise.resolve([[field.name, error]]);
  const hasMore = field.rules?.length || field.type === 'object' || field.type === 'list';
  return hasMore && !isBlankIn(field, value) ? innerFindings(field, value, record) : undefined;
}

async function recordFindings(
  model: Model<unknown>,
  values: Values,
  { skip, rules = [] }: ValidateOptions = {},
): Promise<Finding[]> {
  const fields = Object.values(model.fields).filter((field) => !skip?.(field));
  const record = { ...values };
  for (const { generated, name } of fields) if (!generated && readPath(values, name) === undefined) record[name] = null;
  const byField = fields.map((field) => fieldFindings(field, record)).filter((found) => !!found);
  const findings = byField.length ? (await Promise.all(byField)).flat() : [];
  if (!model.rules.length && !rules.length) return findings;
  // Rules across fields may trust the types of what they are given.
  if (findings.some(([, { code }]) => code === 'type')) return findings;
  return [...findings, ...(await runRecordRules([...model.rules, ...rules], record))];
}

interface ValidateOptions {
  /** Picks the fields that are not checked. */
  skip?: (field: Field) => boolean;
  /** Run after the model's own. */
  rules?: readonly RecordRule<never>[];
  /** The stored record. A choice that it has stays good for as long as the choices do. */
  earlier?: unknown;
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
  const { record, failures, findings, isHidden } = checkDependents(model, values, options.earlier);
  const own = await recordFindings(model, record, { ...options, skip });
  const conditional = findings.filter(([path]) => !skip(model.fields[path.split('.')[0]]));
  return toFieldErrors([...failures, ...[...own, ...conditional].filter(([path]) => !isHidden(path))]);
}
