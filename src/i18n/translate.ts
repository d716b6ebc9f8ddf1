import { sourceMessages } from './built-in.js';

export type MessageParams = Readonly<Record<string, unknown>> | readonly unknown[];

/** The message for a key, or `undefined` if there is none. */
export function findMessage(key: string, params: MessageParams = {}, locale?: string): string | undefined {
  return sourceMessages
    .get(key)
    ?.replace(/\{(\w+)\}/g, (_, name: string) => (params as Record<string, number>)[name]?.toLocaleString(locale));
}

export function t(key: string, params?: MessageParams, locale?: string): string {
  return findMessage(key, params, locale) ?? `!{${key}}!`;
}
