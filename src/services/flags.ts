import { CrosshatchError, describeValue } from '../base/errors.js';

interface FlagTypes {
  boolean: boolean;
  string: string;
  int: number;
  float: number;
  bigint: bigint;
}

export type FlagType = keyof FlagTypes;

export type FlagValue = FlagTypes[FlagType];

export type FlagDefinition = {
  [Type in FlagType]: {
    type: Type;
    /** By default, the flag's key. */
    name?: string;
    /** By default, the flag's name. */
    description?: string;
    /** By default `false`, `''` or `0`. */
    default?: FlagTypes[Type];
  };
}[FlagType];

export type FlagDefinitions = Readonly<Record<string, FlagDefinition>>;

export type FlagValues<Flags> = {
  readonly [Key in keyof Flags]: Flags[Key] extends { type: FlagType } ? FlagTypes[Flags[Key]['type']] : never;
};

/** A query string, an argument list, or an object such as `process.env`. */
export type FlagSource = string | URLSearchParams | readonly string[] | Readonly<Record<string, unknown>>;

/** One flag of one service, with the value that it has, or the reason that it has none. */
export interface FlagInfo {
  service: string;
  key: string;
  name: string;
  type: FlagType;
  description: string;
  default?: FlagValue;
  value?: FlagValue;
  error?: CrosshatchError;
}

const INTEGER = /^[+-]?\d+$/;
const FLOAT = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const BOOLEAN = /^(true|false|1|0|)$/i;

type Parser = [blank: FlagValue, expected: string, parse: (text: string) => FlagValue | undefined];

const PARSERS = new Map<string, Parser>([
  ['boolean', [false, 'true or false', (text) => (BOOLEAN.test(text) ? !/^[f0]/i.test(text) : undefined)]],
  ['string', ['', 'text', (text) => text]],
  ['float', [0, 'a number', (text) => (FLOAT.test(text) && Number.isFinite(+text) ? +text : undefined)]],
  ['bigint', [0n, 'an exact integer', (text) => (INTEGER.test(text) ? BigInt(text) : undefined)]],
  [
    'int',
    [
      0,
      'an exact integer, or have the type bigint',
      (text) => (INTEGER.test(text) && Number.isSafeInteger(+text) ? +text : undefined),
    ],
  ],
]);

/** The last value given, or `null` if the flag stands there without the value that it needs. */
function findArgument(args: readonly string[], name: string, type: FlagType): string | null | undefined {
  let found;
  for (const [index, argument] of args.entries()) {
    if (argument === '--') break;
    const [, given, attached] = /^--?([^=]+)(?:=(.*))?$/s.exec(argument) ?? [];
    if (given !== name) continue;
    const next = args.at(index + 1);
    if (type === 'boolean') found = attached ?? (next && BOOLEAN.test(next) ? next : '');
    else found = attached ?? (next === undefined || /^-[^\d.]/.test(next) ? null : next);
  }
  return found;
}

function findFlag(source: FlagSource, name: string, type: FlagType): unknown {
  if (Array.isArray(source)) return findArgument(source as string[], name, type);
  if (typeof source === 'string' || source instanceof URLSearchParams) {
    return new URLSearchParams(source).getAll(name).at(-1);
  }
  return Object.hasOwn(source, name) ? ((source as Record<string, unknown>)[name] ?? undefined) : undefined;
}

/** Reads a service's flags. `mailer.retries` is for the instance named `mailer` alone, and wins over `retries`. */
export function readFlags(service: string, flags: FlagDefinitions = {}, source: FlagSource = {}): FlagInfo[] {
  return Object.entries(flags).map(([key, flag]) => {
    const { type, name = key, description = name } = flag;
    const [blank, expected, parse] = PARSERS.get(type) ?? [];
    const info = { service, key, name, type, description, default: flag.default ?? blank };
    const refuse = (problem: string): FlagInfo => ({
      ...info,
      error: new CrosshatchError('invalid', `The flag "${name}" of the service "${service}" ${problem}.`),
    });
    if (!parse) return refuse(`has the type ${describeValue(type)}. Use one of ${[...PARSERS.keys()].join(', ')}`);

    const candidates = [findFlag(source, `${service}.${name}`, type), findFlag(source, name, type), info.default];
    const given = candidates.find((candidate) => candidate !== undefined);
    const lostDigits = type === 'bigint' && typeof given === 'number' && !Number.isSafeInteger(given);
    const value = typeof given === 'object' || lostDigits ? undefined : parse(`${given as string}`);
    if (value !== undefined) return { ...info, value };
    return refuse(`must be ${expected}, but is ${given === null ? 'missing' : describeValue(given)}`);
  });
}
