import { booleanNotation } from './booleans.js';
import { dateNotation } from './dates.js';
import type { Notation } from './notation.js';
import { numberNotation } from './numbers.js';

/** Numbers start with a digit or a sign, and dates have a day and a year. */
const MAY_BE_TYPED = /^[-+−(.,\p{Sc} ]*\p{Nd}|^[\p{L}., /-]+\d\d?\D+\d\d|^[tfwve]\p{L}{3,8}$/iu;

// These settle the commonest kinds of text with digits, which a long export should not pay for.
const PLAIN_NUMBER = /^[1-9]\d{0,12}(\.\d+)?$/;
const NO_NUMBER = /^0\d|[a-df-z]|\d[-/:)] ?\d/i;
const NO_DATE = /^(\(|\d{3}(\D|\d\d))|^\D*\d*\D*$/;

const DATES = dateNotation([], {});
const FLAGS = booleanNotation();

const reads = ({ readings }: Notation, text: string): boolean => readings.some((read) => read(text) !== undefined);

/** Whether a column of such text would be given another type. */
export function looksTyped(text: string): boolean {
  if (text.length > 60 || !MAY_BE_TYPED.test(text)) return false;
  if (PLAIN_NUMBER.test(text)) return true;
  if (!NO_NUMBER.test(text) && reads(numberNotation(true), text)) return true;
  // The quick tests know no wide digits.
  if (!/\d/.test(text)) return reads(FLAGS, text) || reads(DATES, text);
  return !NO_DATE.test(text) && reads(DATES, text);
}
