import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { CrosshatchElement } from '../../../core/element.js';
import { keepFocus } from '../../../core/events.js';
import { alertIcon } from '../../../core/icons.js';
import { askPermission } from '../../../core/permission.js';
import { buttonStyles } from '../../../core/styles.js';
import { UnsavedGuard } from '../../../core/unsaved.js';
import { ValueTexts } from '../../../core/value-texts.js';
import { alertStyles, progressStyles } from '../../../core/widget-styles.js';
import type { Source } from '../../../data/sources/source.js';
import { fieldLabel } from '../../../i18n/labels.js';
import type { Field, Model } from '../../../model/model.js';
import { reasonOf } from '../activity.js';
import type { CrudHost } from '../host.js';
import type { Values } from '../options.js';
import { methodsFor, operandModel, type Change, type Method } from './change.js';
import { messages } from './messages.js';
import { planChange, type Row, type Target } from './plan.js';
import { renderCounts, renderRows, withStatus } from './rows-view.js';
import { bulkStyles } from './styles.js';
import { Writing } from './writing.js';

const ROWS_AT_ONCE = 100;

export interface BulkRequest {
  crud: CrudHost;
  target: Target;
  records: Values[];
  fields: Field[];
}

type Step = 'choosing' | 'planning' | 'preview' | 'writing' | 'outcome';

const isChoosing = (step?: Step): boolean => step === 'choosing' || step === 'planning';

const OPERAND_LABELS: Partial<Record<Method, string>> = {
  set: messages.becomes,
  add: messages.amount,
  subtract: messages.amount,
  raise: messages.percentage,
  lower: messages.percentage,
};

/** @internal */
export class BulkDialog extends CrosshatchElement {
  static override styles = [CrosshatchElement.styles, buttonStyles, alertStyles, progressStyles, bulkStyles];

  request!: BulkRequest;
  /** Is told what became of each record, or nothing if no write was tried. */
  onClosed?: (rows?: Row[]) => void;

  @state() private step: Step = 'choosing';
  @state() private shownRows = ROWS_AT_ONCE;
  @state() private progress?: number;
  @state() private failure?: unknown;

  #change!: Change;
  #operandModel!: Model<unknown>;
  #texts!: ValueTexts;
  /** Gives the form the choices of references, and none of the permissions, which are not about its model. */
  #choices!: Source<unknown>;
  #rows: Row[] = [];
  #writing?: Writing;
  #running?: Promise<void>;
  #cancellation = new AbortController();

  constructor() {
    super();
    // Leaving in the middle would lose the account of which records were changed.
    const isWriting = (): boolean => this.step === 'writing';
    new UnsavedGuard(this, {
      get dirty() {
        return isWriting();
      },
      discard: () => this.remove(),
    });
  }

  override connectedCallback(): void {
    super.connectedCallback();
    const { crud, target, fields } = this.request;
    this.#texts = new ValueTexts({ ...target, locale: crud.element.locale }, () => this.requestUpdate());
    const { source } = target;
    this.#choices = { fetch: source.fetch.bind(source), related: source.related?.bind(source) };
    this.#choose(fields[0], 'set');
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#cancellation.abort();
    void Promise.resolve(this.#running).then(() => {
      // It must not come back with a CRUD that was only moved.
      this.remove();
      this.onClosed?.(this.#writing && this.#rows);
    });
  }

  protected override updated(changed: PropertyValues): void {
    const before = changed.get('step') as Step | undefined;
    const staysInChoice = isChoosing(before) && isChoosing(this.step);
    if (!before || staysInChoice) return;
    // A step takes away the control that had the focus.
    this.renderRoot.querySelector<HTMLElement>(this.#isChoosing ? 'x-select' : '.rows')!.focus();
  }

  protected override render(): TemplateResult {
    // The request on its way is awaited, so that the outcome can be told.
    const closing = (event: Event): void => {
      if (this.step !== 'writing') return;
      event.preventDefault();
      this.#cancellation.abort();
    };
    return html`<x-dialog
      open
      fullscreen="phone"
      heading=${this.t(messages.heading, { count: this.request.records.length })}
      @x-before-close=${closing}
      @x-close=${() => this.remove()}
    >
      <div class="body" ?hidden=${!this.#isChoosing}>${this.#renderChoice()}</div>
      ${this.#isChoosing ? nothing : html`<div class="body">${this.#renderPlan()}</div>`} ${this.#renderButtons()}
    </x-dialog>`;
  }

  get #isChoosing(): boolean {
    return isChoosing(this.step);
  }

  #choose(field: Field, method: Method): void {
    this.#cancellation.abort();
    this.#change = { field, method: methodsFor(field).includes(method) ? method : 'set' };
    this.#operandModel = operandModel(this.request.target.model, this.#change);
    this.step = 'choosing';
    this.requestUpdate();
  }

  #renderAlert(text: string): TemplateResult {
    return html`<div class="alert" role="alert">
      ${alertIcon()}
      <p>${text}</p>
    </div>`;
  }

  #renderChoice(): TemplateResult {
    const { crud, target, fields } = this.request;
    const { model } = target;
    const { field, method } = this.#change;
    const valueOf = (event: Event): string => (event.target as HTMLSelectElement).value;
    const form = html`<x-form
      no-guard
      creating
      columns="1"
      .source=${this.#choices}
      .model=${this.#operandModel}
      .fields=${[{ path: field.name, labelKey: OPERAND_LABELS[method] }]}
      @x-commit=${({ detail }: CustomEvent<{ value: Values }>) => this.#preview(detail.value[field.name])}
    ></x-form>`;
    return html`<div class="choice">
        <x-select
          label=${this.t(messages.field)}
          .items=${fields.map(({ name }) => ({ value: name, label: fieldLabel(model, name, this.locale) }))}
          .value=${field.name}
          @change=${(event: Event) => this.#choose(model.fields[valueOf(event)], method)}
        ></x-select>
        <x-select
          label=${this.t(messages.method)}
          .items=${methodsFor(field).map((value) => ({ value, labelKey: messages[value] }))}
          .value=${method}
          @change=${(event: Event) => this.#choose(field, valueOf(event) as Method)}
        ></x-select>
      </div>
      ${method === 'clear' ? nothing : keyed(this.#operandModel, form)}
      ${this.failure ? this.#renderAlert(this.t(messages.previewFailed, { reason: reasonOf(crud, this.failure) })) : nothing}`;
  }

  #renderPlan(): TemplateResult {
    const { crud, target } = this.request;
    const { field, method } = this.#change;
    const { name } = field;
    const count = this.step === 'outcome' ? withStatus(this.#rows, 'unknown').length : 0;
    const showMore = (): void => {
      this.shownRows += ROWS_AT_ONCE;
    };
    return html`<div class="summary">
        <p><strong>${fieldLabel(target.model, name, this.locale)}</strong> · ${this.t(messages[method])}</p>
        ${renderCounts(crud, this.#rows)}
      </div>
      ${count > 0 ? this.#renderAlert(`${this.t(messages.mayBeChanged, { count })} ${this.t(messages.safeToRetry)}`) : nothing}
      ${this.step === 'writing' ? html`<progress aria-label=${this.t(messages.method)} value=${this.progress ?? nothing}></progress>` : nothing}
      ${renderRows({ crud, texts: this.#texts, name }, this.#rows, this.shownRows, showMore)}`;
  }

  #renderButtons(): TemplateResult[] {
    const { crud } = this.request;
    const button = (text: string, action: () => unknown, kind = '', isOn = true): TemplateResult =>
      html`<button
        class="button ${kind}"
        slot="footer"
        aria-busy=${kind && this.step === 'planning' ? 'true' : nothing}
        ?disabled=${!isOn}
        @mousedown=${keepFocus}
        @click=${({ detail }: MouseEvent) => detail < 2 && action()}
      >
        ${text}
      </button>`;
    const close = (): void => void this.renderRoot.querySelector('x-dialog')!.close();
    if (this.#isChoosing)
      return [button(crud.caption('cancel'), close), button(this.t(messages.preview), () => this.#submit(), 'primary')];
    if (this.step === 'writing') return [button(this.t(messages.stop), () => this.#cancellation.abort())];
    if (this.step === 'outcome') {
      const retry = this.#writing!.isUnfinished ? [button(crud.caption('retry'), () => this.#write(), 'primary')] : [];
      return [button(crud.caption('close'), close), ...retry];
    }
    const count = withStatus(this.#rows, 'pending').length;
    const back = (): void => {
      this.step = 'choosing';
    };
    return [
      button(this.t(messages.back), back),
      button(this.t(messages.apply, { count }), () => this.#apply(), 'primary', count > 0),
    ];
  }

  #submit(): void {
    const form = this.renderRoot.querySelector('x-form');
    if (form) form.requestSubmit();
    else void this.#preview(null);
  }

  async #preview(operand: unknown): Promise<void> {
    const { target, records } = this.request;
    const signal = this.#begin('planning');
    try {
      this.#rows = await planChange(target, records, { ...this.#change, operand }, signal);
      signal.throwIfAborted();
      this.shownRows = ROWS_AT_ONCE;
      this.step = 'preview';
    } catch (error) {
      if (signal.aborted) return;
      this.failure = error;
      this.step = 'choosing';
    }
  }

  #begin(step: Step): AbortSignal {
    this.#cancellation.abort();
    this.#cancellation = new AbortController();
    this.step = step;
    this.failure = undefined;
    this.progress = undefined;
    return this.#cancellation.signal;
  }

  async #apply(): Promise<void> {
    const { crud, target } = this.request;
    const signal = this.#begin('writing');
    const records = withStatus(this.#rows, 'pending').map(({ record, changes }) => ({ ...record, ...changes }));
    const keys = records.map((record) => target.model.keyOf(record));
    const isAllowed = await askPermission(crud.element, 'x-before-bulk-edit', { records, keys, fromUser: true });
    if (isAllowed && !signal.aborted) await this.#write();
    else this.step = 'preview';
  }

  async #write(): Promise<void> {
    const signal = this.#begin('writing');
    const onProgress = (done: number, total: number): void => {
      this.progress = done / total;
    };
    const refusedBefore = withStatus(this.#rows, 'refused').length;
    this.#writing ??= new Writing(this.request.target, this.#rows);
    this.#running = this.#writing.run({ signal, onProgress });
    await this.#running;
    this.step = 'outcome';
    const isAsPreviewed = !this.#writing.isUnfinished && withStatus(this.#rows, 'refused').length === refusedBefore;
    if (isAsPreviewed) void this.renderRoot.querySelector('x-dialog')!.close();
  }
}
