'use client';
import { useMemo, useSyncExternalStore } from 'react';
import { t, type MessageParams } from '../../i18n/translate.js';
import type { ServiceContainer } from '../../services/container.js';
import type { ServiceRef } from '../../services/definition.js';
import { serverMessage, serviceStore, watchMessages, type ServiceSnapshot } from '../stores.js';

export type { ServiceSnapshot };

/** Starts a service, and renders again whenever its state changes. */
export function useService<Value>(container: ServiceContainer, service: ServiceRef<Value>): ServiceSnapshot<Value> {
  const { subscribe, read, readAsServer } = useMemo(() => serviceStore(container, service), [container, service]);
  return useSyncExternalStore(subscribe, read, readAsServer);
}

/** A message in the page's language, or in `locale`. It renders again when the message changes. */
export function useMessage(key: string, params?: MessageParams, locale?: string): string {
  return useSyncExternalStore(
    watchMessages,
    () => t(key, params, locale),
    () => serverMessage(key, params, locale),
  );
}
