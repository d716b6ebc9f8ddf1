import type { Filter } from '../../../data/query/query.js';
import type { Row } from '../../../data/rows/row-model.js';
import { Selection } from '../../../data/rows/selection.js';
import type { Uses } from '../contract/apis.js';
import type { RecordStore } from '../records/record-store.js';
import type { Results } from '../results/results.js';
import type { Selector } from './selector.js';

interface ChangeRowsHost {
  readonly selector: Selector;
  readonly records: RecordStore;
  readonly results: Results;
}

/** A user selects or deselects `rows`, deselects `dropped`, and leaves the others as they are. */
export function changeRows(
  host: ChangeRowsHost & Uses<'tree'>,
  rows: readonly Row[],
  selected: boolean,
  dropped: readonly Row[] = [],
): void {
  const isTakenOver = host.use('tree')?.changeSelection(rows, selected, dropped);
  if (!isTakenOver) applyRowChange(host, rows, selected, dropped);
}

/** The same, without asking a tree. */
export function applyRowChange(
  { selector, records, results }: ChangeRowsHost,
  rows: readonly Row[],
  selected: boolean,
  dropped: readonly Row[],
): void {
  const keysOf = (some: readonly Row[]): Row['key'][] => some.map(({ key }) => key);
  const chosen = rows.filter(({ synthetic, item }) => !synthetic && (!selected || selector.selectable.allows(item)));
  let base = selector.current;
  const { scope } = base;
  const outside =
    selected && scope?.filter ? chosen.filter((row) => !selector.covers(row) && !scope.test(row.item)) : [];
  if (outside.length > 0) {
    const added: Filter = { path: records.keyPath, op: 'in', value: keysOf(outside) };
    base = records.source
      ? new Selection(base.keys, selector.scopeOf({ or: [scope!.filter!, added] }))
      : base.within(results.latest.loaded());
  }
  selector.set(base.with(keysOf(dropped), false).with(keysOf(chosen), selected), true, chosen);
}
