import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { repeat } from 'lit/directives/repeat.js';
import { t } from '../../../i18n/translate.js';
import type { Column } from '../columns/column.js';
import type { ColumnLayout } from '../columns/layout.js';
import type { GridColumn, GridColumnGroup, GridHeading } from '../columns/options.js';
import type { Features } from '../feature.js';
import type { Band } from './band.js';
import { columnPart } from './part-names.js';
import { rendered } from './rendered.js';

export interface BandsHost extends Element {
  readonly features: Features;
  readonly locale: string;
  readonly sorting: { stateOf(column: Column): 'ascending' | 'descending' | 'none' | undefined };
}

type Side = 'header' | 'footer';

/** The name of the band that holds the columns' own labels. */
export const LABEL_BAND = 'header';

function headingsOf(holder: GridColumn | GridColumnGroup | undefined, side: Side, locale: string): GridHeading[] {
  const headings = [holder?.[side] ?? []].flat();
  if (side === 'header' && holder?.headerKey) return [t(holder.headerKey, undefined, locale), ...headings.slice(1)];
  return headings.some(Boolean) ? headings : [];
}

/** The rows of the header and footer for some columns. A row that would be empty is left out. */
export function bandsOf(host: BandsHost, columns: readonly Column[], revision: unknown): Record<Side, Band[]> {
  const { features, locale } = host;
  const label = (heading: GridHeading | undefined, cause: unknown): unknown => {
    if (typeof heading === 'string') return html`<span class="label">${heading}</span>`;
    return heading && guard([heading, cause], () => html`<div class="label" ${rendered(host, heading)}></div>`);
  };
  const bandsFor = (side: Side, name: string, groupOf?: Band['groupOf']): Band[] => {
    const headings = (column: Column): GridHeading[] =>
      headingsOf(groupOf ? groupOf(column) : column.options, side, locale);
    const length = Math.max(0, ...columns.map((column) => headings(column).length));
    return Array.from({ length }, (_, row) => ({
      name,
      groupOf,
      content: (column) => label(headings(column)[row], revision),
    }));
  };
  const depths = [...Array(Math.max(0, ...columns.map(({ groups }) => groups.length))).keys()];
  const groupBands = (side: Side, depth: number): Band[] =>
    bandsFor(side, `group-${side}`, ({ groups }) => groups[depth]);

  const labels: Band = {
    name: LABEL_BAND,
    sortOf: (column) => host.sorting.stateOf(column),
    content: (column) => [
      column.builtIn ? nothing : label(headingsOf(column.options, 'header', locale)[0] ?? column.label, revision),
      features.list.toReversed().map((feature) => feature.headerExtras?.(column)),
    ],
  };
  if (columns.length === 0) return { header: [], footer: [] };
  return {
    header: [
      ...depths.flatMap((depth) => groupBands('header', depth)),
      labels,
      ...bandsFor('header', 'subheader').slice(1),
      ...features.list.flatMap((feature) => feature.headerBands?.() ?? []),
    ],
    footer: [
      ...features.list.flatMap((feature) => feature.footerBands?.() ?? []),
      ...bandsFor('footer', 'footer'),
      ...depths.toReversed().flatMap((depth) => groupBands('footer', depth)),
    ],
  };
}

/** The first and last column of the cell that covers a column in a band. */
export function spanAt(band: Band | undefined, layout: ColumnLayout, index: number): [first: number, last: number] {
  const { columns } = layout;
  const group = band?.groupOf?.(columns[index]);
  const shares = (other: number): boolean =>
    !!group &&
    columns[other]?.frozen === columns[index].frozen &&
    !!columns[other] &&
    band!.groupOf!(columns[other]) === group;
  let [first, last] = [index, index];
  while (shares(first - 1)) first--;
  while (shares(last + 1)) last++;
  return [first, last];
}

function bandCell(band: Band, layout: ColumnLayout, [first, last]: number[], previous: number): TemplateResult {
  const column = layout.columns[first];
  const group = band.groupOf?.(column);
  const { classes, style } = layout.placeCell(first, last, previous);
  const isHeader =
    band.name === LABEL_BAND ? !!(column.label || column.options.header) : band.name === 'group-header' && !!group;
  return html`<div
    role=${isHeader ? 'columnheader' : 'gridcell'}
    tabindex="-1"
    class="${classes} ${group ? 'group' : ''}"
    part="cell ${band.name}-cell ${group ? '' : columnPart(column.key)}"
    .style=${style}
    aria-colindex=${first + 1}
    aria-colspan=${last > first ? last - first + 1 : nothing}
    aria-sort=${(isHeader && band.sortOf?.(column)) || nothing}
  >
    ${band.content(column)}
  </div>`;
}

/** Draws bands over the columns with the given indexes. */
export function renderBands(
  bands: readonly Band[],
  layout: ColumnLayout,
  indexes: readonly number[],
  rowsBefore: number,
): unknown {
  return bands.map((band, row) => {
    const spans: number[][] = [];
    for (const index of indexes) if (index > (spans.at(-1)?.[1] ?? -1)) spans.push(spanAt(band, layout, index));
    return html`<div
      role="row"
      class="row ${band.name}"
      part="row ${band.name}-row"
      aria-rowindex=${rowsBefore + row + 1}
    >
      ${repeat(
        spans,
        ([first]) => layout.columns[first].key,
        (span, at) => bandCell(band, layout, span, spans[at - 1]?.[1] ?? -1),
      )}
    </div>`;
  });
}
