import { CrosshatchError, describeValue } from '../../base/errors.js';
import { isRecord } from '../../base/values.js';
import type { GridCellDecoration } from './plugin.js';

/** The others say what an element is and where, which is the grid's to say. */
const OPEN_ATTRIBUTE = /^(title|lang|dir|data-[\w-]+|aria-(?!rowindex$|colindex$)[a-z]+)$/;
const PLACING_PROPERTY = /^(width|top|position|inset.*|margin.*)$/;

function refuse(message: string): never {
  throw new CrosshatchError('invalid', message);
}

function attributeName(name: string): string {
  if (OPEN_ATTRIBUTE.test(name)) return name;
  return refuse(`A decoration cannot set the attribute "${name}". It can set title, lang, dir, data-… and aria-….`);
}

function propertyName(given: string): string {
  const name = given.startsWith('--') ? given : given.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  return PLACING_PROPERTY.test(name) ? refuse(`A decoration cannot set "${name}": the grid places its cells.`) : name;
}

function readValues(values: unknown, member: string, nameOf: (name: string) => string): Record<string, string> {
  if (!isRecord(values)) refuse(`A decoration's ${member} is an object, not ${describeValue(values)}.`);
  const entries = Object.entries(values).filter(([, value]) => value != null);
  return Object.fromEntries(entries.map(([name, value]) => [nameOf(name), String(value)]));
}

/** Checks what an application's plugin returned, and copies it: the view takes the same object for no change. */
export function readDecoration(decoration: unknown): GridCellDecoration | undefined {
  if (!decoration) return undefined;
  if (decoration instanceof Promise) refuse('A decoration is an object, not a promise.');
  if (!isRecord(decoration)) refuse(`A decoration is an object, not ${describeValue(decoration)}.`);
  const { parts, attributes, style, text, ...others } = decoration;
  const [unknown] = Object.keys(others);
  if (unknown) refuse(`A decoration has parts, attributes, style and text, but no "${unknown}".`);
  return {
    parts: [parts].flat().filter(Boolean).map(String),
    attributes: readValues(attributes ?? {}, 'attributes', attributeName),
    style: readValues(style ?? {}, 'style', propertyName),
    text: text == null ? undefined : `${text as string}`,
  };
}
