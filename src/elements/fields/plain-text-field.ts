import { property } from 'lit/decorators.js';
import type { FieldError } from '../../base/errors.js';
import { isEmpty } from '../../base/values.js';
import { TypedField } from './typed-field.js';

/** A field whose text is its value. */
export abstract class PlainTextField extends TypedField<string> {
  /** The fewest characters allowed. */
  @property({ type: Number, attribute: 'minlength' }) minLength?: number;
  /** The most characters allowed. Longer text is an error, and is not cut. */
  @property({ type: Number, attribute: 'maxlength' }) maxLength?: number;

  protected toValue(given: unknown): string | null {
    return isEmpty(given) ? null : String(given);
  }

  protected format(value: string): string {
    return value;
  }

  protected parse(text: string): string {
    return text;
  }

  protected override check(value: string): FieldError | undefined {
    const { minLength: min, maxLength: max } = this;
    if (min != null && [...value].length < min) return { code: 'minLength', params: { min } };
    if (max != null && [...value].length > max) return { code: 'maxLength', params: { max } };
  }
}
