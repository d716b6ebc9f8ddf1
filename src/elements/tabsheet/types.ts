import type { EventDetail } from '../../core/events.js';
import type { BeforeEventDetail } from '../../core/permission.js';
import type { Content } from '../../core/renderer.js';
import type { XTab } from './tab.js';

export interface AddTabOptions {
  /** Made up, if it is left out. */
  name?: string;
  /** Else the content's `label`, `aria-label` or `title`. */
  label?: string;
  /** Else the content's `icon`. */
  icon?: Content;
  closable?: boolean;
  /** Its place among `tabs`. The default is last. */
  index?: number;
}

export interface TabChangeDetail extends EventDetail {
  /** The tab that is selected now, or `null` if none is usable. */
  name: string | null;
  previous: string | null;
  tab: XTab | null;
}

export interface BeforeTabChangeDetail extends BeforeEventDetail {
  /** The tab that would be selected. */
  name: string;
  previous: string | null;
  tab: XTab;
}

export interface TabCloseDetail extends EventDetail {
  name: string;
  tab: XTab;
}

export interface BeforeTabCloseDetail extends TabCloseDetail, BeforeEventDetail {}

export interface TabMoveDetail extends EventDetail {
  name: string;
  tab: XTab;
  /** Places among all tabs, hidden ones included. */
  from: number;
  to: number;
  /** The names of all tabs, in their new order. */
  order: string[];
}

/** What a user can change in a tabsheet, as plain JSON. Tabs are given by name. */
export interface TabsheetState {
  version: 1;
  order: string[];
  closed: string[];
  selected: string | null;
}

export interface TabsheetStateDetail extends EventDetail {
  state: TabsheetState;
}
