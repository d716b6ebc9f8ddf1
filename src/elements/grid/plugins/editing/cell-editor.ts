import type { ReactiveControllerHost } from 'lit';
import { isSame } from '../../../../base/values.js';
import { errorMessage } from '../../../../i18n/error-messages.js';
import { choicesAt, hasConditions, placesIn, type Place } from '../../../../model/conditions.js';
import { createField, type BindingSetup, type FieldBinding } from '../../../form/field-binding.js';
import type { BuiltInContext } from '../../contract/context.js';
import { widget } from '../../contract/decorations.js';
import { isClosedAmong, type ColumnField } from '../../shared/edits/column-field.js';
import type { Reason } from '../../shared/edits/row-edit.js';

type TypedElement = HTMLElement & Partial<ReactiveControllerHost> & { text?: string; select?(): void };

type Conditions = Pick<BindingSetup, 'readOnly' | 'required' | 'choices'>;

/** The field in one cell, with its draft and its message. It outlives the cells that show it, which are recycled. */
export class CellEditor {
  readonly field: ColumnField;
  readonly element = document.createElement('div');
  /** Shows it in a cell. */
  readonly widget = widget(
    () => document.createElement('div'),
    (holder) => {
      if (this.element.parentNode !== holder) holder.append(this.element);
    },
  );
  reason?: Reason;
  /** Whether someone else changed the cell while it held a draft. */
  isOvertaken = false;
  /** The two values that the user is to choose from, after a save that came up against someone else's. */
  clash?: { yours: unknown; current: unknown };

  readonly #grid: BuiltInContext;
  readonly #binding: FieldBinding;
  readonly #write: BindingSetup['write'];
  readonly #message = document.createElement('div');
  /** The record's value, and what the field gives for it; an unticked box, say, gives `false` for `null`. */
  #stored: unknown;
  #pristine: unknown;
  #sent?: { value: unknown };
  /** After a save without an answer, even the record's old value is a draft, since it may have been replaced. */
  #isUnsure = false;
  /** The text that was selected on entry, until the user changes it. */
  #selectedText?: string;
  #conditions: Conditions = {};
  /** A field of one line would drop them. */
  readonly #hasLineBreaks: boolean;

  constructor(grid: BuiltInContext, field: ColumnField, item: unknown, write: BindingSetup['write'] = 'update') {
    this.#grid = grid;
    this.#write = write;
    this.field = field;
    this.#stored = field.read(item);
    this.#hasLineBreaks = field.field.type === 'text' && /[\r\n]/.test(this.#stored as string);
    const { model } = grid.records;
    if (hasConditions(model)) {
      this.#conditions = this.#conditionsAmong(placesIn(model!, item, item));
      this.element.addEventListener('input', () => grid.requestUpdate());
    }
    this.#binding = createField(this.#setup);
    this.#binding.element.part.add('editor');
    this.#message.popover = 'manual';
    // The field itself tells screen readers.
    this.#message.ariaHidden = 'true';
    this.#message.className = 'edit-message';
    this.#message.part.value = 'edit-message';
    this.element.className = 'editor';
    this.element.append(this.#binding.element, this.#message);
    this.element.addEventListener('input', () => this.refuse(undefined));
    // Caught on the way down, before the field can draw what was typed.
    this.element.addEventListener(
      'input',
      () => {
        this.#selectedText = undefined;
      },
      true,
    );
    (this.#binding.element as TypedElement).addController?.({ hostUpdated: () => this.#keepSelected() });
    this.#show(this.#stored);
  }

  /** `undefined` if what was typed cannot be read. */
  get value(): unknown {
    return this.#binding.read();
  }

  /** Whether it holds something that is neither stored nor on its way there. */
  get hasDraft(): boolean {
    if (this.#sent) return !isSame(this.value, this.#sent.value);
    return this.#isUnsure || !isSame(this.value, this.#pristine);
  }

  get unreadableReason(): Reason {
    const { model, column } = this.field;
    return () => errorMessage(this.#binding.problem() ?? { code: 'type' }, this.#grid.locale, model, column.path);
  }

  get #setup(): BindingSetup {
    const { column, field, model } = this.field;
    const { label, path, options } = column;
    const { locale, records } = this.#grid;
    const items = field.type === 'enum' && field.values!.map((value) => ({ value, label: column.format(value) }));
    const needsTextArea = this.#hasLineBreaks && !field.multiline && !field.customType;
    const element =
      options.editor ??
      (items && field.multiple ? 'x-combo-box' : undefined) ??
      (needsTextArea ? 'x-text-area' : undefined);
    const properties = { compact: true, ariaLabel: options.editor && label, ...(items && { items }) };
    const write = this.#write;
    return { model, path, label, locale, source: records.source, element, properties, write, ...this.#conditions };
  }

  /** Follows what the model's functions say of the row. */
  obey(places: readonly Place[]): void {
    const conditions = this.#conditionsAmong(places);
    if (isSame(conditions, this.#conditions)) return;
    this.#conditions = conditions;
    this.#binding.configure(this.#setup);
  }

  #conditionsAmong(places: readonly Place[]): Conditions {
    const { path } = this.field.column;
    const own = places.find((place) => place.path === path);
    const isClosed = isClosedAmong(places, path);
    return { readOnly: isClosed || undefined, required: own?.required, choices: choicesAt(own) };
  }

  /** Follows a newer version of the row, unless that would cost a draft. */
  follow(item: unknown): void {
    const value = this.field.read(item);
    if (isSame(value, this.#stored)) return;
    this.#stored = value;
    if (this.#sent) return;
    if (this.hasDraft) this.isOvertaken = true;
    else this.#show(value);
  }

  /** Notes that the draft is on its way. The function that it gives takes the outcome. */
  send(): (item: unknown, reason: Reason | undefined) => void {
    const sent = { value: this.value };
    const startedFrom = this.#stored;
    this.#sent = sent;
    return (item, reason) => {
      if (this.#sent !== sent) return;
      const isUntouched = !this.hasDraft;
      this.#sent = undefined;
      this.#stored = this.field.read(item);
      const clashes = reason?.isConflict && (this.isOvertaken || !isSame(this.#stored, startedFrom));
      if (clashes && !isSame(this.#stored, sent.value)) this.clash = { yours: sent.value, current: this.#stored };
      else if (!reason) this.clash = undefined;
      this.#pristine = this.#stored;
      this.isOvertaken = false;
      if (!reason || reason.isConflict) this.#isUnsure = false;
      else this.#isUnsure ||= !!reason.isUnsure;
      if (isUntouched && !reason) this.#show(this.#stored);
      if (isUntouched) this.refuse(reason);
    };
  }

  /** Puts one side of a clash in the field. */
  choose(value: unknown): void {
    this.#binding.write(value);
    this.refuse(undefined);
  }

  /** Drops the draft. */
  revert(): void {
    this.#show(this.#stored);
    this.refuse(undefined);
  }

  /** Notes that what was sent is a draft again. */
  recall(): void {
    this.#sent = undefined;
  }

  refuse(reason: Reason | undefined): void {
    if (reason !== this.reason) this.#grid.requestUpdate();
    this.reason = reason;
  }

  /** Brings labels and message in line with the locale and the state. */
  update(isLocaleNew: boolean): void {
    if (isLocaleNew) this.#binding.configure(this.#setup);
    const message = this.reason?.() ?? '';
    this.#binding.showError(message ? { code: 'worded', params: { message } } : undefined);
    this.#message.textContent = message;
    this.element.classList.toggle('invalid', !!message);
    this.element.classList.toggle('saving', !!this.#sent);
  }

  showMessage(shown: boolean): void {
    if (this.element.isConnected && this.#message.matches(':popover-open') !== shown) this.#message.togglePopover();
  }

  focus(select = false): void {
    const element: TypedElement = this.#binding.element;
    element.focus({ preventScroll: true });
    if (select) element.select?.();
    this.#selectedText = select ? element.text : undefined;
  }

  /** Gives a function that puts back the focus and the half-typed text, which a move to another cell would cost. */
  remember(): () => void {
    const element: TypedElement = this.#binding.element;
    const { text } = element;
    return () => {
      if (element.text !== text) element.text = text;
      this.focus();
    };
  }

  /** A reference's title comes after its editor has opened, and typing must still replace it. */
  #keepSelected(): void {
    const element: TypedElement = this.#binding.element;
    if (this.#selectedText === undefined || this.#selectedText === element.text) return;
    if (element.matches(':focus-within')) this.focus(true);
  }

  #show(value: unknown): void {
    this.#binding.write(value);
    this.#pristine = this.value;
  }
}
