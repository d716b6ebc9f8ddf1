import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import type { FieldError } from '../../base/errors.js';
import type { Key } from '../../base/keys.js';
import { announce } from '../../core/announce.js';
import { chevronDownIcon, closeIcon } from '../../core/icons.js';
import { RightsController } from '../../core/rights-controller.js';
import type { Filter } from '../../data/query/query.js';
import type { Source } from '../../data/sources/source.js';
import { Choices, type FieldItem } from './choices.js';
import { highlightStyles } from '../../core/highlighter.js';
import { comboBoxStyles } from './combo-box-styles.js';
import { ComboChips } from './combo-chips.js';
import { ComboCreator, NEW_ITEM } from './combo-creator.js';
import { askedTitlePath, ComboData } from './combo-data.js';
import { comboOptions } from './combo-options.js';
import { ComboSearch } from './combo-search.js';
import type { FormEntries } from './field.js';
import { listboxStyles } from './listbox-styles.js';
import { ListboxController } from './listbox.js';
import { messages } from './messages.js';
import { PopupController } from '../../core/popup.js';
import { TypedField } from './typed-field.js';

/**
 * One or several of many choices, found by typing. It shows titles; its value is a key, or an array of keys.
 *
 * @remarks
 * - When the user leaves the field, text that is one item's title chooses it. Other text is an error.
 * - An item's key is at `key-path`, `value` or `id`, and its title at `title-path`, `label`, `name` or `title`. Items
 *   that would look the same get their keys: `Sales (#7)`.
 * - `creatable` adds a record with only a title. If it needs more, set `createItem`.
 *
 * @tag x-combo-box
 * @csspart toggle-button - The button that opens the list.
 * @csspart list - The pop-up with the options.
 * @csspart option - One option.
 * @csspart option-detail - An option's second line.
 * @csspart create-option - The option that adds what was typed.
 * @csspart chip - One of several chosen items.
 * @csspart more-button - Stands for the earlier chips when there are very many, and shows more of them.
 * @csspart remove-button - The button on a chip.
 */
export class XComboBox extends TypedField<Key | Key[]> {
  static override styles = [TypedField.styles, comboBoxStyles, listboxStyles, highlightStyles];

  readonly #choices: Choices = new Choices(this);
  readonly #popup = new PopupController(this);
  readonly #creator: ComboCreator = new ComboCreator(this, () => this.#data.titlePath);
  readonly #rights = new RightsController(this, () => this.source);
  readonly #list: ListboxController = new ListboxController(
    this,
    comboOptions(this, this.#choices, this.#creator, (item) => this.#labelOf(item)),
  );
  readonly #search: ComboSearch = new ComboSearch(this, {
    choices: this.#choices,
    list: this.#list,
    creator: this.#creator,
    data: () => this.#data,
    text: () => this.#filterText,
    chosen: () => this.#keys[0],
  });
  readonly #chips = new ComboChips(this);
  #known?: { basis: unknown[]; data: ComboData };
  /** How the active option came to be so. One that was active when the list opened is not taken by Tab. */
  #activatedBy?: 'typing' | 'arrows';

  /** What can be chosen, in place of `<option>` children. */
  @property({ attribute: false }) items?: readonly FieldItem[];
  /** Records to choose from, read a page at a time. It wins over `items`. */
  @property({ attribute: false }) source?: Source<unknown>;
  /** Where an item has its key, if not where the source's model says, or in `value` or `id`. */
  @property({ attribute: 'key-path' }) keyPath = '';
  /** Where an item has its title, if not where the source's model says, or in `label`, `name` or `title`. */
  @property({ attribute: 'title-path' }) titlePath = '';
  /** Where an item has the text for a second line, which tells items with the same title apart. */
  @property({ attribute: 'detail-path' }) detailPath = '';
  /** Turns the typed text into a filter. Without it, the title must have each of its words. */
  @property({ attribute: false }) textFilter?: (text: string) => Filter;
  /** Lets several items be chosen. The value is then an array. */
  @property({ type: Boolean }) multiple = false;
  /** Offers to create a record in the `source`, with text that names no item as its title. */
  @property({ type: Boolean }) creatable = false;
  /** Offers the same, and creates the item itself. It returns the item or nothing, and may throw to refuse. */
  @property({ attribute: false }) createItem?: (text: string) => FieldItem | undefined | Promise<FieldItem | undefined>;

  /** Opens the list. */
  showPicker(): void {
    if (!this.isEditable || this.#popup.isOpen) return;
    this.focus();
    this.#activatedBy = undefined;
    this.#popup.open();
    this.#search.start();
  }

  /** @internal */
  choose(item: unknown): void {
    if (item === NEW_ITEM) return this.#create(this.#filterText);
    if (this.#choices.isDisabled(item)) return;
    const key = this.#choices.keyOf(item);
    const wasFiltered = !!this.draft;
    this.#activatedBy = undefined;
    this.#data.remember(item, this.#labelOf(item));
    if (!this.multiple || wasFiltered) this.#popup.close();
    if (this.multiple) this.#toggle(key);
    else this.pick(key);
  }

  protected override get initial(): unknown {
    return this.#choices.initialKeys(this.multiple);
  }

  protected toValue(given: unknown): Key | Key[] | null {
    const model = this.source?.model;
    const hasNumbers = model?.fieldAt(this.keyPath || model.key)?.type === 'integer';
    const keys = this.#choices.keysIn(given).map((key) => (hasNumbers && String(+key) === key ? +key : key));
    return keys.length ? (this.multiple ? keys : keys[0]) : null;
  }

  protected format(value: Key | Key[]): string {
    return Array.isArray(value) ? '' : this.#data.titleOf(value);
  }

  /** Text only narrows the list. */
  protected parse(): undefined {}

  protected override explain(): FieldError {
    const message = this.notice || (this.#search.hasFailed && this.t(messages.loadFailed));
    return message ? { code: 'custom', params: { message } } : { code: 'enum' };
  }

  protected override get notice(): string {
    return this.#creator.failureOf(this.#filterText);
  }

  protected override formValue(): FormEntries {
    return this.multiple ? this.#keys.map(String) : super.formValue();
  }

  protected override takeText(text: string): void {
    if (this.multiple) this.draft = text;
    else super.takeText(text);
    this.#activatedBy = 'typing';
    this.#popup.open();
    this.#search.start();
  }

  protected override onInput(event: Event): void {
    if (this.multiple) event.stopPropagation();
    super.onInput(event);
  }

  protected override onKeyDown(event: KeyboardEvent): void {
    if (!event.isComposing && this.isEditable && this.#useKey(event.key)) event.preventDefault();
  }

  /** Text that names exactly one item chooses it. Any other is an error, or is dropped if it was only a filter. */
  protected override onBlur(): void {
    this.#popup.close();
    if (this.#creator.adding && this.#creator.adding === this.#filterText) return;
    this.#search.findNamed((named) => {
      if (named.length === 1) this.#add(named[0]);
      if (this.multiple && !this.notice) this.draft = undefined;
      this.commit();
    });
  }

  protected override willUpdate(changes: PropertyValues): void {
    super.willUpdate(changes);
    if (this.#popup.isOpen && this.#search.isOutdated) this.#search.start();
  }

  protected renderControl(): TemplateResult {
    const { isOpen } = this.#popup;
    const toggle = (): void => (isOpen ? this.#popup.close() : this.showPicker());
    const chips = this.multiple ? this.#chips.render(this.#keys, (key) => this.#renderChip(key)) : nothing;
    const box = this.renderBox(
      html`<div class="entry" @click=${this.#onEntryClick}>${chips}${this.renderInput()}</div>`,
      this.readOnly ? nothing : this.renderButton('toggle-button', this.t(messages.options), chevronDownIcon(), toggle),
    );
    const { adding } = this.#creator;
    const progress = adding ? this.t(messages.creating, { title: adding }) : nothing;
    return html`${box}${this.#list.render(isOpen, this.#keys)}
      <div class=${this.compact ? 'visually-hidden' : 'progress'} aria-live="polite">${progress}</div>
      <span id="detail" hidden
        >${this.multiple ? this.#chips.describe(this.#keys, (key) => this.#data.titleOf(key)) : ''}</span
      >`;
  }

  protected override updated(changes: PropertyValues): void {
    super.updated(changes);
    const control = this.control!;
    Object.assign(control, { role: 'combobox', ariaAutoComplete: 'list', ariaExpanded: String(this.#popup.isOpen) });
    control.setAttribute('aria-controls', this.shadowRoot!.getElementById('list') ? 'list' : 'popup');
  }

  get #keys(): Key[] {
    return [this.value ?? []].flat();
  }

  get #filterText(): string {
    return this.draft?.trim() ?? '';
  }

  get #data(): ComboData {
    const basis = [
      this.source,
      this.#choices.items,
      this.keyPath,
      this.titlePath,
      this.detailPath,
      this.#rights.current.canQuery(askedTitlePath(this)),
      this.source ? '' : this.locale,
    ];
    if (!this.#known?.basis.every((part, index) => part === basis[index])) {
      this.#known = { basis, data: new ComboData(this, this.#choices) };
    }
    return this.#known.data;
  }

  #labelOf(item: unknown): string {
    return this.#choices.labelOf(item, this.source && this.#list.matches?.items);
  }

  /** Acts on a key, and says whether it was used up. */
  #useKey(key: string): boolean {
    const { isOpen } = this.#popup;
    if (key === 'Backspace' && this.multiple && !this.text && this.value) this.#toggle(this.#keys.at(-1)!);
    else if (key === 'Enter') return this.#useEnter();
    else if (key === 'Tab') {
      if (isOpen) this.#takeActive();
      return false;
    } else if (key === 'Escape' && isOpen) {
      this.#popup.close();
      this.cancelEdit();
      this.draft = undefined;
    } else if (isOpen) return this.#move(key);
    else if (key === 'ArrowDown' || key === 'ArrowUp') {
      this.showPicker();
      if (this.#list.activeItem === undefined) this.#move(key);
    } else return false;
    return true;
  }

  #move(key: string): boolean {
    const isMoved = this.#list.move(key);
    if (isMoved) this.#activatedBy = 'arrows';
    return isMoved;
  }

  /** For Tab, which creates a record only if the user went to that option. */
  #takeActive(): void {
    const { activeItem } = this.#list;
    const isMeant =
      this.#activatedBy === 'arrows' || (this.#activatedBy && this.#filterText && activeItem !== NEW_ITEM);
    if (isMeant && activeItem !== undefined) this.#add(activeItem);
  }

  /** Chooses an item, and never takes one of several away. */
  #add(item: unknown): void {
    if (this.multiple && this.#keys.includes(this.#choices.keyOf(item))) this.draft = undefined;
    else this.choose(item);
  }

  #create(text: string): void {
    if (this.#creator.adding) return;
    this.#popup.close();
    void this.#creator.add(text, this.#data, (item) => this.#takeCreated(item, text));
  }

  #takeCreated(item: unknown, text: string): void {
    // The user may have typed on, or the form may have gone to another record.
    if (this.#filterText !== text) return;
    if (item !== undefined) return this.#add(item);
    if (this.compact && this.notice && this.matches(':focus-within')) this.#popup.open();
    if (this.multiple) return;
    this.edit(null, this.draft);
    this.commit();
  }

  #useEnter(): boolean {
    if (this.#creator.adding) return true;
    const { matches, activeItem } = this.#list;
    const isOpen = this.#popup.isOpen;
    if (isOpen && activeItem !== undefined) this.choose(activeItem);
    else if (isOpen && matches?.status === 'failed') matches.loadMore?.();
    else if (isOpen && matches?.status === 'loading' && this.draft)
      this.#search.afterLoading(() => this.#chooseActive());
    else {
      this.onBlur();
      return false;
    }
    return true;
  }

  #chooseActive(): void {
    const { activeItem } = this.#list;
    // An Enter that came before the list did cannot have meant to create a record.
    if (activeItem === NEW_ITEM && this.#popup.isOpen) return;
    if (activeItem === undefined || activeItem === NEW_ITEM) this.commit();
    else this.choose(activeItem);
  }

  #toggle(key: Key): void {
    const others = this.#keys.filter((each) => each !== key);
    const isRemoved = others.length < this.#keys.length;
    this.pick(isRemoved ? others : [...others, key]);
    announce(this, this.t(isRemoved ? messages.removed : messages.added, { title: this.#data.titleOf(key) }));
  }

  #onEntryClick(event: Event): void {
    if (!(event.target as Element).closest('button')) this.showPicker();
  }

  #renderChip(key: Key): TemplateResult {
    const title = this.#data.titleOf(key);
    const remove = (): void => this.#toggle(key);
    return html`<div class="chip" part="chip">
      <span>${title || '…'}</span>
      ${this.isEditable ? this.renderButton('remove-button', this.t(messages.remove, { title }), closeIcon(), remove) : nothing}
    </div>`;
  }
}
