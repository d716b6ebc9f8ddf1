import type { TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { CrosshatchElement } from '../../core/element.js';
import { openFeed, type Feed } from '../../core/feed.js';
import { buttonStyles, textStyles } from '../../core/styles.js';
import type { Filter } from '../../data/query/query.js';
import type { Source } from '../../data/sources/source.js';
import type { Model } from '../../model/model.js';
import { messages } from './messages.js';
import { OnDemand } from './on-demand.js';
import type { PivotExportOptions } from './properties.js';
import { StateController } from './state-controller.js';
import type { PivotExpansion, PivotSort, PivotState } from './state.js';
import { pivotStyles } from './styles.js';
import type { Workspace } from './workspace.js';

/**
 * A pivot table over an array, a file or a source, with a panel in which users choose its fields.
 *
 * @tag x-pivot
 *
 * @fires {CustomEvent<PivotStateDetail>} x-state-change - Something in `state` changed.
 * @fires {CustomEvent<PivotBeforeRecordsDetail>} x-before-show-records - A cell was activated, and its records are about to show. Cancelable.
 * @fires {CustomEvent<PivotViewDetail>} x-view-change - Another named view is open, or none.
 * @fires {CustomEvent<PivotErrorDetail>} x-load-error - The figures could not be worked out, or a property is malformed.
 *
 * @csspart toolbar - The bar above the table.
 * @csspart button - A button of the bar, the panel or a notice.
 * @csspart panel - The panel of fields.
 * @csspart zone - Its box for rows, columns or values.
 * @csspart chip - A field in such a box.
 * @csspart field - A field in its list.
 * @csspart grid - The `<x-grid>` that shows the table.
 * @csspart header-cell - A column's label.
 * @csspart group-header-cell - The label of a group of columns.
 * @csspart body-cell - Any cell of a row.
 * @csspart figure-cell - A cell that holds a figure.
 * @csspart total-cell - A figure in a column of totals.
 * @csspart subtotal-row - A row that has others within it.
 * @csspart records - The `<x-grid>` of a cell's records.
 * @csspart notice - What shows while it loads, where there are no records, or where a file is in doubt.
 * @csspart error - The notice of a failure.
 *
 * @cssprop [--x-pivot-panel-width=240px] - The width of the panel, where it stands beside the table.
 */
export class XPivot<T = unknown> extends CrosshatchElement {
  static override styles = [CrosshatchElement.styles, textStyles, buttonStyles, pivotStyles];

  /** The records, as an array. After changing it in place, call `refresh()`. It also takes a source. */
  @property({ attribute: false }) items?: readonly T[] | Source<T> | null;
  /** A source that has a `pivot` method, and so does the work. It outranks `items`, and also takes an array. */
  @property({ attribute: false }) source?: Source<T> | readonly T[] | null;
  /** The URL of a JSON array or a CSV file, for when there are no `items` and no `source`. */
  @property() src?: string | null;
  /** Describes the records. It is the source's model unless given. */
  @property({ attribute: false }) model?: Model<T>;
  /** Which records count. Over an array it may be a function. */
  @property({ attribute: false }) filter?: Filter | ((item: T) => boolean) | null;

  /** What rows are grouped by, the outermost first: a path, `placed:year` or `total:100`. Text separates them with commas. */
  @property() rows?: string | readonly string[] | null;
  /** The same for the columns. */
  @property() columns?: string | readonly string[] | null;
  /** The figures, such as `sum:total`, `sum:total:%row` or `count`. Without any, records are counted. */
  @property() values?: string | readonly string[] | null;
  /** The zone whose days an instant is grouped by, such as `Europe/Helsinki`. It is the user's unless given. */
  @property({ attribute: 'time-zone' }) timeZone?: string;
  /** The order of the rows within each level. They are in the order of their values unless it is given. */
  @property({ attribute: false }) sort?: PivotSort | null;
  /** The open groups of each axis. `{ rows: { keys: [] } }` folds all rows. */
  @property({ attribute: false }) expansion?: PivotExpansion | null;

  /** The table's accessible name, and that of an exported file. */
  @property() label?: string;
  /** The key of a message, to use in place of `label`. */
  @property({ attribute: 'label-key' }) labelKey?: string;
  /** Hides the panel of fields, until the user asks for it. */
  @property({ type: Boolean, attribute: 'panel-hidden', reflect: true }) panelHidden = false;
  /** The name under which `state` is kept in `localStorage`. */
  @property({ attribute: 'state-key' }) stateKey?: string;
  /** Lets users save `state` as named views, in a list of this name. */
  @property() views?: string | null;
  /** The repository that keeps those views. They are in `localStorage` unless it is given. */
  @property({ attribute: false }) viewStore?: Source<unknown> | null;

  readonly #state = new StateController(this as XPivot);
  readonly #workspace: OnDemand<Workspace> = new OnDemand(this, messages.failed, async () => {
    const { Workspace } = await import('./workspace.js');
    return new Workspace(this as XPivot, this.#state);
  });

  /** The fields, the sort and what is folded, as versioned JSON. */
  @property({ attribute: false })
  get state(): PivotState {
    return this.#state.current;
  }

  set state(state: PivotState | null | undefined) {
    this.#state.apply(state);
  }

  /** Resolves once the table reflects every change made so far, or shows why it cannot. */
  async whenSettled(): Promise<void> {
    await this.#workspace.whenSettled();
  }

  /** Works out the figures again. */
  refresh(): void {
    this.#workspace.refresh();
  }

  /** Writes the rows and columns that show, with their totals. */
  async export(format: 'csv' | 'xlsx', options?: PivotExportOptions): Promise<Blob> {
    return (await this.#workspace.require()).export(format, options);
  }

  /** @internal */
  async [openFeed](): Promise<Feed> {
    return (await this.#workspace.require()).feed;
  }

  protected override willUpdate(): void {
    this.#state.restore();
    this.#workspace.update();
  }

  protected override render(): TemplateResult {
    return this.#workspace.render();
  }
}
