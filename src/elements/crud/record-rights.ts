import { RightsController } from '../../core/rights-controller.js';
import type { Key } from '../../base/keys.js';
import type { RecordWrite, Rights } from '../../data/sources/rights.js';
import type { RowSelection } from '../../data/rows/selection.js';
import type { CrudHost } from './host.js';

interface RightsHost extends Pick<CrudHost, 'element' | 'records'> {
  readonly list: {
    readonly selection: RowSelection;
    readonly grid: { readonly rowCount: number; getItem(key: Key): unknown };
  };
  readonly editor: { readonly session?: { key?: Key } };
}

/** A larger selection is asked about only when something is done with it. */
const MOST_FOLLOWED = 1000;

/** Knows what the user may do with a CRUD's source, and with the records that are selected or open. */
export class RecordRights {
  readonly #host: RightsHost;
  readonly #controller: RightsController;
  /** By key: the row as it was when the source was asked about it. */
  #asked = new Map<Key, unknown>();
  #askedUnder?: Rights['known'];
  #hadRows = false;

  constructor(host: RightsHost) {
    this.#host = host;
    this.#controller = new RightsController(host.element, () => host.records.source);
  }

  get current(): Rights {
    return this.#controller.current;
  }

  get #selectedKeys(): readonly Key[] {
    const { selection } = this.#host.list;
    return 'keys' in selection && selection.keys.length <= MOST_FOLLOWED ? selection.keys : [];
  }

  /** Whether a write is known to be allowed for every selected record. */
  allowsSelected(write: RecordWrite): boolean {
    const { current } = this;
    return this.#selectedKeys.every((key) => current.mayWrite(write, key));
  }

  /** Asks about the records that were selected or read again since the last time. */
  update(): void {
    const { current } = this;
    const { list, editor } = this.#host;
    const hasRows = list.grid.rowCount > 0;
    // Rows that come after all, as on Retry, suggest that the user is back.
    if (current.isShutOut && hasRows && !this.#hadRows) void current.load();
    this.#hadRows = hasRows;
    if (!current.varies('update') && !current.varies('delete')) return;
    const earlier = this.#askedUnder === current.known ? this.#asked : undefined;
    const keys = [...this.#selectedKeys, editor.session?.key ?? []].flat();
    this.#askedUnder = current.known;
    this.#asked = new Map(keys.map((key) => [key, list.grid.getItem(key)]));
    const due = [...this.#asked].filter(([key, item]) => !earlier?.has(key) || earlier.get(key) !== item);
    if (due.length > 0) void current.askAbout(due.map(([key]) => key));
  }
}
