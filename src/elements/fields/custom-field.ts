import { html, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { toError, type FieldError } from '../../base/errors.js';
import { isEmpty, jsonText } from '../../base/values.js';
import type { Content } from '../../core/renderer.js';
import { customTypes } from '../../model/custom-types.js';
import { parseJson } from '../../model/json.js';
import type { CustomType } from '../../model/model.js';
import { typeTests } from '../../model/scalars.js';
import type { FormEntries } from './field.js';
import { TypedField } from './typed-field.js';

const plainText = (value: unknown): string => (typeof value === 'string' ? value : jsonText(value));

/**
 * The field for a type that `defineFieldType` added: a text box that uses the type's `format` and `parse`. It is also
 * the base class for a field of your own, which gets a label, a hint, errors and its place in a form from it.
 *
 * @remarks
 * A subclass can override `renderEditor()`, whose focusable element has the id `control`; `format(value)` and
 * `parse(text)`; and `check(value)`, which refuses with `{ code, params }`. It can call `edit(value)`, `commit()` and
 * `pick(value)`, which does both, and read `isEditable`. Other protected members may change between releases.
 *
 * @tag x-custom-field
 */
export class XCustomField<Value = unknown> extends TypedField<Value> {
  /** The name of the type. A form or a grid sets it. */
  @property() type = '';

  /** Override this to draw a control in place of the text box. Give its focusable element the id `control`. */
  protected renderEditor?(): Content;

  /** Returns the text for a value. */
  protected format(value: Value): string {
    return this.#customType?.format?.(value, { locale: this.locale }) ?? plainText(value);
  }

  /** Returns the value of a text, or `undefined` to refuse it. */
  protected parse(text: string): Value | null | undefined {
    const { parse } = this.#customType ?? {};
    if (parse) return parse(text, { locale: this.locale }) as Value | null | undefined;
    return this.#fromText(text.trim());
  }

  protected toValue(given: unknown): Value | null {
    if (isEmpty(given)) return null;
    // An attribute, and what the browser restores, can only be text.
    const isSpelledOut = typeof given === 'string' && (!this.#fits(given) || given === this.defaultValue);
    const value = isSpelledOut ? this.#fromText(given) : given;
    return value !== undefined && this.#fits(value) ? (value as Value) : null;
  }

  protected override explain(): FieldError {
    return { code: this.#customType?.name ?? 'type' };
  }

  protected override formValue(): FormEntries {
    return this.value === null ? '' : plainText(this.value);
  }

  protected renderControl(): TemplateResult {
    return this.renderEditor ? html`${this.renderEditor()}` : this.renderBox(this.renderInput());
  }

  protected override textOfValue(value: Value): string {
    try {
      return this.format(value);
    } catch (error) {
      reportError(error);
      return plainText(value);
    }
  }

  protected override valueOfText(text: string): Value | null | undefined {
    try {
      return this.parse(text);
    } catch {
      return undefined; // `whyUnreadable` shows the failure.
    }
  }

  protected override whyUnreadable(): FieldError | undefined {
    try {
      if (this.text.trim()) this.parse(this.text);
    } catch (error) {
      return { code: 'custom', params: { message: toError(error).message } };
    }
    return super.whyUnreadable();
  }

  get #customType(): CustomType | undefined {
    return customTypes.get(this.type);
  }

  #fits(value: unknown): boolean {
    const base = this.#customType?.base as keyof typeof typeTests | undefined;
    return !base || typeTests[base](value);
  }

  /** Reads what `plainText` wrote. */
  #fromText(text: string): Value | undefined {
    const isJson = this.#customType?.base === 'json';
    const readings = isJson ? [parseJson(text), text] : [text, parseJson(text)];
    return readings.find((value) => !isEmpty(value) && this.#fits(value)) as Value | undefined;
  }
}
