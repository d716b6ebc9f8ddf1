import type { FieldErrors } from '../../base/errors.js';
import { mapNested, withComputed, type OnFailure } from '../../model/computed.js';
import { failureAt, isUnder } from '../../model/condition-findings.js';
import { placesIn, type Place } from '../../model/conditions.js';
import { joinPath, type Finding } from '../../model/custom-rules.js';
import type { Model } from '../../model/model.js';
import { toFieldErrors } from '../../model/validate.js';

/** A record, or each of an array, with its computed values. */
export function computedDraft(model: Model<unknown> | undefined, value: unknown, onFailure?: OnFailure): unknown {
  return mapNested(value, (record, step) =>
    withComputed(model, record, (path, error) => onFailure?.(joinPath(step, path), error)),
  );
}

/** What a model's functions say about one version of a form's draft. They are asked once. */
export class DraftConditions {
  readonly #edited: unknown;
  /** With its computed values. */
  readonly draft: unknown;
  /** An error for each function that threw. */
  readonly failures: FieldErrors;
  readonly places: ReadonlyMap<string, Place>;

  /** `stored` is the record that the draft is a change of, unless it is new. */
  constructor(model: Model<unknown> | undefined, edited: unknown, stored: unknown) {
    const failures: Finding[] = [];
    const onFailure: OnFailure = (path, error) => failures.push(failureAt(path, error));
    this.#edited = edited;
    this.draft = computedDraft(model, edited, onFailure);
    const places = model ? placesIn(model, edited, stored, onFailure) : [];
    this.places = new Map(places.map((place) => [place.path, place]));
    this.failures = toFieldErrors(failures);
  }

  isFor(edited: unknown): boolean {
    return edited === this.#edited || edited === this.draft;
  }

  isHidden(path: string): boolean {
    return this.places.size > 0 && isUnder(path, { has: (outer) => this.places.get(outer)?.visible === false });
  }
}
