import { readPath } from '../../base/paths.js';
import { jsonText } from '../../base/values.js';
import { relatedSource } from '../../data/sources/related.js';
import { formatValue } from '../../i18n/formats.js';
import { enumLabel } from '../../i18n/labels.js';
import { isBlankIn } from '../../model/built-in-rules.js';
import type { Field } from '../../model/model.js';
import { hasTrait } from '../../model/traits.js';
import { recordsWith } from '../../transfer/find-records.js';
import type { ImportTarget } from './import-job.js';

/** Words for the values that an import replaces. A reference shows its key until its title has come. */
export class OldValues {
  readonly #target: ImportTarget;
  readonly #onChange: () => void;
  readonly #titles = new Map<Field, Map<unknown, string>>();
  readonly #wanted = new Map<Field, unknown[]>();

  constructor(target: ImportTarget, onChange: () => void) {
    this.#target = target;
    this.#onChange = onChange;
  }

  textOf(field: Field, value: unknown, locale: string): string {
    if (isBlankIn(field, value)) return '';
    if (hasTrait(field.type, 'nested')) return jsonText(value);
    const entries = [value].flat();
    if (field.type === 'reference') return entries.map((key) => this.#titleOf(field, key)).join('; ');
    if (field.values)
      return entries.map((each) => enumLabel(this.#target.model, field.name, String(each), locale)).join('; ');
    return formatValue(value, { ...field, format: undefined }, locale);
  }

  /** Fetches the titles that were asked for since the last time. */
  loadTitles(): void {
    // Without its title, a reference goes on showing its key.
    for (const [field, keys] of this.#wanted) this.#load(field, keys).catch(() => {});
    this.#wanted.clear();
  }

  #titleOf(field: Field, key: unknown): string {
    const titles = this.#titles.get(field) ?? new Map<unknown, string>();
    this.#titles.set(field, titles);
    if (!titles.has(key)) {
      titles.set(key, String(key));
      this.#wanted.set(field, [...(this.#wanted.get(field) ?? []), key]);
    }
    return titles.get(key)!;
  }

  async #load(field: Field, keys: unknown[]): Promise<void> {
    const { key, title } = field.target!;
    const source = relatedSource(this.#target.repository, field.name);
    if (!source || !title) return;
    for (const record of await recordsWith(source, key, keys, {})) {
      this.#titles.get(field)!.set(readPath(record, key), String(readPath(record, title) ?? readPath(record, key)));
    }
    this.#onChange();
  }
}
