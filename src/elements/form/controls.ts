import type { FieldError } from '../../base/errors.js';
import { tagOf, withPrefixes } from '../../core/define.js';
import type { Field } from '../../model/model.js';
import { toDecimal } from '../../model/scalars.js';
import type { DateRange } from '../fields/index.js';

/** What a form may find on a field element, be it ours, a native one or an application's. */
export type ControlElement = HTMLElement &
  Partial<
    Pick<
      HTMLInputElement,
      'type' | 'checked' | 'multiple' | 'validity' | 'validationMessage' | 'labels' | 'setCustomValidity'
    >
  > & {
    value?: unknown;
    valueType?: string;
    items?: readonly unknown[];
    error?: string;
    problem?: FieldError;
    reset?(value: unknown): void;
  };

/** Reads and writes the value of one element, or of a group of checkboxes or radio buttons. */
export interface Control {
  /** Unknown for an element that does not say. */
  valueType?: string;
  read(): unknown;
  write(value: unknown): void;
}

const VALUE_TYPES: Partial<Record<string, string>> = {
  'x-text-field': 'text',
  'x-text-area': 'text',
  'x-date-field': 'date',
  'x-datetime-field': 'datetime',
  'x-time-field': 'time',
  'x-json-text': 'json-text',
  'x-select': 'key',
  'x-combo-box': 'key',
  'x-checkbox-group': 'key[]',
  'x-radio-group': 'key',
  'x-slider': 'number',
  'x-date-range-field': 'date-range',
  'x-picture-field': 'file',
  'x-upload-field': 'file',
};

const INPUT_VALUE_TYPES: Partial<Record<string, string>> = {
  date: 'date',
  time: 'time',
  'datetime-local': 'local-datetime',
};

export const isNative = (element: Element): boolean => element.matches('input, select, textarea');

export const isCheckbox = (element: Element): boolean =>
  element.matches(withPrefixes('x-checkbox, x-switch, input[type=checkbox]'));

/** Whether a named element holds a value, as opposed to a button, a tab or a slot. */
export function isControl(element: Element): boolean {
  if (tagOf(element) === 'x-button' || element.matches('[type=submit], [type=reset], [type=button], [type=image]'))
    return false;
  return isNative(element) || (element.localName.includes('-') && 'value' in element);
}

function choiceControl(choices: ControlElement[], property: 'checked' | 'selected', multiple: boolean): Control {
  const options = choices as unknown as Record<string, unknown>[];
  const chosen = (): unknown[] => options.filter((option) => option[property]).map((option) => option.value);
  return {
    valueType: multiple ? 'text[]' : 'text',
    read: () => (multiple ? chosen() : chosen()[0]),
    write(value) {
      for (const option of options) option[property] = [value].flat().includes(option.value);
    },
  };
}

function nativeControl(input: HTMLInputElement): Control {
  const write = (value: unknown): void => {
    input.value = (value as string | null) ?? '';
  };
  switch (input.type) {
    case 'select-multiple':
      return choiceControl([...input.querySelectorAll('option')], 'selected', true);
    case 'file':
      return {
        valueType: input.multiple ? 'file[]' : 'file',
        read: () => (input.multiple ? [...input.files!] : input.files![0]),
        write: () => write(''),
      };
    case 'number':
    case 'range':
      return {
        valueType: 'decimal',
        read: () => (/e|^-?\./i.test(input.value) ? toDecimal(Number(input.value)) : input.value),
        write,
      };
    default:
      return { valueType: INPUT_VALUE_TYPES[input.type] ?? 'text', read: () => input.value, write };
  }
}

/** One end of a date range, which stands for a field of its own. */
export function rangeEndControl(element: ControlElement, end: keyof DateRange): Control {
  const read = (): unknown => (element.value as DateRange | null)?.[end] ?? null;
  return {
    valueType: 'date',
    read,
    write(value) {
      // The start is written first, and has dropped any typed text by now.
      if (end === 'start' || value !== read()) element.reset!({ ...(element.value as DateRange), [end]: value });
    },
  };
}

export function controlOf(elements: ControlElement[], field?: Field): Control {
  const [element] = elements;
  if (element.matches('input[type=radio]')) return choiceControl(elements, 'checked', false);
  if (isCheckbox(element)) {
    if (field?.multiple || elements.length > 1) return choiceControl(elements, 'checked', true);
    return {
      valueType: 'boolean',
      read: () => element.checked,
      write: (value) => {
        element.checked = !!value;
      },
    };
  }
  if (isNative(element)) return nativeControl(element as HTMLInputElement);
  const single = tagOf(element) === 'x-number-field' ? element.type : VALUE_TYPES[tagOf(element)];
  return {
    valueType: element.valueType ?? (single && element.multiple && !single.endsWith('[]') ? `${single}[]` : single),
    read: () => element.value,
    write(value) {
      if (element.reset) element.reset(value);
      else element.value = value;
    },
  };
}
