import { html, nothing, type TemplateResult } from 'lit';
import { exactJson, isEmpty } from '../../base/values.js';
import { icon } from '../../core/icons.js';
import type { ValueTexts } from '../../core/value-texts.js';
import type { HistoryEntry } from '../../data/history/entries.js';
import { dateFormat } from '../../i18n/formats.js';
import { fieldLabel } from '../../i18n/labels.js';
import { t } from '../../i18n/translate.js';
import type { Field, Model } from '../../model/model.js';
import { messages } from './messages.js';

type Values = Record<string, unknown>;

export interface EntryView {
  model: Model<unknown>;
  locale: string;
  texts: ValueTexts;
  /** Whether the entries are deleted records, and not the writes of one record. */
  listsDeleted: boolean;
  /** What puts a value back, if that is possible. */
  valueRestorer(name: string, value: unknown): (() => void) | undefined;
  /** The same for a deleted record. */
  recordRestorer(entry: HistoryEntry): (() => void) | undefined;
}

const undoIcon = (): TemplateResult => icon('M3 6.5h6.5a3.25 3.25 0 0 1 0 6.5H6M6 3.5l-3 3 3 3', true);
const arrowIcon = (): TemplateResult => icon('M3 8h10M9.5 4.5L13 8l-3.5 3.5', true);

export function titleOf(
  { model, locale, texts }: Pick<EntryView, 'model' | 'locale' | 'texts'>,
  record: Values = {},
): string {
  const path = model.title;
  if (path && path !== model.key && !isEmpty(record[path])) return texts.of(path, record[path]);
  return t(messages.untitled, { key: model.keyFields.map((name) => record[name]).join(', ') }, locale);
}

/** Of a list, only the rows that the other side lacks, unless they have just been moved. */
function sidesOf({ type }: Field, from: unknown, to: unknown): unknown[] {
  if (type !== 'list') return [from, to];
  const sides = [from, to].map((rows) => (rows ?? []) as Values[]);
  const spelt = sides.map((rows) => new Set(rows.map(exactJson)));
  const differing = sides.map((rows, side) => rows.filter((row) => !spelt[1 - side].has(exactJson(row))));
  return differing.flat().length > 0 ? differing : sides;
}

function renderChange(view: EntryView, { before, after }: HistoryEntry, field: Field): TemplateResult {
  const { model, locale, texts } = view;
  const { name } = field;
  const label = fieldLabel(model, name, locale);
  if (field.type === 'password')
    return html`<dt>${label}</dt>
      <dd>••••••</dd>`;
  const blank = field.type === 'list' ? '' : t(messages.blank, {}, locale);
  const [from, to] = sidesOf(field, before?.[name], after?.[name]).map((value) => texts.of(name, value) || blank);
  if (!before || !after)
    return html`<dt>${label}</dt>
      <dd><bdi class="value">${after ? to : from}</bdi></dd>`;
  const restore = view.valueRestorer(name, before[name] ?? null);
  const restoreLabel = (): string => {
    const value = texts.of(name, before[name]) || t(messages.blank, {}, locale);
    return t(messages.restoreValue, { field: label, value }, locale);
  };
  const side = (caption: string, text: string): TemplateResult =>
    html`<span class="visually-hidden">${t(caption, {}, locale)}: </span><bdi class="value">${text}</bdi>`;
  return html`<dt>${label}</dt>
    <dd>
      <span class="sides ${field.type === 'list' ? 'rows' : ''}">
        ${from && html`<del>${side(messages.was, from)}</del>`} ${field.type === 'list' ? nothing : arrowIcon()}
        ${to && html`<ins>${side(messages.became, to)}</ins>`}
      </span>
      ${
        restore &&
        html`<button
          class="button quiet icon-only"
          part="restore-button"
          title=${restoreLabel()}
          aria-label=${restoreLabel()}
          @click=${restore}
        >
          ${undoIcon()}
        </button>`
      }
    </dd>`;
}

export function renderEntry(view: EntryView, entry: HistoryEntry): TemplateResult {
  const { model, locale } = view;
  const { id, op, at, by } = entry;
  const fields = entry.fields.flatMap((name) => model.fields[name] ?? []);
  const changes = html`<dl>${fields.map((field) => renderChange(view, entry, field))}</dl>`;
  const restore = view.listsDeleted ? view.recordRestorer(entry) : undefined;
  const time = dateFormat(locale, { dateStyle: 'medium', timeStyle: 'short' }).format(new Date(at));
  return html`<li class=${op} part="entry" tabindex="-1">
    <div class="head">
      <p>
        <strong id="entry-${id}"
          ><bdi>${view.listsDeleted ? titleOf(view, entry.before) : t(messages[op], {}, locale)}</bdi></strong
        >
        <span class="muted">${by && html`<bdi>${by}</bdi> · `}<time datetime=${at}>${time}</time></span>
      </p>
      ${
        restore &&
        html`<button class="button" part="restore-button" aria-describedby="entry-${id}" @click=${restore}>
          ${undoIcon()}${t(messages.restore, {}, locale)}
        </button>`
      }
    </div>
    ${
      op === 'update'
        ? changes
        : html`<details>
            <summary>${t(messages.values, {}, locale)}</summary>
            ${changes}
          </details>`
    }
  </li>`;
}
