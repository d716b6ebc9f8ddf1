import type { msg as litMessage } from '@lit/localize';
import type { formatMessage } from './format-message.js';

/** The English text of each built-in message, by key. */
export const sourceMessages = new Map<string, string>();

/**
 * Fills in a message. Whatever adds messages that may have placeholders puts `formatMessage` here, so that a plain
 * grid, whose own have none, does not load it.
 */
export const formatter: { format: typeof formatMessage } = { format: (text) => text };

export function declareMessage(text: string, { id }: { id: string }): string {
  sourceMessages.set(id, text);
  return id;
}

/**
 * Declares a built-in message without placeholders, and gives its key. It has the type of @lit/localize's `msg`, which
 * is what the extractor looks for, but none of its runtime: that knows one locale at a time, and belongs to the host
 * application.
 */
export const plainMsg = declareMessage as typeof litMessage;
