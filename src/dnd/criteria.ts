import { CrosshatchError } from '../base/errors.js';
import { isRecord } from '../base/values.js';
import { checkChoice } from './effects.js';

/** Plain facts about what is dragged, for targets to test. */
export type DragPayload = Readonly<Record<string, unknown>>;

interface DropCriterion {
  key: string;
  op: 'eq' | 'ne' | 'lt' | 'le' | 'gt' | 'ge' | 'in';
  value: unknown;
}

/** With both lists, both must hold. */
export interface DropCriteria {
  all?: readonly DropCriterion[];
  any?: readonly DropCriterion[];
}

type Test = (actual: unknown, wanted: unknown) => boolean;

/** Only like is ordered against like, so that neither `'10'` nor `null` is less than 5. */
const ordering =
  (test: (a: number, b: number) => boolean): Test =>
  (actual, wanted) =>
    actual != null && typeof actual === typeof wanted && test(actual as number, wanted as number);

const TESTS: Record<DropCriterion['op'], Test> = {
  eq: (actual, wanted) => actual === wanted,
  ne: (actual, wanted) => actual !== wanted,
  lt: ordering((a, b) => a < b),
  le: ordering((a, b) => a <= b),
  gt: ordering((a, b) => a > b),
  ge: ordering((a, b) => a >= b),
  in: (actual, wanted) => (wanted as unknown[]).includes(actual),
};

export function checkCriteria(criteria: DropCriteria): void {
  const isList = ([name, list]: [string, unknown]): boolean =>
    ['all', 'any'].includes(name) &&
    (list === undefined ||
      (Array.isArray(list) && list.every((term) => isRecord(term) && typeof term.key === 'string')));
  if (!isRecord(criteria) || !Object.entries(criteria).every(isList)) {
    throw new CrosshatchError(
      'invalid',
      'criteria must be { all: [...] } or { any: [...] }, each a list of { key, op, value }.',
    );
  }
  const { all = [], any = [] }: DropCriteria = criteria;
  for (const { key, op, value } of [...all, ...any]) {
    checkChoice(`The op for "${key}"`, op, Object.keys(TESTS));
    if (op === 'in' && !Array.isArray(value))
      throw new CrosshatchError('invalid', `"in" needs an array as its value for "${key}".`);
  }
}

export function meetsCriteria(payload: DragPayload, { all = [], any }: DropCriteria): boolean {
  const holds = ({ key, op, value }: DropCriterion): boolean =>
    TESTS[op](Object.hasOwn(payload, key) ? payload[key] : undefined, value);
  return all.every(holds) && (any?.some(holds) ?? true);
}
