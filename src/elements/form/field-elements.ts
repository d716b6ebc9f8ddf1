import { relatedSource } from '../../data/sources/related.js';
import type { Source } from '../../data/sources/source.js';
import { enumLabel, fieldLabel, fieldMessage } from '../../i18n/labels.js';
import { t } from '../../i18n/translate.js';
import type { Field, FieldType, Model } from '../../model/model.js';
import { labelsOf } from '../fields/form-control.js';
import { isCheckbox, isNative, type ControlElement } from './controls.js';
import type { Converter, TypedConverter } from './converters.js';
import { withoutPositions } from './form-paths.js';

/** A tag, or a function that makes the element. */
type FieldElementChoice = string | ((field: Field) => HTMLElement);

export type FieldTypeElements = Partial<Record<FieldType, FieldElementChoice>>;

/** How one field of a form differs from what its model implies. */
export interface FormFieldOptions<Path extends string = string> {
  path: Path;
  label?: string;
  labelKey?: string;
  hint?: string;
  /** How many columns it takes, as far as there are any. */
  span?: number;
  readOnly?: boolean;
  element?: FieldElementChoice;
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
export interface FormSection<Path extends string = string> {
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
  /** The source of `model`, whose `related()` gives a reference its choices. */
  source?: Source<unknown>;
  fieldTypes?: FieldTypeElements;
  converters?: readonly TypedConverter[];
}

const registered: FieldTypeElements = {};
const relatedSources = new WeakMap<object, Map<string, Source<unknown> | undefined>>();

/** Chooses the element for a type of field, in every form. `undefined` brings back the built-in one. */
export function registerFieldType(type: FieldType, element: FieldElementChoice | undefined): void {
  registered[type] = element;
}

// Asked once, because a combo box starts over whenever it is given another source.
function choicesOf({ source, path }: FieldSetup): Source<unknown> | undefined {
  if (!source) return;
  const name = withoutPositions(path);
  const known = relatedSources.get(source) ?? new Map<string, Source<unknown> | undefined>();
  relatedSources.set(source, known);
  if (!known.has(name)) known.set(name, relatedSource(source, name));
  return known.get(name);
}

function builtInTag(field: Field, setup: FieldSetup): string {
  switch (field.type) {
    case 'integer':
    case 'number':
    case 'decimal':
      return 'x-number-field';
    case 'boolean':
      return 'x-checkbox';
    case 'date':
    case 'datetime':
      return `x-${field.type}-field`;
    case 'enum':
      if (field.values!.length > (field.multiple ? 8 : 20)) return 'x-combo-box';
      return field.multiple ? 'x-checkbox-group' : 'x-select';
    case 'reference': {
      const hasChoices = choicesOf(setup) ?? setup.properties?.source ?? setup.properties?.items;
      return hasChoices || field.multiple ? 'x-combo-box' : 'x-text-field';
    }
    case 'file':
      return 'x-upload-field';
    default:
      return field.multiline ? 'x-text-area' : 'x-text-field';
  }
}

/** The element that an application chose for a field, for a form, or for every form. */
export function chosenElement(type: FieldType, setup: FieldSetup): FieldElementChoice | undefined {
  return setup.element ?? setup.fieldTypes?.[type] ?? registered[type];
}

export function elementChoice(field: Field, setup: FieldSetup): FieldElementChoice {
  return chosenElement(field.type, setup) ?? builtInTag(field, setup);
}

export function labelOf({ model, path, label, labelKey, locale }: FieldSetup): string {
  return labelKey ? t(labelKey, {}, locale) : (label ?? fieldLabel(model, path, locale));
}

function typeProperties(field: Field, element: ControlElement, setup: FieldSetup): Record<string, unknown> {
  const { type, min, max, scale, currency, multiple, accept, maxSize, target } = field;
  const hasOwnChoices = !!element.querySelector('option') || !!setup.properties?.items;
  switch (element.localName) {
    case 'x-text-field':
      return type === 'password' ? { type, autocomplete: 'new-password' } : { type: field.format };
    case 'x-number-field':
      return ['integer', 'number', 'decimal'].includes(type) ? { type, min, max, scale, currency } : {};
    case 'x-date-field':
    case 'x-datetime-field':
      return { min, max };
    case 'x-upload-field':
      return { multiple, accept, maxSize };
  }
  if (hasOwnChoices || (type === 'reference' && element.items?.length)) return { multiple };
  if (type === 'reference')
    return { multiple, source: choicesOf(setup), keyPath: target!.key, titlePath: target!.title ?? target!.key };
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
    element.querySelector('[slot=label]') ||
    (isCheckbox(element) && element.textContent.trim());
  return {
    label: isLabelled ? undefined : labelOf(setup),
    hint: setup.hint ?? (model && fieldMessage(model, path, '.hint', locale)) ?? field?.hint,
    required,
    [element.localName === 'x-grid' ? 'disabled' : 'readOnly']: readOnly,
    ...(field && typeProperties(field, element, setup)),
    ...setup.properties,
  };
}
