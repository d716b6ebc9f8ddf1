import {
  computed,
  getCurrentInstance,
  onMounted,
  onScopeDispose,
  shallowRef,
  toRaw,
  toValue,
  type ComputedRef,
  type MaybeRefOrGetter,
} from 'vue';
import { t, type MessageParams } from '../../i18n/translate.js';
import type { ServiceContainer } from '../../services/container.js';
import type { ServiceRef } from '../../services/definition.js';
import { isServer, serverMessage, serviceStore, watchMessages, type ServiceSnapshot } from '../stores.js';

export type { ServiceSnapshot };

interface Store<Value> {
  subscribe(listener: () => void): () => void;
  read(): Value;
  readAsServer(): Value;
}

function follow<Value>(store: Store<Value>): ComputedRef<Value> {
  // A server never disposes of a component, so nothing may be started there.
  if (isServer()) return computed(() => store.readAsServer());

  const changes = shallowRef(0);
  // Only while it is hydrated does a component have an element before it is mounted.
  const instance = getCurrentInstance();
  const isHydrating = shallowRef(!!instance?.vnode.el && !instance.isMounted);
  let unsubscribe: (() => void) | undefined;
  const start = (): void => {
    unsubscribe = store.subscribe(() => changes.value++);
    isHydrating.value = false;
  };
  if (isHydrating.value) onMounted(start);
  else start();
  onScopeDispose(() => unsubscribe?.());

  return computed(() => {
    void changes.value;
    return isHydrating.value ? store.readAsServer() : store.read();
  });
}

/** Starts a service, and follows its state. On a server it starts nothing. */
export function useService<Value>(
  container: ServiceContainer,
  service: ServiceRef<Value>,
): ComputedRef<ServiceSnapshot<Value>> {
  return follow(serviceStore(toRaw(container), service));
}

/** Follows a message in the page's language, or in `locale`. */
export function useMessage(
  key: MaybeRefOrGetter<string>,
  params?: MaybeRefOrGetter<MessageParams>,
  locale?: MaybeRefOrGetter<string | undefined>,
): ComputedRef<string> {
  return follow({
    subscribe: watchMessages,
    read: () => t(toValue(key), toValue(params), toValue(locale)),
    readAsServer: () => serverMessage(toValue(key), toValue(params), toValue(locale)),
  });
}
