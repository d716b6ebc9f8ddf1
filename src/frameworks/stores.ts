import { toError } from '../base/errors.js';
import { watchLanguage } from '../core/locale.js';
import { findPreloadedMessage, type MessageParams } from '../i18n/translate.js';
import type { ServiceContainer } from '../services/container.js';
import type { ServiceRef } from '../services/definition.js';
import type { ServiceState } from '../services/run.js';

/** A service as it is at one moment. */
export interface ServiceSnapshot<Value> {
  state: ServiceState;
  /** What the service gave, while it runs. */
  value?: Value;
  /** Why it does not run, if that was not asked for. */
  error?: Error;
}

export interface ServiceStore<Value> {
  /** Starts the service, and calls `listener` after each change. Gives the function that ends the calls. */
  subscribe(this: void, listener: () => void): () => void;
  /** The same object until something changes. */
  read(this: void): ServiceSnapshot<Value>;
  /** What a server renders, and so what a page must hydrate with. */
  readAsServer(this: void): ServiceSnapshot<Value>;
}

const NOT_STARTED: ServiceSnapshot<never> = { state: 'initial' };

/** The containers in which a component has started something, as it does not on a server. */
const startedByComponents = new WeakSet<ServiceContainer>();

export const isServer = (): boolean => typeof document === 'undefined';

/** The service is left running when its listeners go, since it belongs to the container. */
export function serviceStore<Value>(container: ServiceContainer, service: ServiceRef<Value>): ServiceStore<Value> {
  let snapshot: ServiceSnapshot<Value> = NOT_STARTED;
  /** Why the container did not accept the service, as with a cycle of needs. */
  let refusal: Error | undefined;

  function read(): ServiceSnapshot<Value> {
    const known = container.stateOf(service);
    const state = known === 'initial' && refusal ? 'failed' : known;
    const value = container.get(service);
    if (state !== snapshot.state || value !== snapshot.value) {
      snapshot = { state, value, error: known === 'initial' ? refusal : container.errorOf(service) };
    }
    return snapshot;
  }

  return {
    subscribe(listener) {
      startedByComponents.add(container);
      const unsubscribe = container.subscribe(listener);
      container.start(service).catch((error) => {
        refusal = toError(error);
        listener();
      });
      return unsubscribe;
    },
    read,
    readAsServer: () => (startedByComponents.has(container) ? NOT_STARTED : read()),
  };
}

/** Calls `listener` when the page's language or any message changes. On a server, nothing does. */
export function watchMessages(listener: () => void): () => void {
  return isServer() ? () => {} : watchLanguage(document.documentElement, listener);
}

/** A message as a server renders it, and so as a page must hydrate it. */
export function serverMessage(key: string, params?: MessageParams, locale?: string): string {
  return findPreloadedMessage(key, params, locale) ?? `!{${key}}!`;
}
