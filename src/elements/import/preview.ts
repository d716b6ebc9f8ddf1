import { html, nothing, type TemplateResult } from 'lit';
import { classMap } from 'lit/directives/class-map.js';
import { readPath } from '../../base/paths.js';
import { isNumericType } from '../../data/query/compare.js';
import { rightsOf } from '../../data/sources/rights.js';
import { errorMessage } from '../../i18n/error-messages.js';
import { formatValue, numberFormat } from '../../i18n/formats.js';
import { fieldLabel } from '../../i18n/labels.js';
import { t } from '../../i18n/translate.js';
import type { Field } from '../../model/model.js';
import { hasTrait } from '../../model/traits.js';
import { importableFields } from '../../transfer/import/columns.js';
import { messages as reasons } from '../../transfer/import/messages.js';
import type { Plan } from '../../transfer/import/plan.js';
import type { PlannedRow } from '../../transfer/import/planned-row.js';
import { cellsOf, errorsOf, reasonOf } from '../../transfer/import/refused-file.js';
import type { ImportStatus } from '../../transfer/import/types.js';
import { renderSegments, renderSelect, type Option } from './controls.js';
import type { ImportJob } from './import-job.js';
import { messages } from './messages.js';
import type { OldValues } from './old-values.js';

export type RowFilter = ImportStatus | 'all';

const LONGEST_TEXT = 200;
const COLUMNS_IN_VIEW = 6;

const STATUS_NAMES: Record<RowFilter, string> = {
  all: messages.all,
  new: messages.new,
  changed: messages.changed,
  unchanged: messages.unchanged,
  refused: messages.refusedRow,
};

export interface Preview {
  job: ImportJob;
  plan: Plan;
  oldValues: OldValues;
  locale: string;
  rows: PlannedRow[];
  /** Given if there are more rows than these. */
  showMore?: () => void;
}

/** The rows of one kind. Among all, the unchanged come last, since a few edits would be lost among them. */
export function rowsOf({ rows }: Plan, filter: RowFilter): PlannedRow[] {
  if (filter !== 'all') return rows.filter(({ status }) => status === filter);
  return [
    ...rows.filter(({ status }) => status !== 'unchanged'),
    ...rows.filter(({ status }) => status === 'unchanged'),
  ];
}

/** How many rows there are of each kind. Choosing a count shows those rows. */
export function renderCounts(
  plan: Plan,
  value: RowFilter,
  locale: string,
  onChange: (value: RowFilter) => void,
): TemplateResult {
  const counts = Object.entries({ all: plan.rows.length, ...plan.counts }) as [RowFilter, number][];
  const options = counts.map(([kind, count]) => ({
    value: kind,
    isDisabled: count === 0,
    content: html`<span>${t(STATUS_NAMES[kind], {}, locale)}</span>
      <strong class=${count > 0 ? kind : ''}>${numberFormat(locale).format(count)}</strong>`,
  }));
  return renderSegments({ name: 'counts', label: t(messages.show, {}, locale), options, value, onChange });
}

const isPreparing = ({ stage }: ImportJob): boolean => stage === 'checking' || stage === 'ready';

function renderHeader({ job, plan, locale }: Preview, index: number): TemplateResult {
  const { model } = job.target;
  const { header, field = '' } = plan.columns[index];
  const fields = importableFields(model, rightsOf(job.target.repository)).map(({ name }): Option => [
    name,
    fieldLabel(model, name, locale),
  ]);
  const select = renderSelect({
    label: t(messages.fieldFor, { column: header }, locale),
    options: [['', t(messages.skip, {}, locale)], ...fields],
    value: field,
    onChange: (name) => job.mapColumn(header, name || null),
  });
  return html`<th scope="col" class=${field ? '' : 'skipped'}>
    <span class="text" title=${header}>${header}</span>${isPreparing(job) ? select : nothing}
  </th>`;
}

/** Numbers and dates are shown as they were understood, so that a wrong reading can be seen. */
function textOf({ plan, locale }: Preview, { index }: PlannedRow, field: Field | undefined, cell: string): string {
  const isRead = field && (isNumericType(field.type) || hasTrait(field.type, 'temporal') || field.customType?.parse);
  const value = isRead && index !== undefined ? plan.input.reader.read(field, index).value : undefined;
  return value === undefined ? cell : formatValue(value, { ...field, format: undefined }, locale);
}

const changedNames = ({ values, links, current, isDuplicate }: PlannedRow): string[] =>
  current && !isDuplicate ? Object.keys({ ...values, ...links }) : [];

/** A cell of an export that was not edited is not written, so its record keeps what it holds by now. */
function keptText({ oldValues, locale }: Preview, row: PlannedRow, field: Field | undefined): string | undefined {
  const isKept =
    field &&
    row.stamp &&
    (row.status === 'changed' || row.status === 'unchanged') &&
    !row.isDuplicate &&
    !changedNames(row).includes(field.name);
  return isKept ? oldValues.textOf(field, readPath(row.current, field.name), locale) : undefined;
}

function renderChange({ oldValues, locale }: Preview, row: PlannedRow, field: Field, text: string): TemplateResult {
  const old = oldValues.textOf(field, readPath(row.current, field.name), locale);
  const shown = (each: string): unknown =>
    each ? html`<bdi>${each.slice(0, LONGEST_TEXT)}</bdi>` : html`<i>${t(messages.empty, {}, locale)}</i>`;
  return html`<span class="change">
    <del>${shown(old)}</del>
    <span class="arrow" role="img" aria-label=${t(messages.becomes, {}, locale)}>→</span>
    <ins>${shown(text)}</ins>
  </span>`;
}

function renderCell(preview: Preview, row: PlannedRow, index: number, cell: string): TemplateResult {
  const { plan, locale } = preview;
  const field = plan.input.fields[index];
  const error = field && Object.hasOwn(row.errors, field.name) ? row.errors[field.name] : undefined;
  const isFaulty = error && error.code !== reasons.conflict;
  const isChange = field && !isFaulty && changedNames(row).includes(field.name);
  const text = isFaulty ? cell : (keptText(preview, row, field) ?? textOf(preview, row, field, cell));
  const classes = { skipped: !field, invalid: !!error, edited: !!isChange, number: isNumericType(field?.type) };
  return html`<td class=${classMap(classes)} data-header=${plan.columns[index].header}>
    ${isChange ? renderChange(preview, row, field, text) : html`<span class="text">${text.slice(0, LONGEST_TEXT)}</span>`}
    ${error && html`<span class="error">${errorMessage(error, locale, plan.input.model, field!.name)}</span>`}
  </td>`;
}

function renderStatus({ status, outcome, isDuplicate }: PlannedRow, locale: string): TemplateResult {
  const doubt = outcome === 'unknown' ? messages.unconfirmed : isDuplicate && status === 'new' && messages.duplicate;
  return html`<span class="badge ${doubt ? 'doubtful' : status}"
    >${t(doubt || STATUS_NAMES[status], {}, locale)}</span
  >`;
}

/** Names the columns to look at, which in a wide table may be scrolled away. */
function renderTouched({ columns }: Plan, row: PlannedRow): TemplateResult {
  const names = [...changedNames(row), ...Object.keys(row.errors)];
  const headers = columns.filter(({ field }) => field && names.includes(field)).map(({ header }) => header);
  return html`<span class="text touched" title=${headers.join(', ')}>${headers.join(', ')}</span>`;
}

function renderRow(preview: Preview, row: PlannedRow, columns: number[]): TemplateResult {
  const { job, plan, locale } = preview;
  const { table, fields, model } = plan.input;
  const cells = cellsOf(table, row);
  const errors = isPreparing(job) ? row.errors : errorsOf(row);
  const others = Object.entries(errors).filter(([path]) => !fields.some((field) => field?.name === path));
  const reason = reasonOf(Object.fromEntries(others), model, locale);
  return html`<tr class=${row.status}>
      <th scope="row" rowspan=${reason ? 2 : 1}>
        <span class="line">${row.line}</span> ${renderStatus(row, locale)}
        ${columns.length > COLUMNS_IN_VIEW ? renderTouched(plan, row) : nothing}
      </th>
      ${columns.map((index) => renderCell(preview, row, index, String(cells[index] ?? '')))}
    </tr>
    ${
      reason
        ? html`<tr class="reason">
            <td colspan=${columns.length}><span class="error">${reason}</span></td>
          </tr>`
        : nothing
    }`;
}

/** Some of the file's rows, under headers that choose each column's field, with every change and error in its cell. */
export function renderPreview(preview: Preview): TemplateResult {
  const { job, plan, rows, showMore, locale } = preview;
  const columns = [...plan.columns.keys()].filter((index) => index !== plan.input.stampColumn);
  return html`<div
    class="preview"
    role="region"
    tabindex="0"
    aria-label=${t(messages.preview, {}, locale)}
    aria-busy=${job.stage === 'checking'}
  >
    <table>
      <thead>
        <tr>
          <th scope="col">${t(messages.line, {}, locale)}</th>
          ${columns.map((index) => renderHeader(preview, index))}
        </tr>
      </thead>
      <tbody>
        ${rows.map((row) => renderRow(preview, row, columns))}
      </tbody>
    </table>
    ${showMore && html`<button class="button quiet more" @click=${showMore}>${t(messages.showMore, {}, locale)}</button>`}
  </div>`;
}
