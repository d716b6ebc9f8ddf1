import { html, nothing, type CSSResultGroup, type TemplateResult } from 'lit';
import { keepFocus } from '../../../core/events.js';
import { searchIcon } from '../../../core/icons.js';
import type { Filter } from '../../../data/query/query.js';
import { numberFormat } from '../../../i18n/formats.js';
import { listboxStyles } from '../../fields/listbox-styles.js';
import { ListboxController } from '../../fields/listbox.js';
import { choiceFilter, choiceOf, idOf, withTicks, type Choice } from './choice.js';
import type { Option, Options } from './count-values.js';
import { messages } from './messages.js';
import { OptionList } from './option-list.js';
import { PopupFilter } from './popup-filter.js';
import { listStyles } from './styles.js';

/** The most values that are loaded for one list or one search. */
export const MAX_OPTIONS = 500;
const MAX_IN_SUMMARY = 3;
/** In a longer list, "Select all" leads to a filter that names what is then unticked, and so fits in a URL. */
const MAX_TICKED_BY_NAME = 50;

/**
 * A filter whose values are ticked in a searchable list. With all or none ticked there is no filter.
 *
 * @csspart option - A value in the list.
 * @csspart count - The number of rows that have a value.
 */
export abstract class ListFilter extends PopupFilter {
  static override styles: CSSResultGroup = [PopupFilter.styles, listboxStyles, listStyles];

  /** @internal */
  readonly multiple = true;

  readonly #listbox: ListboxController = new ListboxController(this, {
    keyOf: (option) => idOf((option as Option).value),
    titleOf: (option) => this.#labelOf((option as Option).value),
    isDisabled: () => false,
    detailOf: (option) => {
      const { count } = option as Option;
      return count === undefined
        ? nothing
        : html`<small part="count">${numberFormat(this.locale).format(count)}</small>`;
    },
  });
  #options?: OptionList;
  /** The ticks in the open list, which the filter alone does not tell: all and none are the same to it. */
  #ticks?: Choice;

  canShow(filter: Filter): boolean {
    return !!choiceOf(filter, this.path);
  }

  /** @internal */
  choose(option: unknown): void {
    const { value } = option as Option;
    this.#tick(withTicks(this.#choice, [value], !this.#tickTest()(idOf(value))));
  }

  protected abstract loadOptions(text: string, signal: AbortSignal): Promise<Options>;
  protected abstract textOf(value: unknown): string;

  protected get summary(): string | undefined {
    if (!this.shown) return undefined;
    const { values, except } = choiceOf(this.shown, this.path)!;
    const { length: count } = values;
    const names = count > MAX_IN_SUMMARY ? undefined : values.map((value) => this.#labelOf(value)).join(', ');
    if (except) return this.t(messages.allBut, { values: names ?? numberFormat(this.locale).format(count) });
    return names ?? this.t(messages.chosen, { count });
  }

  protected override forgetInput(): void {
    this.#ticks = undefined;
  }

  protected override opened(): void {
    const load = async (text: string, signal: AbortSignal): Promise<Options> => {
      const { options, complete } = await this.loadOptions(text, signal);
      // What the filter names must be there to untick, even if no row has it now.
      const listed = new Set(options.map(({ value }) => idOf(value)));
      const missing = text ? [] : this.#choice.values.filter((value) => !listed.has(idOf(value)));
      return { options: [...missing.map((value) => ({ value })), ...options], complete };
    };
    this.#options = new OptionList({ load, labelOf: (value) => this.#labelOf(value) }, () => {
      this.#listbox.activate(this.#options?.text && this.#options.items.length ? 0 : -1);
    });
    this.#listbox.show(this.#options);
  }

  protected override closed(): void {
    this.#options?.stop();
    this.#options = undefined;
    this.#ticks = undefined;
    this.#listbox.show();
  }

  protected renderPanel(): TemplateResult {
    const { items, status, complete } = this.#options!;
    return html`<label class="box search">
        ${searchIcon()}
        <input
          id="control"
          role="combobox"
          autocomplete="off"
          spellcheck="false"
          aria-label=${this.t(messages.search)}
          aria-autocomplete="list"
          aria-controls=${items.length ? 'list' : nothing}
          aria-expanded=${items.length > 0}
          placeholder=${this.t(messages.search)}
          @input=${(event: Event) => this.#options?.search((event.target as HTMLInputElement).value.trim())}
          @keydown=${this.#onKeyDown}
        />
      </label>
      <div @mousedown=${keepFocus}>${this.#listbox.renderOptions(true, this.#tickTest())}</div>
      ${status === 'ready' && !complete ? html`<p>${this.t(messages.partial)}</p>` : nothing}
      <footer>
        ${this.renderAction(messages.selectAll, () => this.#tickAll(), 'quiet')}
        ${this.renderAction(messages.clear, () => this.#tick({ values: [] }), 'quiet')}
      </footer>`;
  }

  get #choice(): Choice {
    return this.#ticks ?? (this.shown && choiceOf(this.shown, this.path)) ?? { values: [] };
  }

  #labelOf(value: unknown): string {
    return value === null ? this.t(messages.blank) : this.textOf(value);
  }

  #tickTest(): (id: string) => boolean {
    const { values, except } = this.#choice;
    const ids = new Set(values.map(idOf));
    return (id) => ids.has(id) === !except;
  }

  #tickAll(): void {
    const { items, text, all } = this.#options!;
    if (!text && (!all || all.length > MAX_TICKED_BY_NAME)) return this.#tick({ values: [], except: true });
    const values = items.map(({ value }) => value);
    this.#tick(withTicks(this.#choice, values, true));
  }

  #tick(choice: Choice): void {
    this.#ticks = choice;
    const isTicked = this.#tickTest();
    const isAll = this.#options?.all?.every(({ value }) => isTicked(idOf(value)));
    this.commit(isAll ? undefined : choiceFilter(this.path, choice));
  }

  #onKeyDown(event: KeyboardEvent): void {
    if (event.isComposing) return;
    const option = this.#listbox.activeItem;
    // Within a search, a space is part of the text.
    const toggles = event.key === 'Enter' || (event.key === ' ' && !this.#options!.text);
    if (toggles && option) this.choose(option);
    else if (event.key === 'Enter') this.#options!.loadMore();
    else if (!this.#listbox.move(event.key)) return;
    event.preventDefault();
  }
}
