import { css, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { CrosshatchElement } from '../../core/element.js';
import { buttonStyles, textStyles } from '../../core/styles.js';
import type { Filter } from '../../data/query/query.js';
import type { Source } from '../../data/sources/source.js';
import type { Model } from '../../model/model.js';
import { OnDemand } from '../pivot/on-demand.js';
import { pivotStyles } from '../pivot/styles.js';
import { messages } from './messages.js';
import type { ChartType } from './properties.js';
import type { Workspace } from './workspace.js';

const chartStyles = css`
  :host {
    height: 360px;
  }
`;

/**
 * A chart of an array, a file or a source, or of what a grid, a CRUD or a pivot shows.
 *
 * @remarks
 * - Periods and ranges without records keep their place. A line of sums or counts is at zero there, and any other has
 *   a gap.
 * - A pie shows one figure, which cannot be negative, and ignores `series`. Areas are stacked if they are sums or
 *   counts of series.
 * - Following a pivot, a chart without `x` takes the pivot's first row and column fields, and its sort. One without
 *   `y` takes its first value.
 * - The condition of `cross-filter` is added to the followed element's `filter`. It is taken out again when the
 *   chart's fields change.
 *
 * @tag x-chart
 *
 * @fires {CustomEvent<ChartFigureDetail>} x-figure-activate - A bar, slice or point was clicked, or Enter was pressed on it.
 * @fires {CustomEvent<ChartErrorDetail>} x-load-error - The figures could not be worked out, or a property is malformed.
 *
 * @csspart toolbar - The bar above the chart.
 * @csspart caption - The title in it.
 * @csspart button - A button of the bar, the table or a notice.
 * @csspart chip - The button that names the chart's own filter, and removes it.
 * @csspart plot - The drawing.
 * @csspart tooltip - The figure under the pointer, or that the keyboard is at.
 * @csspart legend - The list of series or slices.
 * @csspart legend-item - One of them, which hides or shows it.
 * @csspart table - The table of the figures.
 * @csspart notice - What shows while it loads, where there are no records, or where some are left out.
 * @csspart error - The notice of a failure.
 *
 * @cssprop --x-chart-color-1 - The colour of the first series. It is the accent colour unless given.
 * @cssprop --x-chart-color-2 - The second.
 * @cssprop --x-chart-color-3 - The third.
 * @cssprop --x-chart-color-4 - The fourth.
 * @cssprop --x-chart-color-5 - The fifth.
 * @cssprop --x-chart-color-6 - The sixth.
 * @cssprop --x-chart-color-7 - The seventh.
 * @cssprop --x-chart-color-8 - The eighth. Further series have lighter and darker shades of these.
 */
export class XChart<T = unknown> extends CrosshatchElement {
  static override styles = [CrosshatchElement.styles, textStyles, buttonStyles, pivotStyles, chartStyles];

  /** The records, as an array. After changing it in place, call `refresh()`. It also takes a source. */
  @property({ attribute: false }) items?: readonly T[] | Source<T> | null;
  /** A source that has a `pivot` method, and so does the work. It outranks `items`, and also takes an array. */
  @property({ attribute: false }) source?: Source<T> | readonly T[] | null;
  /** The URL of a JSON array or a CSV file, for when there are no `items` and no `source`. */
  @property() src?: string | null;
  /** The id of a grid, CRUD or pivot, whose records and filters the chart follows. It outranks the three above. */
  @property() for?: string | null;
  /** Makes a click on a bar, slice or point filter the element that `for` names. */
  @property({ type: Boolean, attribute: 'cross-filter' }) crossFilter = false;
  /** Describes the records. It is that of the source or the followed element unless given. */
  @property({ attribute: false }) model?: Model<T>;
  /** Which records count. Over an array it may be a function. */
  @property({ attribute: false }) filter?: Filter | ((item: T) => boolean) | null;

  /** How the figures are drawn. */
  @property() type?: ChartType | null = 'bar';
  /** What the records are grouped by: a path, `placed:year` or `total:100`. */
  @property() x?: string | null;
  /**
   * The figures, such as `sum:total` or `count`, which is the default. Text separates them with commas. In a scatter,
   * a plain path gives each record a point.
   */
  @property() y?: string | readonly string[] | null;
  /** A further field to group by, written as `x` is. Each group gets a colour. */
  @property() series?: string | null;
  /** Orders the groups by their first figure. They are in the order of their values unless it is given. */
  @property() sort?: 'asc' | 'desc' | null;
  /** The zone whose days an instant is grouped by, such as `Europe/Helsinki`. It is the user's unless given. */
  @property({ attribute: 'time-zone' }) timeZone?: string;

  /** The title, and the accessible name. It is made from the fields' names unless given. */
  @property() label?: string;
  /** The key of a message, to use in place of `label`. */
  @property({ attribute: 'label-key' }) labelKey?: string;
  /** Shows the table of figures in place of the drawing. Screen readers always have it. */
  @property({ type: Boolean, attribute: 'table-shown', reflect: true }) tableShown = false;

  readonly #workspace: OnDemand<Workspace> = new OnDemand(this, messages.failed, async () => {
    const { Workspace } = await import('./workspace.js');
    return new Workspace(this as XChart);
  });

  /** Resolves once the chart reflects every change made so far, or shows why it cannot. */
  async whenSettled(): Promise<void> {
    await this.#workspace.whenSettled();
  }

  /** Works out the figures again. */
  refresh(): void {
    this.#workspace.refresh();
  }

  protected override willUpdate(): void {
    this.#workspace.update();
  }

  protected override render(): TemplateResult {
    return this.#workspace.render();
  }
}
