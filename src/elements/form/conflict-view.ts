import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { alertIcon } from '../../core/icons.js';
import { ValueTexts, type ValueTextsHost } from '../../core/value-texts.js';
import type { Clash } from '../../data/sources/saving.js';
import { fieldLabel } from '../../i18n/labels.js';
import { t } from '../../i18n/translate.js';
import { isEquivalent } from '../../model/equivalence.js';
import { conflictMessages } from './messages.js';

type ConflictCaption = keyof typeof conflictMessages;

export type ConflictHost = ValueTextsHost;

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
  readonly #texts: ValueTexts;

  constructor(host: ConflictHost, fields: ConflictFields, clashes: Clash[], redraw: () => void) {
    this.#host = host;
    this.#fields = fields;
    this.#clashes = clashes;
    this.#redraw = redraw;
    this.#texts = new ValueTexts(host, redraw);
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
    const text = fields.textOf?.(name, value) ?? this.#texts.of(path, value);
    return html`<label>
      <input type="radio" name=${name} .checked=${live(isChosen)} @change=${choose} />
      <span class="side">${this.#caption(side)}</span>
      <span class="value">${text || this.#caption('blank')}</span>
    </label>`;
  }
}

/** A host that drew itself again between a radio button's `input` and its `change` would take the choice back. */
function keepInside(event: Event): void {
  event.stopPropagation();
}
