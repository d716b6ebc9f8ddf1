import type { msg as litMessage } from '@lit/localize';

/** The English text of each built-in message, by key. */
export const sourceMessages = new Map<string, string>();

/**
 * Declares a built-in message and gives its key. It has the type of @lit/localize's `msg`, which is what the
 * extractor looks for, but none of its runtime: that knows one locale at a time, and belongs to the host application.
 */
export const msg = ((text: string, { id }: { id: string }): string => {
  sourceMessages.set(id, text);
  return id;
}) as typeof litMessage;
