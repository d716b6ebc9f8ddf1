import { isMissing } from './built-in-rules.js';
import { withComputed } from './computed.js';
import { placesIn, type Place } from './conditions.js';
import type { Finding } from './custom-rules.js';
import type { Model } from './model.js';
import { unlisted } from './settle.js';

/** What the fields that depend on others add to a record's validation, and take from it. */
interface Dependents<T> {
  /** With its computed values. */
  record: T;
  /** The functions that threw. */
  failures: Finding[];
  findings: Finding[];
  isHidden(path: string): boolean;
}

export const failureAt = (path: string, { message }: Error): Finding => [path, { code: 'custom', params: { message } }];

/** Whether a path, or one that it leads through, is among some. */
export function isUnder(path: string, outers: { has(path: string): boolean }): boolean {
  return outers.has(path) || (path.includes('.') && isUnder(path.slice(0, path.lastIndexOf('.')), outers));
}

/** A stored record may go on lacking what it lacked, but not what a change has made it need. */
function mustBeFilled(place: Place, strict: boolean): boolean {
  const { field, value, before } = place;
  const isRequired = place.required || (field.required && !before().visible);
  if (!isRequired || field.readOnly || place.isInAbsentObject || !isMissing(field, value)) return false;
  return strict || place.isNew || place.isChanged || !before().required;
}

export function checkDependents<T>(model: Model<unknown>, values: T, earlier?: unknown, strict = false): Dependents<T> {
  const failures: Finding[] = [];
  const onFailure = (path: string, error: Error): void => void failures.push(failureAt(path, error));
  const record = withComputed(model, values, onFailure);
  const findings: Finding[] = [];
  const hidden = new Set<string>();
  for (const place of placesIn(model, values, earlier, onFailure)) {
    const { path } = place;
    if (!place.visible) hidden.add(path);
    else if (mustBeFilled(place, strict)) findings.push([path, { code: 'required' }]);
    else if (unlisted(place).length) findings.push([path, { code: 'enum' }]);
  }
  return { record, failures, findings, isHidden: (path) => isUnder(path, hidden) };
}
