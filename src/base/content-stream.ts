import { CrosshatchError, describeValue, toError } from './errors.js';

/** A piece of a file. Text is written as UTF-8. */
export type DownloadChunk = string | Uint8Array | Blob;

/** Where a function puts the file that it makes. The file is whole once the function's promise resolves. */
export interface DownloadOutput {
  /** Adds a chunk. Await it, and no more is made than the receiver can take. */
  write(chunk: DownloadChunk): Promise<void>;
  /** The same destination, for `pipeTo`. */
  stream: WritableStream<DownloadChunk>;
  /** Aborted when the receiver cancels. */
  signal: AbortSignal;
}

export type DownloadContent = DownloadChunk | ReadableStream<DownloadChunk> | ((output: DownloadOutput) => unknown);

async function produce(content: DownloadContent, sink: WritableStream<Uint8Array>, signal: AbortSignal): Promise<void> {
  const writer = sink.getWriter();
  const put = async (chunk: DownloadChunk): Promise<void> => {
    if (typeof chunk === 'string') return writer.write(new TextEncoder().encode(chunk));
    // A copy, because the writer may fill the same buffer again while this chunk waits in a queue.
    if (chunk instanceof Uint8Array) return writer.write(new Uint8Array(chunk));
    if (chunk instanceof Blob)
      return chunk.stream().pipeTo(new WritableStream({ write: (part) => writer.write(part) }));
    throw new CrosshatchError('invalid', `A download is made of strings, bytes or blobs, not ${describeValue(chunk)}.`);
  };
  let written = Promise.resolve();
  const enqueue = (step: () => Promise<void>): Promise<void> => {
    written = written.then(step);
    written.catch(() => {}); // A write that nobody awaits still fails the download, below.
    return written;
  };
  const write = (chunk: DownloadChunk): Promise<void> => enqueue(() => put(chunk));
  const abort = (reason: unknown): void => void enqueue(() => Promise.reject(toError(reason)));
  const stream = new WritableStream<DownloadChunk>({ write, abort });
  try {
    if (typeof content === 'function') await content({ write, stream, signal });
    else if (content instanceof ReadableStream) await content.pipeTo(stream, { signal });
    else await write(content);
    // The stream may have chunks queued, and hands over the next when the last is done.
    let last;
    while (last !== written) {
      last = written;
      await last;
      await new Promise((resolve) => setTimeout(resolve));
    }
    await writer.close();
  } catch (error) {
    await writer.abort(toError(error));
  }
}

/**
 * The bytes of `content`, made no faster than they are read. The stream fails if the content does, or if it is not
 * `size` bytes long.
 */
export function contentStream(content: DownloadContent, size?: number): ReadableStream<Uint8Array> {
  const cancellation = new AbortController();
  const wrongSize = (found: string): Error =>
    new CrosshatchError(
      'invalid',
      `The download was to have ${size} bytes, but has ${found}. Correct or omit its size.`,
    );
  let length = 0;
  let finalChunk: Uint8Array | undefined;
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      if (chunk.length === 0) return;
      length += chunk.length;
      if (length > (size ?? Infinity)) throw wrongSize('more');
      // A receiver that has `size` bytes takes the file for whole, so the last of them wait until it is.
      if (length === size) finalChunk = chunk;
      else controller.enqueue(chunk);
    },
    flush(controller) {
      if (length < (size ?? 0)) throw wrongSize(String(length));
      if (finalChunk) controller.enqueue(finalChunk);
    },
  });
  void produce(content, writable, cancellation.signal);
  const reader = readable.getReader();
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await reader.read();
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel(reason) {
      cancellation.abort(reason);
      return reader.cancel(cancellation.signal.reason);
    },
  });
}
