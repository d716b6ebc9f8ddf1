import type { Key } from '../../../../base/keys.js';
import { readPath } from '../../../../base/paths.js';
import type { BuiltInContext } from '../../contract/context.js';

/** What a row is called in a message: its title, or else what its first column shows. */
export function rowTitle(grid: BuiltInContext, key: Key, item: unknown): string {
  const first = grid.columnSet.visible.find(({ builtIn }) => !builtIn);
  const path = grid.records.model?.title;
  return String((path ? (readPath(item, path) as string) : first && grid.textOf(first, item)) || key);
}
