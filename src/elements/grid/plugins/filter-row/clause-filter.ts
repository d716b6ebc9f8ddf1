import { css, html, nothing, type CSSResultGroup, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import { hasTag } from '../../../../core/windows.js';
import type { Filter } from '../../../../data/query/query.js';
import { isReversed, withTest, writeClause, type Clause } from '../../../filter-builder/conditions/clause.js';
import { canEdit, editorStyles, renderOperand, renderOperator } from '../../../filter-builder/conditions/editor.js';
import type { FilterFields } from '../../../filter-builder/conditions/fields.js';
import { labels } from '../../../filter-builder/conditions/messages.js';
import { ruleOf } from '../../../filter-builder/conditions/tree.js';
import { clauseInWords } from '../../../filter-builder/conditions/words.js';
import { messages } from '../../filters/messages.js';
import { PopupFilter } from '../../filters/popup-filter.js';

const styles = css`
  .ends p {
    padding: 0;
    color: var(--_danger);
  }
`;

/** A column's filter as a pop-up with an operator and its values. */
export class ClauseFilter extends PopupFilter {
  static override styles: CSSResultGroup = [PopupFilter.styles, editorStyles, styles];

  @property({ attribute: false }) fields!: FilterFields;

  @state() private draft?: Clause;
  @state() private isRefused = false;

  canShow(filter: Filter): boolean {
    return !!this.#clauseOf(filter);
  }

  protected get summary(): string | undefined {
    const clause = this.#clauseOf(this.shown);
    return clause && clauseInWords(this.fields.at(this.path), clause, this.locale, '');
  }

  protected override opened(): void {
    this.forgetInput();
    void this.updateComplete.then(() => queueMicrotask(() => this.renderRoot.querySelector('select')?.focus()));
  }

  protected override forgetInput(): void {
    this.draft = undefined;
    this.isRefused = false;
  }

  protected renderPanel(): TemplateResult {
    const field = this.fields.at(this.path);
    const change = (clause: Clause): void => {
      this.draft = clause;
      this.isRefused = false;
      // The open list of choices covers the buttons, so each tick counts at once.
      if (field.choices) this.commit(writeClause(field, clause));
    };
    const editing = { field, clause: this.#clause, tests: this.fields.testsFor(field), locale: this.locale, change };
    const problem = isReversed(field, this.#clause) ? labels.reversed : messages.unfinished;
    return html`<div class="ends" @keydown=${this.#setOnEnter}>
        ${renderOperator(editing)} ${renderOperand(editing)}
        ${this.isRefused ? html`<p role="alert">${this.t(problem)}</p>` : nothing}
      </div>
      <footer>
        ${this.renderAction(messages.clear, () => this.#finish(undefined))}
        ${this.renderAction(messages.set, () => this.#set(), 'primary')}
      </footer>`;
  }

  get #clause(): Clause {
    const { fields, path } = this;
    this.draft ??= this.#clauseOf(this.shown) ?? withTest(fields.testsFor(fields.at(path))[0]);
    return this.draft;
  }

  #clauseOf(filter: Filter | undefined): Clause | undefined {
    const { path, clause } = (filter && ruleOf(filter, this.fields)) ?? {};
    return path === this.path && canEdit(this.fields.at(path), clause!) ? clause : undefined;
  }

  #setOnEnter(event: KeyboardEvent): void {
    const isTyping = hasTag(event.composedPath()[0], 'input');
    if (event.key !== 'Enter' || !isTyping || event.isComposing || event.defaultPrevented) return;
    event.preventDefault();
    this.#set();
  }

  #set(): void {
    const filter = writeClause(this.fields.at(this.path), this.#clause);
    if (filter) this.#finish(filter);
    else this.isRefused = true;
  }

  #finish(filter: Filter | undefined): void {
    this.close();
    this.commit(filter);
  }
}
