import type { FieldType } from '../../model/model.js';
import { comparisonOf } from './compare.js';

/** Gives the same thing for all the spellings of one value, such as `'9.5'` and `'9.50'`. */
export function identityReader(type: FieldType | undefined): (value: unknown) => unknown {
  if (type === 'decimal')
    return (value) => String(value).replace(/^-?0*(?:\.0*)?$|(?<=^-?)0+|\.0*$|(?<=\.\d*)0+$/g, '');
  const { magnitudeOf, standIn } = comparisonOf(type);
  if (standIn) return standIn;
  return (value) => magnitudeOf(value) || (Number.isNaN(magnitudeOf(value)) ? String(value) : 0);
}
