import { catalog, loadBundle, type Bundle } from './catalog.js';
import type { MessageParams } from './format-message.js';
import { formatter } from './source-messages.js';

export type { MessageParams };

/** Gives the finished text for a key, or `undefined` to leave the key to the usual look-up. */
export type Translator = (key: string, params: MessageParams, locale: string) => string | null | undefined;

export const lookUp = {
  defaultLocale: 'en',
  /** The locale of a call that names none. Where there is a page, it is the page's. */
  currentLocale: (): string => lookUp.defaultLocale,
  translators: [] as Translator[],
};

const canonicalTags = new Map<string, string | undefined>();

/** `pt_br` gives `pt-BR`. An empty or malformed tag, which would make every `Intl` call throw, gives `undefined`. */
export function canonicalLocale(tag: string): string | undefined {
  if (!canonicalTags.has(tag)) {
    try {
      canonicalTags.set(tag, Intl.getCanonicalLocales(tag.replaceAll('_', '-'))[0]);
    } catch {
      canonicalTags.set(tag, undefined);
    }
  }
  return canonicalTags.get(tag);
}

/** `de-CH` gives `de-CH` and `de`. */
export function withParents(locale: string): string[] {
  const end = locale.lastIndexOf('-');
  return end < 0 ? [locale] : [locale, ...withParents(locale.slice(0, end))];
}

/** Whether a bundle's messages are yet to come. */
export const isPending = (bundle: Bundle): boolean => !bundle.messages && !bundle.failed;

/** The bundles that a look-up reads, in order, each with the locale whose grammar its messages follow. */
export function* bundlesFor(locale: string): Generator<[Bundle, string]> {
  for (const language of [locale, lookUp.defaultLocale, 'en']) {
    for (const tag of withParents(language)) for (const bundle of catalog.get(tag) ?? []) yield [bundle, language];
  }
}

const resolveLocale = (locale = ''): string => canonicalLocale(locale) ?? lookUp.currentLocale();

/** Whether a key that is missing now may still arrive. */
function isLoading(locale?: string): boolean {
  return [...bundlesFor(resolveLocale(locale))].some(([bundle]) => isPending(bundle));
}

/** The message for a key, or `undefined` if there is none. It starts to load the bundles that it finds missing. */
export function findMessage(key: string, params?: MessageParams, locale?: string): string | undefined {
  const tag = resolveLocale(locale);
  return findIn(bundlesFor(tag), key, params ?? {}, tag);
}

/** The same, without the page's language and without what was loaded on demand: all that a server and a page share. */
export function findPreloadedMessage(key: string, params?: MessageParams, locale?: string): string | undefined {
  const tag = canonicalLocale(locale ?? '') ?? lookUp.defaultLocale;
  const bundles = [...bundlesFor(tag)].filter(([bundle]) => !bundle.load || bundle.preloaded);
  return findIn(bundles, key, params ?? {}, tag);
}

function findIn(
  bundles: Iterable<[Bundle, string]>,
  key: string,
  params: MessageParams,
  tag: string,
): string | undefined {
  for (const translator of lookUp.translators) {
    const text = translator(key, params, tag);
    if (text != null) return text;
  }
  for (const [bundle, language] of bundles) {
    if (isPending(bundle) && !bundle.loading) {
      loadBundle(bundle).catch((error) => console.warn(`Crosshatch could not load messages for "${language}".`, error));
    }
    const text = bundle.messages?.get(key);
    if (text !== undefined) return formatter.format(text, params, tag, language);
  }
  return undefined;
}

const reported = new Set<string>();

/** The message for a key, in the given locale or else the page's. A missing key gives `!{key}!`, and one warning. */
export function t(key: string, params?: MessageParams, locale?: string): string {
  const text = findMessage(key, params, locale);
  if (text === undefined && !reported.has(key) && !isLoading(locale)) {
    reported.add(key);
    console.warn(`Crosshatch has no message for the key "${key}". Add one with addMessages().`);
  }
  return text ?? `!{${key}}!`;
}

/** Like `t`, but gives `undefined` for a key that may still arrive, so that markup can keep what it shows until then. */
export function messageWhenReady(key: string, params: MessageParams | undefined, locale: string): string | undefined {
  return findMessage(key, params, locale) ?? (isLoading(locale) ? undefined : t(key, params, locale));
}
