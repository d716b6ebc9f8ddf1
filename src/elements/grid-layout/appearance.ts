import { CrosshatchError, describeValue } from '../../base/errors.js';
import type { LayoutArea } from './area.js';

type Vertical = 'top' | 'middle' | 'bottom' | 'stretch';
type Horizontal = 'left' | 'center' | 'right' | 'stretch';

/** Where a child sits in its area. Left and right change places in right-to-left text. */
export type LayoutAlignment = `${Vertical} ${Horizontal}` | Vertical | Horizontal;

const CSS_PLACES = ['start', 'center', 'end', 'stretch'];
const VERTICAL = ['top', 'middle', 'bottom', 'stretch'];
const HORIZONTAL = ['left', 'center', 'right', 'stretch'];

/** Gives both words of an alignment, the vertical one first. */
export function toAlignment(text: unknown): LayoutAlignment {
  const words = (typeof text === 'string' ? text : '').trim().split(/\s+/);
  const [first, second] = words;
  const readings = second
    ? [words, [second, first]]
    : [
        [first, first],
        [first, 'left'],
        ['top', first],
      ];
  const reading = readings.find(
    ([vertical, horizontal]) => VERTICAL.includes(vertical) && HORIZONTAL.includes(horizontal),
  );
  if (reading && words.length <= 2) return reading.join(' ') as LayoutAlignment;
  const choices = `one of ${VERTICAL.join(', ')}, then one of ${HORIZONTAL.join(', ')}`;
  throw new CrosshatchError('invalid', `An alignment is ${choices}; not ${describeValue(text)}.`);
}

/** The value of `place-items` for a two-word alignment. */
export function placeItems(alignment: LayoutAlignment): string {
  const [vertical, horizontal] = alignment.split(' ');
  return `${CSS_PLACES[VERTICAL.indexOf(vertical)]} ${CSS_PLACES[HORIZONTAL.indexOf(horizontal)]}`;
}

/** Reads expand ratios from a list, or from the text of an attribute. */
export function toRatios(given: unknown): number[] {
  const ratios: unknown = typeof given === 'string' ? (given.match(/\S+/g) ?? []).map(Number) : (given ?? []);
  const isRatio = (ratio: unknown): boolean => Number.isFinite(ratio) && (ratio as number) >= 0;
  if (Array.isArray(ratios) && Array.from(ratios).every(isRatio)) return [...(ratios as number[])];
  throw new CrosshatchError(
    'invalid',
    `Expand ratios are numbers from 0, such as "1 5 0", not ${describeValue(given)}.`,
  );
}

/** The classes for the sides that have a margin. `true` and the bare attribute mean all four. */
export function marginSides(margin: boolean | string | null): string {
  return margin === true || margin === '' ? 'top right bottom left' : margin || '';
}

/** The columns or rows that are drawn: all of them, or with `areas`, those that one of these reaches. */
export function drawnTracks(axis: 'column' | 'row', count: number, areas?: LayoutArea[]): number[] {
  const used = new Array<boolean>(count).fill(!areas);
  for (const area of areas ?? []) used.fill(true, area[axis], (axis === 'row' ? area.lastRow : area.lastColumn) + 1);
  return [...used.keys()].filter((index) => used[index]);
}

/** A grid template in which tracks with a ratio share the spare space. With no ratios, each is sized as `even`. */
export function trackTemplate(tracks: number[], ratios: readonly number[], least: string, even: string): string {
  const shares = tracks.map((index) => ratios[index] ?? 0);
  // Fractions that add up to less than 1 would leave part of the space unused.
  const unit = Math.min(...shares.filter((share) => share > 0));
  const most = (share: number): string => (unit === Infinity ? even : share ? `${share / unit}fr` : 'auto');
  return shares.map((share) => `minmax(${least}, ${most(share)})`).join(' ') || 'none';
}
