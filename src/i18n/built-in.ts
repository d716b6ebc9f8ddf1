import { formatMessage } from './format-message.js';
import { declareMessage, formatter, type plainMsg } from './source-messages.js';

/** Declares a built-in message, which may have placeholders, and gives its key. */
export const msg = ((text: string, options: { id: string }): string => {
  formatter.format = formatMessage;
  return declareMessage(text, options);
}) as typeof plainMsg;
