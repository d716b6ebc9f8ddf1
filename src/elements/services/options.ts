import { html, nothing, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import { toError } from '../../base/errors.js';
import { isSame } from '../../base/values.js';
import { toWords } from '../../core/attributes.js';
import { CrosshatchElement } from '../../core/element.js';
import { ContainerController, wasAccepted } from '../../core/services.js';
import { buttonStyles } from '../../core/styles.js';
import type { Field } from '../../model/model.js';
import type { Service } from '../../services/definition.js';
import type { UserOptions } from '../../services/options.js';
import type { XForm } from '../form/index.js';
import { messages } from './messages.js';
import { renderFailure, statusStyles } from './status.js';

type Values = Record<string, unknown>;

/** A form gives `null` for whatever is empty, but to an option that means "the default". */
const emptyValueOf = ({ type, multiple }: Field): unknown => (multiple ? [] : type === 'text' ? '' : null);

const shownFields = ({ model }: UserOptions): Field[] =>
  Object.values(model.fields).filter((field) => !field.generated);

const shownValues = (options: UserOptions): Values =>
  Object.fromEntries(shownFields(options).map(({ name }) => [name, options.get(name)]));

/**
 * Shows a user's options as a form, and saves them.
 *
 * @tag x-options
 * @csspart form - The form.
 */
export class XOptions extends CrosshatchElement {
  static override styles = [CrosshatchElement.styles, buttonStyles, statusStyles];

  /** The service that gives the options, or its name, in the nearest `<x-services>`. */
  @property() service: Service | string = 'options';

  /** The options to show, in order; as an attribute, their names. By default, all but those of type `json`. */
  @property({ converter: toWords }) fields?: readonly string[];

  @state() private isFormLoaded = false;
  @state() private formError?: Error;

  readonly #source = new ContainerController(this, { changed: () => this.requestUpdate() });
  #filled?: UserOptions;
  #unsubscribe?: () => void;
  #isSaving = false;

  get #options(): UserOptions | undefined {
    const { container } = this.#source;
    return wasAccepted(container, this.service) ? (container!.get(this.service) as UserOptions) : undefined;
  }

  get #form(): XForm | null {
    return this.renderRoot.querySelector('x-form');
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#loadForm();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#unsubscribe?.();
    this.#unsubscribe = undefined;
  }

  protected override render(): TemplateResult {
    if (this.formError) return renderFailure(this.locale, 'x-form', this.formError, () => this.#loadForm());
    const options = this.isFormLoaded ? this.#options : undefined;
    return html`
      <x-services .services=${guard([this.service], () => [this.service])}>
        ${options ? this.#renderForm(options) : nothing}
      </x-services>
    `;
  }

  protected override updated(): void {
    const options = this.#options;
    if (!options || !this.#form || !this.isConnected || (options === this.#filled && this.#unsubscribe)) return;
    this.#fill(options, options === this.#filled);
    this.#filled = options;
    this.#unsubscribe?.();
    this.#unsubscribe = options.subscribe(({ name }) => {
      if (name in options.model.fields && !this.#isSaving) this.#fill(options, true);
    });
  }

  #renderForm(options: UserOptions): TemplateResult {
    const save = (_: Values, changes: Values): Promise<Values> => this.#save(options, changes);
    return html`
      <x-form part="form" buttons .creating=${false} .model=${options.model} .fields=${this.fields} .save=${save}>
        <button slot="actions" type="button" class="button quiet" @click=${() => this.#showDefaults(options)}>
          ${this.t(messages.restoreDefaults)}
        </button>
      </x-form>
    `;
  }

  #loadForm(): void {
    this.formError = undefined;
    import('../form/index.js').then(
      () => {
        this.isFormLoaded = true;
      },
      (error) => {
        this.formError = toError(error);
      },
    );
  }

  #fill(options: UserOptions, keepEdits: boolean): void {
    const form = this.#form;
    if (!form) return;
    const edits = keepEdits && form.dirty ? form.changes : {};
    form.value = shownValues(options);
    for (const [name, value] of Object.entries(edits)) form.setValue(name, value);
  }

  /** Like any other edit, it can still be discarded. */
  #showDefaults(options: UserOptions): void {
    const shown = this.fields ?? shownFields(options).map(({ name }) => name);
    for (const option of options.list()) {
      if (shown.includes(option.name)) this.#form!.setValue(option.name, option.default);
    }
  }

  async #save(options: UserOptions, changes: Values): Promise<Values> {
    const stored = options
      .list()
      .filter(({ name }) => Object.hasOwn(changes, name))
      .map(({ name, default: standard }) => {
        const value = changes[name] ?? emptyValueOf(options.model.fields[name]);
        // A value that is the default is not stored, so that it follows a later change of default.
        return [name, isSame(value, standard) ? null : value] as const;
      });
    this.#isSaving = true;
    try {
      await options.update(Object.fromEntries(stored));
    } finally {
      this.#isSaving = false;
    }
    return shownValues(options);
  }
}
