import { CrosshatchError, describeValue } from '../../base/errors.js';
import type { Rights } from '../../data/sources/rights.js';
import type { Field, Model } from '../../model/model.js';
import { isComparable } from '../../model/traits.js';
import { matchFields } from '../table/fields.js';
import { isBlank, type RawTable } from '../table/table.js';
import { marksOfCell } from './marks.js';
import { looksLikeStamp, Stamp } from './stamp.js';
import type { ImportOptions } from './types.js';

const SAMPLE_ROWS = 20;

export interface ColumnMap {
  /** The field that each column is for. */
  fields: (Field | undefined)[];
  /** Which column has the stamps, or -1. */
  stampColumn: number;
}

export const isWritable = ({ generated, readOnly, type }: Field): boolean => !generated && !readOnly && type !== 'file';

/** Whether records can be found by a field's value. */
export const isMatchable = ({ type, multiple }: Field): boolean => isComparable(type) && !multiple;

/** The fields that a column can be for: those that it can fill, and those that say which record a row is. */
export function importableFields(model: Model<unknown>, rights: Rights, matchBy: readonly string[] = []): Field[] {
  const identifying = [...model.keyFields, model.version, ...matchBy];
  const isAllowed = ({ name, required }: Field): boolean =>
    rights.hides(name)
      ? !!required && !rights.locks(name, 'create')
      : !rights.locks(name, 'create') || !rights.locks(name);
  const isFillable = (field: Field): boolean => isWritable(field) && isAllowed(field);
  return Object.values(model.fields).filter((field) => isFillable(field) || identifying.includes(field.name));
}

export function fieldNamed(model: Model<unknown>, name: string, among: Field[], option: string): Field {
  const field = among.find((candidate) => candidate.name === name);
  if (field) return field;
  const names = among.map((candidate) => candidate.name).join(', ');
  const message = `"${option}" names ${describeValue(name)}, but for a ${model.name} it can only name: ${names}.`;
  throw new CrosshatchError('invalid', message);
}

/** By its content, since its header is in the language of whoever exported it. */
const findStampColumn = ({ columns }: RawTable): number =>
  columns.findLastIndex(({ cells }) => cells.some((cell) => typeof cell === 'string' && looksLikeStamp(cell)));

/** The field that a column was exported from, where its header does not say: it may be in another language. */
function fieldByStamps(cells: unknown[], stamps: (Stamp | undefined)[], candidates: Field[]): Field | undefined {
  const rows = [...stamps.keys()].filter((row) => stamps[row] && String(cells[row]).trim());
  const fitting = candidates.filter((field) => {
    const texts = rows.map((row) => String(cells[row]));
    const fits = rows.filter((row, at) => stamps[row]!.bears(field, marksOfCell(field, texts[at], texts[at])));
    return fits.length > rows.length / 2;
  });
  return fitting.length === 1 ? fitting[0] : undefined;
}

export function mapColumns(
  table: RawTable,
  model: Model<unknown>,
  options: ImportOptions<unknown>,
  rights: Rights,
): ColumnMap {
  const { columns: chosen = {}, locale, matchBy } = options;
  const headers = table.columns.map(({ header }) => header);
  const importable = importableFields(model, rights, matchBy);
  const stampColumn = findStampColumn(table);
  const fields = headers.map((): Field | undefined => undefined);
  for (const [header, name] of Object.entries(chosen)) {
    if (!headers.includes(header)) {
      const message = `"columns" names ${describeValue(header)}, but the file has: ${headers.join(', ')}.`;
      throw new CrosshatchError('invalid', message);
    }
    const field = name === null ? undefined : fieldNamed(model, name, importable, 'columns');
    if (field && fields.includes(field)) {
      throw new CrosshatchError('invalid', `"columns" gives the field "${field.name}" to two columns.`);
    }
    fields[headers.indexOf(header)] = field;
  }

  const open = [...headers.keys()].filter((index) => index !== stampColumn && !Object.hasOwn(chosen, headers[index]));
  const free = (): Field[] => importable.filter((field) => !fields.includes(field));
  const openHeaders = open.map((index) => headers[index]);
  for (const [at, field] of matchFields(openHeaders, model, locale, free()).entries()) fields[open[at]] = field;
  if (stampColumn < 0) return { fields, stampColumn };

  const sample = table.columns[stampColumn].cells.slice(0, SAMPLE_ROWS);
  const stamps = sample.map((cell) => (isBlank(cell) ? undefined : Stamp.read(model, String(cell))));
  for (const index of open) fields[index] ??= fieldByStamps(table.columns[index].cells, stamps, free());
  return { fields, stampColumn };
}
