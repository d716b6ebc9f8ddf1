import type { PropertyValues } from 'lit';
import { property } from 'lit/decorators.js';
import type { Key } from '../../../base/keys.js';
import type { Source } from '../../../data/sources/source.js';
import { Choices, type FieldItem } from '../../fields/choices.js';
import { ComboData } from '../../fields/combo-data.js';
import type { Options } from './count-values.js';
import { ListFilter, MAX_OPTIONS } from './list-filter.js';

/**
 * Filters by some of a known set: the values of an enum, or the records that a reference can point to.
 *
 * @remarks
 * All or none ticked means no filter. A grid's `reference` column has titles only over a source that knows its related
 * records, such as `arraySource(items, model, { related })`. Over plain `items` it lists the keys.
 *
 * @tag x-choice-filter
 */
export class XChoiceFilter extends ListFilter {
  /** What there is to choose from, as for a combo box. Without it, the `<option>` children are. */
  @property({ attribute: false }) items?: readonly FieldItem[];
  /** The records to choose from. It outranks `items`. */
  @property({ attribute: false }) source?: Source<unknown>;
  /** Where an item has its key. */
  @property({ attribute: 'key-path' }) keyPath = '';
  /** Where an item has its title. */
  @property({ attribute: 'title-path' }) titlePath = '';
  /** @internal */
  readonly defaultValue = null;

  readonly #choices: Choices = new Choices(this);
  #data!: ComboData;

  protected override willUpdate(changed: PropertyValues): void {
    super.willUpdate(changed);
    const isOther = ['items', 'source', 'keyPath', 'titlePath'].some((name) => changed.has(name));
    if (isOther || !this.hasUpdated) this.#data = new ComboData(this, this.#choices);
  }

  protected textOf(value: unknown): string {
    return this.#data.titleOf(value as Key);
  }

  protected async loadOptions(text: string, signal: AbortSignal): Promise<Options> {
    const { items, total } = this.source
      ? await this.source.fetch({ ...this.#data.queryFor(text), offset: 0, limit: MAX_OPTIONS }, { signal })
      : { items: this.#choices.items, total: 0 };
    for (const item of items) this.#data.remember(item);
    return {
      options: items.map((item) => ({ value: this.#choices.keyOf(item) })),
      complete: total === undefined ? items.length < MAX_OPTIONS : items.length >= total,
    };
  }
}
