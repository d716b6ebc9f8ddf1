import { CrosshatchError, describeValue } from '../../../../base/errors.js';
import type { Key } from '../../../../base/keys.js';

/** The rows that are open: those with the given keys, or all but a few. */
export type GridExpansion = { keys: readonly Key[] } | { except: readonly Key[] };

export function checkExpansion(value: GridExpansion | null | undefined): GridExpansion {
  const { keys, except } = (value ?? { keys: [] }) as Record<string, unknown>;
  if (Array.isArray(except ?? keys)) return value ?? { keys: [] };
  throw new CrosshatchError('invalid', `An expansion is { keys } or { except }, not ${describeValue(value)}.`);
}

export function isExpanded(expansion: GridExpansion, key: Key): boolean {
  return 'except' in expansion ? !expansion.except.includes(key) : expansion.keys.includes(key);
}

export function withExpanded(expansion: GridExpansion, keys: Key[], expanded: boolean): GridExpansion {
  const all = 'except' in expansion;
  const listed = new Set(all ? expansion.except : expansion.keys);
  for (const key of keys) listed[expanded === all ? 'delete' : 'add'](key);
  return all ? { except: [...listed] } : { keys: [...listed] };
}
