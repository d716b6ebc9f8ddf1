import { isBlank, type RawColumn } from './table.js';

/** Why a column that could be read as numbers may hold something else. */
export interface CodeSign {
  /** Whether the column is better kept as text. */
  isText: boolean;
  /** The row to tell the reader about, unless the matter is plain. */
  doubtfulRow?: number;
}

/** Words that end the header of a column of codes, in the built-in languages. */
const CODE_WORDS = [
  'version|ver|release|build|revision|rev|firmware|section|chapter|clause|code|id|ref|reference|sku|isbn|ean|gtin',
  'serial|account|iban|zip|plz|ip|ipv4|address|host|tel|fax|mobile|handy|nr|(?<=\\S )(no|number)',
  '\\p{L}*(phone|postcode|zipcode|nummer|telefon|adresse)|téléphone|tél|teléfono|código|versión|versio|puhelin|koodi',
].join('|');
const CODE_HEADER = new RegExp(`((?<!\\p{L})(${CODE_WORDS})|番号|コード|バージョン|電話|هاتف|رمز)[ .#\\d]*$`, 'iu');

/** Headers that may as well be over amounts: a share of `Mobile`, a balance of `Current account`, `Sales per host`. */
const AMOUNT_HEADER = /\b(account|mobile|host|ref|reference)[ .#\d]*$|\S (per|by|pro|je|par|por) /i;

const AMOUNT = /^-?(0|[1-9]\d{0,2}([,.]\d{3})|[1-9]\d*)([.,]\d{1,2})?$/;
const WHOLE_NUMBER = /^(0|-?[1-9]\d*)$/;
const OCTET = '(25[0-5]|2[0-4]\\d|1?\\d?\\d)';
const IP_ADDRESS = new RegExp(`^${OCTET}(\\.${OCTET}){3}$`);
const TELEPHONE = /^\+?\d{1,3}([ .])\d{3}\1\d{3}(\1\d{3})?$/;
const VERSION = /^\d\d?\.\d\d?$/;
const SHORT_DATE = /^\d\d?([-.])\d\d?\1\d\d$/;

const wordsOf = (header: string): string =>
  header
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replaceAll('_', ' ')
    .slice(-40);
const namesCodes = (header: string): boolean => CODE_HEADER.test(wordsOf(header));

/** Whether every cell that holds something passes. */
const all = ({ cells }: RawColumn, test: (text: string) => boolean): boolean =>
  cells.every((cell) => isBlank(cell) || test(String(cell).trim()));

/** Amounts differ in length, and tend to be round. */
function telephoneSign(column: RawColumn): CodeSign | undefined {
  const row = column.cells.findIndex((cell) => !isBlank(cell));
  const { length } = String(column.cells[row]).trim();
  const isLikeFirst = (text: string): boolean => text.length === length && TELEPHONE.test(text);
  if (length < 11 || !all(column, isLikeFirst) || all(column, (text) => text.endsWith('00'))) return undefined;
  return { isText: true, doubtfulRow: row };
}

/** Nobody writes the amounts `1.9` and `1.10` in one column, but versions and paragraphs are numbered so. */
function versionSign(column: RawColumn): CodeSign | undefined {
  if (!all(column, (text) => VERSION.test(text))) return undefined;
  const texts = new Set(column.cells.map((cell) => String(cell).trim()));
  const tens = [...texts].filter((text) => /\.[1-3]0$/.test(text));
  if (tens.length === 0 || ![...texts].some((text) => /\.\d$/.test(text))) return undefined;
  const doubtfulRow = column.cells.findIndex((cell) => String(cell).trim() === tens[0]);
  return { isText: tens.some((text) => texts.has(text.slice(0, -1))), doubtfulRow };
}

/** Looks at a column whose header suggests codes. */
function headerSign(column: RawColumn): CodeSign | undefined {
  // A whole number gives its digits back, so nothing is lost by it.
  if (all(column, (text) => WHOLE_NUMBER.test(text))) return undefined;
  const mayBeAmounts = AMOUNT_HEADER.test(wordsOf(column.header)) && all(column, (text) => AMOUNT.test(text));
  if (!mayBeAmounts) return { isText: true };
  const row = column.cells.findIndex((cell) => /[.,]\d*0\s*$/.test(String(cell)));
  return versionSign(column) ?? (row < 0 ? undefined : { isText: false, doubtfulRow: row });
}

function isAddresses(column: RawColumn): boolean {
  const dotted = column.cells.find((cell) => typeof cell === 'string' && cell.includes('.'));
  const isAddress = (text: string): boolean => IP_ADDRESS.test(text) || !text.includes('.');
  return dotted !== undefined && all(column, isAddress);
}

/** Looks at a column in which every cell can be read as a number. */
export function codeSignInNumbers(column: RawColumn): CodeSign | undefined {
  if (namesCodes(column.header)) return headerSign(column);
  if (isAddresses(column)) return { isText: true };
  return telephoneSign(column) ?? versionSign(column);
}

/** Looks at a column in which every cell can be read as a date, as the version `10.11.12` can. */
export function codeSignInDates(column: RawColumn): CodeSign | undefined {
  return namesCodes(column.header) && all(column, (text) => SHORT_DATE.test(text)) ? { isText: true } : undefined;
}
