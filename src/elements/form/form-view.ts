import { html, nothing, type TemplateResult } from 'lit';
import type { FieldErrors } from '../../base/errors.js';
import type { Content } from '../../core/renderer.js';
import type { RecordWrite } from '../../data/sources/rights.js';
import { errorMessage } from '../../i18n/error-messages.js';
import { t } from '../../i18n/translate.js';
import { joinPath } from '../../model/custom-rules.js';
import { hasTrait } from '../../model/traits.js';
import type { BindingsController } from './bindings-controller.js';
import type { ControlElement } from './controls.js';
import { defaultEntries, flatten } from './entries.js';
import { fieldOf, type FieldBinding } from './field-binding.js';
import {
  chosenElement,
  isWide,
  labelOf,
  pathBeside,
  type FieldSetup,
  type FormEntry,
  type FormFieldOptions,
  type FormSection,
} from './field-elements.js';
import type { FieldQueue } from './field-queue.js';
import type { FormLayout } from './form-layout.js';
import { isWithin, positionIn } from './form-paths.js';
import type { FormRights } from './form-rights.js';
import type { FormState } from './form-state.js';
import type { ListOptions } from './layout-options.js';
import type { ListColumn } from './list-columns.js';
import { ListView } from './list-view.js';
import { messages } from './messages.js';
import { gatherSets, isSection, renderSet } from './section-view.js';

/** What the view needs from its form. */
interface ViewHost extends Pick<FieldSetup, 'model' | 'source' | 'locale' | 'fieldTypes' | 'converters'>, ListOptions {
  readonly readOnly: boolean;
}

/** Puts what a form has made into the layout around it. */
type Placer = (content: Content, span: number) => Content;

const WHOLE_ROW = 99;

const inCell: Placer = (content, span) => html`<div class="cell" .style=${`--_span:${Number(span)}`}>${content}</div>`;

/** The paths that an entry's element edits. */
function pathsOf({ path, endPath }: FormFieldOptions, prefix: string): string[] {
  const start = joinPath(prefix, path);
  return endPath ? [start, pathBeside(start, endPath)] : [start];
}

/** One render of a form's fields. It notes which errors found a place, so that the rest can be listed. */
export class FormView {
  readonly #host: ViewHost;
  readonly #state: FormState;
  readonly #bindings: BindingsController;
  readonly #layout: FormLayout;
  readonly #rights: FormRights;
  readonly #queue?: FieldQueue;
  readonly #errors: Map<string, FieldErrors[string]>;
  readonly #placed = new Set<string>();
  /** By the path of each section's first field: the section's heading, which a list or an object need not repeat. */
  readonly #headings = new Map<string, string>();

  /** With a `queue`, new fields are left for that to make. */
  constructor(
    host: ViewHost,
    state: FormState,
    bindings: BindingsController,
    layout: FormLayout,
    rights: FormRights,
    queue?: FieldQueue,
  ) {
    this.#host = host;
    this.#state = state;
    this.#bindings = bindings;
    this.#layout = layout;
    this.#rights = rights;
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
    const cells = gatherSets(entries).map((entry) =>
      Array.isArray(entry)
        ? inCell(this.#sectionSet(entry, prefix, readOnly), WHOLE_ROW)
        : this.field(entry, prefix, readOnly, inCell),
    );
    // A page that grew with each field would be painted again, whole, for each. Changing a custom property instead
    // would have every field styled again.
    const room = this.#queue?.length === queued ? '' : `min-height:calc(${cells.length} * var(--_share) - var(--_gap))`;
    return html`<div class="columns" part="columns" .style=${room}>${cells}</div>`;
  }

  field(entry: FormEntry, prefix = '', readOnly?: boolean, place: Placer = (content) => content): Content {
    if (this.#isHidden(entry, prefix)) return undefined;
    if (isSection(entry)) {
      if (entry.display) return place(this.#sectionSet([entry], prefix, readOnly), WHOLE_ROW);
      return place(this.#section(this.#headingOf(entry), this.#contentOf(entry, prefix, readOnly)), WHOLE_ROW);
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
      const isLocked = setup().readOnly;
      const content =
        type === 'list' ? this.table(inner, path, isLocked, options) : this.columns(inner, path, isLocked);
      const body = html`${content}${this.#errorText(path)}`;
      const isHeaded = this.#headings.get(path) === labelOf(setup());
      return place(isHeaded ? body : this.#section(labelOf(setup()), body), span);
    }
    this.#placed.add(path);
    const show = (binding: FieldBinding): Content => place(this.#show(binding, path, setup()), span);
    const kept = this.#bindings.kept(path, setup);
    if (kept) return show(kept);
    const create = this.#bindings.reserve(path);
    const make = (): Content => show(create(setup()));
    return this.#queue ? this.#queue.add(make) : make();
  }

  table(
    entries: readonly FormEntry[],
    path = '',
    readOnly = this.#host.readOnly || this.#state.access.isLocked(''),
    own: ListOptions = {},
  ): TemplateResult {
    const host = this.#host;
    const table = this.#layout.lists.at(path);
    // Only the rows of the form itself are records of the source.
    const canAdd = !readOnly && (!!path || this.#rights.mayAddRow);
    const allows = (write: RecordWrite, index: number): boolean =>
      !!path || this.#rights.allowsRow(write, table.rows[index]);
    table.hasQuickEntry = canAdd && !!(own.quickEntry ?? host.quickEntry);
    const shown = flatten(entries).filter((options) => !this.#state.access.isWithheld(joinPath(path, 0, options.path)));
    table.columns = shown.map((options) => {
      const setup = this.#setup({
        ...options,
        path: joinPath(path, 0, options.path),
        readOnly: readOnly || options.readOnly,
      });
      return { options, setup, label: labelOf(setup), field: fieldOf(setup) };
    });
    const cell = (index: number, { options, label }: ListColumn): Content => {
      const properties = { compact: true, ...options.properties };
      const rowLabel = this.#t(messages.inRow, { label, row: index + 1 });
      return this.field(
        { ...options, labelKey: undefined, label: rowLabel, properties },
        joinPath(path, index),
        readOnly || !allows('update', index),
      );
    };
    const unreadable = [...this.#state.unreadablePaths].flatMap((inner) => positionIn(inner, path) ?? []);
    const needed = [this.#placeCellErrors(path, table.columns), ...unreadable];
    const reorderable = !!(own.reorderable ?? host.reorderable);
    const canRemove = (index: number): boolean => allows('delete', index);
    return new ListView(table, {
      locale: host.locale,
      readOnly,
      canAdd,
      canRemove,
      reorderable,
      needed,
      cell,
    }).render();
  }

  /** Binds hand-written elements. `errorHolder` shows the error of one that cannot do so itself. */
  bind(options: FormFieldOptions, elements: ControlElement[], errorHolder?: Element): void {
    const { path } = options;
    const binding = this.#bindings.handWritten(path, elements, this.#setup(options));
    const message = binding.showError(this.#errorOf(binding, path, options.endPath));
    if (errorHolder && errorHolder.textContent !== message) errorHolder.textContent = message;
    if (errorHolder || binding.showsErrors) this.#placed.add(path);
  }

  /** A section is hidden with the last of its fields. */
  #isHidden(entry: FormEntry, prefix: string): boolean {
    const fields = flatten([entry]);
    return fields.length > 0 && fields.every(({ path }) => this.#state.isHidden(joinPath(prefix, path)));
  }

  #setup(options: FormFieldOptions): FieldSetup {
    const { model, source, locale, fieldTypes, converters } = this.#host;
    const { path, endPath } = options;
    const readOnly =
      this.#host.readOnly ||
      options.readOnly ||
      this.#state.access.isLocked(path) ||
      (endPath && this.#state.access.isLocked(pathBeside(path, endPath))) ||
      undefined;
    const isKeptSecret = this.#state.access.isKeptSecret(path);
    const hint = options.hint ?? (isKeptSecret ? this.#t(messages.keepPassword) : undefined);
    const optional = isKeptSecret || this.#state.access.isInAbsentObject(path);
    return {
      ...options,
      hint,
      optional,
      path: this.#state.modelPath(path),
      readOnly,
      model,
      source,
      stored: this.#state.value,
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
    return { code: 'worded', params: { message } };
  }

  /** An error has a place in its cell, even while that is not drawn. Returns the first row that has one. */
  #placeCellErrors(listPath: string, columns: readonly ListColumn[]): number {
    let first = Infinity;
    for (const path of this.#errors.keys()) {
      const index = positionIn(path, listPath);
      if (index === undefined || index >= this.#state.rowsAt(listPath).length) continue;
      const cellPaths = columns.flatMap(({ options }) => pathsOf(options, joinPath(listPath, index)));
      if (cellPaths.includes(path) && !this.#state.isHidden(path)) this.#placed.add(path);
      if (cellPaths.some((cellPath) => isWithin(path, cellPath))) first = Math.min(first, index);
    }
    return first;
  }

  #sectionSet(all: FormSection[], prefix: string, readOnly?: boolean): Content {
    const pathsIn = ({ fields }: FormSection): string[] =>
      flatten(fields).flatMap((options) => pathsOf(options, prefix));
    const sections = all.filter((section) => !this.#isHidden(section, prefix));
    if (sections.length === 0) return undefined;
    const set = this.#layout.sections.at(pathsIn(all[0])[0], all[0], sections.map(pathsIn));
    const errorPaths = [...this.#errors.keys()];
    const drawn = sections.map((section, at) => ({
      heading: this.#headingOf(section),
      content: this.#contentOf(section, prefix, readOnly),
      hasError: set.holds(at, errorPaths),
    }));
    return renderSet(set, drawn, this.#host.locale);
  }

  #contentOf(section: FormSection, prefix: string, readOnly?: boolean): TemplateResult {
    const [first] = flatten(section.fields);
    if (first) this.#headings.set(joinPath(prefix, first.path), this.#headingOf(section));
    return this.columns(section.fields, prefix, readOnly);
  }

  #headingOf({ section, sectionKey }: FormSection): string {
    return sectionKey ? this.#t(sectionKey) : section;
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
