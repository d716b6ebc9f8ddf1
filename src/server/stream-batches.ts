import { CrosshatchError } from '../base/errors.js';
import { exactJson } from '../base/values.js';
import { BATCHES_TYPE, type LastLine } from '../data/rest/wire.js';
import { PRIVATE, publicErrorOf } from './problems.js';

/** A reader that takes nothing for this long has gone, and what its source holds for it is freed. */
const MAX_IDLE_MS = 60_000;

interface Streaming {
  request: Request;
  read(signal: AbortSignal): AsyncIterable<unknown[]>;
  present(record: unknown): unknown;
  onError(error: unknown): void;
}

/**
 * Answers with a line of JSON for each batch, as fast as the caller takes them, and a last line that says how it ended.
 * A failure before the first batch is thrown, and so gets its status.
 */
export async function streamBatches({ request, read, present, onError }: Streaming): Promise<Response> {
  const stopping = new AbortController();
  const batches = read(stopping.signal)[Symbol.asyncIterator]();
  const onAbort = (): void => stop(request.signal.reason);
  const onIdle = (): void => stop(new CrosshatchError('timeout', 'The rows were not read for a minute. Start again.'));
  let idle: NodeJS.Timeout | undefined;
  let count = 0;

  function stop(reason?: unknown): void {
    clearTimeout(idle);
    request.signal.removeEventListener('abort', onAbort);
    stopping.abort(reason);
    batches.return?.().catch(onError);
  }

  /** A source that was stopped ends as if it had no more rows. */
  async function nextBatch(): Promise<IteratorResult<unknown[]>> {
    const result = await batches.next();
    stopping.signal.throwIfAborted();
    return result;
  }

  function toLine({ done, value }: IteratorResult<unknown[]>): unknown[] | LastLine {
    if (done) return { count };
    count += value.length;
    return value.map(present);
  }

  function toFailure(error: unknown): LastLine {
    const { code, message } = publicErrorOf(error);
    if (code === 'unavailable' && !stopping.signal.aborted) onError(error);
    return { error: { code, detail: message } };
  }

  function send(stream: ReadableStreamDefaultController<Uint8Array>, line: unknown[] | LastLine): void {
    stream.enqueue(new TextEncoder().encode(`${exactJson(line)}\n`));
    if (Array.isArray(line)) {
      idle = setTimeout(onIdle, MAX_IDLE_MS);
      idle.unref?.();
    } else {
      stream.close();
      stop();
    }
  }

  request.signal.throwIfAborted();
  request.signal.addEventListener('abort', onAbort);
  const headers = { 'content-type': BATCHES_TYPE, ...PRIVATE };
  try {
    const first = toLine(await nextBatch());
    const body = new ReadableStream<Uint8Array>({
      start: (stream) => send(stream, first),
      async pull(stream) {
        clearTimeout(idle);
        send(stream, await nextBatch().then(toLine).catch(toFailure));
      },
      cancel: stop,
    });
    if (request.method === 'HEAD') await body.cancel();
    return new Response(request.method === 'HEAD' ? null : body, { headers });
  } catch (error) {
    stop();
    throw error;
  }
}
