import type { Package } from './package.js';

/** What a format makes of a number. A `shown` one is a percentage, a padded code or a duration. */
export type FormatKind = 'number' | 'date' | 'datetime' | 'time' | 'duration' | 'shown';

export const GENERAL = 'General';
const DAY = 'yyyy-mm-dd';

/**
 * The formats that files give only by number, if they make more of a number than a number. The look of a date is up
 * to the reader's language, and does not matter here. From 27 up they are those of East Asia and Thailand.
 */
const BUILT_IN: [code: string, ids: number[]][] = [
  ['0%', [9, 67]],
  ['0.00%', [10, 68]],
  // 34, 35, 52, 53, 55 and 56 are times in some languages, and then have no day.
  [DAY, [14, 15, 16, 17, 27, 28, 29, 30, 31, 34, 35, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58, 71, 72, 73, 74, 81]],
  ['h:mm:ss', [18, 19, 20, 21, 32, 33, 75, 76]],
  [`${DAY} h:mm`, [22, 77]],
  ['mm:ss', [45, 78]],
  ['[h]:mm:ss', [46, 79]],
  ['mm:ss.0', [47, 80]],
];

/** Quoted and escaped text, padding such as `_M`, fills such as `*-`, and anything in brackets. */
const INERT = /"[^"]*"|\\.|[_*].|\[[^\]]*\]|General|Standard|G\/標準/gis;
const ELAPSED = /^\[(h+|m+|s+)\]$/i;
/** Excel's limit. */
const MAX_CODE_LENGTH = 255;

/** Stands for an inert piece, so that its letters are not taken for codes. */
function markOf(piece: string): string {
  if (ELAPSED.test(piece)) return '[]';
  if (!/^["\\]/.test(piece)) return '';
  const text = piece.startsWith('"') ? piece.slice(1, -1) : piece.slice(1);
  if (text.trim() === '%') return '%';
  return /^\d+$/.test(text) ? '0'.repeat(text.length) : /^[\s,.'’]$/.test(text) ? ',' : '~';
}

function temporalKind(section: string): FormatKind | undefined {
  if (section.includes('[]')) return 'duration';
  const codes = section.replace(/am\/pm|a\/p/g, 'h').replace(/(?<=s[.,])0+/, '');
  if (/[#?]|e[-+]0/.test(codes) || (codes.includes('0') && !/yy|dd|h:/.test(codes))) return undefined;
  const hasDay = /[ydeg]|bb|aaa|mmm/.test(codes) || (codes.includes('m') && !/[hs]/.test(codes));
  if (hasDay) return /[hs]/.test(codes) ? 'datetime' : 'date';
  if (codes.includes('h')) return 'time';
  return codes.includes('s') ? 'duration' : undefined;
}

/** Whether it pads with zeros or parts the digits, as for postcodes and telephone numbers. */
function isCode(section: string): boolean {
  if (/e[-+]|\/|\?/.test(section)) return false;
  const [whole] = section.split('.');
  if (/[0#][-~()][-~(), ]*[0#]|[0#]\.[0#]+\.[0#]/.test(section.replace(/^[^0#]*/, ''))) return true;
  // A mark that sets off the last three digits only groups thousands.
  if (/#[, ][0#]{3}[^0#]*$/.test(whole)) return false;
  return /0.*[0#]/.test(whole) && !/^[^0#]*0,000[^0#]*$/.test(whole);
}

export function kindOfFormat(code: string): FormatKind {
  if (code.length > MAX_CODE_LENGTH) return 'number';
  // The first section is for positive numbers, or else for those that meet its condition.
  const [section] = code.replace(INERT, markOf).toLowerCase().split(';');
  return temporalKind(section) ?? (section.includes('%') || isCode(section) ? 'shown' : 'number');
}

export interface CellStyles {
  /** The code of each style's number format. */
  codes: string[];
  /** For each style, the name of the one that it is based on. */
  names: (string | undefined)[];
}

export async function readCellStyles(parts: Package, path: string): Promise<CellStyles> {
  const codes = new Map(BUILT_IN.flatMap(([code, ids]) => ids.map((id) => [id, code] as const)));
  const names = new Map<number, string | undefined>();
  const styles: { id: number; base: number }[] = [];
  // Named styles and conditional formats have elements of the same names, and an alternative repeats its fallback.
  const within = new Set<string>();
  await parts.read(path, {
    open(name, tag) {
      if (name === 'numFmts' || name === 'cellXfs' || name === 'Choice') within.add(name);
      if (within.has('Choice')) return;
      const id = Number(tag.attribute('numFmtId') ?? 0);
      if (name === 'numFmt' && within.has('numFmts')) codes.set(id, tag.attribute('formatCode') ?? GENERAL);
      const base = Number(tag.attribute('xfId') ?? 0);
      if (name === 'xf' && within.has('cellXfs')) styles.push({ id, base });
      if (name === 'cellStyle') names.set(base, tag.attribute('name'));
    },
    close: (name) => void within.delete(name),
  });
  return { codes: styles.map(({ id }) => codes.get(id) ?? GENERAL), names: styles.map(({ base }) => names.get(base)) };
}
