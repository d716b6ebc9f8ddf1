import { ColumnElement, columnsDeclaredIn } from './columns/column-element.js';
import type { GridColumnGroup } from './columns/options.js';

/**
 * Columns, or further groups, under one header and over one footer. They are frozen, hidden and moved together.
 *
 * @tag x-column-group
 */
export class XColumnGroup extends ColumnElement {
  /** @internal */
  override toOptions(): GridColumnGroup {
    return { ...super.toOptions(), columns: columnsDeclaredIn(this) };
  }
}
