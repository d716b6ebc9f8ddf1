import { CrosshatchError, type FieldError } from '../../base/errors.js';
import { isEmpty, isSame } from '../../base/values.js';
import { tagOf } from '../../core/define.js';
import { rightsOf } from '../../data/sources/rights.js';
import type { Source } from '../../data/sources/source.js';
import { errorMessage } from '../../i18n/error-messages.js';
import { isBlankIn } from '../../model/built-in-rules.js';
import type { Choices, Field } from '../../model/model.js';
import { isListed } from '../../model/settle.js';
import '../fields/index.js';
import { controlOf, isNative, rangeEndControl, type Control, type ControlElement } from './controls.js';
import { findConverter, type Converter } from './converters.js';
import { chosenElement, elementChoice, elementProperties, type FieldSetup } from './field-elements.js';
import { narrowedItems, narrowedSource, sourceOfItems, wholeSource } from './narrowing.js';
import { labelsOf } from '../../core/outer-name.js';

type Members = Record<string, unknown>;

/** A field's setup, with what the model's functions say about it at the moment. */
export interface BindingSetup extends FieldSetup {
  required?: boolean;
  hidden?: boolean;
  choices?: Choices;
  /** The write that will store the value. It is `update` unless given. */
  write?: 'create' | 'update';
}

type ChoosingElement = ControlElement & { source?: Source<unknown> };

/** A property that a binding has set: what it held before, and what it was last given. */
interface Setting {
  before: unknown;
  given: unknown;
}

const pristineElements = new Map<string, Members>();

function defaultOf({ localName }: Element, property: string): unknown {
  if (!pristineElements.has(localName))
    pristineElements.set(localName, document.createElement(localName) as unknown as Members);
  return pristineElements.get(localName)![property];
}

/** Joins a field element to one field of a model: sets it up, converts its value, and shows its error. */
export class FieldBinding {
  readonly elements: ControlElement[];
  readonly #settings = new Map<Element, Map<string, Setting>>();
  readonly #isHandWritten: boolean;
  #setup!: BindingSetup;
  #control!: Control;
  #converter?: Converter;
  #message = '';

  /** Of a hand-written element, only the properties that its author left alone are set. */
  constructor(elements: ControlElement[], setup: BindingSetup, isHandWritten = false) {
    this.elements = elements;
    this.#isHandWritten = isHandWritten;
    this.configure(setup);
  }

  get element(): ControlElement {
    return this.elements[0];
  }

  get field(): Field | undefined {
    return this.#setup.model?.fieldAt(this.#setup.path);
  }

  /** All the records that the element chooses from, whatever the field's `choices`. */
  get records(): Source<unknown> | undefined {
    const { source, items } = this.element as ChoosingElement;
    const given = this.#setup.properties?.items as unknown[] | undefined;
    return wholeSource(source) ?? sourceOfItems(given ?? items, this.field!);
  }

  /** Whether the element shows an error by itself. */
  get showsErrors(): boolean {
    return !isNative(this.element) && ('error' in this.element || !this.element.matches(':defined'));
  }

  /** Follows a new locale or other options. The value is left alone. */
  configure(setup: BindingSetup): void {
    this.#setup = setup;
    const { field } = this;
    for (const element of this.elements) this.#assign(element, this.#propertiesOf(element));
    if (this.#isHandWritten) this.#configureMarkup();
    const end = setup.endPath ? 'start' : setup.isRangeEnd && 'end';
    this.#control = end ? rangeEndControl(this.element, end) : controlOf(this.elements, field);
    this.#converter =
      field && (setup.converter ?? findConverter(field, setup.valueType ?? this.#control.valueType, setup.converters));
  }

  /** The model's value: `null` if the field is empty, and `undefined` if what it holds cannot be read. */
  read(): unknown {
    if (this.element.validity?.badInput) return undefined;
    const value = this.#control.read();
    if (isEmpty(value) || isBlankIn(this.field, value)) return null;
    try {
      const converted = this.#converter ? this.#converter.toModel(value, this.#context) : value;
      return Number.isNaN(converted) ? undefined : converted;
    } catch {
      return undefined;
    }
  }

  /** Shows a model's value in place of whatever the field holds. */
  write(value: unknown): void {
    this.#control.write(
      isBlankIn(this.field, value) ? null : this.#converter ? this.#converter.toField(value, this.#context) : value,
    );
  }

  /** The element's own objection: text that cannot be read, or a constraint in its markup. */
  problem(): FieldError | undefined {
    const { element } = this;
    // The binding of the range's start speaks for the element.
    if (this.#setup.isRangeEnd) return undefined;
    const shown = this.#message;
    this.#setMessage('');
    const { validity, problem } = element;
    const [isValid, isMissing] = [validity?.valid !== false, validity?.valueMissing];
    const message = isValid ? '' : element.validationMessage;
    this.#setMessage(shown);
    if (this.read() === undefined) return { code: 'unreadable', ...(problem && { params: { message } }) };
    if (isValid) return undefined;
    return isMissing && problem?.code !== 'bothEnds' ? { code: 'required' } : { code: 'custom', params: { message } };
  }

  /** Shows an error, or none, and gives its sentence. */
  showError(error?: FieldError): string {
    const { locale, model, path } = this.#setup;
    // The element words its own objection, so it is asked again in case the locale has changed.
    const own = error?.params?.message && this.element.problem ? this.problem() : undefined;
    const current = own?.code === error?.code ? own : error;
    this.#setMessage(current ? errorMessage(current, locale, model, path) : '');
    return this.#message;
  }

  focus(): void {
    (this.elements.find((element) => element.checked) ?? this.element).focus();
  }

  /** Leaves the elements as they were found. */
  release(): void {
    this.#setMessage('');
    for (const element of this.#settings.keys()) this.#assign(element, {});
  }

  get #context(): { field: Field; locale: string } {
    return { field: this.field!, locale: this.#setup.locale };
  }

  /** The model's choices, without those of an enum that the source would refuse from this user. */
  get #choices(): Choices | undefined {
    const { choices, source, model, path, readOnly, write = 'update' } = this.#setup;
    const isOwnSource = !source?.model || source.model.name === model?.name;
    const refused = isOwnSource && !readOnly ? rightsOf(source).refusedValues(path, write) : [];
    const values = this.field?.values;
    if (!values || refused.length === 0) return choices;
    return ((choices as readonly string[] | undefined) ?? values).filter((value) => !refused.includes(value));
  }

  #propertiesOf(element: ChoosingElement): Members {
    const { field } = this;
    const { required, hidden } = this.#setup;
    const choices = this.#choices;
    const asNow = field && required ? (Object.create(field, { required: { value: true } }) as Field) : field;
    const properties = elementProperties(asNow, element, this.#setup);
    if (hidden) properties.hidden = true;
    if (!field || !choices) return properties;
    if (isNative(element)) {
      const isUnfit = element.matches('[type=radio], [type=checkbox]') && !this.#offers(element.value);
      return isUnfit ? { ...properties, disabled: true } : properties;
    }
    const own = this.#isHandWritten ? wholeSource(element.source) : undefined;
    const whole = field.target && (own ?? (properties.source as Source<unknown> | undefined));
    if (whole) return { ...properties, source: narrowedSource(whole, field, choices, element.source) };
    if (element.querySelector('option')) return properties;
    return { ...properties, items: narrowedItems(properties.items as unknown[] | undefined, field, choices) };
  }

  #offers(value: unknown): boolean {
    const choices = this.#choices;
    return !Array.isArray(choices) || isEmpty(value) || isListed(choices, value);
  }

  /** The labels of a hand-written element are hidden with it, and so are its options that cannot be chosen. */
  #configureMarkup(): void {
    const { hidden } = this.#setup;
    for (const label of this.elements.flatMap((element) => labelsOf(element) as Element[]))
      if (hidden ?? this.#settings.has(label)) this.#assign(label, { hidden });
    if (!this.field?.choices && !this.field?.values) return;
    for (const option of this.element.querySelectorAll('option'))
      this.#assign(option, this.#offers(option.value) ? {} : { hidden: true, disabled: true });
  }

  #setMessage(message: string): void {
    if (message === this.#message) return;
    this.#message = message;
    if (this.showsErrors) {
      this.element.error = message;
      return;
    }
    for (const element of this.elements) {
      element.setCustomValidity?.(message);
      element.ariaInvalid = message ? 'true' : null;
      element.ariaDescription = message || null;
    }
  }

  // A property is written only when its wanted value changes, so what a hook or a script sets later is kept.
  #assign(element: Element, wanted: Members): void {
    const members = element as unknown as Members;
    const settings = this.#settings.get(element) ?? new Map<string, Setting>();
    this.#settings.set(element, settings);
    for (const name of new Set([...settings.keys(), ...Object.keys(wanted)])) {
      const [setting, value] = [settings.get(name), wanted[name]];
      if (isSame(value, setting?.given)) continue;
      const isAuthors = !setting && this.#isHandWritten && !isSame(members[name], defaultOf(element, name));
      if (isAuthors && !(name === 'source' && this.#setup.choices)) continue;
      const before = setting ? setting.before : members[name];
      settings.set(name, { before, given: value });
      members[name] = value ?? before;
    }
  }
}

/** A text or a number that has choices is picked from them. */
export function elementFor(field: Field, setup: BindingSetup): ReturnType<typeof elementChoice> {
  const isPicked = setup.choices && !field.values && !field.target && !chosenElement(field, setup);
  return isPicked ? 'x-select' : elementChoice(field, setup);
}

/** Makes the element for a model's field, set up and with its converter. It needs no form. */
export function createField(setup: BindingSetup): FieldBinding {
  const field = fieldOf(setup);
  const choice = elementFor(field, setup);
  const element = typeof choice === 'string' ? document.createElement(choice) : choice(field);
  const tag = tagOf(element);
  if (tag === 'x-upload-field' || tag === 'x-picture-field') void import('../upload/index.js');
  // For styles, which cannot know every prefix.
  element.dataset.xTag = tag;
  const binding = new FieldBinding([element], setup);
  setup.onCreate?.(element, field);
  return binding;
}

export function fieldOf({ model, path }: FieldSetup): Field {
  const field = model?.fieldAt(path);
  if (field) return field;
  throw new CrosshatchError(
    'invalid',
    `The model "${model?.name}" has no field "${path}". It has ${Object.keys(model?.fields ?? {}).join(', ')}.`,
  );
}
