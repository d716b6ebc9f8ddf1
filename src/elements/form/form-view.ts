import { html, nothing, type TemplateResult } from 'lit';
import type { FieldErrors } from '../../base/errors.js';
import { plusIcon, trashIcon } from '../../core/icons.js';
import type { Content } from '../../core/renderer.js';
import { errorMessage } from '../../i18n/error-messages.js';
import { t } from '../../i18n/translate.js';
import { joinPath } from '../../model/custom-rules.js';
import type { Model } from '../../model/model.js';
import { hasTrait } from '../../model/traits.js';
import type { BindingsController } from './bindings-controller.js';
import type { ControlElement } from './controls.js';
import { fieldOf, type FieldBinding } from './field-binding.js';
import {
  chosenElement,
  isWide,
  labelOf,
  pathBeside,
  type FieldSetup,
  type FormEntry,
  type FormFieldOptions,
} from './field-elements.js';
import type { FieldQueue } from './field-queue.js';
import type { FormState } from './form-state.js';
import { messages } from './messages.js';

/** What the view needs from its form. */
interface ViewHost extends Pick<FieldSetup, 'model' | 'source' | 'locale' | 'fieldTypes' | 'converters'> {
  readonly readOnly: boolean;
  /** A button was pressed: the one that adds a row, or the one that removes the row at `index`. */
  rowButtonPressed(button: Element, path: string, index?: number): void;
}

/** Puts what a form has made into the layout around it. */
type Placer = (content: Content, span: number) => Content;

const WHOLE_ROW = 99;

const inCell: Placer = (content, span) => html`<div class="cell" .style=${`--_span:${Number(span)}`}>${content}</div>`;

export function defaultEntries(model: Model<unknown>): string[] {
  return Object.values(model.fields).flatMap((field) => (field.generated ? [] : field.name));
}

/** The options of every field, sections aside. */
export function flatten(entries: readonly FormEntry[]): FormFieldOptions[] {
  return entries.flatMap((entry) =>
    typeof entry === 'string' ? { path: entry } : 'section' in entry ? flatten(entry.fields) : entry,
  );
}

/** One render of a form's fields. It notes which errors found a place, so that the rest can be listed. */
export class FormView {
  readonly #host: ViewHost;
  readonly #state: FormState;
  readonly #bindings: BindingsController;
  readonly #queue?: FieldQueue;
  readonly #errors: Map<string, FieldErrors[string]>;
  readonly #placed = new Set<string>();

  /** With a `queue`, new fields are left for that to make. */
  constructor(host: ViewHost, state: FormState, bindings: BindingsController, queue?: FieldQueue) {
    this.#host = host;
    this.#state = state;
    this.#bindings = bindings;
    this.#queue = queue;
    this.#errors = new Map(Object.entries(state.errors));
  }

  /** A sentence for each error that has no place of its own. */
  get unplacedErrors(): string[] {
    return [...this.#errors.keys()]
      .filter((path) => !this.#placed.has(path))
      .map((path) => {
        const setup = this.#setup({ path });
        const message = this.#messageAt(path);
        return setup.path ? this.#t(messages.errorAt, { label: labelOf(setup), message }) : message;
      });
  }

  columns(entries: readonly FormEntry[], prefix = '', readOnly?: boolean): TemplateResult {
    const queued = this.#queue?.length;
    const cells = entries.map((entry) => this.field(entry, prefix, readOnly, inCell));
    // A page that grew with each field would be painted again, whole, for each. Changing a custom property instead
    // would have every field styled again.
    const room = this.#queue?.length === queued ? '' : `min-height:calc(${cells.length} * var(--_share) - var(--_gap))`;
    return html`<div class="columns" part="columns" .style=${room}>${cells}</div>`;
  }

  field(entry: FormEntry, prefix = '', readOnly?: boolean, place: Placer = (content) => content): Content {
    if (typeof entry !== 'string' && 'section' in entry) {
      const heading = entry.sectionKey ? this.#t(entry.sectionKey) : entry.section;
      return place(this.#section(heading, this.columns(entry.fields, prefix, readOnly)), WHOLE_ROW);
    }
    const options = typeof entry === 'string' ? { path: entry } : entry;
    const path = joinPath(prefix, options.path);
    // Left until it is needed, which for a field in the queue is not in this render.
    let known: FieldSetup | undefined;
    const setup = (): FieldSetup => {
      known ??= this.#setup({ ...options, path, readOnly: readOnly || options.readOnly });
      return known;
    };
    const field = this.#state.fieldAt(path) ?? fieldOf(setup());
    const { type, target } = field;
    const span = options.span ?? (isWide(field) ? WHOLE_ROW : 1);
    if (hasTrait(type, 'nested') && !chosenElement(field, setup())) {
      const inner = options.fields ?? defaultEntries(target!);
      const content = this[type === 'list' ? 'table' : 'columns'](inner, path, setup().readOnly);
      return place(this.#section(labelOf(setup()), html`${content}${this.#errorText(path)}`), span);
    }
    this.#placed.add(path);
    const show = (binding: FieldBinding): Content => place(this.#show(binding, path, setup()), span);
    const kept = this.#bindings.kept(path, setup);
    if (kept) return show(kept);
    const create = this.#bindings.reserve(path);
    const make = (): Content => show(create(setup()));
    return this.#queue ? this.#queue.add(make) : make();
  }

  table(entries: readonly FormEntry[], path = '', readOnly = this.#host.readOnly): TemplateResult {
    const columns = flatten(entries).map((options) => {
      const setup = this.#setup({ ...options, path: joinPath(path, 0, options.path) });
      return { options, label: labelOf(setup), field: fieldOf(setup) };
    });
    const rows = this.#state.rowsAt(path);
    const press = (index?: number) => (event: Event) =>
      this.#host.rowButtonPressed(event.currentTarget as Element, path, index);
    const row = (_: unknown, index: number): TemplateResult => {
      const cells = columns.map(({ options, label }) => {
        const properties = { compact: true, ...options.properties };
        const rowLabel = this.#t(messages.inRow, { label, row: index + 1 });
        const entry = { ...options, labelKey: undefined, label: rowLabel, properties };
        return html`<td data-label=${label}>${this.field(entry, joinPath(path, index), readOnly)}</td>`;
      });
      const remove = this.#t(messages.removeRow, { row: index + 1 });
      const button = html`<button
        type="button"
        class="button icon-only remove"
        part="remove-button"
        aria-label=${remove}
        title=${remove}
        @click=${press(index)}
      >
        ${trashIcon()}
      </button>`;
      return html`<tr>
        ${cells}${readOnly ? nothing : html`<td class="row-action">${button}</td>`}
      </tr>`;
    };
    const headers = columns.map(
      ({ label, field }) => html`<th scope="col" class=${field.required && !readOnly ? 'required' : ''}>${label}</th>`,
    );
    const isFull = rows.length >= (this.#state.fieldAt(path)?.maxLength ?? Infinity);
    return html`<div class="list">
      ${
        rows.length
          ? html`<div class="rows">
              <table part="table">
                <thead>
                  <tr>
                    ${headers}${readOnly ? nothing : html`<td class="row-action"></td>`}
                  </tr>
                </thead>
                <tbody>
                  ${rows.map(row)}
                </tbody>
              </table>
            </div>`
          : html`<p class="empty">${this.#t(messages.noRows)}</p>`
      }
      <button
        type="button"
        class="button add"
        part="add-button"
        ?hidden=${readOnly}
        ?disabled=${isFull}
        @click=${press()}
      >
        ${plusIcon()}${this.#t(messages.addRow)}
      </button>
    </div>`;
  }

  /** Binds hand-written elements. `errorHolder` shows the error of one that cannot do so itself. */
  bind(options: FormFieldOptions, elements: ControlElement[], errorHolder?: Element): void {
    const { path } = options;
    const binding = this.#bindings.handWritten(path, elements, this.#setup(options));
    const message = binding.showError(this.#errorOf(binding, path, options.endPath));
    if (errorHolder && errorHolder.textContent !== message) errorHolder.textContent = message;
    if (errorHolder || binding.showsErrors) this.#placed.add(path);
  }

  #setup(options: FormFieldOptions): FieldSetup {
    const { model, source, locale, fieldTypes, converters } = this.#host;
    const { path, endPath } = options;
    const readOnly =
      this.#host.readOnly ||
      options.readOnly ||
      this.#state.isLocked(path) ||
      (endPath && this.#state.isLocked(pathBeside(path, endPath))) ||
      undefined;
    const isKeptSecret = this.#state.isKeptSecret(path);
    const hint = options.hint ?? (isKeptSecret ? this.#t(messages.keepPassword) : undefined);
    const optional = isKeptSecret || this.#state.isInAbsentObject(path);
    return {
      ...options,
      hint,
      optional,
      path: this.#state.modelPath(path),
      readOnly,
      model,
      source,
      locale,
      fieldTypes,
      converters,
    };
  }

  #show(binding: FieldBinding, path: string, setup: FieldSetup): TemplateResult {
    const { element } = binding;
    const isCompact = setup.properties?.compact;
    binding.showError(this.#errorOf(binding, path, setup.endPath));
    if (binding.showsErrors) return html`${element}${isCompact ? this.#errorText(path, element.error) : nothing}`;
    // An element that is not ours has no label or error of its own.
    element.ariaLabel = labelOf(setup);
    const label = isCompact ? nothing : html`<span class="label" aria-hidden="true">${labelOf(setup)}</span>`;
    return html`${label}${element}${this.#errorText(path)}`;
  }

  /** The error for an element. A date range also stands for the field of its end, which is bound here. */
  #errorOf({ element }: FieldBinding, path: string, endName?: string): FieldErrors[string] | undefined {
    const error = this.#errors.get(path);
    if (!endName) return error;
    const endPath = pathBeside(path, endName);
    const setup = { ...this.#setup({ path: endPath }), isRangeEnd: true };
    this.#bindings.handWritten(endPath, [element], setup);
    this.#placed.add(endPath);
    if (error || !this.#errors.has(endPath)) return error;
    const message = this.#t(messages.errorAt, { label: labelOf(setup), message: this.#messageAt(endPath) });
    return { code: 'refused', params: { message } };
  }

  #section(heading: string, content: Content): TemplateResult {
    return html`<fieldset part="section">
      <legend part="heading">${heading}</legend>
      ${content}
    </fieldset>`;
  }

  #errorText(path: string, message = this.#messageAt(path)): TemplateResult {
    this.#placed.add(path);
    return html`<p class="error" part="error" ?hidden=${!message}>${message}</p>`;
  }

  #messageAt(path: string): string {
    const error = this.#errors.get(path);
    return error ? errorMessage(error, this.#host.locale, this.#host.model, this.#state.modelPath(path)) : '';
  }

  #t(key: string, params?: Record<string, unknown>): string {
    return t(key, params, this.#host.locale);
  }
}
