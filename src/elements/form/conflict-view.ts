import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { Key } from '../../base/keys.js';
import { isRecord } from '../../base/values.js';
import { alertIcon } from '../../core/icons.js';
import { relatedSource } from '../../data/sources/related.js';
import type { Clash } from '../../data/sources/saving.js';
import type { Source } from '../../data/sources/source.js';
import { TitleCache } from '../../data/sources/titles.js';
import { formatValue } from '../../i18n/formats.js';
import { enumLabel, fieldLabel } from '../../i18n/labels.js';
import { t } from '../../i18n/translate.js';
import { valueMessages } from '../../i18n/value-messages.js';
import { isBlank } from '../../model/built-in-rules.js';
import { isEquivalent } from '../../model/equivalence.js';
import type { Model } from '../../model/model.js';
import { hasTrait } from '../../model/traits.js';
import { conflictMessages } from './messages.js';

type ConflictCaption = keyof typeof conflictMessages;

/** What gives the values their words. */
export interface ConflictHost {
  readonly locale: string;
  readonly model?: Model<unknown>;
  readonly source?: Source<unknown> | null;
}

/** How the view reads, names and changes the fields of the draft. */
export interface ConflictFields {
  read(name: string): unknown;
  write(name: string, value: unknown): void;
  labelOf(name: string): string;
  /** The field's path in the model, where that is not its name. */
  pathOf?(name: string): string;
  /** The text of a value, in place of the model's. */
  textOf?(name: string, value: unknown): string;
  caption?(name: ConflictCaption): string;
}

/** What a form calls a field. The element of an object or a list has the label of its first member. */
export function labelIn(
  form: ConflictHost & { fieldElement(path: string): unknown },
  path: string,
  inModel = path,
): string {
  const { label } = (form.fieldElement(path) ?? {}) as { label?: string };
  const field = form.model?.fieldAt(inModel);
  const isWhole = !field?.target || field.type === 'reference';
  return (isWhole && label) || fieldLabel(form.model, inModel, form.locale);
}

/** Shows the user's value beside the current one for each field that both changed, and lets them choose. */
export class ConflictView {
  readonly #host: ConflictHost;
  readonly #fields: ConflictFields;
  readonly #clashes: Clash[];
  readonly #redraw: () => void;
  readonly #titles = new Map<string, TitleCache | undefined>();

  constructor(host: ConflictHost, fields: ConflictFields, clashes: Clash[], redraw: () => void) {
    this.#host = host;
    this.#fields = fields;
    this.#clashes = clashes;
    this.#redraw = redraw;
  }

  /** `actions` go below the choices. */
  render(actions?: unknown): TemplateResult {
    return html`<div
      class="conflict"
      part="conflict"
      role="alert"
      tabindex="-1"
      @input=${keepInside}
      @change=${keepInside}
    >
      <p>${alertIcon()}${this.#caption('conflict')}</p>
      ${this.#clashes.map(
        (clash) =>
          html`<fieldset>
            <legend>${this.#fields.labelOf(clash.name)}</legend>
            ${this.#renderChoice(clash, 'yours')}${this.#renderChoice(clash, 'current')}
          </fieldset>`,
      )}
      ${actions}
    </div>`;
  }

  #caption(name: ConflictCaption): string {
    return this.#fields.caption?.(name) ?? t(conflictMessages[name], {}, this.#host.locale);
  }

  #renderChoice({ name, ...values }: Clash, side: 'yours' | 'current'): TemplateResult {
    const fields = this.#fields;
    const value = values[side];
    const path = fields.pathOf?.(name) ?? name;
    const choose = (): void => {
      fields.write(name, value);
      this.#redraw();
    };
    const isChosen = isEquivalent(fields.read(name), value, this.#host.model?.fieldAt(path));
    const text = fields.textOf?.(name, value) ?? this.#textOf(path, value);
    return html`<label>
      <input type="radio" name=${name} .checked=${live(isChosen)} @change=${choose} />
      <span class="side">${this.#caption(side)}</span>
      <span class="value">${text || this.#caption('blank')}</span>
    </label>`;
  }

  #textOf(path: string, value: unknown): string {
    const { locale, model } = this.#host;
    const field = model?.fieldAt(path);
    if (field && (field.customType?.format || hasTrait(field.type, 'keepsBlanks'))) {
      return formatValue(value, { ...field, format: undefined }, locale);
    }
    if (typeof value === 'boolean') return t(value ? valueMessages.yes : valueMessages.no, {}, locale);
    if (isBlank(value)) return '';
    if (Array.isArray(value)) {
      const isList = field?.type === 'list';
      return value.map((each, at) => this.#textOf(isList ? `${path}.${at}` : path, each)).join(isList ? '\n' : ', ');
    }
    if (field?.type === 'password') return '••••••';
    if (field?.type === 'file') return (value as File).name;
    if (field?.type === 'enum') return enumLabel(model, path, value as string, locale);
    if (field?.type === 'reference') return this.#titlesAt(path)?.get(value as Key) ?? `${value as Key}`;
    if (!isRecord(value)) return formatValue(value, { ...field, format: undefined }, locale);
    // Only a record that was read has its computed and generated members, so they would make the two sides look different.
    const fields = field?.target?.fields;
    const entered = Object.entries(value).filter(([name]) => !fields?.[name]?.compute && !fields?.[name]?.generated);
    const members = entered.map(([name, member]) => this.#textOf(`${path}.${name}`, member));
    return members.filter(Boolean).join(', ');
  }

  #titlesAt(path: string): TitleCache | undefined {
    if (!this.#titles.has(path)) {
      const related = relatedSource(this.#host.source, path);
      this.#titles.set(path, related && new TitleCache(related, this.#redraw));
    }
    return this.#titles.get(path);
  }
}

/** A host that drew itself again between a radio button's `input` and its `change` would take the choice back. */
function keepInside(event: Event): void {
  event.stopPropagation();
}
