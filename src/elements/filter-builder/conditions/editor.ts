import { css, html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { live } from 'lit/directives/live.js';
import { isKey } from '../../../base/keys.js';
import { isEmpty } from '../../../base/values.js';
import { chevronDownIcon } from '../../../core/icons.js';
import { toValueOf } from '../../../data/query/operands.js';
import { DATE_UNITS, MAX_UNITS, type DateUnit } from '../../../data/query/relative-dates.js';
import { t } from '../../../i18n/translate.js';
import type { FieldType } from '../../../model/model.js';
import { typeTests } from '../../../model/scalars.js';
import { hasTrait } from '../../../model/traits.js';
import '../../fields/index.js';
import { operandOf, withTest, type Clause, type TestName } from './clause.js';
import type { FilterField } from './fields.js';
import { labels } from './messages.js';
import { periodInWords, spanFormat, testName } from './words.js';

/** A list that is not chosen from known values gets a field for each member, up to this many. */
const MAX_FIELDS = 200;

export interface Choice {
  value: string;
  label: string;
  group?: string;
  disabled?: boolean;
}

export interface ClauseEditing {
  field: FilterField;
  clause: Clause;
  tests: readonly TestName[];
  locale: string;
  /** `isTyping` says that more keys are likely to follow. */
  change(clause: Clause, isTyping: boolean): void;
}

/** One place for a value. */
interface Slot {
  label: string;
  value: unknown;
  /** It listens to `input` and `change`. */
  take: (event: Event) => void;
}

export const editorStyles = css`
  .select {
    position: relative;
    display: flex;
    align-items: center;
    min-width: 0;
  }

  .select select {
    width: 100%;
    height: var(--_control-height);
    padding-inline: var(--_space) 26px;
    border: 1px solid var(--_control-border);
    border-radius: var(--_radius);
    background: var(--_surface);
    color: var(--_text);
    font: inherit;
    text-overflow: ellipsis;
    appearance: none;
    cursor: pointer;
  }

  .select .icon {
    position: absolute;
    inset-inline-end: 6px;
    color: var(--_muted);
    pointer-events: none;
  }

  .operand {
    --x-field-width: auto;
    display: flex;
    flex-wrap: wrap;
    gap: 6px;
    min-width: 0;
  }

  .operand > * {
    flex: 1 1 8.5em;
    min-width: 0;
  }

  .operand > :is(.count, .count + *) {
    flex-basis: 5em;
  }
`;

export function renderSelect(
  label: string,
  choices: readonly Choice[],
  chosen: string,
  choose: (value: string) => void,
  kind = '',
): TemplateResult {
  const optionsIn = (group?: string): TemplateResult[] =>
    choices
      .filter((choice) => choice.group === group)
      .map(
        ({ value, label, disabled }) =>
          html`<option value=${value} ?disabled=${disabled} .selected=${live(value === chosen)}>${label}</option>`,
      );
  const groups = new Set(choices.flatMap(({ group }) => group ?? []));
  return html`<span class="select ${kind}">
    <select aria-label=${label} @change=${(event: Event) => choose((event.target as HTMLSelectElement).value)}>
      ${optionsIn()} ${[...groups].map((group) => html`<optgroup label=${group}>${optionsIn(group)}</optgroup>`)}
    </select>
    ${chevronDownIcon()}
  </span>`;
}

/** The type of what is entered. An instant is, or is between, whole days, unless the clause came with a time. */
function enteredType({ type = 'text', keyType }: FilterField, { test, value }: Clause): FieldType {
  if (operandOf(test) === 'text') return 'text';
  const takesDays = type === 'datetime' && ['is', 'isNot', 'between'].includes(test);
  return takesDays && ![value].flat().some(typeTests.datetime) ? 'date' : (keyType ?? type);
}

/** Whether the controls can hold a clause's value as it is. */
export function canEdit(field: FilterField, clause: Clause): boolean {
  if (!['value', 'values', 'range'].includes(operandOf(clause.test))) return true;
  const values = [clause.value].flat().filter((value) => !isEmpty(value));
  if (field.choices) return values.every(isKey);
  const type = enteredType(field, clause);
  const fits = (value: unknown): boolean =>
    hasTrait(type, 'temporal') ? typeTests[type as 'date'](value) : toValueOf(type, value) !== undefined;
  return type !== 'boolean' && values.length <= MAX_FIELDS && values.every(fits);
}

function renderChoices({ choices }: FilterField, { label, value, take }: Slot, multiple: boolean): TemplateResult {
  return html`<x-combo-box
    compact
    label=${label}
    .multiple=${multiple}
    .items=${choices!.items}
    .source=${choices!.source}
    .titlePath=${choices!.titlePath ?? ''}
    .value=${value}
    @change=${take}
  ></x-combo-box>`;
}

function renderValue({ field, clause }: ClauseEditing, slot: Slot): TemplateResult {
  const { label, value, take } = slot;
  const { customType, numberStyle } = field;
  const type = enteredType(field, clause);
  if (operandOf(clause.test) !== 'text') {
    if (field.choices) return renderChoices(field, slot, false);
    if (customType?.parse && customType.base === type) {
      // prettier-ignore
      return html`<x-custom-field compact label=${label} type=${customType.name} .value=${value} @input=${take} @change=${take}></x-custom-field>`;
    }
  }
  if (hasTrait(type, 'numeric')) {
    return html`<x-number-field
      compact
      label=${label}
      .type=${type}
      .currency=${numberStyle.currency ?? ''}
      .unit=${numberStyle.unit ?? ''}
      .percent=${!!numberStyle.percent}
      .noGrouping=${!!(numberStyle.noGrouping ?? field.keyType)}
      .value=${value}
      @input=${take}
      @change=${take}
    ></x-number-field>`;
  }
  // prettier-ignore
  switch (type) {
    case 'date':
      return html`<x-date-field compact label=${label} .value=${value} @input=${take} @change=${take}></x-date-field>`;
    case 'datetime':
      return html`<x-datetime-field compact label=${label} .value=${value} @input=${take} @change=${take}></x-datetime-field>`;
    case 'time':
      return html`<x-time-field compact label=${label} .value=${value} @input=${take} @change=${take}></x-time-field>`;
    default:
      return html`<x-text-field compact label=${label} .value=${value} @input=${take} @change=${take}></x-text-field>`;
  }
}

function slotOf(editing: ClauseEditing, label: string, value: unknown, place = (entered: unknown) => entered): Slot {
  const { clause, locale } = editing;
  return {
    label: t(label, undefined, locale),
    value,
    take({ type, currentTarget }) {
      const entered = (currentTarget as HTMLElement & { value: unknown }).value;
      editing.change({ test: clause.test, value: place(entered) }, type === 'input');
    },
  };
}

function renderMembers(editing: ClauseEditing, names: string[]): TemplateResult[] {
  const members = editing.clause.value as unknown[];
  return names.map((name, index) => {
    const place = (entered: unknown): unknown[] => Object.assign([...members], { [index]: entered });
    return renderValue(editing, slotOf(editing, name, members[index], place));
  });
}

function renderList(editing: ClauseEditing): unknown {
  const members = editing.clause.value as unknown[];
  if (editing.field.choices) return renderChoices(editing.field, slotOf(editing, labels.value, members), true);
  // There is always room for one more.
  const count = members.length + Number(members.length === 0 || !isEmpty(members.at(-1)));
  return renderMembers(editing, Array<string>(count).fill(labels.value));
}

function renderSpan(editing: ClauseEditing): TemplateResult {
  const { clause, locale } = editing;
  const span = clause.value as Record<string, number | null> & { unit: DateUnit };
  const { label, value, take } = slotOf(editing, labels.value, span[clause.test], (count) => ({
    ...span,
    [clause.test]: count,
  }));
  const units = DATE_UNITS.map((unit) => {
    const parts = spanFormat(unit, locale).formatToParts(span[clause.test] ?? 0);
    return { value: unit, label: parts.find(({ type }) => type === 'unit')?.value ?? unit };
  });
  const chooseUnit = (unit: string): void => editing.change({ ...clause, value: { ...span, unit } }, false);
  return html`<x-number-field
      class="count"
      compact
      type="integer"
      min="1"
      max=${MAX_UNITS}
      label=${label}
      .value=${value}
      @input=${take}
      @change=${take}
    ></x-number-field>
    ${renderSelect(t(labels.unit, undefined, locale), units, span.unit, chooseUnit)}`;
}

function renderPeriod(editing: ClauseEditing): TemplateResult {
  const { clause, locale } = editing;
  const given = clause.value as { offset: number; unit: DateUnit };
  const usual = DATE_UNITS.flatMap((unit) => [-1, 0, 1].map((offset) => ({ offset, unit })));
  const periods = new Map([...usual, given].map((period) => [`${period.offset} ${period.unit}`, period]));
  const choices = [...periods].map(([value, period]) => ({ value, label: periodInWords(period, locale) }));
  const choose = (id: string): void => editing.change({ ...clause, value: periods.get(id) }, false);
  return renderSelect(t(labels.value, undefined, locale), choices, `${given.offset} ${given.unit}`, choose);
}

export function renderOperand(editing: ClauseEditing): unknown {
  const { field, clause } = editing;
  const operand = operandOf(clause.test);
  if (operand === 'none') return nothing;
  const single = (): unknown => renderValue(editing, slotOf(editing, labels.value, clause.value));
  const views = {
    text: single,
    value: single,
    values: () => renderList(editing),
    range: () => renderMembers(editing, [labels.from, labels.to]),
    span: () => renderSpan(editing),
    period: () => renderPeriod(editing),
  };
  // A field that stayed would keep unreadable text that was typed for something else.
  return keyed(`${field.path} ${operand}`, html`<div class="operand">${views[operand]()}</div>`);
}

export const operatorChoices = (field: FilterField, tests: Iterable<TestName>, locale: string): Choice[] =>
  [...new Set(tests)].map((value) => ({ value, label: testName(field, value, locale) }));

/** The list of operators. One that the clause came with is in it, even if it is not otherwise offered. */
export function renderOperator(editing: ClauseEditing): TemplateResult {
  const { field, clause, tests, locale } = editing;
  const choices = operatorChoices(field, [...tests, clause.test], locale);
  const choose = (test: string): void => {
    const next = withTest(test as TestName, clause);
    editing.change(canEdit(field, next) ? next : withTest(next.test), false);
  };
  return renderSelect(t(labels.operator, undefined, locale), choices, clause.test, choose, 'operator');
}
