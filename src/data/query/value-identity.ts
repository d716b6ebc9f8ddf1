import type { FieldType } from '../../model/model.js';
import { comparisonOf } from './compare.js';

/** Gives the same thing for all the spellings of one value, such as `'9.5'` and `'9.50'`. */
export function identityReader(type: FieldType | undefined): (value: unknown) => unknown {
  if (type === 'decimal')
    return (value) => String(value).replace(/^-?0*(?:\.0*)?$|(?<=^-?)0+|\.0*$|(?<=\.\d*)0+$/g, '');
  const { magnitudeOf, standIn, hasDigits } = comparisonOf(type);
  if (standIn) return standIn;
  return (value) => {
    const magnitude = magnitudeOf(value);
    const mayBeRounded = hasDigits && Math.abs(magnitude) > Number.MAX_SAFE_INTEGER;
    return Number.isNaN(magnitude) || mayBeRounded ? String(value) : magnitude || 0;
  };
}
