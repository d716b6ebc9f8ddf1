import { css, html, type CSSResultGroup, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { icon } from '../../../../core/icons.js';
import type { Filter } from '../../../../data/query/query.js';
import { operandOf, writeClause, type Clause, type TestName } from '../../../filter-builder/conditions/clause.js';
import type { FilterField, FilterFields } from '../../../filter-builder/conditions/fields.js';
import { labels } from '../../../filter-builder/conditions/messages.js';
import { ruleOf } from '../../../filter-builder/conditions/tree.js';
import { testName } from '../../../filter-builder/conditions/words.js';
import { messages } from '../../filters/messages.js';
import { XTextFilter } from '../../filters/text-filter.js';

const EQUALS = 'M3.5 6h9M3.5 10h9';
const WAVES = 'M3 6.5q2.5-2.5 5-.5t5-.5M3 10.5q2.5-2.5 5-.5t5-.5';
const RING = 'M8 3.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9';
const STRIKE = 'M11 2.5l-6 11';

const SIGNS: Partial<Record<TestName, string>> = {
  is: EQUALS,
  isNot: EQUALS + STRIKE,
  contains: WAVES,
  lacks: WAVES + STRIKE,
  startsWith: 'M3.5 4v8M6 8h7M10.5 5.5L13 8l-2.5 2.5',
  empty: RING + STRIKE,
  filled: `${RING}M8 7a1 1 0 1 0 0 2 1 1 0 0 0 0-2`,
};

const styles = css`
  .operator {
    position: relative;
    display: grid;
    flex: none;
    align-self: stretch;
    place-items: center;
    width: 24px;
    border-inline-start: 1px solid var(--_border);
    color: var(--_muted);
  }

  .operator:is(:hover, :focus-within) {
    background: var(--_hover);
    color: var(--_accent);
  }

  .operator:has(:focus-visible) {
    outline: var(--_focus-ring);
    outline-offset: -2px;
  }

  .operator .icon {
    position: static;
  }

  .operator select {
    position: absolute;
    inset: 0;
    width: 100%;
    font: inherit;
    opacity: 0;
  }

  .set input::placeholder {
    color: var(--_text);
  }
`;

/** A column's text filter, with a list of operators at its end. */
export class TextClauseFilter extends XTextFilter {
  static override styles: CSSResultGroup = [XTextFilter.styles, styles];

  @property({ attribute: false }) fields!: FilterFields;

  /** What the user chose. No filter tells it while the box is empty. */
  @state() private chosen?: TestName;

  override canShow(filter: Filter): boolean {
    return !!this.#clauseOf(filter);
  }

  protected override get hint(): string {
    return testName(this.#field, this.#test, this.locale);
  }

  protected override get takesText(): boolean {
    return operandOf(this.#test) !== 'none';
  }

  protected override textIn(filter: Filter | undefined): string | undefined {
    return this.#clauseOf(filter)?.value as string | undefined;
  }

  protected override filterFor(text: string): Filter | undefined {
    return writeClause(this.#field, { test: this.#test, value: text });
  }

  protected override forgetInput(): void {
    super.forgetInput();
    this.chosen = this.#clauseOf(this.shown)?.test;
  }

  protected override clear(): void {
    if (!this.takesText) this.chosen = this.#tests.find((test) => operandOf(test) !== 'none');
    super.clear();
    this.commit(undefined);
  }

  protected override renderEnd(): TemplateResult {
    const { locale } = this;
    const current = this.#test;
    const renderOption = (test: TestName): TemplateResult =>
      html`<option value=${test} .selected=${live(test === current)}>${testName(this.#field, test, locale)}</option>`;
    return html`<div class="operator" title=${this.hint}>
      <select
        aria-label=${this.t(messages.named, { label: this.name, summary: this.t(labels.operator) })}
        @change=${this.#choose}
      >
        ${this.#tests.map(renderOption)}
      </select>
      ${icon(SIGNS[current]!, current === 'startsWith')}
    </div>`;
  }

  get #field(): FilterField {
    return this.fields.at(this.path);
  }

  get #tests(): TestName[] {
    return this.fields.testsFor(this.#field);
  }

  get #test(): TestName {
    return this.chosen ?? (this.#tests.includes(this.op) ? this.op : this.#tests[0]);
  }

  #clauseOf(filter: Filter | undefined): Clause | undefined {
    const { path, clause } = (filter && ruleOf(filter, this.fields)) ?? {};
    if (path !== this.path || !this.#tests.includes(clause!.test)) return undefined;
    const { value = '' } = clause!;
    return typeof value === 'string' && value === value.trim() ? clause : undefined;
  }

  #choose(event: Event): void {
    const { text } = this;
    this.chosen = (event.target as HTMLSelectElement).value as TestName;
    this.enter(text);
  }
}
