import type { Aggregate, GroupQuery } from '../data/query/aggregates.js';
import { resolvePath } from '../data/query/model-path.js';
import type { Condition, Filter, Operator, Query, Sort } from '../data/query/query.js';
import type { Model } from '../model/model.js';
import { isComparable } from '../model/traits.js';
import type { Random } from './random.js';
import type { Reference } from './reference.js';

/** What a source can be asked. */
export interface Abilities {
  filterPaths: readonly string[];
  sortPaths: readonly string[];
  operators: readonly Operator[];
}

const MAX_DEPTH = 3;
const ORDERING: Operator[] = ['lt', 'le', 'gt', 'ge'];
const SEARCHING: Operator[] = ['contains', 'startsWith'];
/** These mean something in a pattern or a statement, and must stand for themselves. */
const SPECIAL_FRAGMENTS = ['', '%', '_', 'a_', '\\', "'", '.'];
const THIRTEEN_HOURS = 13 * 3_600_000;

/** Every path with plain values: in the model, in its nested records, and in the known records that it refers to. */
export function pathsIn(model: Model<unknown>, isKnown: (target: Model<unknown>) => boolean): string[] {
  function under(holder: Model<unknown>, followsReferences: boolean, seen: Model<unknown>[]): string[] {
    return Object.values(holder.fields).flatMap(({ name, type, target }) => {
      const prefixed = (paths: string[]): string[] => paths.map((path) => `${name}.${path}`);
      if (type === 'reference') {
        return [name, ...(followsReferences && isKnown(target!) ? prefixed(under(target!, false, [])) : [])];
      }
      if (target) return seen.includes(target) ? [] : prefixed(under(target, false, [...seen, target]));
      return isComparable(type) ? [name] : [];
    });
  }
  return under(model, true, []);
}

/** Sources may differ in their order of text, so it is checked only where the usual collations agree. */
export function hasOneOrder(reference: Reference, path: string): boolean {
  if (!['text', 'enum'].includes(reference.typeAt(path))) return true;
  const texts = [...new Set(reference.rows.flatMap((row) => reference.valuesAt(row, path) as string[]))].sort();
  return [{ numeric: true }, { ignorePunctuation: true }].every((options) => {
    const { compare } = new Intl.Collator('en', options);
    return texts.slice(1).every((text, index) => compare(texts[index], text) < 0);
  });
}

/** Makes up queries from the values that the records have. */
export class Queries {
  readonly random: Random;
  readonly #reference: Reference;
  readonly #abilities: Abilities;
  readonly #ordered: Set<string>;

  constructor(reference: Reference, abilities: Abilities, random: Random) {
    this.random = random;
    this.#reference = reference;
    this.#abilities = abilities;
    const paths = [...abilities.filterPaths, ...abilities.sortPaths];
    this.#ordered = new Set(paths.filter((path) => hasOneOrder(reference, path)));
  }

  /** The paths that can be sorted on, and whose order is not in doubt. */
  get sortPaths(): string[] {
    return this.#abilities.sortPaths.filter((path) => this.#ordered.has(path));
  }

  get singlePaths(): string[] {
    return this.sortPaths.filter((path) => !resolvePath(this.#reference.model, path).many);
  }

  /** The same, with no path that leads through a reference. */
  withOwnPaths(): Queries {
    const { filterPaths, sortPaths, operators } = this.#abilities;
    const isOwn = (path: string): boolean => !resolvePath(this.#reference.model, path).via;
    const abilities = { filterPaths: filterPaths.filter(isOwn), sortPaths: sortPaths.filter(isOwn), operators };
    return new Queries(this.#reference, abilities, this.random);
  }

  query(): Query {
    return { ...this.#range(this.#reference.rows.length + 5), filter: this.filter(), sort: this.#sort() };
  }

  groupQuery(path: string): GroupQuery {
    return { ...this.#range(9), path, direction: this.#direction(), filter: this.filter() };
  }

  filter(): Filter | undefined {
    return this.random.oneIn(6) ? undefined : this.#filter(0);
  }

  aggregates(): Aggregate[] {
    const paths = this.singlePaths;
    return this.random.list(0, paths.length && 4, () => {
      const path = this.random.pick(paths);
      const isNumeric = ['integer', 'number', 'decimal'].includes(this.#reference.model.fieldAt(path)!.type);
      const ops: Aggregate['op'][] = isNumeric ? ['sum', 'avg', 'min', 'max', 'count'] : ['min', 'max', 'count'];
      return { path, op: this.random.pick(ops) };
    });
  }

  /** One condition for each path and each operator that applies to it. */
  everyCondition(): Condition[] {
    return this.#abilities.filterPaths.flatMap((path) => this.#operatorsAt(path).map((op) => this.#test(path, op)));
  }

  #range(maxLimit: number): { offset: number; limit: number } {
    return { offset: this.random.oneIn(2) ? 0 : this.random.below(maxLimit / 3), limit: this.random.below(maxLimit) };
  }

  #direction(): Sort['direction'] {
    return this.random.oneIn(2) ? 'asc' : 'desc';
  }

  #sort(): Sort[] {
    const paths = this.sortPaths;
    return this.random.list(0, paths.length && 3, () => ({
      path: this.random.pick(paths),
      direction: this.#direction(),
    }));
  }

  #filter(depth: number): Filter | undefined {
    const { random } = this;
    const paths = this.#abilities.filterPaths.filter((path) => this.#operatorsAt(path).length);
    if (!paths.length) return;
    const part = (): Filter => this.#filter(depth + 1)!;
    const form = depth < MAX_DEPTH ? random.below(7) : undefined;
    if (form === 0) return { not: part() };
    if (form === 1) return { and: random.list(0, 2, part) };
    if (form === 2) return { or: random.list(0, 3, part) };
    const path = random.pick(paths);
    return this.#test(path, random.pick(this.#operatorsAt(path)));
  }

  #operatorsAt(path: string): Operator[] {
    const isText = ['text', 'enum', 'date'].includes(this.#reference.typeAt(path));
    const barred = [...(isText ? [] : SEARCHING), ...(this.#ordered.has(path) ? [] : ORDERING)];
    return this.#abilities.operators.filter((op) => !barred.includes(op));
  }

  #test(path: string, op: Operator): Condition {
    if (op === 'empty') return { path, op };
    if (op === 'in') return { path, op, value: this.random.list(0, 4, () => this.#operand(path)) };
    return { path, op, value: SEARCHING.includes(op) ? this.#fragment(path) : this.#operand(path) };
  }

  #storedValue(path: string): unknown {
    return this.random.pick(this.#reference.rows.flatMap((row) => this.#reference.valuesAt(row, path)));
  }

  /** Mostly a stored value; otherwise an empty one, a near miss, or another spelling. */
  #operand(path: string): unknown {
    const { random } = this;
    const value = this.#storedValue(path);
    if (value === undefined || random.oneIn(10)) return random.pick([null, '']);
    return random.oneIn(4) ? random.pick(this.#variantsOf(path, value)) : value;
  }

  #variantsOf(path: string, value: unknown): unknown[] {
    const type = this.#reference.typeAt(path);
    if (type === 'integer') return [Number(value) + 0.5, 2 ** 40];
    if (type === 'decimal' && String(value).includes('.')) return [`${String(value)}0`, `${String(value)}1`];
    if (type !== 'datetime') return [value];
    return [new Date(Date.parse(value as string) + THIRTEEN_HOURS).toISOString().replace('Z', '+13:00')];
  }

  #fragment(path: string): string {
    const { random } = this;
    const letters = [...((this.#storedValue(path) as string | undefined) ?? '')];
    if (random.oneIn(3)) return random.pick(SPECIAL_FRAGMENTS);
    const start = random.oneIn(2) ? 0 : random.below(letters.length);
    const fragment = letters.slice(start, start + 1 + random.below(3)).join('');
    return random.oneIn(2) ? fragment.toUpperCase() : fragment.toLowerCase();
  }
}
