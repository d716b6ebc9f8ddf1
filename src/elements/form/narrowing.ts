// Makes an element offer only a field's `choices`.
import { readPath } from '../../base/paths.js';
import { jsonText } from '../../base/values.js';
import { compileFilter } from '../../data/query/filter.js';
import { ownConditionsOf } from '../../data/query/parts.js';
import { allOf, type Filter } from '../../data/query/query.js';
import type { PartialRepository, Source } from '../../data/sources/source.js';
import type { Choices, Field } from '../../model/model.js';
import { isListed } from '../../model/settle.js';
import { canMatch, markMatching } from '../../data/sources/matching.js';

type AnySource = Source<unknown> & Pick<PartialRepository<unknown>, 'create'>;

/** By narrowed source: the one with all the records, and the filter as text. */
const origins = new WeakMap<AnySource, { whole: AnySource; id: string }>();

export const wholeSource = (source: AnySource | undefined): AnySource | undefined =>
  (source && origins.get(source)?.whole) ?? source;

/** The values that a filter leaves a record no choice about. */
function valuesFixedBy(filter: Filter): [path: string, value: unknown][] {
  return ownConditionsOf(filter).flatMap(({ path, op, value }) => (op === 'eq' ? [[path, value]] : []));
}

/** Returns `current` if that will do, because a combo box starts over whenever it is given another source. */
export function narrowedSource(whole: AnySource, field: Field, choices: Choices, current?: AnySource): AnySource {
  const { key } = field.target!;
  const filter = (Array.isArray(choices) ? { path: key, op: 'in', value: choices } : choices) as Filter;
  const id = jsonText(filter);
  const origin = current && origins.get(current);
  if (origin?.whole === whole && origin.id === id) return current!;
  // The title of a value that no longer fits must still be found.
  const isByKey = (asked?: Filter): boolean => !!asked && 'path' in asked && asked.path === key && asked.op === 'in';
  const narrowed: AnySource = {
    ...whole,
    model: whole.model,
    all: undefined,
    fetch: (query, options) =>
      whole.fetch(isByKey(query.filter) ? query : { ...query, filter: allOf(filter, query.filter) }, options),
  };
  // A record that is added in place must be among the choices, or it could not be saved as the field's value.
  const fixed = Object.fromEntries(valuesFixedBy(filter));
  if (whole.create) narrowed.create = (values, options) => whole.create!({ ...fixed, ...values }, options);
  markMatching({ fetch: narrowed.fetch }, () => canMatch(whole));
  origins.set(narrowed, { whole, id });
  return narrowed;
}

export function narrowedItems(items: readonly unknown[] | undefined, field: Field, choices: Choices): unknown {
  if (!Array.isArray(choices)) return items?.filter(compileFilter(choices as Filter));
  const keyOf = (item: unknown): unknown =>
    readPath(item, field.target?.key ?? 'value') ?? readPath(item, 'value') ?? item;
  if (items) return items.filter((item) => isListed(choices, keyOf(item)));
  return field.target ? undefined : choices.map((value: unknown) => ({ value, label: String(value) }));
}

/** Items as a source, if they are records of what a reference points to. */
export function sourceOfItems(items: readonly unknown[] | undefined, { target }: Field): AnySource | undefined {
  if (!items || !target || readPath(items[0], target.key) === undefined) return undefined;
  return {
    fetch({ filter, offset, limit }) {
      const found = filter ? items.filter(compileFilter(filter)) : items;
      return Promise.resolve({ items: found.slice(offset, offset + limit), total: found.length });
    },
  };
}
