import { isSame } from '../../../base/values.js';
import { conditionsOf } from '../../../data/query/filter.js';
import { partsOf } from '../../../data/query/parts.js';
import { allOf, type Filter } from '../../../data/query/query.js';

/** One of those among whom a filter is shared out. */
export interface Claimant {
  path: string;
  /** What it shows now. */
  filter?: Filter | null;
  /** Without this, it takes whatever names its path alone. */
  canShow?(filter: Filter): boolean;
}

function isAbout(filter: Filter, path: string): boolean {
  const conditions = conditionsOf(filter);
  return conditions.length > 0 && conditions.every((condition) => condition.path === path);
}

/** Gives each part of a filter to one claimant at most. The shares and the rest together mean what the filter does. */
export function shareOut(
  filter: Filter | undefined,
  claimants: readonly Claimant[],
): { shares: Filter[][]; rest: Filter[] } {
  const rest = partsOf(filter);
  // Each keeps what it shows already, which may name other paths, or the path of a neighbour.
  const shares = claimants.map((claimant) => {
    const places = partsOf(claimant.filter).map((own) => rest.findIndex((part) => isSame(part, own)));
    if (places.includes(-1)) return [];
    const share = rest.filter((_, at) => places.includes(at));
    for (const part of share) rest.splice(rest.indexOf(part), 1);
    return share;
  });
  claimants.forEach((claimant, index) => {
    for (const part of [...rest]) {
      if (!(claimant.canShow?.(allOf(...shares[index], part)!) ?? isAbout(part, claimant.path))) continue;
      shares[index].push(...rest.splice(rest.indexOf(part), 1));
    }
  });
  return { shares, rest };
}
