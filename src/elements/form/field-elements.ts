import { CrosshatchError } from '../../base/errors.js';
import { readPath } from '../../base/paths.js';
import { clamp } from '../../base/values.js';
import { tagOf } from '../../core/define.js';
import { readableTitlePath, relatedSource } from '../../data/sources/related.js';
import { rightsOf } from '../../data/sources/rights.js';
import type { Source } from '../../data/sources/source.js';
import { filesAt } from '../../data/sources/stored-files.js';
import { numberStyleOf } from '../../i18n/formats.js';
import { enumLabel, fieldLabel, fieldMessage } from '../../i18n/labels.js';
import { t } from '../../i18n/translate.js';
import type { Field, FieldType, FieldTypeName, Model } from '../../model/model.js';
import { hasTrait, rowOf } from '../../model/traits.js';
import { XCustomField } from '../fields/index.js';
import { labelsOf } from '../../core/outer-name.js';
import { isCheckbox, isNative, type ControlElement } from './controls.js';
import type { Converter, TypedConverter } from './converters.js';
import { withoutPositions } from './form-paths.js';
import type { ListColumnOptions, ListOptions, SectionOptions } from './layout-options.js';

/** A tag, or a function that makes the element. */
type FieldElementChoice = string | ((field: Field) => HTMLElement);

export type FieldTypeElements = Partial<Record<FieldTypeName, FieldElementChoice>>;

/** How one field of a form differs from what its model implies. */
export interface FormFieldOptions<Path extends string = string> extends ListOptions, ListColumnOptions {
  path: Path;
  label?: string;
  labelKey?: string;
  hint?: string;
  /** How many columns it takes, as far as there are any. */
  span?: number;
  readOnly?: boolean;
  element?: FieldElementChoice;
  /** Another `date` field of the same record. The two are edited as the start and the end of one `x-date-range-field`. */
  endPath?: string;
  /** Set on the element, over what the model implies. */
  properties?: Record<string, unknown>;
  /** The type of the element's value, which picks the converter. */
  valueType?: string;
  converter?: Converter;
  /** For an object or a list: its own fields, with paths that start inside it. */
  fields?: readonly FormEntry[];
  /** Runs once, when the element has been made and set up. */
  onCreate?(element: HTMLElement, field: Field | undefined): void;
}

/** Fields under a heading. */
export interface FormSection<Path extends string = string> extends SectionOptions {
  section: string;
  sectionKey?: string;
  fields: readonly FormEntry<Path>[];
}

export type FormEntry<Path extends string = string> = Path | FormFieldOptions<Path> | FormSection<Path>;

/** Everything that decides what a field's element is, and how it is set up. */
export interface FieldSetup extends FormFieldOptions {
  model?: Model<unknown>;
  locale: string;
  /** It may be left empty for now, though the model requires it. */
  optional?: boolean;
  /** The field is another's `endPath`, and shares its element. */
  isRangeEnd?: boolean;
  /** The source of `model`, whose `related()` gives a reference its choices. */
  source?: Source<unknown>;
  /** The record as the source has it. */
  stored?: unknown;
  fieldTypes?: FieldTypeElements;
  converters?: readonly TypedConverter[];
}

const registered = new Map<string, FieldElementChoice | undefined>();
const relatedSources = new WeakMap<object, Map<string, Source<unknown> | undefined>>();

/** Chooses the element for a type of field, in every form. `undefined` brings back the built-in one. */
export function registerFieldElement(type: FieldTypeName, element: FieldElementChoice | undefined): void {
  registered.set(type, element);
}

/** Another name for `registerFieldElement`. */
export function registerFieldType(type: FieldTypeName, element: FieldElementChoice | undefined): void {
  registerFieldElement(type, element);
}

// Asked once, because a combo box starts over whenever it is given another source.
function choicesOf({ source, path }: FieldSetup): Source<unknown> | undefined {
  if (!source) return;
  const name = withoutPositions(path);
  if (rightsOf(source).hidesTargetOf(name)) return;
  const known = relatedSources.get(source) ?? new Map<string, Source<unknown> | undefined>();
  relatedSources.set(source, known);
  if (!known.has(name)) known.set(name, relatedSource(source, name));
  return known.get(name);
}

function enumTag({ values, multiple }: Field): string {
  if (values!.length > (multiple ? 8 : 20)) return 'x-combo-box';
  return multiple ? 'x-checkbox-group' : 'x-select';
}

function referenceTag(field: Field, setup: FieldSetup): string {
  const hasChoices = choicesOf(setup) ?? setup.properties?.source ?? setup.properties?.items;
  return hasChoices || field.multiple ? 'x-combo-box' : 'x-text-field';
}

const TAGS: Record<FieldType, string | ((field: Field, setup: FieldSetup) => string)> = {
  text: ({ multiline }) => (multiline ? 'x-text-area' : 'x-text-field'),
  password: 'x-text-field',
  integer: 'x-number-field',
  number: 'x-number-field',
  decimal: 'x-number-field',
  boolean: 'x-checkbox',
  date: 'x-date-field',
  datetime: 'x-datetime-field',
  time: 'x-time-field',
  enum: enumTag,
  reference: referenceTag,
  file: ({ picture }) => (picture ? 'x-picture-field' : 'x-upload-field'),
  // A form lays these out itself, unless it is given an element for them.
  object: 'x-text-field',
  list: 'x-text-field',
  json: 'x-json-text',
};

function builtInTag(field: Field, setup: FieldSetup): string {
  const tag = rowOf(TAGS, field.type) ?? 'x-text-field';
  return typeof tag === 'string' ? tag : tag(field, setup);
}

function elementOfType(name: string, { fieldTypes }: FieldSetup): FieldElementChoice | undefined {
  return (readPath(fieldTypes, name) as FieldElementChoice | undefined) ?? registered.get(name);
}

function elementOfCustomType({ customType }: Field, setup: FieldSetup): FieldElementChoice | undefined {
  if (!customType) return undefined;
  const { name, element, format, parse } = customType;
  // Text that cannot be read back is for reading only.
  const usesText = parse ?? (setup.readOnly && format);
  return elementOfType(name, setup) ?? (element as FieldElementChoice) ?? (usesText ? 'x-custom-field' : undefined);
}

/** The element that an application chose for a field, for a form, for every form, or with its own type. */
export function chosenElement(field: Field, setup: FieldSetup): FieldElementChoice | undefined {
  if (setup.endPath) return setup.element ?? 'x-date-range-field';
  return setup.element ?? elementOfCustomType(field, setup) ?? elementOfType(field.type, setup);
}

export function elementChoice(field: Field, setup: FieldSetup): FieldElementChoice {
  return chosenElement(field, setup) ?? builtInTag(field, setup);
}

/** Whether a field's element needs a whole row of a form. */
export function isWide({ type, multiline, customType }: Field): boolean {
  return !!multiline || hasTrait(type, 'nested') || (TAGS[type] === TAGS.json && !customType?.parse);
}

export function labelOf({ model, path, endPath, label, labelKey, locale }: FieldSetup): string {
  if (labelKey) return t(labelKey, {}, locale);
  const paths = endPath ? [path, pathBeside(path, endPath)] : [path];
  return label ?? paths.map((each) => fieldLabel(model, each, locale)).join(' – ');
}

/** The finest step that a field allows, as far as that gives a track at most a thousand stops. */
function sliderStep({ type, scale, percent, min = 0, max = percent ? 1 : 100 }: Field): number {
  const length = Number(max) - Number(min);
  const places = type === 'integer' ? 0 : clamp(Math.floor(Math.log10(1000 / length)) || 0, 0, scale ?? 20);
  return Number(`1e-${scale === undefined ? Math.max(0, places - 1) : places}`);
}

/** A range must have both ends only if both of its fields are required. */
function rangeProperties(start: Field, { model, path, endPath }: FieldSetup): Record<string, unknown> {
  const end = endPath ? model?.fieldAt(pathBeside(path, endPath)) : undefined;
  if (start.type !== 'date' || end?.type !== 'date') {
    const cure = `Give it as { path: 'start', endPath: 'end' }, with the names of two date fields.`;
    throw new CrosshatchError('invalid', `The date range at "${path}" needs a start and an end. ${cure}`);
  }
  return { min: start.min, max: end.max, ...(!end.required && { required: undefined }) };
}

function storedFileReader({ source, model, stored, path }: FieldSetup): (url: string) => Promise<Blob> | undefined {
  return (url) => {
    const index = filesAt(stored, path).findIndex((file) => file.url === url);
    return index < 0 ? undefined : source?.file?.(model!.keyOf(stored), path, index);
  };
}

/** That of an unsigned 64-bit column. A number field takes integers past 2⁵³ only if its bounds do. */
const HIGHEST_KEY = '18446744073709551615';

function typeProperties(field: Field, element: ControlElement, setup: FieldSetup): Record<string, unknown> {
  const { type, min, max, scale, multiple, accept, maxSize, target } = field;
  const hasOwnChoices = !!element.querySelector('option') || !!setup.properties?.items;
  if (element instanceof XCustomField) return { type: field.customType?.name };
  switch (tagOf(element)) {
    case 'x-text-field':
      return type === 'password' ? { type, autocomplete: 'new-password' } : { type: field.format };
    case 'x-number-field':
      if (type === 'integer' && setup.model?.keyFields.includes(field.name)) {
        return { type, min, max: max ?? HIGHEST_KEY, ...numberStyleOf(field), noGrouping: true };
      }
      return hasTrait(type, 'numeric') ? { type, min, max, scale, ...numberStyleOf(field) } : {};
    case 'x-date-field':
    case 'x-datetime-field':
    case 'x-time-field':
      return { min, max };
    case 'x-date-range-field':
      return rangeProperties(field, setup);
    case 'x-slider':
      return { min, max, step: sliderStep(field), clearable: !field.required, ...numberStyleOf(field) };
    case 'x-upload-field':
    case 'x-picture-field':
      return { multiple, accept, maxSize, readStored: storedFileReader(setup) };
  }
  if (hasOwnChoices || (type === 'reference' && element.items?.length)) return { multiple };
  if (type === 'reference')
    return {
      multiple,
      source: choicesOf(setup),
      keyPath: target!.key,
      titlePath: readableTitlePath(setup.source, setup.path, target!),
    };
  const items = field.values?.map((value) => ({
    value,
    label: enumLabel(setup.model, setup.path, value, setup.locale),
  }));
  return { multiple, items };
}

/** The properties that a field's element should have. `undefined` leaves one as the element has it. */
export function elementProperties(
  field: Field | undefined,
  element: ControlElement,
  setup: FieldSetup,
): Record<string, unknown> {
  const { model, path, locale, readOnly } = setup;
  if (setup.isRangeEnd) return {};
  // To a checkbox, `required` means "must be ticked"; to a model, "no" is an answer too.
  const required = (field?.required && !setup.optional && !readOnly && !isCheckbox(element)) || undefined;
  if (isNative(element)) {
    const ignoresReadOnly = element.matches(
      'select, [type=checkbox], [type=radio], [type=file], [type=range], [type=color]',
    );
    return {
      [ignoresReadOnly ? 'disabled' : 'readOnly']: readOnly,
      ariaRequired: required && 'true',
      ...setup.properties,
    };
  }
  const isLabelled =
    labelsOf(element).length ||
    element.hasAttribute('aria-labelledby') ||
    element.querySelector('[slot=label]') ||
    (isCheckbox(element) && element.textContent.trim());
  return {
    label: isLabelled ? undefined : labelOf(setup),
    hint: setup.hint ?? (model && fieldMessage(model, path, '.hint', locale)) ?? field?.hint,
    required,
    [tagOf(element) === 'x-grid' ? 'disabled' : 'readOnly']: readOnly,
    ...(tagOf(element) === 'x-radio-group' && { clearable: !required }),
    ...(field && typeProperties(field, element, setup)),
    ...setup.properties,
  };
}

/** The path of another member of the same record. */
export const pathBeside = (path: string, name: string): string => path.slice(0, path.lastIndexOf('.') + 1) + name;
