import { CrosshatchError } from '../../base/errors.js';

export const MAX_GROUPS = 5000;
/** Also the most slices of a pie, since each has a colour and a place in the legend. */
export const MAX_SERIES = 40;
export const MAX_POINTS = 20_000;

/** `fields` names the field too, for a message in the user's language. */
export function refuseSize(path: string, max: number, what: string): never {
  throw new CrosshatchError(
    'limit',
    `"${path}" has too many values: a chart can have at most ${max.toLocaleString('en')} ${what}. Group it by periods or ranges, or filter the records.`,
    { fields: { [path]: { code: 'limit', params: { max } } } },
  );
}
