import { html, nothing, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import type { Source } from '../../data/sources/source.js';
import { ChoiceRecords, MAX_CHOICES } from './choice-records.js';
import { Choices, type FieldItem } from './choices.js';
import { FieldElement } from './field.js';
import { messages } from './messages.js';

/** A field that draws all of its choices. */
export abstract class ChoiceField<Value> extends FieldElement<Value> {
  readonly #records: ChoiceRecords = new ChoiceRecords(this);
  protected readonly choices: Choices = new Choices(this, this.#records);

  /** What can be chosen, in place of `<option>` children. */
  @property({ attribute: false }) items?: readonly FieldItem[];
  /** Up to 200 records to choose from, where there are neither `items` nor options. */
  @property({ attribute: false }) source?: Source<unknown>;
  /** Where an item has its key, if not in `value` or `id`. */
  @property({ attribute: 'key-path' }) keyPath = '';
  /** Where an item has its title, if not in `label`, `name` or `title`. */
  @property({ attribute: 'title-path' }) titlePath = '';

  protected override get notice(): string {
    const { failure } = this.#records;
    if (!failure || this.choices.items.length > 0) return '';
    return this.t(failure === 'limit' ? messages.tooMany : messages.loadFailed, { max: MAX_CHOICES });
  }

  protected override renderBody(): TemplateResult {
    const canRetry = this.notice && this.#records.failure === 'unavailable';
    const retry = html`<button class="button quiet" @click=${() => this.#records.load()}>
      ${this.t(messages.retry)}
    </button>`;
    return html`${super.renderBody()}${canRetry ? retry : nothing}`;
  }
}
