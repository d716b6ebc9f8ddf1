import { computed, DestroyRef, inject, signal, untracked, type Signal } from '@angular/core';
import { t, type MessageParams } from '../../i18n/translate.js';
import type { ServiceContainer } from '../../services/container.js';
import type { ServiceRef } from '../../services/definition.js';
import { isServer, serviceStore, watchMessages, type ServiceSnapshot } from '../stores.js';

export type { ServiceSnapshot };

function follow<Value>(subscribe: (listener: () => void) => () => void, read: () => Value): Signal<Value> {
  const changes = signal(0);
  const changed = (): void => untracked(() => changes.update((count) => count + 1));
  if (!isServer()) inject(DestroyRef).onDestroy(subscribe(changed));
  return computed(() => {
    changes();
    return read();
  });
}

/** Starts a service, and follows its state. Call it where `inject` works. */
export function injectService<Value>(
  container: ServiceContainer,
  service: ServiceRef<Value>,
): Signal<ServiceSnapshot<Value>> {
  const { subscribe, read } = serviceStore(container, service);
  return follow(subscribe, read);
}

/** Follows a message in the page's language, or in `locale`. `params` may be a function that reads signals. */
export function injectMessage(
  key: string,
  params?: MessageParams | (() => MessageParams),
  locale?: string,
): Signal<string> {
  return follow(watchMessages, () => t(key, typeof params === 'function' ? params() : params, locale));
}
