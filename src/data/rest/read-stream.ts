import { CrosshatchError } from '../../base/errors.js';
import type { LastLine } from './wire.js';

/** A connection that is lost without notice would otherwise be waited on for ever. */
const MAX_SILENCE_MS = 60_000;

function cutOff(cause?: unknown): CrosshatchError {
  const message = 'The answer from the server was cut off. Check the connection, and try again.';
  return new CrosshatchError('unavailable', message, { cause });
}

async function* linesOf(body: ReadableStream<Uint8Array>, signal?: AbortSignal): AsyncIterable<string> {
  const reader = body.getReader();
  const decoder = new TextDecoder();
  const stop = (): void => void reader.cancel().catch(() => {});
  signal?.addEventListener('abort', stop);
  let unfinished = '';
  try {
    for (;;) {
      signal?.throwIfAborted();
      const timer = setTimeout(stop, MAX_SILENCE_MS);
      const { done, value } = await reader.read().finally(() => clearTimeout(timer));
      if (done) return;
      const lines = decoder.decode(value, { stream: true }).split('\n');
      lines[0] = unfinished + lines[0];
      unfinished = lines.pop()!;
      yield* lines;
    }
  } finally {
    signal?.removeEventListener('abort', stop);
    stop();
  }
}

/** The batches in an answer to `view=all`. It ends without an error only if the last line accounts for every row. */
export async function* readBatches<T>({ body }: Response, signal?: AbortSignal): AsyncIterable<T[]> {
  let received = 0;
  let last: LastLine | undefined;
  try {
    for await (const line of linesOf(body!, signal)) {
      signal?.throwIfAborted();
      const content = JSON.parse(line) as T[] | LastLine;
      if (!Array.isArray(content)) {
        last = content;
        break;
      }
      received += content.length;
      yield content;
    }
  } catch (cause) {
    signal?.throwIfAborted();
    throw cutOff(cause);
  }
  signal?.throwIfAborted();
  if (last?.error) throw new CrosshatchError(last.error.code, last.error.detail);
  if (last?.count !== received) throw cutOff();
}
