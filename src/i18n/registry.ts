import { CrosshatchError, describeValue, toError } from '../base/errors.js';
import { isRecord } from '../base/values.js';
import { catalog, loadBundle, messagesChanged, type Bundle } from './catalog.js';
import { formatMessage, parseMessage } from './format-message.js';
import { formatter } from './source-messages.js';
import { bundlesFor, canonicalLocale, lookUp, type Translator } from './translate.js';

/** Messages by key. A nested object adds its name and a dot to the keys in it. */
export interface Messages {
  readonly [key: string]: string | Messages;
}

/** Gives messages, or their JSON, when their language is first needed. */
export type MessageLoader = (locale: string) => Messages | string | PromiseLike<Messages | string>;

/** Gives the canonical form of a language tag, and refuses a malformed one. */
export function checkLocale(locale: unknown): string {
  const tag = typeof locale === 'string' && canonicalLocale(locale);
  if (tag) return tag;
  throw new CrosshatchError('invalid', `${describeValue(locale)} is not a language tag. Use one like "de" or "pt-BR".`);
}

export function checkMessage(key: string, text: unknown): string {
  try {
    if (typeof text !== 'string') throw new TypeError(`it is ${describeValue(text)}, not text`);
    parseMessage(text);
    return text;
  } catch (cause) {
    throw new CrosshatchError('invalid', `The message "${key}" cannot be used: ${toError(cause).message}.`, { cause });
  }
}

const MAX_DEPTH = 100;

function flatten(messages: Record<string, unknown>, prefix = '', depth = 1): [string, string][] {
  if (depth > MAX_DEPTH) throw new CrosshatchError('limit', `Messages can be nested ${MAX_DEPTH} levels deep at most.`);
  return Object.entries(messages).flatMap(([name, value]) => {
    const key = prefix + name;
    return isRecord(value) ? flatten(value, `${key}.`, depth + 1) : [[key, checkMessage(key, value)]];
  });
}

function parseJson(json: string): unknown {
  try {
    return JSON.parse(json.replace(/^\uFEFF/, ''));
  } catch (cause) {
    const advice = 'For a .properties file, use parseProperties().';
    throw new CrosshatchError('invalid', `The messages are not JSON: ${toError(cause).message}. ${advice}`, { cause });
  }
}

function readMessages(given: unknown): Map<string, string> {
  const messages = typeof given === 'string' ? parseJson(given) : given;
  // A promise or a Response has no members of its own, and would pass for a language without messages.
  if (isRecord(messages) && /Object|Module/.test(Object.prototype.toString.call(messages))) {
    return new Map(flatten(messages));
  }
  throw new CrosshatchError('invalid', 'Messages must be a plain object, its JSON, or a function that loads either.');
}

/** Puts a bundle in front of the others of its locale, and gives the function that takes it out again. */
export function addBundle(locale: string, bundle: Bundle): () => void {
  formatter.format = formatMessage;
  const bundles = catalog.get(locale) ?? [];
  catalog.set(locale, bundles.toSpliced(bundles[0]?.edited ? 1 : 0, 0, bundle));
  return () => {
    const others = catalog.get(locale)?.filter((other) => other !== bundle);
    if (others?.length) catalog.set(locale, others);
    else catalog.delete(locale);
  };
}

/**
 * Adds messages for a locale, at once or through a loader. They win over built-in messages and those added earlier.
 * Gives the function that removes them.
 *
 * @remarks
 * A choice that is not closed, or has no `other`, is refused when it is added. ICU's `offset:` and skeletons, and
 * Java's `choice`, are not supported. Crosshatch never calls `configureLocalization`, so an application can use Lit's
 * localization beside it.
 */
export function addMessages(locale: string, messages: Messages | string | MessageLoader): () => void {
  const tag = checkLocale(locale);
  const remove = addBundle(
    tag,
    typeof messages === 'function'
      ? { load: async () => readMessages(await messages(tag)) }
      : { messages: readMessages(messages) },
  );
  messagesChanged();
  return () => {
    remove();
    messagesChanged();
  };
}

/** Puts a function in front of every look-up. Gives the function that removes it. */
export function addTranslator(translator: Translator): () => void {
  if (typeof translator !== 'function') {
    throw new CrosshatchError('invalid', `A translator must be a function, not ${describeValue(translator)}.`);
  }
  lookUp.translators = [translator, ...lookUp.translators];
  messagesChanged();
  return () => {
    lookUp.translators = lookUp.translators.filter((other) => other !== translator);
    messagesChanged();
  };
}

/** Names the locale whose messages stand in for those that another lacks. It is `en` to begin with. */
export function setDefaultLocale(locale: string): void {
  lookUp.defaultLocale = checkLocale(locale);
  messagesChanged();
}

/** The locales that have messages: the shipped ones and the application's, loaded or not. */
export function availableLocales(): string[] {
  return [...catalog.keys()].sort();
}

/** Loads all that a locale needs, without switching to it. What failed before is tried again. */
export async function loadLocale(locale: string): Promise<void> {
  await loadMissing(locale);
  for (const [bundle] of bundlesFor(checkLocale(locale))) bundle.preloaded = !!bundle.messages;
}

export async function loadMissing(locale: string): Promise<void> {
  const missing = [...bundlesFor(checkLocale(locale))].filter(([bundle]) => !bundle.messages);
  try {
    await Promise.all(missing.map(([bundle]) => loadBundle(bundle)));
  } catch (cause) {
    const message = `The messages for "${locale}" could not be loaded: ${toError(cause).message}`;
    throw new CrosshatchError('unavailable', message, { cause });
  }
}
