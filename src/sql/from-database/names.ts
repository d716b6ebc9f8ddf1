import { readableName, referenceName } from '../../base/names.js';

/** The first of the names that is not taken, or else the last with a number. */
export function freeName(wanted: string[], isTaken: (name: string) => boolean): string {
  let name = wanted.find((each) => !isTaken(each));
  for (let number = 2; name === undefined || isTaken(name); number++) name = `${wanted.at(-1)}_${number}`;
  return name;
}

/**
 * A name that a field can have. A dot or a number is a step of a path, a comma or a minus is part of a sort in a URL,
 * and a bracket starts a composite key.
 */
export function toFieldName(name: string): string {
  if (name === '__proto__') return 'proto';
  return name.replace(/[.,]|^[-[]/g, '_').replace(/^\d*$/, '_$&');
}

/** The words of a name in lower case, whichever way it joins them. */
export const wordsOf = (name: string): string[] =>
  readableName(name)
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean);

const ABBREVIATIONS = /\b(id|url|uuid|sku|ip|vat|isbn|iban)\b/gi;

/** `customer_id`, `CustomerId` and `CUSTOMER_ID` give "Customer ID", and for a reference "Customer". */
export function labelOf(name: string, isReference: boolean): string {
  const isShouted = name === name.toUpperCase() && /_|\p{Lu}{5}/u.test(name);
  const label = readableName(isShouted ? name.toLowerCase() : name) || name;
  return isReference ? label.replace(/ id$/i, '') : label.replace(ABBREVIATIONS, (word) => word.toUpperCase());
}

/** The label that a field needs, if the elements would not make the same of its name. */
export function labelFor(fieldName: string, ownName: string, isReference = false): { label?: string } {
  const label = labelOf(ownName, isReference);
  const usual = isReference ? referenceName(fieldName) : readableName(fieldName);
  return label === usual ? {} : { label };
}
