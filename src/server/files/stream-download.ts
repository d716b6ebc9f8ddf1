import { contentStream, type DownloadContent } from '../../base/content-stream.js';
import { requestedRange } from './byte-range.js';
import { contentDisposition } from './content-disposition.js';

export interface StreamDownloadOptions {
  name: string;
  /** The media type; by default a blob's own, or else `application/octet-stream`. */
  type?: string;
  /** The length in bytes, if it is known, so that the client can show progress. */
  size?: number;
  /** Has the browser show the file rather than save it, if it is a kind that cannot hold a script. */
  inline?: boolean;
  /** The request that is answered. With it, a blob, bytes or text are sent in part if a `Range` asks for that. */
  request?: Request;
  /** More headers. They win over the ones made here. */
  headers?: HeadersInit;
}

const MEDIA_TYPE = /^[\w.+-]+\/[\w.+-]+( *; *[\w-]+=[\w.+-]+)*$/;
const HARMLESS_TYPE =
  /^(image\/(png|jpeg|gif|webp|avif|bmp)|(audio|video)\/(mpeg|mp4|ogg|wav|webm)|text\/plain)\s*(;|$)/i;
/** What a `<script>` or `<link>` would obey, whatever the disposition says. */
const CODE_TYPE = /script|^text\/css|wasm/i;

async function respond(content: DownloadContent, size: number | undefined, init: ResponseInit): Promise<Response> {
  const reader = contentStream(content, size).getReader();
  const first = await reader.read();
  const forward = (body: ReadableStreamDefaultController, { done, value }: typeof first): void =>
    done ? body.close() : body.enqueue(value);
  const body = new ReadableStream<Uint8Array>({
    start: (controller) => forward(controller, first),
    pull: async (controller) => forward(controller, await reader.read()),
    cancel: (reason) => reader.cancel(reason),
  });
  return new Response(body, init);
}

async function respondInPart(blob: Blob, request: Request, headers: Headers): Promise<Response> {
  headers.set('accept-ranges', 'bytes');
  const range = requestedRange(request, blob.size, headers);
  const { start, end } = range ?? { start: 0, end: blob.size };
  headers.set('content-length', String(end - start));
  if (!range) return respond(blob, blob.size, { headers });
  const isOutside = start === end;
  headers.set('content-range', `bytes ${isOutside ? '*' : `${start}-${end - 1}`}/${blob.size}`);
  if (isOutside) return new Response(null, { status: 416, headers });
  return respond(blob.slice(start, end), end - start, { status: 206, headers });
}

/** Content that is made while it is sent cannot be read from the middle. */
function seekable(content: DownloadContent): Blob | undefined {
  if (content instanceof Blob) return content;
  return typeof content === 'string' || content instanceof Uint8Array ? new Blob([content as BlobPart]) : undefined;
}

/**
 * Answers a request with a file that is made while it is sent. A failure before the first byte rejects, so that the
 * caller can answer with an error; a later one breaks the connection, so that the client's download fails.
 *
 * @remarks
 * `Range` needs a `Blob`, bytes or a string; for a file on disk, use Node's `openAsBlob`. `If-Range` is compared with
 * the `etag` or `last-modified` in your `headers`.
 */
export async function streamDownload(content: DownloadContent, options: StreamDownloadOptions): Promise<Response> {
  const blob = content instanceof Blob ? content : undefined;
  const { name, inline, request, type = blob?.type ?? '', size = blob?.size } = options;
  const headers = new Headers(options.headers);
  const defaults = {
    'content-type': MEDIA_TYPE.test(type) && !CODE_TYPE.test(type) ? type : 'application/octet-stream',
    'content-disposition': contentDisposition(name, inline && HARMLESS_TYPE.test(type) ? 'inline' : 'attachment'),
    'content-security-policy': "default-src 'none'; media-src 'self'; style-src 'unsafe-inline'; sandbox",
    'x-content-type-options': 'nosniff',
    ...(size === undefined ? {} : { 'content-length': String(size) }),
  };
  for (const [header, value] of Object.entries(defaults)) if (!headers.has(header)) headers.set(header, value);

  const whole = request && headers.get('accept-ranges') !== 'none' ? seekable(content) : undefined;
  if (request && whole && whole.size === (size ?? whole.size)) return respondInPart(whole, request, headers);
  return respond(content, size, { headers });
}
