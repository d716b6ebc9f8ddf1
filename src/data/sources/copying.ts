import { CrosshatchError, describeValue } from '../../base/errors.js';
import { readPath } from '../../base/paths.js';
import { isEmpty } from '../../base/values.js';
import type { Field, Model } from '../../model/model.js';
import { toDecimal } from '../../model/scalars.js';
import { hasTrait } from '../../model/traits.js';
import { answerWithin } from './answer-limit.js';
import { rightsOf } from './rights.js';
import type { Source } from './source.js';

/** A save waits for a look-up, so that must end. */
export const LONGEST_LOOKUP_MS = 10_000;

/** One model may have a price as a number, and the other as a decimal. */
function converted(value: unknown, { type }: Field): unknown {
  if (isEmpty(value)) return null;
  if (type === 'decimal' || (type === 'text' && typeof value === 'number')) return toDecimal(value as number);
  return hasTrait(type, 'numeric') ? Number(value) : value;
}

/** What choosing the record with a key puts into the other fields of `owner`, by name. */
export async function copiedValues(
  owner: Model<unknown>,
  { name, copy = {}, target }: Field,
  source: Source<unknown>,
  key: unknown,
): Promise<Map<string, unknown>> {
  const unknown = Object.values(copy).find((path) => !target!.fieldAt(path));
  if (unknown) {
    const message = `The field "${name}" copies "${unknown}", which the model "${target!.name}" does not have.`;
    throw new CrosshatchError('invalid', message);
  }
  const filter = { path: target!.key, op: 'in', value: [key] } as const;
  const rights = rightsOf(source);
  const [{ items }] = await answerWithin(LONGEST_LOOKUP_MS, () =>
    Promise.all([source.fetch({ offset: 0, limit: 1, filter }), rights.load()]),
  );
  const record = items.find((item) => String(target!.keyOf(item as never)) === String(key));
  if (!record) throw new CrosshatchError('not-found', `No record has the key ${describeValue(key)}.`);
  // A value that the user may not read is not in the record, and is no reason to empty a field.
  const readable = Object.entries(copy).filter(([, from]) => !rights.hides(from));
  return new Map(readable.map(([into, from]) => [into, converted(readPath(record, from), owner.fields[into])]));
}
