// The menus that do by keyboard or by a tap all that a drag does, and more.
import { hasPeriods } from '../../data/pivot/buckets.js';
import { dimensionText, parseDimension } from '../../data/pivot/notation.js';
import { isCounting, PERIODS, type Dimension } from '../../data/pivot/query.js';
import { figureMessages } from '../../i18n/figures/messages.js';
import { numberFormat } from '../../i18n/formats.js';
import { hasTrait } from '../../model/traits.js';
import type { MenuItem } from '../context-menu/index.js';
import type { GridExpansion } from '../grid/index.js';
import { moved, operatorsOf, placed, removed, replaced, type Spot } from './arrange.js';
import { SHARE_MESSAGES, type Catalog, type PivotField } from './catalog.js';
import { messages } from './messages.js';
import { ZONES, type AxisName, type PivotState, type Zone } from './state.js';
import { SHARES, tryValue, valueText } from './terms.js';

export interface MenuHost {
  readonly catalog: Catalog;
  readonly state: PivotState;
  commit(state: PivotState, focus: Spot): void;
  add(path: string | undefined, to: Spot): void;
  shift(spot: Spot, step: number): void;
}

export const ADD_MESSAGES = { rows: messages.addToRows, columns: messages.addToColumns, values: messages.addToValues };

const RANGE_SIZES = [1, 5, 10, 50, 100, 1000, 10_000, 100_000];
const SEPARATOR = { separator: true };

function addition(host: MenuHost, zone: Zone, path: string | undefined, label: string): MenuItem {
  const last = { zone, index: host.state[zone].length };
  return {
    label,
    disabled: !placed(host.catalog, host.state, path, last),
    action: () => host.add(path, last),
  };
}

export function fieldMenu(host: MenuHost, { path }: PivotField): MenuItem[] {
  return ZONES.map((zone) => addition(host, zone, path, host.catalog.t(ADD_MESSAGES[zone])));
}

/** The fields of other records are in a submenu for each reference. */
export function zoneMenu(host: MenuHost, zone: Zone): MenuItem[] {
  const { catalog } = host;
  const itemsVia = (via?: string): MenuItem[] =>
    catalog.fields.filter((field) => field.via === via).map(({ path, label }) => addition(host, zone, path, label));
  const references = [...new Set(catalog.fields.flatMap(({ via }) => via ?? []))];
  return [
    ...(zone === 'values' ? [addition(host, zone, undefined, catalog.t(messages.recordCount)), SEPARATOR] : []),
    ...itemsVia(),
    SEPARATOR,
    ...references.map((via) => ({ label: catalog.describe(via).label, children: itemsVia(via) })),
  ];
}

/** One of the entries that a chip can turn into. */
function variant(host: MenuHost, spot: Spot, label: string, entry: string): MenuItem {
  const { rows, columns, values } = host.state;
  const checked = host.state[spot.zone][spot.index] === entry;
  return {
    label,
    radio: true,
    checked,
    disabled: !checked && (spot.zone === 'values' ? values : [...rows, ...columns]).includes(entry),
    action: () => host.commit(replaced(host.state, entry, spot), spot),
  };
}

function groupingItems(host: MenuHost, spot: Spot): MenuItem[] {
  const { catalog } = host;
  const { t } = catalog;
  const { path, by: current } = parseDimension(host.state[spot.zone][spot.index]);
  const { type } = catalog.describe(path);
  const choice = (label: string, by?: Dimension['by']): MenuItem =>
    variant(host, spot, label, dimensionText({ path, by }));
  if (hasPeriods(type)) {
    const periods = PERIODS.map((period) => choice(t(figureMessages[period]), period));
    return [...periods, choice(t(messages.eachValue))];
  }
  if (!hasTrait(type, 'numeric')) return [];
  const sizes = [...new Set(typeof current === 'number' ? [...RANGE_SIZES, current] : RANGE_SIZES)];
  const ranges = sizes
    .sort((a, b) => a - b)
    .map((size) => choice(t(messages.rangesOf, { size: numberFormat(catalog.locale).format(size) }), size));
  return [{ label: t(messages.groupBy), children: [choice(t(messages.eachValue)), ...ranges] }];
}

function valueItems(host: MenuHost, spot: Spot): MenuItem[] {
  const { t } = host.catalog;
  const term = tryValue(host.state.values[spot.index]);
  if (!term) return [];
  const { path } = term;
  const hasShares = (op: string): boolean => op === 'sum' || isCounting(op);
  const operators = (path ? operatorsOf(host.catalog, path) : []).map((op) => {
    const share = op === term.op || hasShares(op) ? term.share : undefined;
    return variant(host, spot, t(figureMessages[op]), valueText({ op, path: path!, share }));
  });
  const shares = [undefined, ...SHARES].map((share) =>
    variant(host, spot, t(share ? SHARE_MESSAGES[share] : messages.plain), valueText({ ...term, share })),
  );
  return [
    ...(operators.length > 0 ? [{ label: t(messages.summarizeBy), children: operators }] : []),
    ...(hasShares(term.op) || term.share ? [{ label: t(messages.showAs), children: shares }] : []),
  ];
}

function axisItems(host: MenuHost, axis: AxisName, spot: Spot): MenuItem[] {
  const { catalog, state } = host;
  const other = axis === 'rows' ? 'columns' : 'rows';
  const to = { zone: other, index: state[other].length } as const;
  const folding = (message: string, open: GridExpansion): MenuItem => ({
    label: catalog.t(message),
    action: () => host.commit({ ...host.state, expansion: { ...host.state.expansion, [axis]: open } }, spot),
  });
  const foldings = [folding(messages.expandAll, { except: [] }), folding(messages.collapseAll, { keys: [] })];
  return [
    ...groupingItems(host, spot),
    SEPARATOR,
    ...(state[axis].length > 1 ? foldings : []),
    SEPARATOR,
    {
      label: catalog.t(other === 'rows' ? messages.moveToRows : messages.moveToColumns),
      action: () => host.commit(moved(catalog, host.state, spot, to), to),
    },
  ];
}

export function chipMenu(host: MenuHost, spot: Spot): MenuItem[] {
  const { t } = host.catalog;
  const { zone, index } = spot;
  const shifting = (message: string, step: number): MenuItem[] =>
    index + step in host.state[zone] ? [{ label: t(message), action: () => host.shift(spot, step) }] : [];
  return [
    ...(zone === 'values' ? [...valueItems(host, spot), SEPARATOR] : axisItems(host, zone, spot)),
    ...shifting(messages.moveEarlier, -1),
    ...shifting(messages.moveLater, 1),
    { label: t(messages.remove), action: () => host.commit(removed(host.state, spot), spot) },
  ];
}
