import type { Key } from '../../base/keys.js';
import type { Field, Model } from '../../model/index.js';
import type { Values } from './options.js';

export const isKey = (value: unknown): value is Key => typeof value === 'string' || typeof value === 'number';

/** A reference holds the other record's key. */
const holdsText = ({ type, target }: Field): boolean =>
  type === 'reference' ? holdsText(target!.fields[target!.key]) : type === 'text';

/** The key that a part of an address stands for. */
export function keyFrom(text: string, { fields, key }: Model<Values>): Key {
  const isText = !!fields[key] && holdsText(fields[key]);
  return !isText && String(Number(text)) === text ? Number(text) : text;
}
