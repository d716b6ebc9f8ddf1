import { CrosshatchError } from '../../base/errors.js';
import type { TabSet } from './tab-set.js';
import type { TabsheetState } from './types.js';

const isNameList = (list: unknown): boolean => Array.isArray(list) && list.every((name) => typeof name === 'string');

export function stateOf(tabs: TabSet): TabsheetState {
  const closed = tabs.all.filter((tab) => tab.isClosed).map((tab) => tabs.nameOf(tab));
  return { version: 1, order: [...tabs.order.names], closed, selected: tabs.order.selected };
}

/** Applies a state to the tabs that it knows. The others keep their places. */
export function applyState(tabs: TabSet, state: TabsheetState): void {
  if (state?.version !== 1 || !isNameList(state.order) || !isNameList(state.closed)) {
    throw new CrosshatchError('invalid', "A tabsheet's state must be { version: 1, order, closed, selected }.");
  }
  const known = [...new Set(state.order)].filter((name) => tabs.find(name));
  for (const name of known) {
    const tab = tabs.require(name);
    const isClosed = tab.closable && state.closed.includes(name);
    if (isClosed && !tab.hidden) tab.hideAsClosed();
    else if (!isClosed && tab.isClosed) tab.hidden = false;
  }
  const { order } = tabs.refresh();
  const queue = [...known];
  order.names.map((name) => (known.includes(name) ? queue.shift()! : name)).forEach((name, at) => order.move(name, at));
  order.select(state.selected);
}
