// The items of a menu that groups a column's dates into periods, or its numbers into ranges.
import { hasPeriods } from '../../../../data/pivot/buckets.js';
import { dimensionText } from '../../../../data/pivot/notation.js';
import { PERIODS, type Dimension } from '../../../../data/pivot/query.js';
import { isNumericType } from '../../../../data/query/compare.js';
import { numberFormat } from '../../../../i18n/formats.js';
import type { MenuItem } from '../../../context-menu/index.js';
import type { Column } from '../../columns/column.js';
import type { BuiltInContext } from '../../contract/context.js';
import { messages } from './messages.js';
import { dimensionOf, groupPathOf, groupPathsOf } from './plan.js';
import { placeLevel, replaceLevel } from './regroup.js';

type Bucket = NonNullable<Dimension['by']>;

const SIZES_OFFERED = 3;
const POWERS = { least: -6, most: 12 };

/** Powers of ten, up to the size of the greatest values in sight. */
function sizesFor(column: Column): number[] {
  const sizes = column.sampleValues().map((value) => Math.abs(Number(value)) || 0);
  const top = Math.min(POWERS.most, Math.floor(Math.log10(Math.max(0, ...sizes) || 1000)));
  const powers = Array.from({ length: SIZES_OFFERED }, (_, at) => top - SIZES_OFFERED + 1 + at);
  const least = column.type === 'integer' || sizes.every(Number.isInteger) ? 1 : POWERS.least;
  return powers.filter((power) => power >= least).map((power) => Number(`1e${power}`));
}

function bucketsFor(grid: BuiltInContext, column: Column): Bucket[] {
  const { source } = grid.records;
  if ((source && !source.pivot) || column.field?.type === 'reference') return [];
  if (hasPeriods(column.type)) return [...PERIODS];
  if (!isNumericType(column.type)) return [];
  const inUse = groupPathsOf(grid)
    .map((term) => dimensionOf(grid, term))
    .flatMap(({ path, by }) => (typeof by === 'number' && grid.columnSet.at(path) === column ? by : []));
  return [...new Set([...sizesFor(column), ...inUse])].sort((a, b) => a - b);
}

function labelOf(grid: BuiltInContext, by: Bucket | undefined): string {
  if (typeof by !== 'number') return grid.t(messages[by ?? 'singleValues']);
  return grid.t(messages.rangesOf, { size: numberFormat(grid.locale, { maximumFractionDigits: 6 }).format(by) });
}

const submenu = (grid: BuiltInContext, children: MenuItem[]): MenuItem[] =>
  children.length ? [{ label: grid.t(messages.groupInto), children }] : [];

/** For a column: each choice is a level of its own, so that months can be within years. */
export function columnBucketItems(grid: BuiltInContext, column: Column): MenuItem[] {
  const itemFor = (by: Bucket): MenuItem => {
    const term = dimensionText({ path: groupPathOf(column), by });
    const checked = groupPathsOf(grid).includes(term);
    return { label: labelOf(grid, by), checked, action: () => placeLevel(grid, term, checked ? undefined : Infinity) };
  };
  return submenu(grid, bucketsFor(grid, column).map(itemFor));
}

/** For a level: a choice takes its place. `willReplace` is called first. */
export function levelBucketItems(grid: BuiltInContext, term: string, willReplace: () => void): MenuItem[] {
  const level = dimensionOf(grid, term);
  const column = grid.columnSet.at(level.path);
  const buckets = column ? bucketsFor(grid, column) : [];
  const itemFor = (by: Bucket | undefined): MenuItem => ({
    label: labelOf(grid, by),
    radio: true,
    checked: by === level.by,
    action() {
      willReplace();
      replaceLevel(grid, term, dimensionText({ path: level.path, by }));
    },
  });
  return submenu(grid, buckets.length ? [undefined, ...buckets].map(itemFor) : []);
}
