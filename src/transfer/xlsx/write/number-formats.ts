import { clamp } from '../../../base/values.js';
import { markOptions, numberFormat, shownScale } from '../../../i18n/formats.js';
import type { NumberLook } from '../../table/layout.js';
import { FORMATS } from './styles.js';

export interface NumberFormat {
  format: number | string;
  /** About how many characters the number takes in it. */
  width: number;
}

/** Picks the format for a number, which is given in its standard spelling. */
export type FormatPicker = (text: string) => NumberFormat;

const MAX_PLACES = 15;
/** Excel refuses a workbook with a code of over 255 characters. */
const MAX_MARK_LENGTH = 50;
const DIGIT_PARTS = new Set(['integer', 'group', 'decimal', 'fraction']);

const digitsCode = (places: number): string => (0).toFixed(clamp(places, 0, MAX_PLACES));

function literal(text: string): string {
  const printable = text.replace(/[\p{C}\uffff]/gu, '').slice(0, MAX_MARK_LENGTH);
  return printable.replace(/"|[^"]+/g, (piece) => (piece === '"' ? '\\"' : `"${piece}"`));
}

/** The codes for what is written before and after the digits. */
function marksOf(format: Intl.NumberFormat): [before: string, after: string] {
  // A unit's name is wanted in its plural.
  const parts = format.formatToParts(5);
  const codeOf = ({ type, value }: Intl.NumberFormatPart): string => (type === 'percentSign' ? '%' : literal(value));
  const isDigits = ({ type }: Intl.NumberFormatPart): boolean => DIGIT_PARTS.has(type);
  const before = parts.slice(0, parts.findIndex(isDigits));
  const after = parts.slice(parts.findLastIndex(isDigits) + 1);
  return [before.map(codeOf).join(''), after.map(codeOf).join('')];
}

/** Without the noise that arithmetic leaves in a double's last digits. */
function placesIn(text: string): number {
  if (!text.includes('.')) return 0;
  const [digits, exponent] = Number(text).toExponential(14).split('e');
  return digits.replace(/0*$/, '').split('.')[1].length - Number(exponent);
}

/** Formats that show numbers as the page does. The reader's spreadsheet supplies the separators. */
export function formatsLike(look: NumberLook, tableLocale?: string): FormatPicker {
  const own: Intl.NumberFormatOptions | undefined = look.format;
  const mark = markOptions(look);
  const scale = look.scale === undefined ? undefined : shownScale(look.scale, look);
  const format = numberFormat(look.locale ?? tableLocale, {
    ...mark,
    ...(!look.currency && !own && { maximumFractionDigits: MAX_PLACES }),
    ...(scale !== undefined && { minimumFractionDigits: scale, maximumFractionDigits: scale }),
    ...(look.noGrouping && { useGrouping: false }),
    ...own,
    notation: 'standard',
    signDisplay: 'auto',
  });
  const resolved = format.resolvedOptions();
  const { minimumFractionDigits: least = 0, maximumFractionDigits: most = MAX_PLACES, useGrouping } = resolved;
  const [before, ownAfter] = marksOf(format);
  const after = look.unit && !mark && !own?.style ? literal(` ${look.unit}`) : ownAfter;
  const markWidth = (before + after).replaceAll('"', '').length;
  const shift = resolved.style === 'percent' ? 2 : 0;
  const isFree = markWidth === 0 && least === 0 && most === MAX_PLACES;

  // A code cannot have optional places without a stray decimal point, so each number gets as many as it shows.
  return (text) => {
    const places = least === most ? least : clamp(placesIn(text) - shift, least, most);
    const whole = text.split('.')[0].length + shift;
    const width = whole + (useGrouping ? Math.floor((whole - 1) / 3) : 0) + (places && places + 1) + markWidth;
    // The general format does not round what is later typed into the cell.
    if (isFree && whole <= 3 && places <= 6) return { format: FORMATS.general, width };
    return { format: `${before}${useGrouping ? '#,##' : ''}${digitsCode(places)}${after}`, width };
  };
}

/** Formats with only the decimal places, and perhaps a percent sign. */
export function bareFormats({ type, scale, percent }: NumberLook): FormatPicker {
  const places = percent ? shownScale(scale ?? 4, { percent }) : (scale ?? (type === 'integer' ? 0 : undefined));
  const format = places === undefined ? FORMATS.general : digitsCode(places) + (percent ? '%' : '');
  return (text) => ({ format, width: text.length });
}
