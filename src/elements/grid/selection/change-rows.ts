import type { Filter } from '../../../data/query/query.js';
import type { Row } from '../../../data/rows/row-model.js';
import { Selection } from '../../../data/rows/selection.js';
import type { DataController } from '../results/results.js';
import type { Origin } from '../records/record-store.js';
import type { Features } from '../contract/hooks.js';
import type { Selector } from './selector.js';

export interface ChangeRowsHost {
  readonly selector: Selector;
  readonly origin: Origin;
  readonly data: DataController;
  readonly features: Features;
}

/** A user selects or deselects `rows`, deselects `dropped`, and leaves the others as they are. */
export function changeRows(
  host: ChangeRowsHost,
  rows: readonly Row[],
  selected: boolean,
  dropped: readonly Row[] = [],
): void {
  const isTakenOver = host.features.list.some((feature) => feature.changeSelection?.(rows, selected, dropped));
  if (!isTakenOver) applyRowChange(host, rows, selected, dropped);
}

/** The same, without asking the features. */
export function applyRowChange(
  { selector, origin, data }: ChangeRowsHost,
  rows: readonly Row[],
  selected: boolean,
  dropped: readonly Row[],
): void {
  const keysOf = (some: readonly Row[]): Row['key'][] => some.map(({ key }) => key);
  const records = rows.filter(({ synthetic }) => !synthetic);
  let base = selector.current;
  const { scope } = base;
  const outside =
    selected && scope?.filter ? records.filter((row) => !selector.covers(row) && !scope.test(row.item)) : [];
  if (outside.length > 0) {
    const added: Filter = { path: origin.keyPath, op: 'in', value: keysOf(outside) };
    base = origin.source
      ? new Selection(base.keys, selector.scopeOf({ or: [scope!.filter!, added] }))
      : base.within(data.latest.loaded());
  }
  selector.set(base.with(keysOf(dropped), false).with(keysOf(records), selected), true, records);
}
