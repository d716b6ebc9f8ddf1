import { defineService, VIEW_FOR, type Service, type ServiceIdentity } from './definition.js';
import { Listeners } from './listeners.js';

/** Carries events between services. `Events` maps each type of event to its payload. */
export interface EventBus<Events = Record<string, unknown>> {
  /**
   * Listens until the returned function is called, or the bus stops. For a service that has the bus as a need, it
   * also ends when that service stops.
   */
  on<Type extends keyof Events>(type: Type, listener: (payload: Events[Type]) => unknown): () => void;
  /** Tells every listener. One that throws is reported on the console, and does not stop the others. */
  emit<Type extends keyof Events>(
    type: Type,
    ...payload: undefined extends Events[Type] ? [payload?: Events[Type]] : [payload: Events[Type]]
  ): void;
}

/** A service that gives an event bus. By default it is named `bus`. */
export function defineEventBus<Events = Record<string, unknown>>(
  identity?: Partial<ServiceIdentity>,
): Service<EventBus<Events>> {
  return defineService({
    name: 'bus',
    ...identity,
    start({ signal }) {
      const listeners = new Listeners<[keyof Events, unknown]>();
      const viewFor = (subscriber?: AbortSignal): EventBus<Events> => ({
        on: (wanted, listener) =>
          listeners.add(([type, payload]) => type === wanted && listener(payload as never), subscriber),
        emit(type, ...[payload]) {
          if (!signal.aborted) listeners.emit([type, payload]);
        },
      });
      return { ...viewFor(), [VIEW_FOR]: viewFor };
    },
  });
}
