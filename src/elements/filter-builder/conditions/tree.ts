import { conditionsOf } from '../../../data/query/filter.js';
import type { Filter } from '../../../data/query/query.js';
import { readClause, writeClause, type Clause, type Subject } from './clause.js';

export type Join = 'all' | 'any' | 'none';

export interface Group {
  join: Join;
  children: FilterNode[];
}

export interface Rule {
  /** It is missing until a field is chosen. */
  path?: string;
  clause?: Clause;
  /** A filter that no clause writes, such as a comparison with `null`. It stays until the rule is changed. */
  kept?: Filter;
}

export type FilterNode = Group | Rule;

interface Subjects {
  at(path: string): Subject;
}

export const isGroup = (node: FilterNode): node is Group => 'children' in node;

/** The one condition that a filter is to a user, if it is one. */
export function ruleOf(filter: Filter, subjects: Subjects): Rule | undefined {
  const [path, ...others] = new Set(conditionsOf(filter).map((condition) => condition.path));
  const clause = path && others.length === 0 ? readClause(subjects.at(path), filter) : undefined;
  return clause && { path, clause };
}

/** The parts of an `and`, in groups that are each one condition to a user: the two ends of a range go together. */
export function withRangesJoined(parts: readonly Filter[], subjects: Subjects): Filter[][] {
  const joined: Filter[][] = [];
  for (let at = 0; at < parts.length; at += joined.at(-1)!.length) {
    const pair = parts.slice(at, at + 2);
    const mayBeRange = pair.length === 2 && 'op' in pair[0] && pair[0].op === 'ge';
    joined.push(mayBeRange && ruleOf({ and: pair }, subjects) ? pair : [parts[at]]);
  }
  return joined;
}

export function nodeOf(filter: Filter, subjects: Subjects): FilterNode {
  const rule = ruleOf(filter, subjects);
  if (rule) return rule;
  if ('path' in filter) return { path: filter.path, kept: filter };
  const groupOf = (join: Join, parts: Filter[]): FilterNode =>
    // A group that a user has left empty is ignored, but an empty `or` matches nothing.
    parts.length > 0 ? { join, children: parts.map((part) => nodeOf(part, subjects)) } : { kept: filter };
  if ('or' in filter) return groupOf('any', filter.or);
  if ('not' in filter) return groupOf('none', 'or' in filter.not ? filter.not.or : [filter.not]);
  const parts = withRangesJoined(filter.and, subjects).map((and) => (and.length > 1 ? { and } : and[0]));
  return groupOf('all', parts);
}

/** The tree that means what a checked filter does. */
export function treeOf(filter: Filter | null | undefined, subjects: Subjects): Group {
  if (!filter || ('and' in filter && filter.and.length === 0)) return { join: 'all', children: [] };
  const node = nodeOf(filter, subjects);
  return isGroup(node) ? node : { join: 'all', children: [node] };
}

/** The filter of a tree, without what is unfinished. */
export function filterOf(node: FilterNode, subjects: Subjects): Filter | undefined {
  if (!isGroup(node)) return node.kept ?? (node.clause && writeClause(subjects.at(node.path!), node.clause));
  const parts = node.children.flatMap((child) => filterOf(child, subjects) ?? []);
  if (parts.length === 0) return undefined;
  const joined = parts.length === 1 ? parts[0] : node.join === 'all' ? { and: parts } : { or: parts };
  return node.join === 'none' ? { not: joined } : joined;
}
