import { html, nothing, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { isSame } from '../../../base/values.js';
import { keepFocus } from '../../../core/events.js';
import { closeIcon } from '../../../core/icons.js';
import type { Condition, Filter } from '../../../data/query/query.js';
import { PAUSE_MS } from '../../../data/sources/typing-pause.js';
import type { CustomType } from '../../../model/model.js';
import { textsToFind } from '../columns/texts-to-find.js';
import { FilterElement } from './filter-element.js';
import { messages } from './messages.js';

/** What the user typed to make a filter. */
function typedIn(filter: Filter | undefined): unknown {
  const condition = filter && 'or' in filter ? filter.or[0] : filter;
  return (condition as Condition | undefined)?.value;
}

/**
 * Filters by text as it is typed, in any case and without the spaces around it.
 *
 * @remarks
 * In a grid it filters an array at each keystroke, and a source after a pause. For a field type of your own, it looks
 * in the stored value: for what was typed, and for the text that the type's `parse` makes of that.
 *
 * @tag x-text-filter
 * @csspart input - The native input.
 * @csspart clear-button - The button that removes the filter.
 */
export class XTextFilter extends FilterElement {
  /** Where in a value the text must be. */
  @property() op: 'contains' | 'startsWith' = 'contains';
  /** How many milliseconds the typing must pause before the filter changes. Enter does not wait. */
  @property({ type: Number }) delay = PAUSE_MS;
  /** Shown while it is empty, in place of the name of `op`. */
  @property() placeholder?: string;
  /** @internal Resolves when typed text has become the filter. */
  pending?: Promise<void>;

  /** @internal The type of a grid's column. What its cells show may differ from what is stored. */
  customType?: CustomType;

  #draft?: string;
  #endPause?: () => void;

  canShow(filter: Filter): boolean {
    const text = typedIn(filter);
    if (typeof text !== 'string' || !text || text !== text.trim()) return false;
    const { path, op } = filter as Condition;
    return 'or' in filter ? isSame(filter, this.filterFor(text)) : path === this.path && op === this.op;
  }

  /** What is in the box. */
  protected get text(): string {
    return this.#draft ?? this.textIn(this.shown) ?? '';
  }

  /** The name of the operator. */
  protected get hint(): string {
    return this.t(this.op === 'startsWith' ? messages.startsWith : messages.contains);
  }

  /** Whether the operator needs text. */
  protected get takesText(): boolean {
    return true;
  }

  /** What stands at the end of the box. */
  protected renderEnd?(): TemplateResult;

  protected textIn(filter: Filter | undefined): string | undefined {
    return typedIn(filter) as string | undefined;
  }

  protected filterFor(text: string): Filter | undefined {
    if (!text) return undefined;
    const { path, op } = this;
    const conditions = textsToFind(text, this.customType, this.locale).map((value) => ({ path, op, value }));
    return conditions.length > 1 ? { or: conditions } : conditions[0];
  }

  /** Puts text in the box, and makes it the filter at once. */
  protected enter(text: string): void {
    this.#draft = text;
    this.#apply();
  }

  protected clear(): void {
    this.focus();
    this.enter('');
  }

  protected override forgetInput(): void {
    this.#draft = undefined;
    this.#endPause?.();
  }

  protected override render(): TemplateResult {
    const text = this.takesText ? this.text : '';
    return html`<div class="box ${this.shown ? 'set' : ''}" part="box">
      <input
        part="input"
        autocomplete="off"
        spellcheck="false"
        enterkeyhint="search"
        aria-label=${this.name}
        placeholder=${this.placeholder ?? this.hint}
        ?readonly=${!this.takesText}
        .value=${live(text)}
        @input=${this.#typed}
        @compositionend=${this.#typed}
        @blur=${() => this.pending && this.#apply()}
        @keydown=${({ key, isComposing }: KeyboardEvent) => key === 'Enter' && !isComposing && this.#apply()}
      />
      ${text || this.shown ? this.#renderClearButton() : nothing} ${this.renderEnd?.()}
    </div>`;
  }

  #renderClearButton(): TemplateResult {
    return html`<button
      class="button icon-only"
      part="clear-button"
      tabindex="-1"
      aria-label=${this.t(messages.clear)}
      @mousedown=${keepFocus}
      @click=${() => this.clear()}
    >
      ${closeIcon()}
    </button>`;
  }

  #typed(event: InputEvent): void {
    this.#draft = (event.target as HTMLInputElement).value;
    this.#endPause?.();
    this.requestUpdate();
    // Half of a composed word would match nothing.
    if (event.isComposing) return;
    if (!(this.delay > 0)) return this.#apply();
    const timer = setTimeout(() => this.#apply(), this.delay);
    this.pending = new Promise((resolve) => {
      this.#endPause = () => {
        clearTimeout(timer);
        this.pending = undefined;
        resolve();
      };
    });
  }

  #apply(): void {
    this.#endPause?.();
    const value = this.#draft?.trim();
    if (value !== undefined) this.commit(this.filterFor(value));
  }
}
