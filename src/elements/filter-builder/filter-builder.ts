import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { CrosshatchError, toError } from '../../base/errors.js';
import { isSame } from '../../base/values.js';
import { CrosshatchElement } from '../../core/element.js';
import { emit, type EventDetail } from '../../core/events.js';
import { alertIcon } from '../../core/icons.js';
import { RightsController } from '../../core/rights-controller.js';
import { buttonStyles, textStyles } from '../../core/styles.js';
import { alertStyles } from '../../core/widget-styles.js';
import { checkFilter, conditionsOf } from '../../data/query/filter.js';
import type { Filter } from '../../data/query/query.js';
import { PAUSE_MS } from '../../data/sources/typing-pause.js';
import type { Source } from '../../data/sources/source.js';
import { messageRevision } from '../../i18n/catalog.js';
import { describeError } from '../../i18n/describe-error.js';
import type { Model } from '../../model/model.js';
import { editorStyles } from './conditions/editor.js';
import { FilterFields, type FieldsSetup } from './conditions/fields.js';
import { filterOf, treeOf, type Group } from './conditions/tree.js';
import { messages } from './messages.js';
import { builderStyles } from './styles.js';
import { TreeView } from './tree-view.js';

const MAX_CONDITIONS = 200;

function checkShowable(filter: Filter): void {
  checkFilter(filter);
  if (conditionsOf(filter).length <= MAX_CONDITIONS) return;
  throw new CrosshatchError('limit', `A filter builder shows at most ${MAX_CONDITIONS} conditions.`);
}

export interface FilterBuilderChangeDetail extends EventDetail {
  filter: Filter | undefined;
}

/**
 * Shows and edits any filter, as nested groups of conditions of which all, any or none must hold.
 *
 * @remarks
 * - A condition that no control can hold, such as a comparison with `null`, is shown in words. It stays as it is until
 *   the user chooses another field or operator.
 * - A given condition that the source or its permissions do not allow is marked, and stays in `filter`.
 * - Setting `filter` to what it already is leaves unfinished conditions in place. Any other value replaces them.
 * - Without a `source`, a reference is entered as a key.
 *
 * @tag x-filter-builder
 * @fires {CustomEvent<FilterBuilderChangeDetail>} x-filter-change - The user changed `filter`. Typing counts after a pause.
 * @csspart group - A group of conditions, the outermost included.
 * @csspart condition - One condition.
 * @csspart unfinished - A condition that is ignored until it is finished.
 * @csspart button - Any of its buttons.
 */
export class XFilterBuilder extends CrosshatchElement {
  static override styles = [
    CrosshatchElement.styles,
    textStyles,
    buttonStyles,
    alertStyles,
    editorStyles,
    builderStyles,
  ];

  /** Describes the records. It is the source's model unless given. */
  @property({ attribute: false }) model?: Model<unknown>;
  /** The records to be filtered. It gives references their choices, and limits the fields and operators. */
  @property({ attribute: false }) source?: Source<unknown> | null;
  /** The filter, without its unfinished conditions. Relative dates stay relative in it. */
  @property({ attribute: false }) filter?: Filter | null;
  /** Its accessible name. */
  @property() label = '';
  /** The key of a message, to use in place of `label`. */
  @property({ attribute: 'label-key' }) labelKey = '';
  /** @internal What a grid knows of its columns. */
  @property({ attribute: false }) ofGrid?: Pick<FieldsSetup, 'columns' | 'isArray'>;

  readonly #rights = new RightsController(this, () => this.source);
  readonly #view = new TreeView(this, (isTyping) => this.#edited(isTyping));
  #fields!: FilterFields;
  #fieldsBasis: unknown[] = [];
  #tree: Group = { join: 'all', children: [] };
  /** The `filter` that the tree was made from, or last gave. */
  #shown?: Filter;
  /** The same, as the tree writes it. Another form of the same filter is no change. */
  #written?: Filter;
  #error?: Error;
  #pause?: ReturnType<typeof setTimeout>;

  /** Focuses the first control. */
  override focus(options?: FocusOptions): void {
    this.renderRoot?.querySelector<HTMLElement>('select, button')?.focus(options);
  }

  /** @internal Makes what is being typed part of `filter` at once. */
  flush(): void {
    if (this.#pause !== undefined) this.#commit();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.flush();
  }

  protected override willUpdate(changed: PropertyValues): void {
    super.willUpdate(changed);
    const { locale, ofGrid } = this;
    const source = this.source ?? undefined;
    const model = this.model ?? source?.model;
    const basis = [model, source, ofGrid, locale, messageRevision, this.#rights.current.known];
    if (basis.some((each, index) => each !== this.#fieldsBasis[index])) {
      this.#fields = new FilterFields({ model, source, locale, ...ofGrid }, () => this.requestUpdate());
    }
    const hasOtherModel = model !== this.#fieldsBasis[0];
    this.#fieldsBasis = basis;
    // An owner that writes each change back must not cost the user their unfinished conditions.
    if (hasOtherModel || !isSame(this.filter ?? undefined, this.#shown)) this.#readFilter();
  }

  protected override render(): TemplateResult {
    const label = this.labelKey ? this.t(this.labelKey) : this.label || this.t(messages.name);
    if (this.#error) {
      return html`<div class="alert" role="alert">
        ${alertIcon()}<span>${this.t(messages.malformed)} <bdi>${describeError(this.#error, this.locale)}</bdi></span>
      </div>`;
    }
    // Until the permissions have come, no field is known to be allowed.
    return html`${this.#rights.current.known ? this.#view.render(this.#tree, this.#fields, label) : nothing}`;
  }

  #readFilter(): void {
    this.#endPause();
    this.#shown = this.filter ?? undefined;
    this.#error = undefined;
    try {
      if (this.#shown !== undefined) checkShowable(this.#shown);
      this.#tree = treeOf(this.#shown, this.#fields);
      this.#written = filterOf(this.#tree, this.#fields);
    } catch (error) {
      this.#error = toError(error);
      console.error(error);
    }
  }

  #edited(isTyping: boolean): void {
    this.#endPause();
    this.requestUpdate();
    if (isTyping) this.#pause = setTimeout(() => this.#commit(), PAUSE_MS);
    else this.#commit();
  }

  #endPause(): void {
    clearTimeout(this.#pause);
    this.#pause = undefined;
  }

  #commit(): void {
    this.#endPause();
    const filter = filterOf(this.#tree, this.#fields);
    if (isSame(filter, this.#written)) return;
    this.#written = filter;
    this.#shown = filter;
    this.filter = filter;
    emit<FilterBuilderChangeDetail>(this, 'x-filter-change', { filter, fromUser: true });
  }
}
