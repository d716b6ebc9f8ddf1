import { readPath } from '../base/paths.js';
import { directionOf, isolateMessage, isolateValue } from './direction.js';

/** The values of a message's parameters: by name for `{name}`, or in a list for `{0}`. */
export type MessageParams = Readonly<Record<string, unknown>> | readonly unknown[];

/** `{name}`, `{name, type, style}`, or `{name, plural, …}` with a branch for each case. */
export interface Placeholder {
  name: string;
  type?: string;
  style?: string;
  branches?: Map<string, MessagePart[]>;
}

export type MessagePart = string | Placeholder;

const TOKEN =
  /''|'([{}#])'|\{\s*([\p{L}\d_.-]+)\s*(?:,\s*(plural|selectordinal|select)\s*,|(?:,\s*(number|date|time)\s*(?:,([^{}]*))?)?\})|[^]/uy;
const BRANCH = /\s*(?:([^\s{}]+)\s*\{|\})/y;

/** Splits a message into text and placeholders. Throws if a choice is not closed, or has no `other`. */
export function parseMessage(text: string): MessagePart[] {
  let position = 0;

  function take(pattern: RegExp): RegExpExecArray {
    pattern.lastIndex = position;
    const match = pattern.exec(text);
    if (!match) throw new SyntaxError('a choice is not closed');
    position = pattern.lastIndex;
    return match;
  }

  function readBranches(counted?: string): Map<string, MessagePart[]> {
    const branches = new Map<string, MessagePart[]>();
    for (let label; (label = take(BRANCH)[1]);) branches.set(label, readParts(true, counted));
    if (!branches.has('other')) throw new SyntaxError('a choice has no "other"');
    return branches;
  }

  function readParts(inBranch?: boolean, counted?: string): MessagePart[] {
    const parts: MessagePart[] = [];
    while (inBranch || position < text.length) {
      const [token, quoted, name, choice, type, style] = take(TOKEN);
      if (inBranch && token === '}') break;
      if (choice) parts.push({ name, type: choice, branches: readBranches(choice === 'select' ? counted : name) });
      else if (name) parts.push({ name, type, style: style?.trim() });
      else if (counted && token === '#') parts.push({ name: counted, type: 'number' });
      else parts.push(token === "''" ? "'" : (quoted ?? token));
    }
    return parts;
  }

  return readParts();
}

const made = new Map<string, unknown>();

/** Parsing a message and making an `Intl` object each cost far more than using the result. */
function once<T>(identity: unknown[], make: () => T): T {
  const key = identity.join();
  if (!made.has(key)) made.set(key, make());
  return made.get(key) as T;
}

const isRightToLeft = (locale: string): boolean => once(['direction', locale], () => directionOf(locale)) === 'rtl';

/** Text as a message's parameter would show it: in a right-to-left locale, it keeps its own direction. */
export const isolatedIn = (locale: string, text: string): string => (isRightToLeft(locale) ? isolateValue(text) : text);

// Enough for a limit such as 0.0001, and too few to show the noise in 0.1 + 0.2.
const DIGITS = { maximumFractionDigits: 10 };

function formatValue(value: unknown, locale: string, type?: string, style?: string): string {
  if (value === null) return '';
  if (Array.isArray(value)) {
    return new Intl.ListFormat(locale).format(value.map((item) => formatValue(item, locale, type, style)));
  }
  if (value instanceof Date || type === 'date' || type === 'time') {
    // A day without a time is read as UTC, and must not slip to the day before in the west.
    const timeZone = /^\d{4}-\d\d-\d\d$/.test(value as string) ? 'UTC' : undefined;
    const named = ['short', 'medium', 'long', 'full'].find((name) => name === style);
    const length = type === 'time' ? { timeStyle: named ?? 'short' } : { dateStyle: named ?? 'medium' };
    return new Date(value as string).toLocaleString(locale, { ...length, timeZone } as Intl.DateTimeFormatOptions);
  }
  if (typeof value === 'number' || typeof value === 'bigint' || type === 'number') {
    const options =
      style === 'percent' ? ({ style } as const) : style === 'integer' ? { maximumFractionDigits: 0 } : DIGITS;
    return once(['number', locale, style], () => new Intl.NumberFormat(locale, options)).format(value as number);
  }
  return isolatedIn(locale, `${value as string}`);
}

function chooseBranch({ type, branches }: Placeholder, value: unknown, language: string): MessagePart[] {
  const makeRules = (): Intl.PluralRules =>
    new Intl.PluralRules(language, { ...DIGITS, type: type === 'plural' ? 'cardinal' : 'ordinal' });
  const count = Number(value);
  const labels = type === 'select' ? [String(value)] : [`=${count}`, once([type, language], makeRules).select(count)];
  return [...labels, 'other'].map((label) => branches!.get(label)).find(Boolean)!;
}

function fillIn(text: string, params: MessageParams, locale: string, language: string): string {
  const fill = (part: MessagePart): string => {
    if (typeof part === 'string') return part;
    const value = readPath(params, part.name);
    if (part.branches) return chooseBranch(part, value, language).map(fill).join('');
    return value === undefined ? `{${part.name}}` : formatValue(value, locale, part.type, part.style);
  };
  if (!/[{']/.test(text)) return text;
  try {
    return once(['message', text], () => parseMessage(text))
      .map(fill)
      .join('');
  } catch {
    return text;
  }
}

/**
 * Fills in a message. Values are formatted for `locale`, but plurals follow the `language` that the text is written
 * in, which differs after a fallback. A message that cannot be read shows as it is written. In a right-to-left locale,
 * text that may run the other way is isolated.
 */
export function formatMessage(text: string, params: MessageParams, locale: string, language = locale): string {
  const message = fillIn(text, params, locale, language);
  return language !== locale && isRightToLeft(locale) && !isRightToLeft(language) ? isolateMessage(message) : message;
}
