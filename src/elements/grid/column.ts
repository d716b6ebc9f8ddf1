import { defaultConverter } from 'lit';
import { property } from 'lit/decorators.js';
import type { Renderer } from '../../core/renderer.js';
import type { MeasureOperator } from '../../data/query/aggregates.js';
import type { FieldTypeName } from '../../model/model.js';
import { ColumnElement, onUnlessFalse } from './columns/column-element.js';
import type { GridBadgeTone, GridButton, GridCellContext, GridColumn } from './columns/options.js';

/**
 * A column of the `<x-grid>` that holds it. The native `hidden` attribute hides it.
 *
 * @tag x-column
 */
export class XColumn<T = unknown> extends ColumnElement implements Omit<GridColumn<T>, 'hidden'> {
  /** What the column is found by, and saved under. It is the path unless given, and must not repeat. */
  @property() key?: string;
  /** Where an item has the value, with dots for nested members. */
  @property() path?: string;
  /** Computes the value, in place of reading the path. */
  @property({ attribute: false }) value?: (item: T) => unknown;
  /** How values are shown, sorted and filtered. It comes from the model or the data unless given. */
  @property() type?: FieldTypeName;
  /** A CSS length, a number of pixels, or `fit` for the width of the content. */
  @property() width?: string | number;
  /** The least width in pixels, however the width comes about. */
  @property({ type: Number, attribute: 'min-width' }) minWidth?: number;
  /** The greatest width in pixels. `minWidth` outranks it. */
  @property({ type: Number, attribute: 'max-width' }) maxWidth?: number;
  /** The column's share of the spare width. A column with a `width` has none unless given one. */
  @property({ type: Number }) flex?: number;
  /** Numbers are at the end unless told otherwise, and everything else at the start. */
  @property() align?: 'start' | 'center' | 'end';
  /** Draws a cell. */
  @property({ attribute: false }) renderer?: Renderer<[item: T, context: GridCellContext<T>]>;
  /** `Intl` options for a number or date (JSON, as an attribute), or a function from the value to its text. */
  @property({ type: Object }) format?: GridColumn<T>['format'];
  /** Shows numbers as amounts of this currency, such as `EUR`. */
  @property() currency?: string;
  /** Formats values for this locale, whatever the grid's is. */
  @property() locale?: string;
  /** Shown for an empty value. */
  @property({ attribute: 'empty-text' }) emptyText?: string;
  /** Shows the text as a link: to the value itself, or to the address that a function gives. */
  @property({ type: Boolean }) link?: boolean | ((item: T) => string | null | undefined);
  /** Shows the text as a badge, in the tone that a function gives. */
  @property({ type: Boolean }) badge?: boolean | ((item: T) => GridBadgeTone | undefined);
  /** Draws a list of numbers as a small `line` (the default), `area` or `bar` chart. Each row has its own scale. */
  @property({ converter: (kind) => (kind === '' ? true : kind) }) sparkline?: boolean | 'line' | 'area' | 'bar';
  /**
   * Draws a bar behind a number. `{ min, max }` (JSON, as an attribute) fixes the scale.
   *
   * @remarks Without `max`, the scale spans all records or, if a source has no `totals`, those that are loaded.
   */
  @property({ converter: (scale) => (scale === '' ? true : defaultConverter.fromAttribute!(scale, Object)) })
  bar?: boolean | { min?: number; max?: number };
  /** Shows a button, whose handler gets the item. */
  @property({ attribute: false }) button?: GridButton<T>;
  /** Shows a file, or the address of a picture, as a small picture. A model's `picture` field has this by default. */
  @property({ converter: onUnlessFalse }) thumbnail?: boolean;
  /** Gives more part names for an item's cell, separated by spaces. */
  @property({ attribute: false }) cellParts?: (item: T) => string | null | undefined;
  /** How many visible columns an item's cell covers. `Infinity` is all the rest. A span ends at the edge of frozen columns. */
  @property({ type: Number, attribute: 'col-span' }) colSpan?: GridColumn<T>['colSpan'];
  /** Shows equal values in neighbouring rows as one cell. A function decides whether an item joins the one above. */
  @property({ type: Boolean, attribute: 'merge-rows' }) mergeRows?: GridColumn<T>['mergeRows'];
  /** `false` keeps users from sorting by this column. */
  @property({ converter: onUnlessFalse }) sortable?: boolean;
  /** The ascending order of two items, for an array. */
  @property({ attribute: false }) comparator?: (a: T, b: T) => number;
  /** The paths to sort by, in place of the column's own (JSON, as an attribute). */
  @property({ type: Array, attribute: 'sort-paths' }) sortPaths?: string[];
  /**
   * Its filter in the `filter-row`, if not the one for its type: `contains`, `startsWith`, `range`, `boolean`,
   * `values`, `none`, or a filter element of your own, or its tag.
   */
  @property() filter?: GridColumn<T>['filter'];
  /**
   * The figure for each group and the footer: `sum`, `avg`, `median`, `min`, `max`, `count`, `distinct` or, over an
   * array, a function.
   */
  @property()
  get aggregate(): GridColumn<T>['aggregate'] {
    return this.#aggregate as GridColumn<T>['aggregate'];
  }

  set aggregate(aggregate: GridColumn<T>['aggregate'] | MeasureOperator) {
    this.#aggregate = aggregate;
  }

  /** `false` keeps users from grouping by this column. */
  @property({ converter: onUnlessFalse }) groupable?: boolean;
  /** `false` leaves this column without the grid's `column-menu`. */
  @property({ converter: onUnlessFalse }) menu?: boolean;
  /** Lets users resize this column, or with `false` keeps them from it, whatever the grid says. */
  @property({ converter: onUnlessFalse }) resizable?: boolean;
  /** `false` keeps users from moving this column. */
  @property({ converter: onUnlessFalse }) reorderable?: boolean;
  /** Lets users edit this column, or with `false` keeps them from it, whatever the grid says. A function decides by row. */
  @property({ converter: onUnlessFalse }) editable?: boolean | ((item: T) => boolean);
  /** The tag of the field that edits a cell, or a function that makes it. It follows from the type unless given. */
  @property() editor?: GridColumn<T>['editor'];
  /** What an edited value must meet, besides the model's rules (JSON, as an attribute). */
  @property({ type: Object }) rules?: GridColumn<T>['rules'];
  /** Turns pasted text into a value, or gives `undefined` to refuse it. */
  @property({ attribute: false }) parser?: (text: string) => unknown;

  #aggregate: unknown;
}
