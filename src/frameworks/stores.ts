import { toError } from '../base/errors.js';
import { watchLanguage } from '../core/locale.js';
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
}

/** The service is left running when its listeners go, since it belongs to the container. */
export function serviceStore<Value>(container: ServiceContainer, service: ServiceRef<Value>): ServiceStore<Value> {
  let snapshot: ServiceSnapshot<Value> = { state: 'initial' };
  /** Why the container did not accept the service, as with a cycle of needs. */
  let refusal: Error | undefined;

  return {
    subscribe(listener) {
      const unsubscribe = container.subscribe(listener);
      container.start(service).catch((error) => {
        refusal = toError(error);
        listener();
      });
      return unsubscribe;
    },
    read() {
      const known = container.stateOf(service);
      const state = known === 'initial' && refusal ? 'failed' : known;
      const value = container.get(service);
      if (state !== snapshot.state || value !== snapshot.value) {
        snapshot = { state, value, error: known === 'initial' ? refusal : container.errorOf(service) };
      }
      return snapshot;
    },
  };
}

/** Calls `listener` when the page's language or any message changes. On a server, nothing does. */
export function watchMessages(listener: () => void): () => void {
  return globalThis.document ? watchLanguage(document.documentElement, listener) : () => {};
}
