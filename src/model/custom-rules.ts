import type { StandardSchemaV1 } from '@standard-schema/spec';
import { CrosshatchError, describeValue, type FieldError } from '../base/errors.js';
import { readPath, withPath } from '../base/paths.js';
import { isEmpty, isRecord } from '../base/values.js';
import type { FieldRule, RecordRule } from './model.js';

/** An error with its path. The empty path is the value that was checked, as a whole. */
export type Finding = [path: string, error: FieldError];

export const joinPath = (...steps: (string | number)[]): string => steps.filter((step) => step !== '').join('.');

type Issue = StandardSchemaV1.Issue;

const issuesOf = async (schema: StandardSchemaV1, value: unknown): Promise<readonly Issue[]> =>
  (await schema['~standard'].validate(value)).issues ?? [];

const pathOf = ({ path = [] }: Issue): string =>
  path.map((step) => String(typeof step === 'object' ? step.key : step)).join('.');

/** Whether an issue comes from the author's own test, and not from a type, as Zod, ArkType and Valibot say it. */
function isRefinement({ code, kind }: Issue & { code?: unknown; kind?: unknown }): boolean {
  return code === 'custom' || code === 'predicate' || kind === 'validation';
}

/** An empty field is `null` here, but `undefined` to a schema's `optional()`. Either way of allowing it will do. */
async function schemaFindings(schema: StandardSchemaV1, value: unknown): Promise<Finding[]> {
  const isAboutEmpty = (issue: Issue): boolean => !!pathOf(issue) && isEmpty(readPath(value, pathOf(issue)));
  const first = await issuesOf(schema, value);
  const empty = first.filter((issue) => isAboutEmpty(issue) && !isRefinement(issue)).map(pathOf);
  const respelt = empty.reduce((copy, path) => withPath(copy, path, undefined), value);
  const issues = empty.length ? await issuesOf(schema, respelt) : first;
  return issues.map((issue) => [
    pathOf(issue),
    isAboutEmpty(issue) ? { code: 'required' } : { code: 'custom', params: { message: issue.message } },
  ]);
}

function verdictFindings(path: string, verdict: unknown): Finding[] {
  if (isEmpty(verdict)) return [];
  if (typeof verdict === 'string') return [[path, { code: verdict }]];
  if (isRecord(verdict) && typeof verdict.code === 'string') return [[path, verdict as unknown as FieldError]];
  throw new CrosshatchError(
    'invalid',
    `A rule answered ${describeValue(verdict)}. Return an error code to refuse a value, and nothing to accept it.`,
  );
}

/** The first complaint of a field's own rules. */
export async function runFieldRules(
  rules: readonly FieldRule<never>[],
  value: unknown,
  record: Record<string, unknown>,
): Promise<Finding[]> {
  for (const rule of rules) {
    const findings =
      '~standard' in rule ? await schemaFindings(rule, value) : verdictFindings('', await rule(value as never, record));
    if (findings.length) return findings;
  }
  return [];
}

/** Every complaint of the rules across fields. */
export async function runRecordRules(rules: readonly RecordRule<never>[], record: unknown): Promise<Finding[]> {
  const findings = rules.map(async (rule) => {
    if ('~standard' in rule) return schemaFindings(rule, record);
    const answer = await rule(record as never);
    // An object is always read by path, because `code` is a likely name for a field.
    if (!isRecord(answer)) return verdictFindings('', answer);
    return Object.entries(answer).flatMap(([path, verdict]) => verdictFindings(path, verdict));
  });
  return (await Promise.all(findings)).flat();
}
