import { readPath, withPath } from '../../base/paths.js';
import type { Place } from '../../model/conditions.js';
import { defaultOf } from '../../model/define-model.js';
import { brokenLocks } from '../../model/locks.js';
import type { Model } from '../../model/model.js';
import { settle } from '../../model/settle.js';
import { movedEntries, type PathMove } from './field-marks.js';
import { isWithin } from './form-paths.js';

/** What settling needs of a form's state. */
interface SettledDraft {
  draft(): unknown;
  /** What the draft is a change of, unless it is new. */
  stored(): unknown;
  /** The fields with conditions, as compared with what is stored. */
  places(): Iterable<Place>;
  /** Whether a path is in a record or a row that is not stored yet. */
  isNew(path: string): boolean;
  /** Changes a value, and does nothing more. */
  write(path: string, value: unknown): void;
}

/** The field that the user has not finished with. */
interface Typing {
  path: string;
  startValue: unknown;
  /** What its text has cost other fields so far, by path. */
  taken: Map<string, unknown>;
}

const IN_ROW = /(^|\.)\d+\./;

/** A new record. A source stores no default of a hidden field, so none may count in the form's totals either. */
export function withVisibleDefaults(model: Model<unknown>, given: object | undefined): unknown {
  const record: unknown = { ...model.defaults(), ...given };
  const ofDefaults = settle(model, record).consequences.filter(({ path }) => readPath(given, path) === undefined);
  return ofDefaults.reduce((held, { path, value }) => withPath(held, path, value), record);
}

/** Does to a form's draft what follows from an edit: it empties what is hidden or unfit, and restores what is locked. */
export class DraftSettler {
  readonly #host: SettledDraft;
  /** What each edited field held at first. Rows may have no keys, so the stored record cannot tell. */
  #firstValues = new Map<string, unknown>();
  #typing?: Typing;
  /** The draft before a field was given text that cannot be read yet, which is no reason to clear others. */
  #lastSettled?: unknown;

  constructor(host: SettledDraft) {
    this.#host = host;
  }

  /** Whether an edit is yet to be settled. */
  get isBehind(): boolean {
    return !!this.#lastSettled;
  }

  reset(): void {
    this.#firstValues.clear();
    this.#typing = undefined;
    this.#lastSettled = undefined;
  }

  /** To be told before any value is replaced. */
  willWrite(path: string, held: unknown): void {
    if (!this.#firstValues.has(path)) this.#firstValues.set(path, held);
    this.#typing?.taken.delete(path);
  }

  /** Follows rows that move. */
  movePaths(move: PathMove): void {
    this.#firstValues = new Map(movedEntries(this.#firstValues, move));
    this.#typing = undefined;
  }

  /** To be told before code changes a value, which may be a whole list. */
  willSet(path: string): void {
    for (const other of this.#firstValues.keys()) {
      if (other === path || !isWithin(other, path)) continue;
      this.#firstValues.delete(other);
      this.#typing = undefined;
    }
  }

  /** To be told before each of the user's edits of a field. */
  willType(path: string): void {
    if (this.#typing?.path === path) return;
    this.#typing = { path, startValue: readPath(this.#host.draft(), path), taken: new Map() };
  }

  endTyping(path: string): void {
    if (this.#typing?.path === path) this.#typing = undefined;
  }

  /** Replaces a value because of another field. If that is being typed in, the next key gives the value back. */
  take(path: string, value: unknown): void {
    const held = this.#typing?.taken.get(path) ?? readPath(this.#host.draft(), path);
    this.#host.write(path, value);
    this.#typing?.taken.set(path, held);
  }

  /** Leaves an edit to be settled with the next one. */
  postpone(before: unknown): void {
    this.#lastSettled ??= before;
  }

  /** Returns the paths that it has changed, and the fields with conditions as compared with before the edit. */
  settle(model: Model<unknown>, path: string, before: unknown): { paths: string[]; places: Place[] } {
    let earlier = this.#lastSettled ?? before;
    this.#lastSettled = undefined;
    // On the way from 12 to 15 lies 1, so each key counts as one edit from the value at the start.
    const typing = this.#typing?.path === path ? this.#typing : undefined;
    const givenBack = [...(typing?.taken ?? [])].filter(([other]) => other !== path).reverse();
    for (const [other, value] of givenBack) {
      this.#host.write(other, value);
      earlier = withPath(earlier, other, value);
    }
    if (typing) earlier = withPath(earlier, path, typing.startValue);

    const relocked = this.#relock(model);
    const paths = [...givenBack.map(([other]) => other), ...relocked];
    const started = new Set<string>();
    for (;;) {
      const { consequences, places } = settle(model, this.#host.draft(), earlier);
      for (const consequence of consequences) this.take(consequence.path, consequence.value);
      paths.push(...consequences.map((consequence) => consequence.path));
      // A default may reveal further fields, and gives way if it is not among the choices.
      const revealed = places.filter((place) => this.#awaitsDefault(place) && !started.has(place.path));
      if (revealed.length === 0) return { paths: [...paths, ...started], places };
      for (const { path: other, field } of revealed) {
        started.add(other);
        this.take(other, defaultOf(field));
        earlier = withPath(earlier, other, readPath(this.#host.draft(), other));
      }
    }
  }

  #awaitsDefault({ path, field, value, visible, before, isNew }: Place): boolean {
    const lacksDefault = field.default !== undefined && value == null;
    return lacksDefault && visible && !isNew && !before().visible && this.#host.isNew(path);
  }

  /** Takes back the edits of the fields that are locked again, and returns their paths. */
  #relock(model: Model<unknown>): string[] {
    const host = this.#host;
    const broken = brokenLocks(model, host.draft(), host.stored(), host.places());
    const edited = broken.filter(({ path }) => !IN_ROW.test(path) || this.#firstValues.has(path));
    for (const { path, previous } of edited)
      this.take(path, IN_ROW.test(path) ? this.#firstValues.get(path) : previous);
    return edited.map(({ path }) => path);
  }
}
