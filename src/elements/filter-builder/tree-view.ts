import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { CrosshatchElement } from '../../core/element.js';
import { stopPropagation } from '../../core/events.js';
import { alertIcon, closeIcon, plusIcon } from '../../core/icons.js';
import { isReversed, withTest, type Clause, type TestName } from './conditions/clause.js';
import {
  canEdit,
  operatorChoices,
  renderOperand,
  renderOperator,
  renderSelect,
  type Choice,
} from './conditions/editor.js';
import type { FilterFields } from './conditions/fields.js';
import { labels } from './conditions/messages.js';
import { filterOf, isGroup, type FilterNode, type Group, type Join, type Rule } from './conditions/tree.js';
import { filterInWords } from './conditions/words.js';
import { messages } from './messages.js';

/** Users can nest groups this deep. A filter that is given may be deeper. */
const MAX_DEPTH = 6;
const JOINS: Join[] = ['all', 'any', 'none'];

/** Draws a tree of conditions, and changes it in place as the user edits. */
export class TreeView {
  readonly #host: CrosshatchElement;
  readonly #onEdit: (isTyping: boolean) => void;
  #fields!: FilterFields;

  constructor(host: CrosshatchElement, onEdit: (isTyping: boolean) => void) {
    this.#host = host;
    this.#onEdit = onEdit;
  }

  render(root: Group, fields: FilterFields, label: string): TemplateResult {
    this.#fields = fields;
    // A field's own events are not the builder's.
    return html`<div role="group" aria-label=${label} @input=${stopPropagation}>${this.#renderGroup(root, 1)}</div>`;
  }

  #renderGroup(group: Group, depth: number, parent?: Group): TemplateResult {
    const { t } = this.#host;
    const { hasLogic, offered } = this.#fields;
    const joins = JOINS.filter((join) => hasLogic || join === 'all' || join === group.join);
    const choices = joins.map((value) => ({ value, label: t(messages[value]) }));
    const choose = (join: string): void => this.#edit(group, { join: join as Join });
    const renderChild = (child: FilterNode): TemplateResult =>
      isGroup(child) ? this.#renderGroup(child, depth + 1, group) : this.#renderRule(child, group);
    const newGroup = (): Group => ({ join: group.join === 'all' ? 'any' : 'all', children: [{}] });
    const canAdd = offered.length > 0;
    return html`<div
      class="group ${parent ? 'inner' : ''}"
      part="group"
      role=${parent ? 'group' : nothing}
      aria-label=${parent ? t(messages[group.join]) : nothing}
    >
      <div class="heading">
        ${joins.length > 1 ? renderSelect(t(messages.join), choices, group.join, choose) : choices[0].label}
        ${parent ? this.#renderRemove(messages.removeGroup, group, parent) : nothing}
      </div>
      <div class="children">${repeat(group.children, (child) => child, renderChild)}</div>
      <div class="actions">
        ${this.#renderAdd(messages.addCondition, group, () => ({}), canAdd)}
        ${hasLogic && depth < MAX_DEPTH ? this.#renderAdd(messages.addGroup, group, newGroup, canAdd) : nothing}
      </div>
    </div>`;
  }

  #renderRule(rule: Rule, parent: Group): TemplateResult {
    const { t } = this.#host;
    const filter = filterOf(rule, this.#fields);
    return html`<div
      class="rule"
      part="condition ${filter ? '' : 'unfinished'}"
      role="group"
      aria-label=${filter ? filterInWords(filter, this.#fields) : t(messages.condition)}
    >
      <div class="controls">${this.#renderField(rule)} ${this.#renderClause(rule)}</div>
      ${this.#renderRemove(messages.removeCondition, rule, parent)}
      <p class="note" aria-live="polite">${this.#renderNote(rule)}</p>
    </div>`;
  }

  #renderField(rule: Rule): TemplateResult {
    const { t } = this.#host;
    const fields = this.#fields;
    const listed = new Set(rule.path ? [...fields.offered, fields.at(rule.path)] : fields.offered);
    const choices: Choice[] = [...listed].map(({ path, label, group }) => ({ value: path, label, group }));
    // It stays after a choice: WebKit misses the next change if the options move.
    choices.unshift({ value: '', label: t(messages.chooseField), disabled: true });
    const choose = (path: string): void =>
      this.#edit(rule, { path, clause: withTest(fields.testsFor(fields.at(path))[0]), kept: undefined });
    return renderSelect(t(messages.field), choices, rule.path ?? '', choose, 'field');
  }

  #renderClause(rule: Rule): unknown {
    const { t, locale } = this.#host;
    const fields = this.#fields;
    const field = rule.path ? fields.at(rule.path) : undefined;
    const tests = field ? fields.testsFor(field) : [];
    const { clause } = rule;
    const change = (next: Clause, isTyping = false): void =>
      this.#edit(rule, { clause: next, kept: undefined }, isTyping);
    if (field && clause && canEdit(field, clause)) {
      const editing = { field, clause, tests, locale, change };
      return html`${renderOperator(editing)} ${renderOperand(editing)}`;
    }
    const filter = filterOf(rule, fields);
    if (!filter) return nothing;
    // No control can hold its value. It is put in words, and choosing an operator starts it afresh.
    const others = field ? operatorChoices(field, tests, locale) : [];
    const choices = [{ value: '', label: filterInWords(filter, fields) }, ...others];
    return renderSelect(t(labels.operator), choices, '', (test) => change(withTest(test as TestName)), 'kept');
  }

  #renderNote(rule: Rule): unknown {
    const { t } = this.#host;
    const fields = this.#fields;
    const filter = filterOf(rule, fields);
    if (filter) return fields.allows(filter) ? nothing : html`${alertIcon()}${t(messages.unavailable)}`;
    const isBackwards = rule.clause && isReversed(fields.at(rule.path!), rule.clause);
    return html`${alertIcon()}${isBackwards ? t(labels.reversed) : nothing} ${t(messages.unfinished)}`;
  }

  #renderAdd(message: string, group: Group, create: () => FilterNode, isEnabled: boolean): TemplateResult {
    const add = ({ currentTarget }: Event): void => {
      const children = (currentTarget as Element).parentElement!.previousElementSibling!;
      this.#edit(group, { children: [...group.children, create()] });
      void this.#focusWhenDrawn(() => children.lastElementChild?.querySelector('.field select'));
    };
    return html`<button class="button quiet" part="button" ?disabled=${!isEnabled} @click=${add}>
      ${plusIcon()}${this.#host.t(message)}
    </button>`;
  }

  #renderRemove(message: string, node: FilterNode, parent: Group): TemplateResult {
    const remove = ({ currentTarget }: Event): void => {
      const children = (currentTarget as Element).closest('.children')!;
      const index = parent.children.indexOf(node);
      this.#edit(parent, { children: parent.children.filter((child) => child !== node) });
      const next = (): Element => children.children[index] ?? children.nextElementSibling;
      void this.#focusWhenDrawn(() => next().querySelector('select, button'));
    };
    const label = this.#host.t(message);
    return html`<button
      class="button icon-only remove"
      part="button"
      aria-label=${label}
      title=${label}
      @click=${remove}
    >
      ${closeIcon()}
    </button>`;
  }

  #edit<Node extends FilterNode>(node: Node, changes: Partial<Node>, isTyping = false): void {
    Object.assign(node, changes);
    this.#onEdit(isTyping);
  }

  async #focusWhenDrawn(find: () => HTMLElement | null | undefined): Promise<void> {
    await this.#host.updateComplete;
    find()?.focus();
  }
}
