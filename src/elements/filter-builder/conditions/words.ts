import { isEmpty, isRecord, jsonText } from '../../../base/values.js';
import type { Condition, Filter } from '../../../data/query/query.js';
import { isRelativeDate, type DateUnit, type RelativeDate } from '../../../data/query/relative-dates.js';
import { isolatedIn } from '../../../i18n/format-message.js';
import { formatValue, numberFormat } from '../../../i18n/formats.js';
import { t } from '../../../i18n/translate.js';
import { typeTests } from '../../../model/scalars.js';
import { hasTrait } from '../../../model/traits.js';
import { operandOf, type Clause, type TestName } from './clause.js';
import type { FilterField, FilterFields } from './fields.js';
import { temporalTestNames, testNames, words } from './messages.js';
import { isGroup, nodeOf, type FilterNode, type Group } from './tree.js';

/** The most members of a list that are named. The rest are counted. */
const MAX_NAMED = 4;

const TESTS_BY_OPERATOR: Record<string, TestName> = {
  eq: 'is',
  ne: 'isNot',
  gt: 'above',
  ge: 'atLeast',
  lt: 'below',
  le: 'atMost',
  in: 'oneOf',
};

/** A filter may be large, and is put in words at each render. */
const trees = new WeakMap<Filter, { fields: FilterFields; node: FilterNode }>();

export function testName({ type }: Pick<FilterField, 'type'>, test: TestName, locale: string): string {
  const names = hasTrait(type, 'temporal') ? { ...testNames, ...temporalTestNames } : testNames;
  return t(names[test], undefined, locale);
}

export const spanFormat = (unit: DateUnit, locale: string): Intl.NumberFormat =>
  numberFormat(locale, { style: 'unit', unit, unitDisplay: 'long' });

export function periodInWords(date: RelativeDate, locale: string): string {
  if ('offset' in date) return new Intl.RelativeTimeFormat(locale, { numeric: 'auto' }).format(date.offset, date.unit);
  const [message, count] = 'last' in date ? [words.last, date.last] : [words.next, date.next];
  return t(message, { span: spanFormat(date.unit, locale).format(count) }, locale);
}

function listInWords<T>(list: T[], name: (member: T) => string, type: Intl.ListFormatType, locale: string): string {
  const named = list.slice(0, list.length > MAX_NAMED ? MAX_NAMED - 1 : MAX_NAMED).map(name);
  if (named.length < list.length) named.push(t(words.more, { count: list.length - named.length }, locale));
  return new Intl.ListFormat(locale, { type }).format(named);
}

function valueInWords(field: FilterField, value: unknown, locale: string): string {
  if (isRelativeDate(value)) return periodInWords(value, locale);
  if (isEmpty(value)) return t(words.quoted, { text: '' }, locale);
  if (field.type === 'datetime' && typeTests.date(value)) return formatValue(value, { type: 'date' }, locale);
  if (isRecord(value) && !(value instanceof Date)) return jsonText(value);
  try {
    return field.format(value) || jsonText(value);
  } catch {
    return jsonText(value); // An application's format may refuse what its field cannot hold.
  }
}

function operandInWords(field: FilterField, { test, value }: Clause, locale: string): string {
  const name = (each: unknown): string => isolatedIn(locale, valueInWords(field, each, locale));
  const operand = operandOf(test);
  if (operand === 'none') return '';
  if (operand === 'text') return t(words.quoted, { text: typeof value === 'string' ? value : name(value) }, locale);
  if (operand === 'values') return listInWords(value as unknown[], name, 'disjunction', locale) || name(null);
  if (operand !== 'range') return name(value);
  const [from, to] = (value as unknown[]).map(name);
  return t(words.ends, { from, to }, locale);
}

/** A clause in words. With an empty `label`, the field is left out. */
export function clauseInWords(field: FilterField, clause: Clause, locale: string, label = field.label): string {
  const operand = operandOf(clause.test);
  if (operand === 'span' || operand === 'period') {
    const period = periodInWords(clause.value as RelativeDate, locale);
    return label ? t(words.relative, { field: label, period }, locale) : period;
  }
  // "is A or B" reads better than "is any of A or B".
  const test = clause.test === 'oneOf' ? 'is' : clause.test === 'noneOf' ? 'isNot' : clause.test;
  const parts = { operator: testName(field, test, locale), value: operandInWords(field, clause, locale) };
  return t(words.condition, { field: label, ...parts }, locale).trim();
}

function keptInWords(filter: Filter, fields: FilterFields): string {
  const { locale } = fields;
  if (!('path' in filter)) return t('or' in filter ? words.nothing : words.everything, undefined, locale);
  const { path, op, value }: Condition = filter;
  return clauseInWords(fields.at(path), { test: TESTS_BY_OPERATOR[op] ?? op, value }, locale);
}

function groupInWords({ join, children }: Group, fields: FilterFields): string {
  const { locale } = fields;
  const name = (child: FilterNode): string => {
    const needsBrackets = children.length > 1 && isGroup(child) && child.join !== 'none';
    return needsBrackets ? `(${nodeInWords(child, fields)})` : nodeInWords(child, fields);
  };
  const condition = listInWords(children, name, join === 'all' ? 'conjunction' : 'disjunction', locale);
  return join === 'none' ? t(words.not, { condition }, locale) : condition;
}

function nodeInWords(node: FilterNode, fields: FilterFields): string {
  if (isGroup(node)) return groupInWords(node, fields);
  return node.kept ? keptInWords(node.kept, fields) : clauseInWords(fields.at(node.path!), node.clause!, fields.locale);
}

/** Any checked filter as a phrase, such as "Job is Clerk or Pay is above 100". */
export function filterInWords(filter: Filter, fields: FilterFields): string {
  if (trees.get(filter)?.fields !== fields) trees.set(filter, { fields, node: nodeOf(filter, fields) });
  return nodeInWords(trees.get(filter)!.node, fields);
}
