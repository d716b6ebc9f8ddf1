/** One group of a pivot's rows or columns. The root stands for all records. */
export class Member {
  readonly parent?: Member;
  /** The place of its dimension, from 0. The root's is -1. */
  readonly level: number;
  /** The records' value, or the start of their period or range. It is `null` for the empty values. */
  readonly value: unknown;
  /** The same for the same group in the next result. The root's is `''`. */
  readonly key: string;
  /** In a `Cube`, they are in the order of their values, with the empty one last. */
  children: Member[] = [];

  constructor(parent?: Member, value: unknown = null, identity: unknown = null) {
    this.parent = parent;
    this.level = parent ? parent.level + 1 : -1;
    this.value = value;
    this.key = parent ? `${parent.key}/${JSON.stringify(identity)}` : '';
    parent?.children.push(this);
  }

  /** The values from the outermost group down to this one. */
  get values(): unknown[] {
    return this.parent ? [...this.parent.values, this.value] : [];
  }
}
