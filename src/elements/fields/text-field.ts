import { nothing, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import type { FieldError } from '../../base/errors.js';
import { eyeIcon } from '../../core/icons.js';
import { formatTests } from '../../model/scalars.js';
import { messages } from './messages.js';
import { PlainTextField } from './plain-text-field.js';

/**
 * One line of text, or a password.
 *
 * @remarks
 * Unlike in a native input, text past `maxlength` is an error and is not cut, and a `url` must be `http` or `https`.
 *
 * @tag x-text-field
 * @csspart reveal-button - The button that shows a password.
 */
export class XTextField extends PlainTextField {
  /** The kind of text. An `email` or a `url` is checked, and a `password` is masked. */
  @property() type: 'text' | 'password' | 'email' | 'url' | 'tel' | 'search' = 'text';
  /** A regular expression that the whole text must match. */
  @property() pattern = '';

  @state() private revealed = false;

  override reset(value?: string | null): void {
    super.reset(value);
    this.revealed = false;
  }

  protected override get isSecret(): boolean {
    return this.type === 'password';
  }

  protected override check(value: string): FieldError | undefined {
    const { type, pattern } = this;
    if ((type === 'email' || type === 'url') && !formatTests[type](value)) return { code: type };
    // A native input is asked, so that a pattern means just what it means in HTML.
    const probe = pattern ? Object.assign(document.createElement('input'), { pattern, value }) : undefined;
    return super.check(value) ?? (probe?.validity.patternMismatch ? { code: 'pattern' } : undefined);
  }

  protected renderControl(): TemplateResult {
    const { revealed, isSecret } = this;
    const label = this.t(revealed ? messages.hidePassword : messages.showPassword);
    const toggle = (): void => {
      this.revealed = !revealed;
    };
    return this.renderBox(
      // A native `email` input rewrites what is typed, so only its keyboard is borrowed.
      this.renderInput({
        type: isSecret && !revealed ? 'password' : 'text',
        inputMode: isSecret ? '' : this.type,
        autocomplete: '',
      }),
      isSecret ? this.renderButton('reveal-button', label, eyeIcon(revealed), toggle, true) : nothing,
    );
  }
}
