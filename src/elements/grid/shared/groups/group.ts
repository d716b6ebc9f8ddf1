import type { Reader } from '../../../../base/paths.js';
import type { Work } from '../../../../base/slices.js';
import type { Dimension } from '../../../../data/pivot/query.js';
import type { MeasureOperator } from '../../../../data/query/aggregates.js';
import type { Order } from '../../../../data/query/order.js';
import type { Row, RowModel } from '../../../../data/rows/row-model.js';
import type { FieldType } from '../../../../model/model.js';
import { sortWhole } from '../../../../data/rows/sort-whole.js';

/** One of the paths that rows are grouped by. */
export interface Level extends Dimension {
  /** That of the records' values, if it is certain. */
  type?: FieldType;
  timeZone: string;
  /** Gives a record's value, or the start of its period or range. */
  read: Reader;
  /** The same for all the values that belong in one group, and `null` for the empty ones. */
  identify: (value: unknown) => unknown;
  order: Order<Group>;
}

/** One column's aggregate. */
export interface Measure {
  /** The column's key. */
  key: string;
  path: string;
  read: Reader;
  type?: FieldType;
  scale?: number;
  aggregate: MeasureOperator | ((values: never[], items: unknown[]) => unknown);
}

/** The records that share a value. It is also the row that heads them. The root holds all records, and has no row. */
export class Group implements Row {
  readonly item = undefined;
  readonly synthetic = true;
  /** The same for the same group in the next result. */
  readonly key: string;
  readonly parent?: Group;
  /** From 0 for the outermost groups. The root's is -1. */
  readonly level: number;
  readonly value: unknown;
  /** The subgroups by the identity of their values. */
  byValue?: Map<unknown, Group>;
  /** The subgroups in order, once they are known. */
  children?: Group[];
  /** An innermost group's records, once they have been asked for. */
  rows?: RowModel;
  /** One of its records, where those are in memory. */
  sample?: unknown;
  count = 0;
  /** The value of a measure, by its place in the list. */
  aggregateAt: (index: number) => unknown = () => null;
  /** While it is in the list: the index of its row, and the one after all that it holds. */
  start = -1;
  end = 0;
  expanded = false;

  constructor(parent?: Group, value: unknown = null, identity: unknown = null) {
    this.parent = parent;
    this.level = parent ? parent.level + 1 : -1;
    this.value = identity === null ? null : value;
    this.key = parent ? `${parent.key}/${JSON.stringify(identity)}` : 'x-group';
    if (parent) {
      parent.byValue ??= new Map();
      parent.byValue.set(identity, this);
    }
  }

  /** The groups from the outermost down to this one. */
  get lineage(): Group[] {
    return this.parent ? [...this.parent.lineage, this] : [];
  }
}

/** Where groups and their records come from: an array or a source. */
export interface GroupSupply {
  readonly root: Group;
  /** Gives a group its `children`: at once, or else by the end of the promise. */
  divide(group: Group, signal: AbortSignal): Promise<void> | void;
  /** The records of an innermost group, in order. */
  rowsOf(group: Group): RowModel;
  /** All the records of any group, in no set order. */
  membersOf(group: Group): Promise<Row[]>;
  /** Every record, if all are in memory. */
  all?(): Iterable<Row>;
}

export function* sortGroups(groups: readonly Group[], order: Order<Group>): Work<Group[]> {
  const indexes = Uint32Array.from(groups.keys());
  yield* sortWhole(groups, indexes, order);
  return Array.from(indexes, (index) => groups[index]);
}
