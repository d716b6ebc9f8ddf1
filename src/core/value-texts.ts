import type { Key } from '../base/keys.js';
import { isRecord } from '../base/values.js';
import { relatedSource } from '../data/sources/related.js';
import type { Source } from '../data/sources/source.js';
import { TitleCache } from '../data/sources/titles.js';
import { formatValue } from '../i18n/formats.js';
import { enumLabel } from '../i18n/labels.js';
import { t } from '../i18n/translate.js';
import { valueMessages } from '../i18n/value-messages.js';
import { isBlank } from '../model/built-in-rules.js';
import type { Model } from '../model/model.js';
import { hasTrait } from '../model/traits.js';

/** What gives the values their words. */
export interface ValueTextsHost {
  readonly locale: string;
  readonly model?: Model<unknown>;
  readonly source?: Source<unknown> | null;
}

/** Writes the values of a model's fields for a reader. A reference shows its key until `redraw` says that titles came. */
export class ValueTexts {
  readonly #host: ValueTextsHost;
  readonly #redraw: () => void;
  readonly #titles = new Map<string, TitleCache | undefined>();

  constructor(host: ValueTextsHost, redraw: () => void) {
    this.#host = host;
    this.#redraw = redraw;
  }

  /** An empty value has no text, and a list has a line for each row. */
  of(path: string, value: unknown): string {
    const { locale, model } = this.#host;
    const field = model?.fieldAt(path);
    if (field && (field.customType?.format || hasTrait(field.type, 'keepsBlanks'))) {
      return formatValue(value, { ...field, format: undefined }, locale);
    }
    if (typeof value === 'boolean') return t(value ? valueMessages.yes : valueMessages.no, {}, locale);
    if (isBlank(value)) return '';
    if (Array.isArray(value)) {
      const isList = field?.type === 'list';
      return value.map((each, at) => this.of(isList ? `${path}.${at}` : path, each)).join(isList ? '\n' : ', ');
    }
    if (field?.type === 'password') return '••••••';
    if (field?.type === 'file') return (value as File).name;
    if (field?.type === 'enum') return enumLabel(model, path, value as string, locale);
    if (field?.type === 'reference') return this.#titlesAt(path)?.get(value as Key) ?? `${value as Key}`;
    if (!isRecord(value)) return formatValue(value, { ...field, format: undefined }, locale);
    // Only a record that was read has its computed and generated members, so they would make two versions look different.
    const fields = field?.target?.fields;
    const entered = Object.entries(value).filter(([name]) => !fields?.[name]?.compute && !fields?.[name]?.generated);
    const members = entered.map(([name, member]) => this.of(`${path}.${name}`, member));
    return members.filter(Boolean).join(', ');
  }

  #titlesAt(path: string): TitleCache | undefined {
    // The rows of a list share their titles.
    const shared = path.replace(/\.\d+(?=\.)/g, '');
    if (!this.#titles.has(shared)) {
      const related = relatedSource(this.#host.source, shared);
      this.#titles.set(shared, related && new TitleCache(related, this.#redraw));
    }
    return this.#titles.get(shared);
  }
}
