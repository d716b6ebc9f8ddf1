import { CrosshatchError } from '../../base/errors.js';
import { isEmpty } from '../../base/values.js';
import type { FieldType } from '../../model/model.js';
import { identityReader } from '../query/value-identity.js';
import { groupTypeOf } from './buckets.js';
import { Member } from './member.js';
import type { CheckedPivotQuery, Dimension } from './query.js';

export type TypeReader = (path: string) => FieldType | undefined;

const MAX_GROUPS = { rows: 100_000, columns: 1000 };
const MAX_CELLS = 250_000;
const MAX_FIGURES = 1_000_000;

/** The most cells, subtotals included, that a query's answer may have. */
export const cellLimitOf = ({ values }: CheckedPivotQuery): number =>
  Math.min(MAX_CELLS, Math.floor(MAX_FIGURES / values.length));

/** A dimension, with the identities of the values that were met in it. */
interface Level extends Dimension {
  identify: (value: unknown) => unknown;
  seen: Set<unknown>;
}

/** Blames the field with the most values. `fields` names it too, for a message in the user's language. */
function refuseSize(what: string, max: number, levels: readonly Level[]): never {
  const { path } = levels.reduce((most, level) => (level.seen.size > most.seen.size ? level : most));
  throw new CrosshatchError(
    'limit',
    `"${path}" has too many values: a pivot can have at most ${max.toLocaleString('en')} ${what}. Group it by periods or ranges, or filter the records.`,
    { fields: { [path]: { code: 'limit', params: { what, max } } } },
  );
}

/** The tree of groups along the rows or the columns. */
class Axis {
  readonly root = new Member();
  readonly levels: readonly Level[];
  readonly #name: 'rows' | 'columns';
  readonly #children = new Map<Member, Map<unknown, Member>>();
  #innermost = 0;

  constructor(name: 'rows' | 'columns', dimensions: readonly Dimension[], typeOf: TypeReader) {
    this.#name = name;
    this.levels = dimensions.map((dimension) => ({
      ...dimension,
      identify: identityReader(groupTypeOf(dimension, typeOf(dimension.path))),
      seen: new Set(),
    }));
  }

  /** Makes the group if it is new. */
  memberAt(values: readonly unknown[]): Member {
    return values.reduce<Member>((parent, value) => this.#childOf(parent, isEmpty(value) ? null : value), this.root);
  }

  #childOf(parent: Member, value: unknown): Member {
    const level = this.levels[parent.level + 1];
    const identity = value === null ? null : level.identify(value);
    const siblings = this.#children.get(parent) ?? new Map<unknown, Member>();
    let member = siblings.get(identity);
    if (member) return member;
    member = new Member(parent, value, identity);
    this.#children.set(parent, siblings.set(identity, member));
    level.seen.add(identity);
    if (level === this.levels.at(-1)) this.#innermost++;
    if (this.#innermost > MAX_GROUPS[this.#name]) refuseSize(this.#name, MAX_GROUPS[this.#name], this.levels);
    return member;
  }
}

/** Keeps something for each pair of a row group and a column group, and refuses to grow past the limits. */
export class Crosstab<Cell> {
  readonly rows: Axis;
  readonly columns: Axis;
  /** By column first, since there are fewer of those. */
  readonly #cells = new Map<Member, Map<Member, Cell>>();
  readonly #limit: number;
  #size = 0;

  constructor(query: CheckedPivotQuery, typeOf: TypeReader) {
    this.rows = new Axis('rows', query.rows, typeOf);
    this.columns = new Axis('columns', query.columns, typeOf);
    this.#limit = cellLimitOf(query);
  }

  get(row: Member, column: Member): Cell | undefined {
    return this.#cells.get(column)?.get(row);
  }

  add(row: Member, column: Member, cell: Cell): Cell {
    if (++this.#size > this.#limit) this.refuseMoreCells();
    const cells = this.#cells.get(column) ?? new Map<Member, Cell>();
    this.#cells.set(column, cells.set(row, cell));
    return cell;
  }

  refuseMoreCells(): never {
    refuseSize('cells', this.#limit, [...this.rows.levels, ...this.columns.levels]);
  }

  *[Symbol.iterator](): Iterator<Cell> {
    for (const cells of this.#cells.values()) yield* cells.values();
  }
}
