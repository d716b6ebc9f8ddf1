import type { Key } from '../../base/keys.js';
import type { CrosshatchElement } from '../../core/element.js';
import type { Filter, Sort } from '../../data/query/query.js';
import type { RecordWrite, Rights } from '../../data/sources/rights.js';
import type { MessageParams } from '../../i18n/translate.js';
import type { XForm } from '../form/index.js';
import type { GridColumns, GridSelectionMode, XGrid } from '../grid/index.js';
import type { CrudCaption } from './messages.js';
import type { CrudAction, CrudCaptions, CrudFields, CrudLayout, CrudOperation, Values } from './options.js';
import type { Records } from './records.js';

/** The public face of a CRUD, as its parts see it. They know nothing of the records' type. */
export interface CrudElement extends CrosshatchElement {
  sort: readonly Sort[];
  filter?: Filter | null;
  search: string;
  readonly baseFilter?: Filter | null;
  readonly columns?: GridColumns<Values>;
  readonly fields?: CrudFields<Values>;
  readonly operations?: readonly CrudOperation[];
  readonly layout: CrudLayout;
  readonly filterRow: boolean;
  readonly cardsBelow?: number;
  readonly columnMenu: boolean;
  readonly pageScroll: boolean;
  readonly printLimit?: number;
  readonly filterOperators: boolean;
  readonly filterBuilder: boolean;
  readonly filterChips: boolean;
  readonly views?: string | null;
  readonly viewStore?: unknown;
  readonly selectionMode?: GridSelectionMode;
  readonly label?: string;
  readonly labelKey?: string;
  readonly captions?: CrudCaptions;
  readonly master?: Element | string | null;
  readonly masterPath?: string;
  readonly urlState?: string | boolean | null;
  readonly addAnother: boolean;
  readonly duplicable: boolean;
  readonly importable: boolean;
  readonly bulkEdit: boolean;
  readonly actions?: readonly CrudAction[];
  readonly history: boolean;
  readonly noExport: boolean;
  readonly noSearch: boolean;
  readonly noConfirm: boolean;
  readonly quiet: boolean;
  readonly saveTimeout: number;
  readonly grid: XGrid<Values>;
  readonly form: XForm;
}

/** What every part of a CRUD needs from it. */
export interface CrudHost {
  readonly element: CrudElement;
  readonly records: Records;
  /** The layout in effect. */
  readonly layout: CrudLayout;
  /** Whether the form is in a dialog. */
  readonly isModal: boolean;
  /** Whether the form covers the list, rather than standing beside it. */
  readonly hidesList: boolean;
  /** The element's label, in the user's language. */
  readonly listName?: string;
  caption(name: CrudCaption, params?: MessageParams): string;
  /** What the source lets the user do. */
  readonly rights: Rights;
  /** Whether an operation is supplied, switched on and allowed, for one record if a key is given. */
  offers(operation: CrudOperation, key?: Key): boolean;
  /** Whether a write is known to be allowed for every selected record. */
  allowsSelected(write: RecordWrite): boolean;
  titleOf(record: unknown): string;
  requestUpdate(): void;
}
