import { pathReader, readPath } from '../base/paths.js';
import { isRecord } from '../base/values.js';
import { isPosition } from '../data/query/model-path.js';
import { filesAt, mapFiles } from '../data/sources/stored-files.js';
import type { Values } from '../data/sources/writes.js';
import { hasComputed, withComputed } from '../model/computed.js';
import type { Model, StoredFile } from '../model/model.js';
import { isStoredFile } from '../model/scalars.js';

/** What tells a file from the others in its field: the id that ends its source's own address for it. */
export const fileIdOf = ({ url }: StoredFile): string => /[\w-]*$/.exec(url)![0];

/** A file that has an address on the web needs none from the handler. */
const hasOwnAddress = ({ url }: StoredFile): boolean => /^(https?:|\/)/i.test(url);

function without(value: unknown, [name, ...rest]: string[]): unknown {
  if (Array.isArray(value)) return value.map((row) => without(row, [name, ...rest]));
  if (!isRecord(value) || !Object.hasOwn(value, name)) return value;
  const { [name]: inner, ...others } = value;
  return rest.length ? { ...others, [name]: without(inner, rest) } : others;
}

/** Makes the function that turns a record into an answer: the model's fields, but no password and nothing hidden. */
export function presenter(
  base: string,
  model: Model<unknown>,
  hidden: readonly string[] = [],
): (record: unknown) => Values {
  const names = Object.keys(model.fields).filter((name) => model.fields[name].type !== 'password');
  const hiddenSteps = hidden.map((path) => path.split('.').filter((step) => !isPosition(step)));
  const hiddenPaths = hiddenSteps.map((steps) => steps.join('.'));
  const hasFiles = names.some((name) => model.fields[name].type === 'file');
  const readers = names.map((name) => [name, pathReader(name)] as const);
  const hide = (values: Values): Values => hiddenSteps.reduce<unknown>(without, values) as Values;
  return (record) => {
    let shown: Values = {};
    for (const [name, read] of readers) shown[name] = read(record);
    if (hasFiles) {
      shown = mapFiles(model, shown, (file: StoredFile, field) => {
        const path = [model.name, String(readPath(record, model.key)), field.name].map(encodeURIComponent).join('/');
        return hasOwnAddress(file) ? file : { ...file, url: `${base}/${path}?file=${fileIdOf(file)}` };
      });
    }
    if (!hidden.length || !hasComputed(model)) return hide(shown);
    // A computed value must not give away what it was computed from.
    return hide(withComputed(model, hide(shown), () => {}, hiddenPaths));
  };
}

/** Turns the files that a write keeps back into what the source knows them as. */
export function restoreFiles(model: Model<unknown>, values: Values, current: unknown): Values {
  return mapFiles(model, values, (file: unknown, field) => {
    if (file instanceof Blob || !isStoredFile(file)) return file;
    const isIt = (held: StoredFile): boolean => held.url === file.url || file.url.endsWith(`?file=${fileIdOf(held)}`);
    return filesAt(current, field.name).find(isIt) ?? file;
  });
}
