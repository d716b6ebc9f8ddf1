import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { isNumericType } from '../../data/query/compare.js';
import { errorMessage } from '../../i18n/error-messages.js';
import { formatValue } from '../../i18n/formats.js';
import { fieldLabel } from '../../i18n/labels.js';
import { t } from '../../i18n/translate.js';
import { hasTrait } from '../../model/traits.js';
import type { ImportJob } from './import-job.js';
import { messages } from './messages.js';
import { reasonOf, type ReportRow } from './report.js';
import { importableFields } from './row-mapper.js';

function renderHeader(job: ImportJob, index: number, locale: string): TemplateResult {
  const { model } = job.target;
  const { header: column } = job.table.columns[index];
  const chosen = job.mapping[index];
  const choose = ({ target }: Event): void =>
    void job.mapColumn(index, model.fields[(target as HTMLSelectElement).value]);
  return html`<th scope="col">
    <span class="text" title=${column}>${column}</span>
    <select
      class=${chosen ? '' : 'skipped'}
      aria-label=${t(messages.fieldFor, { column }, locale)}
      ?hidden=${job.stage !== 'checking' && job.stage !== 'ready'}
      @change=${choose}
    >
      <option value="" .selected=${live(!chosen)}>${t(messages.skip, {}, locale)}</option>
      ${importableFields(model).map(
        (field) =>
          html`<option value=${field.name} .selected=${live(field === chosen)}>
            ${fieldLabel(model, field.name, locale)}
          </option>`,
      )}
    </select>
  </th>`;
}

function renderRow(job: ImportJob, { line, row, cells, errors }: ReportRow, locale: string): TemplateResult {
  const { mapping, mapper, target } = job;
  const values = row === undefined ? {} : (mapper?.map(row).values ?? {});
  const renderCell = (field: (typeof mapping)[0], index: number): TemplateResult => {
    const error = field && Object.hasOwn(errors, field.name) ? errors[field.name] : undefined;
    const isNumber = isNumericType(field?.type);
    // Numbers and dates are shown as they were understood, so that a wrong reading can be seen.
    const isRead = isNumber || hasTrait(field?.type, 'temporal') || field?.customType?.parse;
    const value = field && !error && isRead ? values[field.name] : undefined;
    const text =
      value === undefined ? String(cells[index] ?? '') : formatValue(value, { ...field, format: undefined }, locale);
    return html`<td class="${field ? '' : 'skipped'} ${error ? 'invalid' : ''} ${isNumber ? 'number' : ''}">
      <span class="text">${text.slice(0, 200)}</span>
      ${error && html`<span class="error">${errorMessage(error, locale, target.model, field!.name)}</span>`}
    </td>`;
  };
  const others = Object.entries(errors).filter(([path]) => !mapping.some((field) => field?.name === path));
  return html`<tr class=${Object.keys(errors).length ? 'refused' : ''}>
      <th scope="row" rowspan=${others.length ? 2 : 1}>${line}</th>
      ${mapping.map(renderCell)}
    </tr>
    ${
      others.length
        ? html`<tr class="reason">
            <td colspan=${mapping.length}>
              <span class="error">${reasonOf(Object.fromEntries(others), target.model, locale)}</span>
            </td>
          </tr>`
        : nothing
    }`;
}

/** Some of the file's rows, under headers that choose each column's field, with every error in its cell. */
export function renderPreview(job: ImportJob, rows: ReportRow[], locale: string): TemplateResult {
  return html`<div class="preview" role="region" tabindex="0" aria-label=${t(messages.preview, {}, locale)}>
    <table>
      <thead>
        <tr>
          <th scope="col">${t(messages.line, {}, locale)}</th>
          ${job.mapping.map((_, index) => renderHeader(job, index, locale))}
        </tr>
      </thead>
      <tbody>
        ${rows.map((row) => renderRow(job, row, locale))}
      </tbody>
    </table>
  </div>`;
}
