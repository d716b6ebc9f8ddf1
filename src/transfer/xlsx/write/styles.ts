import type { Summary } from '../../table/layout.js';
import { SUMMARY_STYLES } from '../summaries.js';
import { escapeXml, MAIN_NAMESPACE } from '../workbook-parts.js';

export interface CellStyle {
  /** The id of a built-in number format, or a code. */
  format?: number | string;
  /** A `strong` cell is only bold. */
  role?: 'header' | 'strong' | Summary;
  /** It keeps text as text when it is edited. */
  isQuoted?: boolean;
  align?: 'center' | 'right';
  indent?: number;
}

/** These are built in, so dates follow the reader's locale. */
export const FORMATS = { general: 0, date: 14, datetime: 22, minutes: 20, seconds: 21 };

const FIRST_CUSTOM_FORMAT = 164;
const FONT = '<sz val="11"/><name val="Calibri"/>';
const FONTS = [`<font>${FONT}</font>`, `<font><b/>${FONT}</font>`];
const solid = (rgb: string): string =>
  `<fill><patternFill patternType="solid"><fgColor rgb="FF${rgb}"/></patternFill></fill>`;
/** Excel reserves the first two. */
const FILLS = [
  '<fill><patternFill patternType="none"/></fill>',
  '<fill><patternFill patternType="gray125"/></fill>',
  solid('E2E6EB'),
  solid('F2F4F7'),
];
const edge = (side: string): string => `<${side} style="thin"><color rgb="FFB8C0CA"/></${side}>`;
const BORDERS = ['<border/>', `<border>${['left', 'right', 'top', 'bottom'].map(edge).join('')}</border>`];

/** Each has its places in the lists above, and in the list of named styles. */
const ROLES = {
  plain: { font: 0, fill: 0, border: 0, base: 0 },
  strong: { font: 1, fill: 0, border: 0, base: 0 },
  header: { font: 1, fill: 2, border: 1, base: 0 },
  heading: { font: 1, fill: 3, border: 0, base: 1 },
  total: { font: 1, fill: 3, border: 0, base: 2 },
};

const looksOf = ({ font, fill, border }: typeof ROLES.plain): string =>
  `fontId="${font}" fillId="${fill}" borderId="${border}"`;

const BASES = [ROLES.plain, ROLES.heading, ROLES.total].map((role) => `<xf numFmtId="0" ${looksOf(role)}/>`);
const NAMES = [
  '<cellStyle name="Normal" xfId="0" builtinId="0"/>',
  `<cellStyle name="${SUMMARY_STYLES.heading}" xfId="${ROLES.heading.base}"/>`,
  `<cellStyle name="${SUMMARY_STYLES.total}" xfId="${ROLES.total.base}"/>`,
];

const list = (name: string, entries: readonly string[]): string =>
  entries.length > 0 ? `<${name} count="${entries.length}">${entries.join('')}</${name}>` : '';

function alignmentXml({ role, align, indent }: CellStyle): string {
  if (indent !== undefined) return `<alignment horizontal="left" indent="${indent}"/>`;
  if (role !== 'header') return '';
  return `<alignment ${align ? `horizontal="${align}" ` : ''}vertical="bottom"/>`;
}

/** Gives each combination of looks a number when a cell first needs it. */
export class Styles {
  readonly #indexes = new Map<string, number>();
  readonly #styles: string[] = [];
  readonly #formatIds = new Map<string, number>();

  constructor() {
    // A cell that names no style has the first.
    this.indexOf({});
  }

  indexOf(style: CellStyle): number {
    const { format = FORMATS.general, role, isQuoted = false, align, indent } = style;
    const key = `${role} ${isQuoted} ${align} ${indent} ${format}`;
    let index = this.#indexes.get(key);
    if (index === undefined) {
      index = this.#styles.push(this.#styleXml(style)) - 1;
      this.#indexes.set(key, index);
    }
    return index;
  }

  toXml(): string {
    const formats = [...this.#formatIds].map(
      ([code, id]) => `<numFmt numFmtId="${id}" formatCode="${escapeXml(code).replaceAll('"', '&quot;')}"/>`,
    );
    const lists = [
      list('numFmts', formats),
      list('fonts', FONTS),
      list('fills', FILLS),
      list('borders', BORDERS),
      list('cellStyleXfs', BASES),
      list('cellXfs', this.#styles),
      list('cellStyles', NAMES),
    ];
    return `<styleSheet xmlns="${MAIN_NAMESPACE}">${lists.join('')}</styleSheet>`;
  }

  #styleXml(style: CellStyle): string {
    const role = ROLES[style.role ?? 'plain'];
    const alignment = alignmentXml(style);
    const attributes = [
      `numFmtId="${this.#idOf(style.format ?? FORMATS.general)}" ${looksOf(role)} xfId="${role.base}"`,
      'applyNumberFormat="1"',
      style.role && 'applyFont="1" applyFill="1" applyBorder="1"',
      alignment && 'applyAlignment="1"',
      style.isQuoted && 'quotePrefix="1"',
    ];
    return `<xf ${attributes.filter(Boolean).join(' ')}>${alignment}</xf>`;
  }

  #idOf(format: number | string): number {
    if (typeof format === 'number') return format;
    if (!this.#formatIds.has(format)) this.#formatIds.set(format, FIRST_CUSTOM_FORMAT + this.#formatIds.size);
    return this.#formatIds.get(format)!;
  }
}
