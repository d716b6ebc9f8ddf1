import type { ReactiveControllerHost } from 'lit';
import { isEmpty, isSame } from '../../base/values.js';
import { emit } from '../../core/events.js';
import { answerWithin } from '../../data/sources/answer-limit.js';
import { misfitsAmong } from '../../data/sources/choices.js';
import { copiedValues, LONGEST_LOOKUP_MS } from '../../data/sources/copying.js';
import { relatedSource } from '../../data/sources/related.js';
import type { Source } from '../../data/sources/source.js';
import type { Place } from '../../model/conditions.js';
import { joinPath } from '../../model/custom-rules.js';
import type { Field, Model } from '../../model/model.js';
import { needsLookup, without } from '../../model/settle.js';
import type { BindingsController } from './bindings-controller.js';
import type { FieldChangeDetail } from './draft-change.js';
import { parentPath, withoutPositions } from './form-paths.js';
import type { FormState } from './form-state.js';

interface ChangesHost extends ReactiveControllerHost, EventTarget {
  readonly model?: Model<unknown>;
  readonly source?: Source<unknown>;
}

/** Reports the changes of a form's draft, and does what follows from them once a source has answered. */
export class FieldChanges {
  readonly #host: ChangesHost;
  readonly #state: FormState;
  readonly #bindings: BindingsController;

  constructor(host: ChangesHost, state: FormState, bindings: BindingsController) {
    this.#host = host;
    this.#state = state;
    this.#bindings = bindings;
    state.onChange = (changes, places) => this.#changed(changes, places);
  }

  #changed(changes: FieldChangeDetail[], places: Place[]): void {
    const state = this.#state;
    const doubtful = places.filter((place) => !place.isChanged && needsLookup(place));
    if (doubtful.length) state.lookups.add(this.#clearMisfits(doubtful));
    for (const { path, value, fromUser } of changes) {
      const field = state.fieldAt(path);
      if (fromUser && field?.copy && !isEmpty(value)) state.lookups.add(this.#copy(path, field, value));
    }
    for (const change of changes) emit(this.#host, 'x-field-change', change);
  }

  #recordsAt(path: string): Source<unknown> | undefined {
    const name = withoutPositions(this.#state.modelPath(path));
    return this.#bindings.first(path)?.records ?? relatedSource(this.#host.source, name);
  }

  async #clearMisfits(places: Place[]): Promise<void> {
    const state = this.#state;
    const watches = places.map(({ path }) => state.lookups.watch(path));
    const sources = new Map(places.map((place) => [place, this.#recordsAt(place.path)]));
    const findMisfits = misfitsAmong((_, place) => sources.get(place));
    // Without an answer the value stays, and the source decides when it is saved.
    const answers = await answerWithin(LONGEST_LOOKUP_MS, () => findMisfits(places)).catch((): unknown[][] => []);
    places.forEach((place, index) => {
      const path = watches[index]();
      if (!path || !answers[index]?.length || !isSame(state.placeAt(path)?.choices, place.choices)) return;
      state.clearMisfit(path, without(place, answers[index]).value);
    });
    this.#host.requestUpdate();
  }

  async #copy(path: string, field: Field, key: unknown): Promise<void> {
    const state = this.#state;
    const source = this.#recordsAt(path);
    if (!source) return;
    const parent = parentPath(path);
    const owner = state.fieldAt(parent)?.target ?? this.#host.model!;
    const choice = state.lookups.watch(path);
    // A typed title becomes a choice only when its source answers, and the user may have typed on meanwhile.
    const names = Object.keys(field.copy!).filter(
      (name) => !this.#bindings.isEditedAfterText(joinPath(parent, name), path),
    );
    const watches = names.map((name) => ({
      name,
      end: state.lookups.watch(joinPath(parent, name)),
    }));
    const values = await copiedValues(owner, field, source, key).catch((error) => void console.error(error));
    const chosenAt = choice();
    const targets = watches.map(({ name, end }) => ({ name, at: end() }));
    if (!chosenAt) return;
    // After a failure they are emptied, or the price of the record that was chosen before would pass for this one's.
    for (const { name, at } of targets) if (at && !state.access.isLocked(at)) state.set(at, values?.get(name) ?? null);
    if (!values) state.refuse({ ...state.refused, [chosenAt]: { code: 'copy' } });
    this.#host.requestUpdate();
  }
}
