import { ChangeDetectorRef, Directive, forwardRef, inject, type Provider, type Type } from '@angular/core';
import {
  NG_VALIDATORS,
  NG_VALUE_ACCESSOR,
  type ControlValueAccessor,
  type ValidationErrors,
  type Validator,
} from '@angular/forms';
import { ElementDirective } from './element-directive.js';

interface Field extends HTMLElement {
  disabled: boolean;
  readonly validity: ValidityState;
}

export function fieldProviders(directive: () => Type<unknown>): Provider[] {
  return [NG_VALUE_ACCESSOR, NG_VALIDATORS].map((provide) => ({
    provide,
    useExisting: forwardRef(directive),
    multi: true,
  }));
}

/** The base of the fields' directives: it joins a field to `formControl`, `formControlName` and `ngModel`. */
@Directive()
export abstract class FieldDirective<Element extends Field>
  extends ElementDirective<Element>
  implements ControlValueAccessor, Validator
{
  /** Without zones, only a listener in a template would have the view checked. */
  readonly #view = inject(ChangeDetectorRef);
  #onChange?: (value: unknown) => void;

  writeValue(value: unknown): void {
    const [name] = Object.keys(this.models());
    Object.assign(this.element, { [name]: name === 'checked' ? Boolean(value) : (value ?? null) });
  }

  registerOnChange(onChange: (value: unknown) => void): void {
    this.#onChange = onChange;
  }

  registerOnTouched(onTouched: () => void): void {
    this.element.addEventListener('blur', () => {
      onTouched();
      this.#view.markForCheck();
    });
  }

  setDisabledState(disabled: boolean): void {
    this.element.disabled = disabled;
  }

  /** Unreadable text has the value `null`, and must not pass for an empty field. */
  validate(): ValidationErrors | null {
    return this.element.validity?.badInput ? { badInput: true } : null;
  }

  protected override modelChanged(name: string, value: unknown): void {
    this.#onChange?.(value);
    this.#view.markForCheck();
    super.modelChanged(name, value);
  }
}
