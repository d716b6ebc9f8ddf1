export type { LiveBroker } from '../data/changes/broker.js';
export type { Action } from '../data/sources/operations.js';
export type { AccessRequest, Authorize, Grant } from './access.js';
export type { BeforeWrite, PendingWrite } from './before-write.js';
export * from './files/index.js';
export * from './login/index.js';
export { restHandler, type RestHandlerOptions } from './rest-handler.js';
export { nodeListener } from './node/node-listener.js';
