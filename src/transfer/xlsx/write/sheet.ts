import { clamp } from '../../../base/values.js';
import { withoutIsolates } from '../../../i18n/direction.js';
import { resolveType } from '../../../model/custom-types.js';
import { hasTrait } from '../../../model/traits.js';
import {
  MAX_SHEET_ROWS,
  type HeaderCell,
  type NumberLook,
  type OwnCell,
  type RowOutline,
  type SheetLayout,
} from '../../table/layout.js';
import { cellWriter, type OutputCell, type OutputColumn } from '../../table/output.js';
import { storedCell, storedText, tooBig, type NumberKind, type StoredCell } from './cells.js';
import { columnName, levelAttribute, sheetHead, sheetTail } from './frame.js';
import { bareFormats, formatsLike } from './number-formats.js';
import type { CellStyle, Styles } from './styles.js';

interface SheetSetup<T> {
  columns: readonly OutputColumn<T>[];
  layout: SheetLayout<T>;
  styles: Styles;
  locale?: string;
}

interface SheetColumn<T> {
  name: string;
  cellOf: (item: T) => OutputCell;
  numbers: NumberKind;
  role?: CellStyle['role'];
  /** The width that was asked for, and the most characters that a cell has needed. */
  given?: number;
  needed: number;
}

const PART_LENGTH = 1 << 16;
const PADDING = 2;
const INDENT_WIDTH = 2;
const FITTED_WIDTHS = { least: 10, most: 60 };
const MAX_WIDTH = 255;

function widthOf({ given, needed }: SheetColumn<never>): number {
  const fitted = Math.min(needed + PADDING, FITTED_WIDTHS.most);
  return clamp(given ?? FITTED_WIDTHS.least, fitted, MAX_WIDTH);
}

const outlineAttributes = ({ level, isHidden, isCollapsed }: RowOutline): string =>
  `${levelAttribute(level)}${isHidden ? ' hidden="1"' : ''}${isCollapsed ? ' collapsed="1"' : ''}`;

/** Turns items into a worksheet's XML, and hands that on in parts. */
export class SheetWriter<T> {
  readonly #setup: SheetSetup<T>;
  readonly #send: (xml: string, isLast: boolean) => void;
  readonly #columns: SheetColumn<T>[];
  readonly #headers: readonly HeaderCell[];
  readonly #headerRows: number;
  readonly #kinds = new Map<NumberLook, NumberKind>();
  #hasBegun = false;
  #xml = '';
  #line = 0;

  constructor(setup: SheetSetup<T>, send: (xml: string, isLast: boolean) => void) {
    const { columns, layout, locale } = setup;
    this.#setup = setup;
    this.#send = send;
    this.#columns = columns.map((column, at) => {
      const { width, look, isTotal } = layout.columns?.[at] ?? {};
      const { type } = resolveType(column.type);
      return {
        name: columnName(at),
        cellOf: cellWriter(column, locale),
        numbers: look ? this.#kindOf(look) : { type, formatOf: bareFormats({ ...column, type }) },
        role: isTotal ? 'strong' : undefined,
        given: width,
        needed: 0,
      };
    });
    this.#headers = layout.headers ?? columns.map(({ header }, column) => ({ text: header, row: 0, column }));
    this.#headerRows = this.#headers.reduce((count, { row, rowSpan = 1 }) => Math.max(count, row + rowSpan), 1);
    for (let row = 0; row < this.#headerRows; row++) this.#addHeaderRow(row);
  }

  add(item: T): void {
    const outline = this.#setup.layout.outlineOf?.(item);
    const cells: readonly OwnCell[] = outline?.cells ?? this.#columns.map(({ cellOf }) => cellOf(item));
    this.#beginRow(outline ? outlineAttributes(outline) : '');
    this.#columns.forEach((column, at) => {
      const { kind, look, indent } = cells[at];
      if (kind === 'empty' && !outline?.summary) return;
      const stored = storedCell(cells[at], look ? this.#kindOf(look) : column.numbers);
      this.#addCell(column, stored, { role: outline?.summary ?? column.role, indent });
      // A number that lacks room shows as ###. A label runs on over an empty cell.
      const isLabel = indent !== undefined;
      const needsRoom = isLabel ? cells[at + 1]?.kind !== 'empty' : !stored.isText || column.given === undefined;
      if (needsRoom) column.needed = Math.max(column.needed, stored.width + (indent ?? 0) * INDENT_WIDTH);
    });
    this.#xml += '</row>';
    if (this.#xml.length > PART_LENGTH) this.#flush(false);
  }

  finish(): void {
    this.#xml += sheetTail(this.#headers);
    this.#flush(true);
  }

  #addHeaderRow(row: number): void {
    const starting = new Map(this.#headers.filter((cell) => cell.row === row).map((cell) => [cell.column, cell]));
    this.#beginRow('');
    this.#columns.forEach((column, at) => {
      const { text = '', columnSpan = 1, rowSpan = 1 } = starting.get(at) ?? {};
      // To a spreadsheet, dates and times are numbers too.
      const isOverNumbers = hasTrait(column.numbers.type, 'numeric') || hasTrait(column.numbers.type, 'temporal');
      const align = row + rowSpan < this.#headerRows ? 'center' : isOverNumbers ? 'right' : undefined;
      // The cells that a merge covers are written too, since they have its borders.
      const stored = text ? storedText(withoutIsolates(text)) : { xml: '>', width: 0 };
      this.#addCell(column, stored, { role: 'header', align });
      if (columnSpan === 1) column.needed = Math.max(column.needed, stored.width);
    });
    this.#xml += '</row>';
  }

  #beginRow(attributes: string): void {
    if (++this.#line > MAX_SHEET_ROWS) throw tooBig(`${MAX_SHEET_ROWS} rows`);
    this.#xml += `<row r="${this.#line}"${attributes}>`;
  }

  #addCell({ name }: SheetColumn<T>, { xml, format, isQuoted }: StoredCell, { role, align, indent }: CellStyle): void {
    const style = this.#setup.styles.indexOf({ format, isQuoted, role, align, indent });
    this.#xml += `<c r="${name}${this.#line}" s="${style}"${xml}</c>`;
  }

  #kindOf(look: NumberLook): NumberKind {
    const kind = this.#kinds.get(look) ?? { type: look.type, formatOf: formatsLike(look, this.#setup.locale) };
    this.#kinds.set(look, kind);
    return kind;
  }

  #flush(isLast: boolean): void {
    // The widths come before the rows in the file, so they follow the rows of the first part only.
    const head = this.#hasBegun ? '' : sheetHead(this.#setup.layout, this.#headerRows, this.#columns.map(widthOf));
    this.#send(head + this.#xml, isLast);
    this.#hasBegun = true;
    this.#xml = '';
  }
}
