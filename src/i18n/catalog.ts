import { sourceMessages } from './source-messages.js';

/** Some messages of one locale: at hand, or still to be loaded. */
export interface Bundle {
  messages?: ReadonlyMap<string, string>;
  load?: () => Promise<ReadonlyMap<string, string>>;
  loading?: Promise<void>;
  /** A look-up does not try a failed bundle again; `loadLocale` does. */
  failed?: boolean;
  /** The application has loaded it with `loadLocale`. */
  preloaded?: boolean;
  /** The message store's edits stay in front of whatever is added later. */
  edited?: boolean;
}

function shipped(importLanguage: () => Promise<{ templates: Record<string, string> }>): Bundle[] {
  return [{ load: async () => new Map(Object.entries((await importLanguage()).templates)) }];
}

/** The bundles of each locale. An earlier one wins over a later one. */
export const catalog = new Map<string, Bundle[]>([
  ['en', [{ messages: sourceMessages }]],
  ['ar', shipped(() => import('./locales/ar.xlf.js'))],
  ['de', shipped(() => import('./locales/de.xlf.js'))],
  ['es', shipped(() => import('./locales/es.xlf.js'))],
  ['fi', shipped(() => import('./locales/fi.xlf.js'))],
  ['fr', shipped(() => import('./locales/fr.xlf.js'))],
  ['ja', shipped(() => import('./locales/ja.xlf.js'))],
]);

/** Called whenever a key may have a new message. */
export const messageWatchers = new Set<() => void>();

/** Grows with every change of messages, so that a cache of translated text can tell when it is stale. */
export let messageRevision = 0;

export function messagesChanged(): void {
  messageRevision++;
  for (const watcher of [...messageWatchers]) watcher();
}

/** Concurrent calls share one load. */
export function loadBundle(bundle: Bundle): Promise<void> {
  bundle.loading ??= bundle.load!().then(
    (messages) => {
      bundle.messages = messages;
      messagesChanged();
    },
    (error: unknown) => {
      const wasAwaited = !bundle.failed;
      bundle.failed = true;
      bundle.loading = undefined;
      if (wasAwaited) messagesChanged();
      throw error;
    },
  );
  return bundle.loading;
}
