import type { Key } from '../../../../base/keys.js';
import { readPath } from '../../../../base/paths.js';
import type { CrosshatchElement } from '../../../../core/element.js';
import type { ColumnSet } from '../../columns/column-set.js';
import type { DataController } from '../../results/results.js';
import type { Origin } from '../../records/record-store.js';
import type { Navigation } from '../../view/navigation.js';
import type { Selector } from '../../selection/selector.js';
import type { Viewport } from '../../view/viewport.js';

/** What editing needs from its grid. */
export interface EditHost extends CrosshatchElement {
  readonly editable: boolean;
  readonly editMode: 'cell' | 'row';
  readonly editBuffered: boolean;
  readonly rangeSelection: boolean;
  readonly childrenPath?: string;
  readonly origin: Origin;
  readonly data: DataController;
  readonly columnSet: ColumnSet;
  readonly selector: Selector;
  readonly view: Viewport;
  readonly navigation: Navigation;
}

/** What a row is called in a message: its title, or else what its first column shows. */
export function rowTitle({ origin, columnSet, view }: EditHost, key: Key, item: unknown): string {
  const first = columnSet.visible.find(({ builtIn }) => !builtIn);
  const path = origin.model?.title;
  return String((path ? (readPath(item, path) as string) : first && view.body.textOf(first, item)) || key);
}
