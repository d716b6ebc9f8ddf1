// The table of records in the preview and in the outcome.
import { html, nothing, type TemplateResult } from 'lit';
import type { CrosshatchError } from '../../../base/errors.js';
import type { ValueTexts } from '../../../core/value-texts.js';
import { errorMessage } from '../../../i18n/error-messages.js';
import { fieldLabel } from '../../../i18n/labels.js';
import { reasonOf } from '../activity.js';
import type { CrudHost } from '../host.js';
import { messages } from './messages.js';
import type { Row, Status } from './plan.js';

export interface RowsView {
  crud: CrudHost;
  texts: ValueTexts;
  /** The field that is being changed. */
  name: string;
}

/** What needs attention comes first. */
const STATUSES: readonly Status[] = ['unknown', 'refused', 'unsent', 'pending', 'stored', 'same'];

export const withStatus = (rows: readonly Row[], wanted: Status): Row[] =>
  rows.filter(({ status }) => status === wanted);

export function renderCounts({ element }: CrudHost, rows: readonly Row[]): TemplateResult {
  const counts = STATUSES.map((status) => ({ status, count: withStatus(rows, status).length }));
  return html`<p class="counts" role="status">
    ${counts
      .filter(({ count }) => count > 0)
      .map(({ status, count }) => html`<span class=${status}>${element.t(messages[status], { count })}</span> `)}
  </p>`;
}

function reasonFor({ crud, name }: RowsView, error: Error): string {
  const { code, current, fields = {} } = error as Partial<CrosshatchError>;
  const { locale } = crud.element;
  const { model } = crud.records;
  if (code === 'forbidden' && current) return crud.caption('notAllowed');
  const faults = Object.entries(fields).map(([path, fault]) => {
    const text = errorMessage(fault, locale, model, path);
    return path && path !== name ? `${fieldLabel(model, path, locale)}: ${text}` : text;
  });
  return faults.join(' ') || reasonOf(crud, error);
}

function renderRow(view: RowsView, { record, changes, emptied, status, error, stored }: Row): TemplateResult {
  const { crud, texts, name } = view;
  const { element, records } = crud;
  const textOf = (path: string, value: unknown): string => texts.of(path, value) || crud.caption('blank');
  const becomes = (path: string): string => textOf(path, (stored ?? changes)[path]);
  const others = [...Object.keys(changes).filter((path) => path !== name), ...emptied];
  const renderOther = (path: string): TemplateResult =>
    html`<small>${fieldLabel(records.model, path, element.locale)}: <bdi>${becomes(path)}</bdi></small>`;
  const value = name in changes ? html`<bdi class="new">${becomes(name)}</bdi>` : nothing;
  return html`<tr class=${status}>
    <th scope="row"><bdi>${crud.titleOf(record)}</bdi></th>
    <td class="old"><bdi>${textOf(name, record[name])}</bdi></td>
    <td>
      ${status === 'same' ? element.t(messages.staysSame) : value} ${others.map(renderOther)}
      ${error && html`<small class="reason">${reasonFor(view, error)}</small>`}
    </td>
  </tr>`;
}

export function renderRows(view: RowsView, rows: readonly Row[], count: number, showMore: () => void): TemplateResult {
  const { element, records } = view.crud;
  const shown = STATUSES.flatMap((status) => withStatus(rows, status)).slice(0, count);
  const label = fieldLabel(records.model, view.name, element.locale);
  return html`<div class="rows" role="region" aria-label=${label} tabindex="0">
    <table>
      <thead>
        <tr>
          ${[messages.record, messages.was, messages.becomes].map((name) => html`<th scope="col">${element.t(name)}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${shown.map((row) => renderRow(view, row))}
      </tbody>
    </table>
    ${rows.length > count ? html`<button class="button quiet" @click=${showMore}>${element.t(messages.more)}</button>` : nothing}
  </div>`;
}
