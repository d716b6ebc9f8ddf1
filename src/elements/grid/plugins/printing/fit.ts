// The paper's width is never known to a page. So columns get shares of it, and the text shrinks until they fit.
import type { Printout } from './printout.js';

/** In `em`, as are all widths here. */
export const CELL_PADDING = 0.5;
export const INDENT = 1;

/** Longer words are broken. */
const LONGEST_WORD = 14;
/** Text up to this width stays on one line. Of what is past it, a third counts. */
const SHORT_TEXT = 8;
const WIDEST_COLUMN = 22;
/** Small type is set a little wider than it measures. */
const SLACK = 1.04;

const longestOf = (texts: string[]): string =>
  texts.reduce((longest, text) => (text.length > longest.length ? text : longest), '');

function measurer(fontFamily: string): (text: string) => number {
  const context = document.createElement('canvas').getContext('2d')!;
  context.font = `600 100px ${fontFamily}`;
  return (text) => (context.measureText(text).width / 100) * SLACK;
}

/** The width that each column needs. Text may wrap between its words, and a figure may not. */
export function columnWidths({ columns, lines }: Printout, fontFamily: string): number[] {
  const measure = measurer(fontFamily);
  const wordWidth = (texts: string[]): number =>
    Math.min(LONGEST_WORD, measure(longestOf(texts.map((text) => longestOf(text.split(' '))))));
  const records = lines.filter(({ kind }) => kind !== 'total');
  const crampedHeadings = lines.flatMap(({ heading, texts }) => (heading && texts[1] ? `${heading} ${texts[0]}` : []));
  const deepest = records.reduce((most, { depth = 0 }) => Math.max(most, depth), 0);
  const indented = indentedColumnOf(columns);

  return columns.map(({ label, align }, at) => {
    // A cell that spans columns has their room too.
    const own = records.map(({ texts, covered }) => (covered?.[at + 1] ? '' : texts[at]));
    const whole = measure(longestOf([...own, ...(at === 0 ? crampedHeadings : [])]));
    const wrapped = align === 'end' || whole < SHORT_TEXT ? whole : SHORT_TEXT + (whole - SHORT_TEXT) / 3;
    const words = wordWidth([label, ...lines.map(({ texts }) => texts[at])]);
    const indent = at === indented ? deepest * INDENT : 0;
    return Math.min(WIDEST_COLUMN, Math.max(wrapped, words, wordWidth([label])) + indent) + 2 * CELL_PADDING;
  });
}

/** The column that shows how deep a line is. */
export function indentedColumnOf(columns: Printout['columns']): number {
  return columns.findIndex(({ align }) => align === 'start');
}
