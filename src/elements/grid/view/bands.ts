import { t } from '../../../i18n/translate.js';
import type { Column } from '../columns/column.js';
import type { ColumnLayout } from '../columns/layout.js';
import type { GridColumn, GridColumnGroup, GridHeading } from '../columns/options.js';
import { firstAnswer, type Plugins } from '../contract/hooks.js';
import { LABEL_BAND, type Band, type Extent } from '../contract/view.js';

export interface BandsHost {
  readonly plugins: Plugins;
  readonly locale: string;
}

type Side = 'header' | 'footer';

function headingsOf(holder: GridColumn | GridColumnGroup | undefined, side: Side, locale: string): GridHeading[] {
  const headings = [holder?.[side] ?? []].flat();
  if (side === 'header' && holder?.headerKey) return [t(holder.headerKey, undefined, locale), ...headings.slice(1)];
  return headings.some(Boolean) ? headings : [];
}

/** The rows of the header and footer for some columns. A row that would be empty is left out. */
export function bandsOf(host: BandsHost, columns: readonly Column[]): Record<Side, Band[]> {
  const { plugins, locale } = host;
  const bandsFor = (side: Side, name: string, groupOf?: Band['groupOf']): Band[] => {
    const headings = (column: Column): GridHeading[] =>
      headingsOf(groupOf ? groupOf(column) : column.options, side, locale);
    const length = Math.max(0, ...columns.map((column) => headings(column).length));
    return Array.from({ length }, (_, row) => ({ name, groupOf, headingOf: (column) => headings(column)[row] }));
  };
  const depths = [...Array(Math.max(0, ...columns.map(({ groups }) => groups.length))).keys()];
  const groupBands = (side: Side, depth: number): Band[] =>
    bandsFor(side, `group-${side}`, ({ groups }) => groups[depth]);

  const labels: Band = {
    name: LABEL_BAND,
    sortOf: (column) => firstAnswer(plugins, (plugin) => plugin.bands?.sortOf?.(column)),
    headingOf: (column) =>
      column.builtIn ? undefined : (headingsOf(column.options, 'header', locale)[0] ?? column.label),
    content: (column) => plugins.list.toReversed().map((plugin) => plugin.headerExtras?.(column)),
  };
  if (columns.length === 0) return { header: [], footer: [] };
  return {
    header: [
      ...depths.flatMap((depth) => groupBands('header', depth)),
      labels,
      ...bandsFor('header', 'subheader').slice(1),
      ...plugins.list.flatMap((plugin) => plugin.bands?.header ?? []),
    ],
    footer: [
      ...plugins.list.flatMap((plugin) => plugin.bands?.footer ?? []),
      ...bandsFor('footer', 'footer'),
      ...depths.toReversed().flatMap((depth) => groupBands('footer', depth)),
    ],
  };
}

/** The first and last column of the cell that covers a column in a band. */
export function spanAt(band: Band | undefined, layout: ColumnLayout, index: number): Extent {
  const own = band?.extentOf?.(index);
  if (own) return own;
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
