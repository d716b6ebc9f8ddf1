import type { IncomingMessage } from 'node:http';
import { CrosshatchError } from '../../base/errors.js';

/** Express and Fastify keep here the address from before their mount points, and the body that they have read. */
export interface Extras {
  originalUrl?: string;
  protocol?: string;
  body?: unknown;
}

function urlOf(incoming: IncomingMessage, { originalUrl, protocol }: Extras): string {
  const target = originalUrl ?? incoming.url ?? '/';
  if (!target.startsWith('/')) return target;
  const host = incoming.headers.host ?? String(incoming.headers[':authority'] ?? 'localhost');
  const isSecure = protocol ? protocol === 'https' : 'encrypted' in incoming.socket;
  // Only the origin is kept, so that a Host header cannot add to the path.
  return new URL(`${isSecure ? 'https' : 'http'}://${host}`).origin + target;
}

function headersOf(incoming: IncomingMessage): Headers {
  const headers = new Headers();
  for (const [name, values = []] of Object.entries(incoming.headers)) {
    if (name.startsWith(':')) continue;
    for (const value of [values].flat()) headers.append(name, value);
  }
  return headers;
}

/** Reads only as fast as the handler does. Cancelling it leaves the connection open for the answer. */
function streamOf(incoming: IncomingMessage): ReadableStream<Uint8Array> {
  let chunks: AsyncIterator<Uint8Array> | undefined;
  return new ReadableStream(
    {
      async pull(controller) {
        chunks ??= incoming.iterator({ destroyOnReturn: false });
        const next = await chunks.next();
        if (next.done) controller.close();
        else controller.enqueue(next.value);
      },
    },
    { highWaterMark: 0 },
  );
}

function restoreBody(body: unknown, type: string): BodyInit {
  if (typeof body === 'string' || body instanceof Uint8Array) return body as BodyInit;
  if (body !== undefined && /json/i.test(type)) return JSON.stringify(body);
  if (body && /urlencoded/i.test(type)) return new URLSearchParams(body as Record<string, string>);
  throw new CrosshatchError('unsupported', 'A middleware has read the body. Mount the handler before it.');
}

function bodyOf(incoming: IncomingMessage, extras: Extras, headers: Headers): BodyInit | undefined {
  if (incoming.method === 'GET' || incoming.method === 'HEAD') return undefined;
  if (!incoming.readableEnded) return streamOf(incoming);
  if (headers.get('content-length') === '0') return undefined;
  for (const name of ['content-length', 'content-encoding']) headers.delete(name);
  return restoreBody(extras.body, headers.get('content-type') ?? '');
}

export function readRequest(incoming: IncomingMessage, extras: Extras, signal: AbortSignal): Request {
  const headers = headersOf(incoming);
  const body = bodyOf(incoming, extras, headers);
  const options = { method: incoming.method, headers, body, signal, duplex: 'half' };
  try {
    return new Request(urlOf(incoming, extras), options);
  } catch (cause) {
    throw new CrosshatchError('invalid', 'The address or the method of the request is not valid.', { cause });
  }
}
