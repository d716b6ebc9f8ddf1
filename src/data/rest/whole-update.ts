// An update for an API whose PUT replaces the record.
import { CrosshatchError } from '../../base/errors.js';
import { isRecord } from '../../base/values.js';
import type { Model } from '../../model/model.js';
import { checkExpected, readExpected } from '../sources/expected.js';
import { newRequestKey } from '../sources/outcomes.js';
import type { UpdateOptions } from '../sources/source.js';
import { filesIn } from '../sources/stored-files.js';
import { conflict, type Values } from '../sources/writes.js';
import { replaceLongNumbers } from './json-numbers.js';
import { request, type RequestOptions } from './request.js';

/** An `object` field's new value says nothing of the members that its model does not know. */
function withChanges(model: Model<unknown>, stored: Values, changes: Values): Values {
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  const merged = given.map(([name, value]): [string, unknown] => {
    const field = model.fields[name];
    const before = stored[name];
    if (field?.type !== 'object' || !isRecord(before) || !isRecord(value)) return [name, value];
    const inner = field.target!;
    const kept = Object.entries(before).filter(([member]) => !inner.fields[member] || member in value);
    return [name, withChanges(inner, Object.fromEntries(kept), value)];
  });
  return { ...stored, ...Object.fromEntries(merged) };
}

/** Numbers go back with the digits that they came with, though JavaScript cannot hold them. */
function bodyFor(model: Model<unknown>, storedText: string, changes: Values): string {
  const mark = newRequestKey();
  const stored = JSON.parse(replaceLongNumbers(storedText, (digits) => `"${mark}${digits}"`)) as Values;
  return JSON.stringify(withChanges(model, stored, changes)).replace(new RegExp(`"${mark}([^"]+)"`, 'g'), '$1');
}

/** Reads the record at a URL, and returns the PUT that changes only the given fields. */
export async function prepareWholeUpdate(
  { model, options }: { model: Model<unknown>; options: RequestOptions },
  url: string,
  changes: Values,
  version: number | undefined,
  { signal, expected }: UpdateOptions = {},
): Promise<RequestInit> {
  if (filesIn(model, changes).some((file) => file instanceof Blob)) {
    throw new CrosshatchError('unsupported', 'A file cannot be sent with PUT. Give the source an update of your own.');
  }
  const { text, stored, tag } = await request(url, { signal, cache: 'no-store' }, options, async (response) => {
    const text = await response.text();
    return { text, stored: JSON.parse(text) as unknown, tag: response.headers.get('etag') };
  });
  if (!isRecord(stored) || !Object.keys(model.fields).some((name) => name in stored)) {
    throw new CrosshatchError('invalid', `${url} did not give a ${model.name}, so a PUT would erase its other fields.`);
  }
  if (model.version && version !== undefined && stored[model.version] !== version) conflict(model, stored);
  checkExpected(model, stored, readExpected(model, changes, expected));
  const headers = new Headers({ 'content-type': 'application/json' });
  // A weak tag never matches.
  if (tag?.startsWith('"')) headers.set('if-match', tag);
  return { method: 'PUT', headers, body: bodyFor(model, text, changes) };
}
