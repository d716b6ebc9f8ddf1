import type { Work } from '../../base/slices.js';
import type { CubeAxis } from '../../data/pivot/cube.js';
import type { Member } from '../../data/pivot/member.js';
import { compileSort } from '../../data/query/order.js';
import { sortWhole } from '../../data/rows/sort-whole.js';
import { groupFormatter } from '../../i18n/figures/labels.js';
import type { Formatter } from '../../i18n/formats.js';
import { enumLabel } from '../../i18n/labels.js';
import { valueMessages } from '../../i18n/value-messages.js';
import type { FieldType } from '../../model/model.js';
import type { GridExpansion } from '../grid/index.js';
import type { Catalog } from './catalog.js';
import type { Titles } from './references.js';

type AxisDimension = CubeAxis['dimensions'][number];

/** An order of the groups within each level. Those with an empty rank are last. */
export interface Ranking {
  direction: 'asc' | 'desc';
  /** Without it, groups are ranked by their own values or titles. */
  figure?: { type?: FieldType; of(member: Member): unknown };
}

export function openTestOf(expansion: GridExpansion = { except: [] }): (member: Member) => boolean {
  const isListOfClosed = 'except' in expansion;
  const listed = new Set(isListOfClosed ? expansion.except : expansion.keys);
  return ({ key }) => listed.has(key) !== isListOfClosed;
}

export function toggled(expansion: GridExpansion = { except: [] }, { key }: Member): GridExpansion {
  const listed = 'except' in expansion ? expansion.except : expansion.keys;
  const keys = listed.includes(key) ? listed.filter((other) => other !== key) : [...listed, key];
  return 'except' in expansion ? { except: keys } : { keys };
}

function labeller(dimension: AxisDimension, catalog: Catalog, titles: Titles): Formatter {
  const { path, field, type } = dimension;
  const format = groupFormatter(dimension, { type, ...field, format: undefined }, catalog.locale);
  return (value) => {
    if (value === null || field?.customType?.format) return format(value);
    if (typeof value === 'boolean') return catalog.t(value ? valueMessages.yes : valueMessages.no);
    if (field?.type === 'enum') return enumLabel(catalog.model, path, value as string, catalog.locale);
    return titles.get(path)?.get(value) ?? format(value);
  };
}

/** The groups along the rows or the columns, with their labels, in the order in which they show. */
export class Axis {
  readonly root: Member;
  /** The names of its fields. */
  readonly names: readonly string[];

  readonly #dimensions: readonly AxisDimension[];
  readonly #labellers: readonly Formatter[];
  readonly #titles: Titles;
  readonly #locale: string;
  readonly #reordered = new Map<Member, Member[]>();

  constructor({ root, dimensions }: CubeAxis, names: readonly string[], catalog: Catalog, titles: Titles) {
    this.root = root;
    this.names = names;
    this.#dimensions = dimensions;
    this.#labellers = dimensions.map((dimension) => labeller(dimension, catalog, titles));
    this.#titles = titles;
    this.#locale = catalog.locale;
  }

  labelOf(member: Member): string {
    return this.#labellers[member.level](member.value);
  }

  /** The labels from the outermost group down to this one. */
  labelsOf(member: Member): string[] {
    return member.parent ? [...this.labelsOf(member.parent), this.labelOf(member)] : [];
  }

  childrenOf(member: Member): readonly Member[] {
    return this.#reordered.get(member) ?? member.children;
  }

  /** Yields each group that shows, before those within it. */
  *shown(isOpen: (member: Member) => boolean, parent = this.root): Generator<Member> {
    for (const member of this.childrenOf(parent)) {
      yield member;
      if (isOpen(member)) yield* this.shown(isOpen, member);
    }
  }

  *sort({ direction, figure }: Ranking): Work {
    let parents = [this.root];
    for (const { path } of this.#dimensions) {
      const titles = this.#titles.get(path);
      for (const parent of parents) {
        // The cube has them in the order of their values, which for a reference is that of the keys.
        if (titles) yield* this.#rank(parent, figure ? 'asc' : direction, 'text', ({ value }) => titles.get(value));
        else if (!figure && direction === 'desc') this.#reverse(parent);
        if (figure) yield* this.#rank(parent, direction, figure.type, (member) => figure.of(member));
        yield;
      }
      parents = parents.flatMap(({ children }) => children);
    }
  }

  #reverse(parent: Member): void {
    const named = parent.children.filter(({ value }) => value !== null);
    this.#reordered.set(parent, [...named.reverse(), ...parent.children.slice(named.length)]);
  }

  *#rank(
    parent: Member,
    direction: 'asc' | 'desc',
    type: FieldType | undefined,
    rankOf: (member: Member) => unknown,
  ): Work {
    const members = this.childrenOf(parent);
    if (members.length < 2) return;
    const ranks = members.map((member) => ({ rank: rankOf(member) }));
    const indexes = Uint32Array.from(members.keys());
    const order = compileSort([{ path: 'rank', direction }], { locale: this.#locale, typeOf: () => type });
    yield* sortWhole(ranks, indexes, order);
    const sorted = Array.from(indexes, (index) => members[index]);
    this.#reordered.set(parent, sorted);
  }
}
