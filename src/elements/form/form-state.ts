import { CrosshatchError, toError, type FieldErrors } from '../../base/errors.js';
import { readPath, withPath } from '../../base/paths.js';
import { isEmpty, isRecord, isSame } from '../../base/values.js';
import { isBlank, isMissing, ruleError, typeError } from '../../model/built-in-rules.js';
import { mapNested, withoutComputed } from '../../model/computed.js';
import type { Place } from '../../model/conditions.js';
import { joinPath, type Finding } from '../../model/custom-rules.js';
import { isEquivalent } from '../../model/equivalence.js';
import type { Field } from '../../model/model.js';
import { hasTrait } from '../../model/traits.js';
import { toFieldErrors } from '../../model/validate.js';
import { checkDraft } from './check-draft.js';
import { changeAt, type FieldChangeDetail } from './draft-change.js';
import { computedDraft, DraftConditions } from './draft-conditions.js';
import { DraftSettler, withVisibleDefaults } from './draft-settler.js';
import { FieldAccess } from './field-access.js';
import { FieldMarks, type PathMove } from './field-marks.js';
import { isWithin, parentPath, pathAfterMove, pathAfterRemoval } from './form-paths.js';
import type { FormSubject } from './form-subject.js';
import { Lookups } from './lookups.js';

type Values = Record<string, unknown>;

/** The buffer of a form: the value it was given, the edits on top of that, and which errors are due to be shown. */
export class FormState {
  readonly #subject: () => FormSubject;
  #value: unknown;
  #start?: { model: unknown; many: boolean; creating?: boolean; value: unknown };
  #edited?: unknown;
  readonly #marks = new FieldMarks();
  readonly #settler = new DraftSettler({
    draft: () => this.#raw,
    stored: () => this.#stored,
    places: () => this.#current.places.values(),
    isNew: (path) => !this.#stored || [...this.#marks.addedRows].some((row) => isWithin(path, row)),
    write: (path, value) => this.#set(path, value),
  });
  #conditions?: { original: unknown; of: DraftConditions };
  #isUserActing = false;
  readonly access: FieldAccess;
  readonly lookups = new Lookups();
  /** Is told of each edit with all that it led to, and of the fields with conditions as compared with before it. */
  onChange?: (changes: FieldChangeDetail[], places: Place[]) => void;
  /** Counts the times that every edit was dropped. */
  generation = 0;

  constructor(subject: () => FormSubject) {
    this.#subject = subject;
    this.access = new FieldAccess(this, subject);
  }

  get value(): unknown {
    return this.#value;
  }

  get draft(): unknown {
    return this.#current.draft;
  }

  get dirty(): boolean {
    return (
      this.#marks.unreadable.size > 0 || !isEquivalent(this.draft, this.#original, { target: this.#subject().model })
    );
  }

  /** Whether the value is a record that is not stored yet. */
  get isNew(): boolean {
    return !this.isStored('');
  }

  /** What a source needs: the changed fields of a stored record, or all writable ones of a new record. */
  get changes(): unknown {
    const { model, many } = this.#subject();
    const written = mapNested(this.draft, (record) => withoutComputed(model, record));
    if (many) return written;
    const isChange = ([name, value]: [string, unknown]): boolean =>
      (!model || (name in model.fields && !this.access.isFixed(name))) &&
      (!this.isStored('') || !isEquivalent(value, readPath(this.#original, name), model?.fields[name]));
    return Object.fromEntries(Object.entries(written as Values).filter(isChange));
  }

  /** The errors to show: those from outside, and the form's own for the fields that were visited. */
  get errors(): FieldErrors {
    return { ...this.#marks.due, ...this.#current.failures, ...this.#marks.refused };
  }

  get refused(): FieldErrors {
    return this.#marks.refused;
  }

  /** The fields that hold text which gives no value. Only their elements know that text. */
  get unreadablePaths(): ReadonlySet<string> {
    return this.#marks.unreadable;
  }

  /** Errors from outside. Each stays until its value changes. */
  refuse(errors: FieldErrors): void {
    this.#marks.refused = { ...errors };
  }

  /** Starts again from `value`. */
  reset(value: unknown): void {
    this.accept(value);
    this.#marks.unreadable.clear();
    this.lookups.abandon();
    this.generation++;
  }

  /** Takes `value` as the new original, and keeps what was edited since the draft was `since`. */
  accept(value: unknown, since = this.draft): void {
    const { draft } = this;
    this.#value = value;
    this.#start = undefined;
    this.#edited = undefined;
    this.#settler.reset();
    this.#marks.forgetChecks();
    if (draft === since) return;
    const edits = Object.entries(draft as Values).filter(
      ([name, now]) => !isEquivalent(now, readPath(since, name), this.fieldAt(name)),
    );
    this.#edited = Array.isArray(draft) ? draft : { ...(this.#original as Values), ...Object.fromEntries(edits) };
  }

  /** Puts the edits on top of a newer copy of the record. */
  rebase(value: unknown): void {
    this.accept(value, this.#original);
  }

  /** The path as the model knows it: without the position that leads it in a form of several records. */
  modelPath(path: string): string {
    return this.#subject().many ? path.replace(/^\d+\.?/, '') : path;
  }

  fieldAt(path: string): Field | undefined {
    return this.#subject().model?.fieldAt(this.modelPath(path));
  }

  /** What the model's functions say of the field at `path`, if it has any. */
  placeAt(path: string): Place | undefined {
    return this.#current.places.get(path);
  }

  isHidden(path: string): boolean {
    return this.#current.isHidden(path) || this.access.isWithheld(path);
  }

  /** Changes one value. `unreadable` says that the field holds text which gives no value. */
  set(path: string, value: unknown, unreadable = false): void {
    if (this.#isUserActing) this.#settler.willType(path);
    else this.#settler.willSet(path);
    this.#edit(path, () => this.#set(path, value, unreadable));
  }

  /** Changes a value because a source has said that it is no longer among its choices. */
  clearMisfit(path: string, value: unknown): void {
    this.#edit(path, () => this.#settler.take(path, value));
  }

  /** Makes edits that are a gesture's. */
  asUser(edit: () => void): void {
    this.#isUserActing = true;
    try {
      edit();
    } finally {
      this.#isUserActing = false;
    }
  }

  #set(path: string, value: unknown, unreadable = false): void {
    const wasUnreadable = this.#marks.unreadable.delete(path);
    if (unreadable) this.#marks.unreadable.add(path);
    if (isSame(value, readPath(this.#raw, path)) && unreadable === wasUnreadable) return;
    // A checkbox cannot tell "no" from "not answered", so ticking it twice must change nothing.
    const original = readPath(this.#original, path);
    this.#write(
      path,
      value === false && isEmpty(original) && !hasTrait(this.fieldAt(path)?.type, 'keepsBlanks')
        ? (original ?? null)
        : value,
    );
    const isUnaffected = (other: string): boolean => !isWithin(path, other) && !isWithin(other, path);
    this.#moveErrors((other) => (isUnaffected(other) ? other : undefined));
  }

  /** The user has been in a field, so its errors are due. */
  visit(path: string): void {
    this.#marks.visited.add(path);
    this.#settler.endTyping(path);
  }

  rowsAt(path: string): unknown[] {
    const rows = path ? readPath(this.draft, path) : this.draft;
    return Array.isArray(rows) ? rows : [];
  }

  /** Appends a row to the list at `path`, and gives its path. */
  addRow(path: string, values?: object): string {
    const rows = this.rowsAt(path);
    const model = path ? this.fieldAt(path)?.target : this.#subject().model;
    const rowPath = joinPath(path, rows.length);
    this.#marks.addedRows.add(rowPath);
    this.#setRows(path, [...rows, { ...model?.defaults(), ...values }], (other) => other);
    return rowPath;
  }

  removeRow(path: string, index: number): void {
    if (!(index in this.rowsAt(path))) {
      throw new CrosshatchError('out-of-bounds', `The list "${path}" has no row ${index}.`);
    }
    const rows = this.rowsAt(path).toSpliced(index, 1);
    this.#setRows(path, rows.length || !path ? rows : null, (other) => pathAfterRemoval(other, path, index));
  }

  moveRow(path: string, from: number, to: number): void {
    const rows = this.rowsAt(path);
    const missing = [from, to].filter((index) => !(index in rows));
    if (missing.length) throw new CrosshatchError('out-of-bounds', `The list "${path}" has no row ${missing[0]}.`);
    const moved = rows.toSpliced(from, 1).toSpliced(to, 0, rows[from]);
    this.#setRows(path, moved, (other) => pathAfterMove(other, path, from, to));
  }

  /**
   * Checks the draft. `problems` gives the fields' own objections, and `isShown` says whether the form has a field.
   * An answer that was overtaken by an edit is thrown away, and the check is made again.
   */
  async validate(problems: () => Finding[], isShown: (path: string) => boolean): Promise<FieldErrors> {
    let draft, findings: Finding[];
    do {
      if (this.lookups.isBusy) await this.lookups.whenDone();
      draft = this.draft;
      findings = await this.#check(draft, isShown).catch((error): Finding[] => [
        ['', { code: 'custom', params: { message: toError(error).message } }],
      ]);
    } while (draft !== this.draft || this.lookups.isBusy);
    const own = problems();
    const unreadable = own.filter(([path]) => this.#marks.unreadable.has(path));
    const errors = toFieldErrors([...unreadable, ...findings, ...own.filter(([path]) => !this.#isModelsToJudge(path))]);
    // A function that throws is asked again at each edit, so its error must not outlast that.
    const { failures } = this.#current;
    this.#marks.found = Object.fromEntries(Object.entries(errors).filter(([path]) => !(path in failures)));
    return errors;
  }

  // Made when first needed, so that `model` and `value` can be set in either order.
  get #original(): unknown {
    const { model, many, creating } = this.#subject();
    if (!this.#start || this.#start.model !== model || this.#start.many !== many || this.#start.creating !== creating) {
      const held = this.#value as Values;
      const record = model && !many && !this.isStored('') ? withVisibleDefaults(model, held) : { ...held };
      const given = many ? (this.#value ?? []) : record;
      this.#start = { model, many, creating, value: computedDraft(model, given) };
    }
    return this.#start.value;
  }

  /** The draft, whose computed values may be out of date. */
  get #raw(): unknown {
    return this.#edited ?? this.#original;
  }

  get #stored(): unknown {
    return this.#subject().many || !this.isNew ? this.#original : undefined;
  }

  get #current(): DraftConditions {
    const original = this.#original;
    const edited = this.#edited ?? original;
    if (!this.#conditions || this.#conditions.original !== original || !this.#conditions.of.isFor(edited))
      this.#conditions = { original, of: new DraftConditions(this.#subject().model, edited, this.#stored) };
    return this.#conditions.of;
  }

  #setRows(path: string, rows: unknown, move: PathMove): void {
    this.#edit(path, () => {
      this.#write(path, rows);
      const moveInside: PathMove = (other) => (isWithin(path, other) ? other : move(other));
      this.#moveErrors((other) => (isWithin(path, other) ? undefined : move(other)));
      this.#marks.moveFields(moveInside);
      this.#settler.movePaths(moveInside);
    });
  }

  /** Makes an edit, then what follows from it, and reports both. */
  #edit(path: string, edit: () => void): void {
    const before = this.draft;
    // Rows that an edit leaves alone then stay the same objects.
    if (this.#edited) this.#edited = before;
    const fromUser = this.#isUserActing;
    // What a listener does is not the user's doing.
    this.#isUserActing = false;
    edit();
    if (this.draft === before && !this.#settler.isBehind) return;
    const { paths, places } = this.#settle(path, before);
    const changes = [...new Set([path, ...paths])]
      .map((changed) => changeAt(changed, before, this.draft, fromUser && changed === path))
      .filter((change) => !isEquivalent(change.value, change.previousValue, this.fieldAt(change.path)));
    this.onChange?.(changes, places);
  }

  #settle(path: string, before: unknown): { paths: string[]; places: Place[] } {
    const { model } = this.#subject();
    const { unreadable } = this.#marks;
    if (model && unreadable.has(path)) this.#settler.postpone(before);
    if (!model || unreadable.has(path)) return { paths: [], places: [] };
    const settled = this.#settler.settle(model, path, before);
    for (const other of unreadable) if (this.isHidden(other)) unreadable.delete(other);
    this.#marks.moveErrors((other) => (this.#current.isHidden(other) ? undefined : other));
    return settled;
  }

  /** Whether the record or the row at a path is one that the source has. */
  isStored(recordPath: string): boolean {
    const { model, creating } = this.#subject();
    if (recordPath) return !this.#marks.addedRows.has(recordPath);
    return !(creating ?? isEmpty(readPath(this.#value, model?.key ?? 'id')));
  }

  #write(path: string, value: unknown): void {
    if (path) this.#settler.willWrite(path, readPath(this.#raw, path));
    this.#edited = path ? withPath(this.#raw, path, value) : value;
    // An object with nothing in it is no object, or its required fields could never be left out again.
    const parent = parentPath(path);
    const object = this.fieldAt(parent)?.type === 'object' && readPath(this.#edited, parent);
    if (isRecord(object) && Object.values(object).every(isBlank)) this.#write(parent, null);
  }

  /** Renames or drops what holds only while a value stays as it is. */
  #moveErrors(move: PathMove): void {
    this.#marks.moveErrors(move);
    this.lookups.movePaths(move);
  }

  /** An element objects to a value that breaks a rule of its field, even where the model lets a stored one stay. */
  #isModelsToJudge(path: string): boolean {
    const field = this.fieldAt(path);
    if (!field || !this.#stored || !this.#subject().hasSource) return false;
    const value = readPath(this.draft, path);
    const isLacking = !!this.placeAt(path)?.required && isMissing(field, value);
    return isLacking || !!(typeError(field, value) ?? ruleError(field, value));
  }

  /** What a new record leaves empty may yet be filled by the server. */
  async #refusedValues(): Promise<Finding[]> {
    const { rights, many } = this.#subject();
    if (many || !rights?.current.known?.refusedValues) return [];
    const written = Object.entries((this.isNew ? this.draft : this.changes) as Values);
    const given = this.isNew ? written.filter(([, value]) => !isEmpty(value)) : written;
    const names = await rights.refusedIn(Object.fromEntries(given));
    return names.map((name) => [name, { code: 'forbidden' }]);
  }

  async #check(draft: unknown, isShown: (path: string) => boolean): Promise<Finding[]> {
    const { model, rules, hasSource } = this.#subject();
    // A stored record comes without its passwords, and without what its reader may not see.
    const isSkipped = (path: string, value: unknown): boolean =>
      this.access.isKeptSecret(path)
        ? isEmpty(value)
        : value === undefined && this.isStored(parentPath(path)) && !isShown(path);
    const findings = await checkDraft(draft, { model, rules, stored: this.#stored, strict: !hasSource, isSkipped });
    findings.push(...(await this.#refusedValues()));
    // The user could not mend these, and the server may well fill them in.
    return findings.filter(([path]) => !this.access.isExcluded(path) && !this.access.isWithheld(path));
  }
}
