// What each gesture in the panel makes of a state.
import { hasPeriods } from '../../data/pivot/buckets.js';
import { dimensionText, parseDimension } from '../../data/pivot/notation.js';
import { PERIODS } from '../../data/pivot/query.js';
import { fitsAggregate, MEASURE_OPERATORS, type MeasureOperator } from '../../data/query/aggregates.js';
import { hasTrait } from '../../model/traits.js';
import type { Catalog } from './catalog.js';
import { ZONES, type PivotState, type Zone } from './state.js';
import { tryValue, valueText } from './terms.js';

export interface Spot {
  zone: Zone;
  index: number;
}

/** The count of records has none. */
export const pathOf = (zone: Zone, entry: string): string | undefined =>
  zone === 'values' ? tryValue(entry)?.path : parseDimension(entry).path;

/** The figures that make sense for a field, the likeliest first. */
export function operatorsOf(catalog: Catalog, path: string): MeasureOperator[] {
  const { type } = catalog.describe(path);
  const isAmount = hasTrait(type, 'numeric') && !(catalog.model?.keyFields ?? ['id']).includes(path);
  if (isAmount) return MEASURE_OPERATORS.filter((op) => fitsAggregate(op, type));
  return hasTrait(type, 'temporal') ? ['count', 'distinct', 'min', 'max'] : ['count', 'distinct'];
}

/** The first use of a field that a zone does not have yet: a date gives its year, then its quarter, and so on. */
function entryFor(catalog: Catalog, state: PivotState, zone: Zone, path: string | undefined): string | undefined {
  const taken = zone === 'values' ? state.values : [...state.rows, ...state.columns];
  const isFree = (entry: string): boolean => !taken.includes(entry);
  if (path === undefined) return ['count'].find(isFree);
  if (zone === 'values') {
    return operatorsOf(catalog, path)
      .map((op) => valueText({ op, path }))
      .find(isFree);
  }
  const uses = hasPeriods(catalog.describe(path).type) ? PERIODS.map((by) => dimensionText({ path, by })) : [path];
  return uses.find(isFree);
}

/** What was folded or sorted by goes with the fields that it was about. */
function withEntries(state: PivotState, zone: Zone, entries: string[]): PivotState {
  const next = { ...state, [zone]: entries };
  const { sort, expansion } = state;
  if (zone === 'values') return { ...next, sort: sort?.value && !entries.includes(sort.value) ? undefined : sort };
  const keptLevels = state[zone].findIndex((entry, level) => entry !== entries[level]);
  if (keptLevels < 0) return next;
  if (zone === 'columns' && (sort?.column?.length ?? 0) > keptLevels) next.sort = undefined;
  const others = { ...expansion };
  delete others[zone];
  return { ...next, expansion: Object.keys(others).length > 0 ? others : undefined };
}

const added = (state: PivotState, entry: string, { zone, index }: Spot): PivotState =>
  withEntries(state, zone, state[zone].toSpliced(index, 0, entry));

export const removed = (state: PivotState, { zone, index }: Spot): PivotState =>
  withEntries(state, zone, state[zone].toSpliced(index, 1));

/** Rows that were sorted by a value stay so when it is worked out in another way. */
export function replaced(state: PivotState, entry: string, { zone, index }: Spot): PivotState {
  const isSortedBy = zone === 'values' && state.sort?.value === state.values[index];
  const sort = isSortedBy ? { ...state.sort!, value: entry } : state.sort;
  return withEntries({ ...state, sort }, zone, state[zone].with(index, entry));
}

/** `to` is the place that the entry has afterwards. */
export function moved(catalog: Catalog, state: PivotState, from: Spot, to: Spot): PivotState {
  const entry = state[from.zone][from.index];
  if (from.zone === to.zone) {
    return withEntries(state, to.zone, state[to.zone].toSpliced(from.index, 1).toSpliced(to.index, 0, entry));
  }
  const rest = removed(state, from);
  const changesKind = from.zone === 'values' || to.zone === 'values';
  const arriving = changesKind ? entryFor(catalog, rest, to.zone, pathOf(from.zone, entry)) : entry;
  return arriving ? added(rest, arriving, to) : state;
}

/** Puts a field of the list in a zone, if it has room for it. A field that is on the other axis comes over. */
export function placed(
  catalog: Catalog,
  state: PivotState,
  path: string | undefined,
  to: Spot,
): PivotState | undefined {
  const indexIn = (zone: Zone): number => state[zone].findIndex((entry) => pathOf(zone, entry) === path);
  const across = to.zone === 'rows' ? 'columns' : 'rows';
  const comesOver = to.zone !== 'values' && indexIn(to.zone) < 0 && indexIn(across) >= 0;
  if (comesOver) return moved(catalog, state, { zone: across, index: indexIn(across) }, to);
  const entry = entryFor(catalog, state, to.zone, path);
  return entry ? added(state, entry, to) : undefined;
}

/** Leaves out the entries whose field fails a test, and lists their fields. */
export function keptWhere(state: PivotState, keeps: (path: string) => boolean): { state: PivotState; lost: string[] } {
  const lost = new Set<string>();
  let kept = state;
  for (const zone of ZONES) {
    const entries = state[zone].filter((entry) => {
      const path = pathOf(zone, entry);
      if (path === undefined || keeps(path)) return true;
      lost.add(path);
      return false;
    });
    if (entries.length < state[zone].length) kept = withEntries(kept, zone, entries);
  }
  return { state: kept, lost: [...lost] };
}

/** An entry with spaces in it is a list of several, unless a field has that name. */
export function withWordsApart(catalog: Catalog, state: PivotState): PivotState {
  const entriesIn = (zone: Zone): string[] =>
    state[zone].flatMap((entry) => {
      const words = entry.split(/\s+/);
      const isKnown = (text: string): boolean => {
        const path = pathOf(zone, text);
        return path === undefined ? !!tryValue(text) : catalog.has(path);
      };
      return words.length > 1 && !isKnown(entry) && words.every(isKnown) ? words : [entry];
    });
  return { ...state, rows: entriesIn('rows'), columns: entriesIn('columns'), values: entriesIn('values') };
}
