import type { Key } from '../../../base/keys.js';

/** Under a handler's base: the stream of server-sent events. It takes a `model` for each source, and `PAGE_PARAMETER`. */
export const LIVE_PATH = '_live';
/** On the stream and on a write: which page it is, so that the page's own writes can be marked. */
export const PAGE_PARAMETER = 'livePage';
export const EVENTS_TYPE = 'text/event-stream';
/** How often a stream says that it is alive, and the caller's grants are looked at again. */
export const HEARTBEAT_MS = 10_000;

/** The data of an event. The first is `{ ready: true }`: from then on, no write is missed. */
export interface LiveEvent {
  ready?: true;
  model?: string;
  keys?: readonly Key[];
  own?: true;
  /** The caller's grant may be another. */
  regranted?: true;
}
