import type { MenuItem } from '../../context-menu/index.js';
import { isHidden, siblingsAt } from '../columns/arrangement.js';
import type { Column } from '../columns/column.js';
import type { BuiltInContext } from '../contract/context.js';

/** A user hides or shows columns. */
export function setHidden({ columnSet, state }: BuiltInContext, columns: Column[], hide: boolean): void {
  const hidden = new Map(columnSet.arrangement.hidden);
  for (const { key } of columns) hidden.set(key, hide);
  columnSet.rearrange({ hidden });
  state.announce(true);
}

/** The items of a menu that hides and shows columns and their groups. */
export function columnToggles(grid: BuiltInContext): MenuItem[] {
  const { all, arrangement } = grid.columnSet;
  const columns = all.filter(({ builtIn, label }) => !builtIn && label);
  const shown = columns.filter((column) => !isHidden(column, arrangement));
  const toggleFor = (run: Column[], label: string): MenuItem => {
    const checked = run.some((column) => shown.includes(column));
    // With no column left, there would be no header to bring one back from.
    const disabled = shown.every((column) => run.includes(column)) && checked;
    return { label, checked, disabled, keepOpen: true, action: () => setHidden(grid, run, checked) };
  };
  const itemsAt = (members: Column[], depth: number): MenuItem[] =>
    siblingsAt(members, depth).flatMap((run) => {
      const group = run[0].groups[depth];
      if (!group) return [toggleFor(run, run[0].label)];
      const name = group.headerKey
        ? grid.t(group.headerKey)
        : [group.header].flat().find((text) => typeof text === 'string');
      const children = itemsAt(run, depth + 1);
      return name ? [{ label: name, children: [toggleFor(run, name), { separator: true }, ...children] }] : children;
    });
  return itemsAt(columns, 0);
}
