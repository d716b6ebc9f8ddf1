import { toError, type CrosshatchError, type ErrorCode } from '../base/errors.js';
import { readPath } from '../base/paths.js';
import { isSame } from '../base/values.js';

const MAX_SHOWN = 600;

export function show(value: unknown): string {
  const text = JSON.stringify(value, (_, each: unknown) => (typeof each === 'bigint' ? `${each}n` : each));
  if (text === undefined) return String(value);
  return text.length > MAX_SHOWN ? `${text.slice(0, MAX_SHOWN)}…` : text;
}

/** A call as its caller would have written it. */
export const callOf = (name: string, ...given: unknown[]): string => `${name}(${given.map(show).join(', ')})`;

export function fail(message: string, cause?: unknown): never {
  throw new Error(message, cause === undefined ? undefined : { cause });
}

const hasMembers = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

function firstDifference(actual: unknown, expected: unknown, path: string[] = []): string | undefined {
  if (actual === expected || isSame(actual, expected)) return;
  if (hasMembers(actual) && hasMembers(expected) && Array.isArray(actual) === Array.isArray(expected)) {
    const names = [...new Set([...Object.keys(expected), ...Object.keys(actual)])];
    return names.map((name) => firstDifference(actual[name], expected[name], [...path, name])).find(Boolean);
  }
  const found = actual instanceof Date ? 'a Date' : show(actual);
  return `${path.join('.') || 'it'} is ${found}, and should be ${show(expected)}`;
}

/** Compares by content. A member that is `undefined` counts as missing. */
export function assertSame(actual: unknown, expected: unknown, what: string): void {
  const difference = firstDifference(actual, expected);
  if (difference) fail(`${what}: ${difference}.\n  expected: ${show(expected)}\n  received: ${show(actual)}`);
}

export function assertHas(actual: unknown, members: object, what: string): void {
  const found = Object.fromEntries(Object.keys(members).map((name) => [name, readPath(actual, name)]));
  assertSame(found, members, what);
}

/** Returns the error, which must have `code`, and `words` in its message. */
export async function assertRefused(
  attempt: () => unknown,
  code: ErrorCode,
  what: string,
  words = '',
): Promise<CrosshatchError> {
  const wanted = `${what} should reject with a CrosshatchError whose code is "${code}"`;
  let result: unknown;
  try {
    result = await attempt();
  } catch (thrown) {
    const error = toError(thrown) as CrosshatchError;
    if (error.name !== 'CrosshatchError' || error.code !== code) {
      fail(`${wanted}, but threw ${error.name} with the code ${show(error.code)}: ${error.message}`, error);
    }
    if (!error.message.includes(words)) fail(`${what} should say "${words}", but said: ${error.message}`, error);
    return error;
  }
  return fail(`${wanted}, but returned ${show(result)}.`);
}

/** `codes` has the code of each field that the write must be refused for. */
export async function assertFieldsRefused(attempt: () => unknown, codes: object, what: string): Promise<void> {
  const { fields = {} } = await assertRefused(attempt, 'invalid', what);
  const found = Object.fromEntries(Object.entries(fields).map(([path, { code }]) => [path, code]));
  assertSame(found, codes, `The refused fields of ${what}`);
}
