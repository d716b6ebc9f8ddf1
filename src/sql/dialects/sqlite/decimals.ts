// SQLite has no decimals. A numeric column holds the nearest double, and a text column every digit. Where a value may
// be text, it is compared by a key that sorts as the number does: `p` and the count of whole digits, then the digits.
// A negative number has `n`, and letters that run the other way.
import { sql } from 'kysely';
import type { Sql } from '../../database.js';
import { readDecimal } from '../texts.js';

const MIRRORED = 'jihgfedcba';
const KEY = /^(?:p\d{3}(\d*\.\d*)|n[a-j]{3}([a-j]*\.[a-j]*)~)$/;

/** A double is good for 15 digits. Any more would show the 0.30000000000000004 in a 0.3. */
export function decimalText(value: Sql): Sql {
  const exponent = sql`substr(printf('%.14e', abs(${value})), 18)`;
  return sql`(case typeof(${value}) when 'real' then printf('%.*f', max(0, 14 - ${exponent}), ${value})
    else cast(${value} as text) end)`;
}

const mirrored = (digits: Sql): Sql =>
  [...MIRRORED].reduce(
    (text, letter, digit) => sql`replace(${text}, ${sql.lit(`${digit}`)}, ${sql.lit(letter)})`,
    digits,
  );

/** Null for what is no number. The limits keep SQLite from working out the inner values again for each use. */
export function decimalKey(value: Sql): Sql {
  const given = sql`select trim(${decimalText(value)}) as d limit 1`;
  const digits = sql`select d, rtrim(ltrim(d, '+-0') || iif(instr(d, '.'), '', '.'), '0') as digits from (${given})
    where d glob '*[0-9]*' and d not glob '*[^0-9.+-]*' limit 1`;
  const counted = sql`printf('%03d', instr(digits, '.') - 1) || digits`;
  return sql`(select iif(d glob '-*' and digits <> '.', 'n' || ${mirrored(counted)} || '~', 'p' || ${counted})
    from (${digits}))`;
}

/** What `decimalKey` makes of a decimal. */
export function keyOfDecimal(decimal: unknown): string {
  const text = readDecimal(String(decimal)) as string;
  const [whole, fraction = ''] = text.replace(/^-?0*/, '').split('.');
  const counted = `${String(whole.length).padStart(3, '0')}${whole}.${fraction}`;
  return text.startsWith('-') ? `n${counted.replace(/\d/g, (digit) => MIRRORED[Number(digit)])}~` : `p${counted}`;
}

/** Reads a decimal's text or its key. */
export function readDecimalOrKey(text: string, scale?: number): unknown {
  const [, positive, negative] = KEY.exec(text) ?? [];
  if (positive) return readDecimal(`0${positive}`, scale);
  if (!negative) return readDecimal(text, scale);
  return readDecimal(`-0${negative.replace(/[a-j]/g, (letter) => String(MIRRORED.indexOf(letter)))}`, scale);
}

export const isDecimalKey = (value: Sql): Sql =>
  sql`(${value} glob 'p[0-9][0-9][0-9]*.*' or ${value} glob 'n[a-j][a-j][a-j]*.*~')`;

/** A key's decimal in units of a decimal place, rounded down. */
export function unitsOfKey(key: Sql, places: number): Sql {
  const plain = [...MIRRORED].reduce(
    (text, letter, digit) => sql`replace(${text}, ${sql.lit(letter)}, ${sql.lit(`${digit}`)})`,
    sql`rtrim(substr(${key}, 5), '~')`,
  );
  const end = sql`(instr(${key}, '.') - 5 + ${sql.lit(places)})`;
  const cut = (digits: Sql): Sql => sql`cast(substr(replace(${digits}, '.', '') || '000000', 1, ${end}) as integer)`;
  // A key has no zeros at its end, so any digit that is cut off takes a negative number further down.
  const isCut = sql`(length(${key}) - 6 > ${end})`;
  return sql`iif(${key} glob 'p*', ${cut(sql`substr(${key}, 5)`)}, -${cut(plain)} - ${isCut})`;
}
