// How many decimal places the figures of a field get, if its model does not say.
import type { Cube } from '../../data/pivot/cube.js';
import type { Member } from '../../data/pivot/member.js';

const MOST_PLACES = 6;
/** The digits of a double after these are the noise of adding up. */
const TRUE_DIGITS = 13;
/** Of each axis. */
const SAMPLE_SIZE = 30;

function placesOf(figure: number): number {
  const exact = Number(figure.toPrecision(TRUE_DIGITS));
  let places = 0;
  while (places <= MOST_PLACES && Number(exact.toFixed(places)) !== exact) places++;
  return places;
}

function sampleUnder(root: Member): Member[] {
  const sample = [root];
  for (const { children } of sample) sample.push(...children.slice(0, SAMPLE_SIZE - sample.length));
  return sample;
}

/**
 * Pads a value's figures so that a column of them lines up. One that needs more places than the sample keeps them.
 * There is no format for figures that have no last place, such as thirds.
 */
export function placesFormat(cube: Cube, index: number): Intl.NumberFormatOptions | undefined {
  const columns = sampleUnder(cube.columns.root);
  const cells = sampleUnder(cube.rows.root).flatMap((row) => columns.map((column) => cube.cell(row, column)));
  const figures = cells.map((cell) => cell?.values[index]).filter((figure) => Number.isFinite(figure)) as number[];
  const places = Math.max(0, ...figures.map(placesOf));
  if (places === 0 || places > MOST_PLACES) return undefined;
  const wholeDigits = Math.ceil(Math.log10(Math.max(1, ...figures.map(Math.abs))));
  return { minimumFractionDigits: places, maximumFractionDigits: Math.max(places, TRUE_DIGITS - wholeDigits) };
}
