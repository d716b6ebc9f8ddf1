import type { FieldErrors } from '../base/errors.js';
import { readPath } from '../base/paths.js';
import { isRecord } from '../base/values.js';
import { isBlankIn, ruleError, typeError } from './built-in-rules.js';
import { checkDependents } from './condition-findings.js';
import { joinPath, runFieldRules, runRecordRules, type Finding } from './custom-rules.js';
import { isEquivalent } from './equivalence.js';
import type { Field, FieldRule, Model, RecordRule } from './model.js';
import { pairRows } from './row-pairs.js';

type Values = Record<string, unknown>;

interface Scope {
  /** The stored version of the record or row. */
  earlier?: unknown;
  /** A rule across fields will be given the record, and may trust the types of its values. */
  needsTypes?: boolean;
}

const under = (path: string | number, findings: Finding[]): Finding[] =>
  findings.map(([inner, error]) => [joinPath(path, inner), error]);

/** The records inside an `object` or `list` value, each with its path from that value. */
export function nestedRecords({ type }: Field, value: unknown): [path: string, record: Values][] {
  if (type !== 'object' && type !== 'list') return [];
  const records = type === 'object' ? [value] : Array.isArray(value) ? value : [];
  return records.flatMap((record, index) => (isRecord(record) ? [[type === 'list' ? `${index}` : '', record]] : []));
}

/** Whether a rule sees only the value, and so has nothing new to say about one that is unchanged. */
const isAboutValueAlone = (rule: FieldRule<never>): boolean => '~standard' in rule || rule.length === 1;

function keeps(field: Field, value: unknown, earlier: unknown): boolean {
  return isRecord(earlier) && isEquivalent(value, readPath(earlier, field.name), field);
}

async function innerFindings(field: Field, value: unknown, record: Values, scope: Scope): Promise<Finding[]> {
  const { name, target, readOnly, rules = [] } = field;
  const records = nestedRecords(field, value);
  const previous = readPath(scope.earlier, name);
  const rows = records.map(([, row]) => row);
  const pairs = field.type === 'list' ? pairRows(target!, rows, previous) : [previous];
  const needsTypes = scope.needsTypes || rules.length > 0;
  const nested = records.map(async ([path, inner], at) =>
    under(path, await recordFindings(target!, inner, { earlier: pairs[at], needsTypes })),
  );
  const findings = (await Promise.all(nested)).flat();
  if (findings.length || readOnly || !rules.length) return under(name, findings);
  const due = keeps(field, value, scope.earlier) ? rules.filter((rule) => !isAboutValueAlone(rule)) : rules;
  return under(name, await runFieldRules(due, value, record));
}

/** Most fields have nothing to report or to wait for, and a batch checks many thousands of them. */
function fieldFindings(field: Field, record: Values, scope: Scope): Promise<Finding[]> | undefined {
  const value = readPath(record, field.name);
  const mistyped = typeError(field, value);
  // Nobody could mend a read-only value, so it only has to be of its type.
  const error = mistyped ?? (field.readOnly ? undefined : ruleError(field, value));
  const mustMend = error && (!keeps(field, value, scope.earlier) || (mistyped && scope.needsTypes));
  if (mustMend) return Promise.resolve([[field.name, error]]);
  const hasMore = field.rules?.length || field.type === 'object' || field.type === 'list';
  return hasMore && !mistyped && !isBlankIn(field, value) ? innerFindings(field, value, record, scope) : undefined;
}

async function recordFindings(
  model: Model<unknown>,
  values: Values,
  { skip, rules = [], earlier, needsTypes }: ValidateOptions & Scope,
): Promise<Finding[]> {
  const fields = Object.values(model.fields).filter((field) => !skip?.(field));
  const record = { ...values };
  for (const { generated, name } of fields) if (!generated && readPath(values, name) === undefined) record[name] = null;
  const hasRules = model.rules.length > 0 || rules.length > 0;
  const scope = { earlier, needsTypes: needsTypes || hasRules };
  const byField = fields.map((field) => fieldFindings(field, record, scope)).filter((found) => !!found);
  const findings = byField.length ? (await Promise.all(byField)).flat() : [];
  if (!hasRules || findings.some(([, { code }]) => code === 'type')) return findings;
  return [...findings, ...(await runRecordRules([...model.rules, ...rules], record))];
}

interface ValidateOptions {
  /** Picks the fields that are not checked. */
  skip?: (field: Field) => boolean;
  /** Run after the model's own. */
  rules?: readonly RecordRule<never>[];
  /** The stored record. What it got wrong need not be mended before other fields can be changed. */
  earlier?: unknown;
  /** It must be mended all the same. Only a choice that it has stays good, for as long as the choices do. */
  strict?: boolean;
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
  const { earlier, strict } = options;
  const skip = (field: Field): boolean => !!(field.generated || options.skip?.(field));
  const { record, failures, findings, isHidden } = checkDependents(model, values, earlier, strict);
  const own = await recordFindings(model, record, { ...options, skip, earlier: strict ? undefined : earlier });
  const conditional = findings.filter(([path]) => !skip(model.fields[path.split('.')[0]]));
  return toFieldErrors([...failures, ...[...own, ...conditional].filter(([path]) => !isHidden(path))]);
}
