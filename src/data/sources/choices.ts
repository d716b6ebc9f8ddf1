import { readPath } from '../../base/paths.js';
import { jsonText } from '../../base/values.js';
import type { Place } from '../../model/conditions.js';
import { entriesInDoubt, type FindMisfits } from '../../model/settle.js';
import type { Filter } from '../query/query.js';
import { RangeReader } from './range-reader.js';
import type { Source } from './source.js';

const KEYS_PER_QUERY = 100;

/** Gives the records that the reference at a path points to. The path has no positions of rows. */
export type Related = (path: string, place: Place) => Source<unknown> | undefined;

async function keysThatFit(source: Source<unknown>, places: Place[]): Promise<Set<string>> {
  const [{ field, choices }] = places;
  const keyPath = field.target!.key;
  const keys = [...new Set(places.flatMap(entriesInDoubt))];
  const found = new Set<string>();
  while (keys.length) {
    const value = keys.splice(0, KEYS_PER_QUERY);
    const filter: Filter = { and: [{ path: keyPath, op: 'in', value }, choices as Filter] };
    const { items } = await new RangeReader(source, { filter }).read({ offset: 0, limit: value.length });
    for (const item of items) found.add(String(readPath(item, keyPath)));
  }
  return found;
}

/** Checks references against their `choices`, with one query for all the rows that have the same filter. */
export function misfitsAmong(related: Related): FindMisfits {
  const pathOf = ({ path }: Place): string => path.replace(/(^|\.)\d+\./g, '$1');
  return async (places) => {
    const groups = new Map<string, Place[]>();
    for (const place of places) {
      const question = jsonText([pathOf(place), place.choices]);
      if (!groups.get(question)?.push(place)) groups.set(question, [place]);
    }
    const misfits = new Map<Place, unknown[]>();
    for (const group of groups.values()) {
      const source = related(pathOf(group[0]), group[0]);
      if (!source) continue;
      const fitting = await keysThatFit(source, group);
      const isMisfit = (key: unknown): boolean => !fitting.has(String(key));
      for (const place of group) misfits.set(place, entriesInDoubt(place).filter(isMisfit));
    }
    return places.map((place) => misfits.get(place) ?? []);
  };
}
