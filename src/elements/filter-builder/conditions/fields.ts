import { isKey } from '../../../base/keys.js';
import { conditionsOf } from '../../../data/query/filter.js';
import { valueTypeOf } from '../../../data/query/model-path.js';
import type { Condition, Filter } from '../../../data/query/query.js';
import { withFixedDates } from '../../../data/query/relative-dates.js';
import { canFilter, unqueryablePaths } from '../../../data/query/support.js';
import { readableTitlePath, relatedSource } from '../../../data/sources/related.js';
import { rightsOf } from '../../../data/sources/rights.js';
import type { Source } from '../../../data/sources/source.js';
import { TitleCache } from '../../../data/sources/titles.js';
import { formatValue, numberStyleOf } from '../../../i18n/formats.js';
import { enumLabel, fieldLabel } from '../../../i18n/labels.js';
import type { CustomType, FieldType, Model, NumberStyle } from '../../../model/model.js';
import { hasTrait, rowOf } from '../../../model/traits.js';
import { exampleOf, writeClause, type Subject, type TestName } from './clause.js';

/** Something that rows can be filtered by. */
export interface FilterField extends Subject {
  label: string;
  /** The label of the reference, object or list that it is in. */
  group?: string;
  /** For a reference: the type of the key that it holds. */
  keyType?: FieldType;
  customType?: CustomType;
  numberStyle: NumberStyle;
  /** What its value is chosen from, as the properties of a combo box. */
  choices?: { items?: { value: string; label: string }[]; source?: Source<unknown>; titlePath?: string };
  format(value: unknown): string;
}

export interface FieldsSetup {
  model?: Model<unknown>;
  source?: Source<unknown>;
  locale: string;
  /** A grid's columns. What they say overrides the model. */
  columns?: readonly (Partial<FilterField> & { path: string; isOffered: boolean })[];
  /** The rows are a plain array, which has no related records to look into. */
  isArray?: boolean;
}

const MAX_DEPTH = 3;

const PRESENCE: TestName[] = ['empty', 'filled'];
const TEXT: TestName[] = ['contains', 'lacks', 'is', 'isNot', 'startsWith', ...PRESENCE];
const ORDER: TestName[] = ['is', 'isNot', 'above', 'atLeast', 'below', 'atMost', 'between'];
const AMOUNT: TestName[] = [...ORDER, ...PRESENCE];
const DAY: TestName[] = [...ORDER, 'last', 'next', 'during', 'beforeToday', 'afterToday', ...PRESENCE];
const KEY: TestName[] = ['is', 'isNot', ...PRESENCE];
const CHOICE: TestName[] = ['oneOf', 'noneOf', ...PRESENCE];

const TESTS_BY_TYPE: Record<FieldType, TestName[]> = {
  text: TEXT,
  password: [],
  integer: AMOUNT,
  number: AMOUNT,
  decimal: AMOUNT,
  boolean: ['yes', 'no', ...PRESENCE],
  date: DAY,
  datetime: DAY,
  time: AMOUNT,
  enum: KEY,
  reference: KEY,
  file: PRESENCE,
  object: [],
  list: PRESENCE,
  json: ['contains', 'lacks', ...PRESENCE],
};

/** The fields that a filter can name, and the operators that the user and the source have for each. */
export class FilterFields {
  readonly #setup: FieldsSetup;
  readonly #onTitles?: () => void;
  readonly #byPath = new Map<string, FilterField>();
  readonly #tests = new Map<string, TestName[]>();
  #offered?: FilterField[];

  /** `onTitles` is called when the titles of related records have come. */
  constructor(setup: FieldsSetup, onTitles?: () => void) {
    this.#setup = setup;
    this.#onTitles = onTitles;
  }

  get locale(): string {
    return this.#setup.locale;
  }

  /** Whether conditions can be joined in other ways than "all". */
  get hasLogic(): boolean {
    return canFilter(this.#setup.source, { or: [] });
  }

  get offered(): FilterField[] {
    if (!this.#offered) {
      const { columns = [], model } = this.#setup;
      const paths = new Set([...columns.map(({ path }) => path), ...this.#pathsIn(model, '')]);
      for (const { path, isOffered } of columns) if (!isOffered) paths.delete(path);
      const fields = [...paths].map((path) => this.at(path));
      this.#offered = fields.filter((field) => this.testsFor(field).length > 0);
    }
    return this.#offered;
  }

  /** Any path has a field, since a filter may name what nothing describes. */
  at(path: string): FilterField {
    if (!this.#byPath.has(path)) this.#byPath.set(path, this.#describe(path));
    return this.#byPath.get(path)!;
  }

  testsFor(field: FilterField): TestName[] {
    if (!this.#tests.has(field.path)) this.#tests.set(field.path, this.#findTests(field));
    return this.#tests.get(field.path)!;
  }

  /** Whether the user may ask for a filter, and the source can answer it. */
  allows(filter: Filter): boolean {
    const { source } = this.#setup;
    const unqueryable = source && unqueryablePaths.get(source.fetch);
    const canQuery = ({ path }: Condition): boolean => rightsOf(source).canQuery(path) && !unqueryable?.includes(path);
    try {
      const fixed = withFixedDates(filter, { typeOf: (path) => this.at(path).type });
      return conditionsOf(fixed).every(canQuery) && canFilter(source, fixed);
    } catch {
      return false; // A relative date is malformed, or on a field without days.
    }
  }

  #findTests(field: FilterField): TestName[] {
    const isSupported = (test: TestName): boolean => this.allows(writeClause(field, exampleOf(test))!);
    const hasList = field.choices && isSupported('oneOf');
    const tests = hasList ? CHOICE : (rowOf(TESTS_BY_TYPE, field.type) ?? TEXT);
    // A source may have `ne`, and yet no `not` to put before a list.
    const spare: TestName[] = hasList && !isSupported('noneOf') ? ['isNot'] : [];
    return [...tests, ...spare].filter(isSupported);
  }

  #pathsIn(model: Model<unknown> | undefined, start: string, depth = 1): string[] {
    const { isArray, source } = this.#setup;
    return Object.values(model?.fields ?? {}).flatMap(({ name, type, target }) => {
      const path = start + name;
      if (name === model!.version || !this.#setup.model!.fieldAt(path)) return [];
      const isOpen = type === 'reference' ? !source || relatedSource(source, path) : hasTrait(type, 'nested');
      const canEnter = isOpen && depth < MAX_DEPTH && (!isArray || type === 'object');
      const inner = canEnter ? this.#pathsIn(target, `${path}.`, depth + 1) : [];
      // The key behind a reference is the reference itself, and objects are given none.
      const hasIdleKey = type === 'reference' || target?.fields[target.key]?.generated;
      return [path, ...inner.filter((each) => !hasIdleKey || each !== `${path}.${target!.key}`)];
    });
  }

  #describe(path: string): FilterField {
    const { model, locale, columns } = this.#setup;
    const declared = model?.fieldAt(path);
    const parent = path.slice(0, Math.max(0, path.lastIndexOf('.')));
    const group = parent && (declared || model?.fieldAt(path.split('.')[0])) ? this.at(parent).label : undefined;
    const own = fieldLabel(model, path, locale);
    const numberStyle = numberStyleOf(declared);
    const { type, customType, scale } = declared ?? {};
    const field: FilterField = {
      path,
      type,
      customType,
      numberStyle,
      group,
      label: group ? `${group} › ${own}` : own,
      format: (value) => formatValue(value, { ...numberStyle, type, customType, scale }, locale),
      ...columns?.find((column) => column.path === path),
    };
    return { ...field, ...(type === 'reference' ? this.#asReference(path) : this.#asEnum(field)) };
  }

  #asEnum({ path }: FilterField): Partial<FilterField> | undefined {
    const { model, locale, columns } = this.#setup;
    const values = model?.fieldAt(path)?.values;
    const ofColumn = columns?.find((column) => column.path === path)?.format;
    const format = ofColumn ?? ((value: unknown): string => enumLabel(model, path, String(value), locale));
    return values && { format, choices: { items: values.map((value) => ({ value, label: format(value) })) } };
  }

  #asReference(path: string): Partial<FilterField> {
    const { model, source } = this.#setup;
    const declared = model!.fieldAt(path)!;
    const related = relatedSource(source, path);
    const asKey = { type: 'reference', keyType: valueTypeOf(declared), format: String } as const;
    if (!related) return asKey;
    const titlePath = readableTitlePath(source, path, declared.target!);
    const titles = new TitleCache(related, () => this.#onTitles?.(), { key: declared.target!.key, title: titlePath });
    return {
      ...asKey,
      choices: { source: related, titlePath },
      format: (key) => (isKey(key) ? (titles.get(key) ?? '…') : String(key)),
    };
  }
}
