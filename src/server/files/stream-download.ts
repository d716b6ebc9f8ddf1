import { contentStream, type DownloadContent } from '../../base/content-stream.js';
import { contentDisposition } from './content-disposition.js';

export interface StreamDownloadOptions {
  name: string;
  /** The media type; by default a blob's own, or else `application/octet-stream`. */
  type?: string;
  /** The length in bytes, if it is known, so that the client can show progress. */
  size?: number;
  /** Has the browser show the file rather than save it, if it is a kind that cannot hold a script. */
  inline?: boolean;
  /** More headers. They win over the ones made here. */
  headers?: HeadersInit;
}

const MEDIA_TYPE = /^[\w.+-]+\/[\w.+-]+( *; *[\w-]+=[\w.+-]+)*$/;
const HARMLESS_TYPE =
  /^(image\/(png|jpeg|gif|webp|avif|bmp)|(audio|video)\/(mpeg|mp4|ogg|wav|webm)|text\/plain)\s*(;|$)/i;
/** What a `<script>` or `<link>` would obey, whatever the disposition says. */
const CODE_TYPE = /script|^text\/css|wasm/i;

/**
 * Answers a request with a file that is made while it is sent. A failure before the first byte rejects, so that the
 * caller can answer with an error; a later one breaks the connection, so that the client's download fails.
 */
export async function streamDownload(content: DownloadContent, options: StreamDownloadOptions): Promise<Response> {
  const blob = content instanceof Blob ? content : undefined;
  const { name, inline, type = blob?.type ?? '', size = blob?.size } = options;
  const headers = new Headers(options.headers);
  const defaults = {
    'content-type': MEDIA_TYPE.test(type) && !CODE_TYPE.test(type) ? type : 'application/octet-stream',
    'content-disposition': contentDisposition(name, inline && HARMLESS_TYPE.test(type) ? 'inline' : 'attachment'),
    'content-security-policy': "default-src 'none'; media-src 'self'; style-src 'unsafe-inline'; sandbox",
    'x-content-type-options': 'nosniff',
    ...(size === undefined ? {} : { 'content-length': String(size) }),
  };
  for (const [header, value] of Object.entries(defaults)) if (!headers.has(header)) headers.set(header, value);

  const reader = contentStream(content, size).getReader();
  const first = await reader.read();
  const forward = (body: ReadableStreamDefaultController, { done, value }: typeof first): void =>
    done ? body.close() : body.enqueue(value);
  const body = new ReadableStream<Uint8Array>({
    start: (controller) => forward(controller, first),
    pull: async (controller) => forward(controller, await reader.read()),
    cancel: (reason) => reader.cancel(reason),
  });
  return new Response(body, { headers });
}
