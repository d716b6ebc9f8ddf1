import { computed, onScopeDispose, shallowRef, toRaw, toValue, type ComputedRef, type MaybeRefOrGetter } from 'vue';
import { t, type MessageParams } from '../../i18n/translate.js';
import type { ServiceContainer } from '../../services/container.js';
import type { ServiceRef } from '../../services/definition.js';
import { serviceStore, watchMessages, type ServiceSnapshot } from '../stores.js';

export type { ServiceSnapshot };

function follow<Value>(subscribe: (listener: () => void) => () => void, read: () => Value): ComputedRef<Value> {
  const changes = shallowRef(0);
  onScopeDispose(subscribe(() => changes.value++));
  return computed(() => {
    void changes.value;
    return read();
  });
}

/** Starts a service, and follows its state. */
export function useService<Value>(
  container: ServiceContainer,
  service: ServiceRef<Value>,
): ComputedRef<ServiceSnapshot<Value>> {
  const { subscribe, read } = serviceStore(toRaw(container), service);
  return follow(subscribe, read);
}

/** Follows a message in the page's language, or in `locale`. */
export function useMessage(
  key: MaybeRefOrGetter<string>,
  params?: MaybeRefOrGetter<MessageParams>,
  locale?: MaybeRefOrGetter<string | undefined>,
): ComputedRef<string> {
  return follow(watchMessages, () => t(toValue(key), toValue(params), toValue(locale)));
}
