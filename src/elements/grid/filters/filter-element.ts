import type { CSSResultGroup, PropertyValues } from 'lit';
import { property } from 'lit/decorators.js';
import { readableName } from '../../../base/names.js';
import { isSame } from '../../../base/values.js';
import { CrosshatchElement } from '../../../core/element.js';
import { emit, type EventDetail } from '../../../core/events.js';
import { buttonStyles, textStyles } from '../../../core/styles.js';
import { checkFilter } from '../../../data/query/filter.js';
import type { Filter } from '../../../data/query/query.js';
import { messages } from './messages.js';
import { filterStyles } from './styles.js';

export interface FilterChangeDetail extends EventDetail {
  filter: Filter | undefined;
}

/** What a grid needs of a filter element. It fires `x-filter-change` when the user has changed `filter`. */
export interface GridFilterElement extends HTMLElement {
  filter?: Filter | null;
  path?: string;
  /** Without this, the element is given all the conditions that name its column alone. */
  canShow?(filter: Filter): boolean;
}

/**
 * The base of the filters: a control that stands for a filter on one path.
 *
 * @fires {CustomEvent<FilterChangeDetail>} x-filter-change - The user changed the filter.
 * @csspart box - The box around the control.
 */
export abstract class FilterElement extends CrosshatchElement implements GridFilterElement {
  static override shadowRootOptions = { ...CrosshatchElement.shadowRootOptions, delegatesFocus: true };
  static override styles: CSSResultGroup = [CrosshatchElement.styles, textStyles, buttonStyles, filterStyles];

  /** The path that it filters by. */
  @property() path = '';
  /** Its accessible name. It is made from the path unless given. */
  @property() label = '';
  /** The key of a message, to use in place of `label`. */
  @property({ attribute: 'label-key' }) labelKey = '';
  /** The filter that it stands for, or `undefined` for none. One that it cannot show looks like none. */
  @property({ attribute: false }) filter?: Filter | null;

  #committed?: Filter | null;

  /** Whether the control can stand for exactly this filter. */
  abstract canShow(filter: Filter): boolean;
  /** Drops what the user has entered, since the filter was set from outside. */
  protected forgetInput?(): void;

  /** `filter`, if it is one that can be shown. */
  protected get shown(): Filter | undefined {
    const { filter } = this;
    if (!filter) return undefined;
    checkFilter(filter);
    return this.canShow(filter) ? filter : undefined;
  }

  protected get name(): string {
    if (this.labelKey) return this.t(this.labelKey);
    return this.label || this.t(messages.filterBy, { column: readableName(this.path) });
  }

  protected commit(filter: Filter | undefined): void {
    this.requestUpdate();
    if (isSame(filter, this.filter ?? undefined)) return;
    this.filter = filter;
    this.#committed = filter;
    emit<FilterChangeDetail>(this, 'x-filter-change', { filter, fromUser: true });
  }

  protected override willUpdate(changed: PropertyValues): void {
    // An owner that writes each change back must not disturb the user.
    if (changed.has('filter') && !isSame(this.filter ?? undefined, this.#committed ?? undefined)) this.forgetInput?.();
    this.#committed = this.filter;
  }
}
