// The items of a column's menu that change where and how it shows.
import type { MenuItem } from '../../../context-menu/index.js';
import { NO_ARRANGEMENT, type Arrangement } from '../../columns/arrangement.js';
import type { Column } from '../../columns/column.js';
import type { BuiltInContext } from '../../contract/context.js';
import { columnToggles, setHidden } from '../../shared/column-toggles.js';
import { measureColumn } from '../../shared/measure-column.js';
import { messages as sharedMessages } from '../../shared/messages.js';
import { messages } from './messages.js';

const SIDES = [
  ['start', messages.freezeStart],
  ['end', messages.freezeEnd],
  [false, messages.notFrozen],
] as const;

function rearrange({ columnSet, state }: BuiltInContext, changes: Partial<Arrangement>): void {
  columnSet.rearrange(changes);
  state.announce(true);
}

export function freezeItems(grid: BuiltInContext, { key, frozen }: Column): MenuItem[] {
  const children = SIDES.map(([side, message]) => ({
    label: grid.t(message),
    radio: true,
    checked: side === (frozen ?? false),
    action: () => rearrange(grid, { frozen: new Map(grid.columnSet.arrangement.frozen).set(key, side) }),
  }));
  return [{ label: grid.t(messages.freeze), children }];
}

export function fitItems(grid: BuiltInContext, column: Column): MenuItem[] {
  const action = (): void => {
    const width = measureColumn(grid.view, column.key);
    const widths = new Map(grid.columnSet.arrangement.widths);
    if (width) rearrange(grid, { widths: widths.set(column.key, column.limitWidth(width)) });
  };
  return column.options.resizable === false ? [] : [{ label: grid.t(messages.fit), action }];
}

export function visibilityItems(grid: BuiltInContext, column: Column): MenuItem[] {
  const isLastMenu = grid.columns.every((other) => other === column || !other.hasMenu);
  return [
    { label: grid.t(messages.hide), disabled: isLastMenu, action: () => setHidden(grid, [column], true) },
    { label: grid.t(sharedMessages.chooseColumns), children: columnToggles(grid) },
    { label: grid.t(messages.reset), action: () => rearrange(grid, NO_ARRANGEMENT) },
  ];
}
