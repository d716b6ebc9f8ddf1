// What a drag of rows carries, and how it looks under the pointer.
import type { Row, RowModel } from '../../../../data/rows/row-model.js';
import type { Cargo } from '../../../../dnd/contract.js';
import type { BuiltInContext } from '../../contract/context.js';
import { loads, nameOfRow, type Load } from './load.js';
import { messages } from './messages.js';

/** How many rows are looked at to put a selection in the order in which it is shown. */
const MOST_SCANNED = 100_000;

/** The selected rows that are loaded: those that the grid shows, in its order, and then the others. */
function selectedRows({ selector, records }: BuiltInContext, rows: RowModel): Row[] {
  const rest = new Set(selector.items);
  const shown: Row[] = [];
  for (let index = 0; rest.size > 0 && index < Math.min(rows.count, MOST_SCANNED); index++) {
    const row = rows.rowAt(index);
    if (row && selector.has(row) && rest.delete(row.item)) shown.push(row);
  }
  return [...shown, ...Array.from(rest, (item) => ({ item, key: records.keyOf(item, -1) }))];
}

/** Takes up a row, and with it the rest of the selection if it is selected. */
export function pickUp(grid: BuiltInContext, gripped: Row, index: number, canDrag: (row: Row) => boolean): Load {
  const { selector, results, records } = grid;
  const { current } = selector;
  const isSelected = selector.has(gripped);
  const candidates = isSelected ? selectedRows(grid, results.rows) : [gripped];
  const rows = candidates.filter(canDrag);
  const selected = selector.coversQuery ? results.rowCount - current.keys.size : current.scope ? 0 : current.keys.size;
  const unloaded = isSelected && records.source ? Math.max(0, selected - candidates.length) : 0;
  const items = rows.map(({ item }) => item);
  const detail = { items, count: rows.length + unloaded, selection: isSelected ? current.toJSON() : undefined };
  const has = (row: Row): boolean => (isSelected ? current.has(row) : row.key === gripped.key) && canDrag(row);
  const load = { grid, rows, gripped, index, detail, has };
  loads.set(items, load);
  return load;
}

/** For each type, a line from every row that has it. */
function textOf({ grid, rows }: Load): Record<string, string> {
  const lines = new Map<string, string[]>();
  for (const { item } of rows) {
    const text = grid.element.dragOptions?.text?.(item) ?? {};
    for (const [type, line] of Object.entries(typeof text === 'string' ? { 'text/plain': text } : text)) {
      (lines.get(type) ?? lines.set(type, []).get(type)!).push(line);
    }
  }
  return Object.fromEntries([...lines].map(([type, all]) => [type, all.join('\n')]));
}

/** A chip with a row's name, and the count if there are more. It is shown outside the grid, so it takes its theme along. */
function imageOf(grid: BuiltInContext, name: string, count: number): HTMLElement {
  const theme = getComputedStyle(grid.element);
  const token = (suffix: string): string => theme.getPropertyValue(`--_${suffix}`);
  const box = (text: string, style: string): HTMLElement => {
    const element = Object.assign(document.createElement('div'), { textContent: text });
    element.style.cssText = style;
    return element;
  };
  const chip = box(
    '',
    `display:flex;gap:8px;padding:6px 12px;border:1px solid ${token('border')};border-radius:${token('radius')};background:${token('raised')};box-shadow:${token('shadow')}`,
  );
  for (const inherited of ['color', 'colorScheme', 'direction', 'fontFamily', 'fontSize'] as const) {
    chip.style[inherited] = theme[inherited];
  }
  chip.append(box(name, 'max-width:20em;overflow:clip;text-overflow:ellipsis;white-space:nowrap'));
  if (count > 1) {
    const look = `padding:0 7px;border-radius:1em;background:${token('accent')};color:${token('on-accent')};font-weight:600`;
    chip.append(box(count.toLocaleString(grid.locale), look));
  }
  return chip;
}

export function cargoOf(grid: BuiltInContext, load: Load): Cargo {
  const { items, count } = load.detail;
  const name = nameOfRow(grid, load.gripped);
  return {
    label: count > 1 ? grid.t(messages.rows, { count }) : name,
    data: items,
    payload: grid.element.dragOptions?.payload?.(items),
    text: textOf(load),
    effectAllowed: grid.element.dragOptions?.effectAllowed,
    image: imageOf(grid, name, count),
  };
}
