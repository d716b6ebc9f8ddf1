// A workbook stores dates, times, percentages and codes as numbers. Its formats say which is which.
import { format } from 'numfmt';
import { DAY_MS, UNIX_EPOCH_SERIAL } from '../../table/dates.js';
import { TypedCell, type Cell } from '../../table/table.js';
import { GENERAL, kindOfFormat, type FormatKind } from './number-formats.js';

/** Excel's 1900 system has a 29 February 1900 that never was. LibreOffice's leaves it out. */
export type DateSystem = '1900' | '1900-true' | '1904';

type NumberReader = (number: number) => Cell;

const SERIAL_OF_1904 = 1462;
const FALSE_LEAP_DAY = 60;
const EARLIEST = Date.parse('0001-01-01');
const LATEST = Date.parse('9999-12-31T23:59:59.999Z');
const MAX_REMEMBERED = 20_000;
const ISO_MOMENT = /^(?:(\d{4}-\d\d-\d\d)|T?(?=\d\d:))T?(\d\d:\d\d(?::\d\d(?:\.\d+)?)?)?(?:Z|[+-]\d\d:\d\d)?$/;

/** What a spreadsheet shows for a date that it cannot show. */
const NO_DATE = new TypedCell('missing', '########');

const spell = (time: number): string =>
  new Date(time)
    .toISOString()
    .replace(/(T00:00:00)?\.000Z|Z/, '')
    .replace('T', ' ');

/** `2026-01-31` or `2026-01-31 09:30:00`, if the serial number is a day of the calendar. */
function momentOf(serial: number, system: DateSystem): string | undefined {
  let days = serial - UNIX_EPOCH_SERIAL;
  if (system === '1904') days += SERIAL_OF_1904;
  if (system === '1900' && serial >= 0 && serial < FALSE_LEAP_DAY + 1) {
    if (serial < 1 || serial >= FALSE_LEAP_DAY) return undefined;
    days += 1;
  }
  const time = Math.round(days * DAY_MS);
  return time >= EARLIEST && time <= LATEST ? spell(time) : undefined;
}

function dayCell(moment: string, kind: FormatKind): Cell {
  if (moment.length === 10) return new TypedCell('date', moment);
  return kind === 'date' ? new TypedCell('date', moment.slice(0, 10), { moment }) : new TypedCell('datetime', moment);
}

function timeCell(serial: number, code: string, system: DateSystem): Cell {
  const step = /s\.0/i.test(code) ? 1 : 1000;
  const time = Math.round(((serial % 1) * DAY_MS) / step) * step;
  const text = new Date(time).toISOString().slice(11, time % 1000 ? 23 : 19);
  return new TypedCell('time', text, { moment: serial >= 1 ? momentOf(serial, system) : undefined });
}

/** Columns repeat their values, and one cell can stand for them all. */
function remembering(read: NumberReader): NumberReader {
  const known = new Map<number, Cell>();
  return (number) => {
    const cell = known.get(number) ?? read(number);
    if (known.size < MAX_REMEMBERED) known.set(number, cell);
    return cell;
  };
}

/** Turns the numbers of one workbook into cells. */
export class NumberCells {
  readonly #codes: string[];
  readonly #system: DateSystem;
  readonly #locale?: string;
  readonly #readersByStyle: NumberReader[] = [];
  readonly #readersByCode = new Map<string, NumberReader>();

  constructor(formatCodes: string[], system: DateSystem, locale?: string) {
    this.#codes = formatCodes;
    this.#system = system;
    this.#locale = locale;
  }

  cellOf(number: number, style: number): Cell {
    // A style that the workbook lacks is the plain one.
    const index = style >= 0 && style < this.#codes.length ? style : this.#codes.length;
    this.#readersByStyle[index] ??= this.#readerOf(this.#codes[index] ?? GENERAL);
    return this.#readersByStyle[index](number);
  }

  /** Strict workbooks spell their dates out. What is no date stays text. */
  cellOfDate(text: string, style: number): Cell {
    const [match, day, clock = '00:00'] = ISO_MOMENT.exec(text) ?? [];
    const time = Date.parse(`${day ?? '1970-01-01'}T${clock}Z`);
    if (!match || Number.isNaN(time)) return text;
    const code = this.#codes[style] ?? GENERAL;
    const kind = kindOfFormat(code);
    const days = time / DAY_MS;
    const epoch = this.#system === '1904' ? SERIAL_OF_1904 : 0;
    if (kind === 'duration') return this.cellOf(day ? days + UNIX_EPOCH_SERIAL - epoch : days, style);
    if (!day || kind === 'time') return timeCell(days - Math.floor(days), code, this.#system);
    return dayCell(spell(time), kind);
  }

  #readerOf(code: string): NumberReader {
    const reader = this.#readersByCode.get(code) ?? this.#makeReader(code);
    this.#readersByCode.set(code, reader);
    return reader;
  }

  #makeReader(code: string): NumberReader {
    const kind = kindOfFormat(code);
    if (kind !== 'number') return remembering((number) => this.#formatted(number, code, kind));
    if (this.#system !== '1904') return (number) => number;
    // A date field takes a number of five digits for a count of days.
    return (number) =>
      number >= 10_000 && number < 100_000
        ? new TypedCell('number', String(number), { number, moment: momentOf(number, '1904') })
        : number;
  }

  #formatted(number: number, code: string, kind: FormatKind): Cell {
    if (kind === 'shown') return this.#shown(number, code, { number });
    // A numeric field does not read a duration: it could as well be meant in hours as in the days that are stored.
    if (kind === 'duration' || (kind === 'time' && number < 0)) return this.#duration(number, code);
    if (kind === 'time' || (number > 0 && number < 1)) return timeCell(number, code, this.#system);
    const moment = momentOf(number, this.#system);
    return moment ? dayCell(moment, kind) : NO_DATE;
  }

  #duration(days: number, code: string): Cell {
    const cell = this.#shown(Math.abs(days), code);
    return days < 0 && typeof cell === 'object' ? new TypedCell('shown', `-${cell.text}`) : cell;
  }

  #shown(number: number, code: string, more?: { number: number }): Cell {
    try {
      const text = format(code, number, { locale: this.#locale, nbsp: false, dateErrorNumber: false }).trim();
      // A format can hide a value, or show a dash for zero.
      return /\d/.test(text) ? new TypedCell('shown', text, more) : number;
    } catch {
      // A format that makes no sense shows the plain number.
      return number;
    }
  }
}
