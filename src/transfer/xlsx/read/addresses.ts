import { MAX_COLUMNS } from '../../table/collector.js';

/** Rows count from 1 and columns from 0. Both ends belong to it. */
export interface Range {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

const BEFORE_A = 'A'.charCodeAt(0) - 1;
/** Clearing this bit makes a small letter a capital. */
const CASE_BIT = 32;

/** The column of an address such as `C5`. */
export function columnOf(address: string): number {
  let column = 0;
  for (let at = 0; at < address.length; at++) {
    const letter = (address.charCodeAt(at) & ~CASE_BIT) - BEFORE_A;
    if (letter < 1 || letter > 26) break;
    column = column * 26 + letter;
  }
  if (column < 1 || column > MAX_COLUMNS) throw new Error(`No cell has the address ${address.slice(0, 20)}.`);
  return column - 1;
}

export const lineOf = (address: string): number => Number(address.replace(/^[a-z]+/i, ''));

/** Reads `A2:C5` or `A2`. */
export function rangeOf(reference = ''): Range | undefined {
  const [match, from, to = from] = /^([A-Z]+\d+)(?::([A-Z]+\d+))?$/i.exec(reference.replaceAll('$', '')) ?? [];
  if (!match) return undefined;
  return { top: lineOf(from), bottom: lineOf(to), left: columnOf(from), right: columnOf(to) };
}
