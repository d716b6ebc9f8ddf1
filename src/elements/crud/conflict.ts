import { html, type TemplateResult } from 'lit';
import type { Key } from '../../base/keys.js';
import { isRecord } from '../../base/values.js';
import { alertIcon } from '../../core/icons.js';
import { relatedSource } from '../../data/sources/related.js';
import type { Clash } from '../../data/sources/saving.js';
import { TitleCache } from '../../data/sources/titles.js';
import { formatValue } from '../../i18n/formats.js';
import { enumLabel, fieldLabel } from '../../i18n/labels.js';
import { valueMessages } from '../../i18n/value-messages.js';
import { isBlank } from '../../model/built-in-rules.js';
import { hasTrait } from '../../model/traits.js';
import { isEquivalent } from '../../model/equivalence.js';
import type { XForm } from '../form/index.js';
import type { CrudHost } from './host.js';

/** Shows the user's value beside the current one for each field that both changed, and lets them choose. */
export class Conflict {
  readonly #host: CrudHost;
  readonly #form: XForm;
  readonly #clashes: Clash[];
  readonly #titles = new Map<string, TitleCache | undefined>();

  constructor(host: CrudHost, form: XForm, clashes: Clash[]) {
    this.#host = host;
    this.#form = form;
    this.#clashes = clashes;
  }

  render(): TemplateResult {
    const host = this.#host;
    return html`<div class="alert conflict" part="conflict" role="alert" tabindex="-1">
      ${alertIcon()}
      <p>${host.caption('conflict')}</p>
      ${this.#clashes.map(
        (clash) =>
          html`<fieldset>
            <legend>${this.#labelOf(clash.name)}</legend>
            ${this.#renderChoice(clash, 'yours')}${this.#renderChoice(clash, 'current')}
          </fieldset>`,
      )}
    </div>`;
  }

  #labelOf(name: string): string {
    const { label } = (this.#form.fieldElement(name) ?? {}) as { label?: string };
    const isWhole = !this.#form.model?.fields[name]?.target || this.#form.model.fields[name].type === 'reference';
    return (isWhole && label) || fieldLabel(this.#form.model, name, this.#host.element.locale);
  }

  #renderChoice(clash: Clash, side: 'yours' | 'current'): TemplateResult {
    const choose = (): void => {
      this.#form.setValue(clash.name, clash[side]);
      this.#host.requestUpdate();
    };
    const isChosen = isEquivalent(this.#form.draft[clash.name], clash[side], this.#form.model?.fields[clash.name]);
    return html`<label>
      <input type="radio" name=${clash.name} .checked=${isChosen} @change=${choose} />
      <span class="muted">${this.#host.caption(side)}</span>
      <span class="value">${this.#textOf(clash.name, clash[side]) || this.#host.caption('blank')}</span>
    </label>`;
  }

  #textOf(path: string, value: unknown): string {
    const { locale } = this.#host.element;
    const { model } = this.#form;
    const field = model?.fieldAt(path);
    if (field && (field.customType?.format || hasTrait(field.type, 'keepsBlanks'))) {
      return formatValue(value, { ...field, format: undefined }, locale);
    }
    if (typeof value === 'boolean') return this.#host.element.t(value ? valueMessages.yes : valueMessages.no);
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
    const members = Object.entries(value).map(([name, member]) => this.#textOf(`${path}.${name}`, member));
    return members.filter(Boolean).join(', ');
  }

  #titlesAt(path: string): TitleCache | undefined {
    if (!this.#titles.has(path)) {
      const related = relatedSource(this.#host.records.source, path);
      this.#titles.set(path, related && new TitleCache(related, () => this.#host.requestUpdate()));
    }
    return this.#titles.get(path);
  }
}
