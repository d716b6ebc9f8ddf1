import { LitElement, type PropertyDeclaration } from 'lit';
import { property } from 'lit/decorators.js';
import { CrosshatchElement } from '../../core/element.js';
import { TooltipController } from './tooltip.js';

const FORWARDED = ['aria-label', 'aria-labelledby', 'aria-expanded', 'aria-haspopup', 'aria-pressed'];

/** What fields and buttons share: a place in a form, a label and a tooltip. */
export abstract class FormControl extends CrosshatchElement {
  static readonly formAssociated = true;
  static override shadowRootOptions = { ...LitElement.shadowRootOptions, delegatesFocus: true };

  /** @internal */
  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, ...FORWARDED];
  }

  // A constructor may not set attributes, so the form is told nothing until the element has been put somewhere.
  #placed = false;
  #disabledByForm = false;

  protected readonly internals = this.attachInternals();
  protected readonly tooltipPopup = new TooltipController(this);

  /** The name under which the value is submitted. */
  @property() name = '';
  /** The visible name. */
  @property() label = '';
  /** A message key for the label. It wins over `label`. */
  @property({ attribute: 'label-key' }) labelKey = '';
  /** Text that appears on hover and on keyboard focus. */
  @property() tooltip = '';
  /** A message key for the tooltip. It wins over `tooltip`. */
  @property({ attribute: 'tooltip-key' }) tooltipKey = '';
  /** Takes the control out of use, and out of the form's data. */
  @property({ type: Boolean }) disabled = false;

  /** The form that the control belongs to. */
  get form(): HTMLFormElement | null {
    return this.internals.form;
  }

  /** The `<label>` elements that point at the control. */
  get labels(): NodeList {
    return this.internals.labels;
  }

  /** Disabled by itself, or by a `<fieldset>` around it. */
  protected get isDisabled(): boolean {
    return this.disabled || this.#disabledByForm;
  }

  /** The element inside that has the role, the name and usually the focus. */
  protected get control(): HTMLElement | null {
    return this.shadowRoot?.getElementById('control') ?? null;
  }

  protected get focusTarget(): HTMLElement | null {
    return this.control;
  }

  /** Moves the focus to the control. */
  override focus(options?: FocusOptions): void {
    this.renderNow();
    this.focusTarget?.focus(options);
  }

  /** @internal */
  override connectedCallback(): void {
    super.connectedCallback();
    this.formAssociatedCallback();
  }

  /** @internal */
  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    super.attributeChangedCallback(name, old, value);
    this.requestUpdate();
  }

  /** @internal */
  formAssociatedCallback(): void {
    this.#placed = true;
    this.syncForm();
  }

  /** @internal */
  formDisabledCallback(disabled: boolean): void {
    this.#disabledByForm = disabled;
    this.requestUpdate();
  }

  /** @internal */
  override requestUpdate(name?: PropertyKey, oldValue?: unknown, options?: PropertyDeclaration): void {
    super.requestUpdate(name, oldValue, options);
    // Rendering can wait, but `new FormData(form)` on the caller's next line cannot.
    if (name && this.#placed) this.syncForm();
  }

  /** Tells the form about the control's present state. */
  protected syncForm(): void {
    this.toggleAttribute('disabled', !!this.disabled);
    if (this.name && this.name !== this.getAttribute('name')) this.setAttribute('name', this.name);
    if (!this.name) this.removeAttribute('name');
  }

  /** For methods that must work at once, even on an element that was added a moment ago. */
  protected renderNow(): void {
    if (this.isConnected) this.performUpdate();
  }

  protected textOf(name: 'label' | 'tooltip'): string {
    const key = this[`${name}Key`];
    return key ? this.t(key) : this[name];
  }

  protected hasSlotted(name: string): boolean {
    return this.querySelector(`:scope > [slot=${name}]`) !== null;
  }
}
