import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { problemResponse } from '../problems.js';
import { readRequest } from './read-request.js';
import { sendResponse } from './send-response.js';

type Handler = (request: Request) => Response | Promise<Response>;

interface FastifyReply {
  raw: ServerResponse;
  hijack(): void;
  getHeaders(): OutgoingHttpHeaders;
}

/** How long a client may go on sending a body that was refused. Cut off at once, it would miss the answer. */
const GRACE_MS = 5000;

function takeOver(reply: FastifyReply | ServerResponse): ServerResponse {
  if (!('hijack' in reply)) return reply;
  reply.hijack();
  for (const [name, value] of Object.entries(reply.getHeaders())) reply.raw.setHeader(name, value!);
  return reply.raw;
}

function discardRest(incoming: IncomingMessage): void {
  if (incoming.readableEnded || incoming.destroyed) return;
  const timer = setTimeout(() => incoming.destroy(), GRACE_MS).unref();
  incoming.once('close', () => clearTimeout(timer));
  incoming.removeAllListeners('readable').resume();
}

async function answer(handle: Handler, read: () => Request, gone: AbortSignal): Promise<Response> {
  try {
    return await handle(read());
  } catch (error) {
    const response = problemResponse(error);
    if (response.status >= 500 && !gone.aborted) console.error(error);
    return response;
  }
}

/** Turns a handler of `Request`s into a listener for `node:http`, an Express middleware, or a Fastify route. */
export function nodeListener(handle: Handler): (request: object, response: object) => Promise<void> {
  return async (request, response) => {
    const incoming = ('raw' in request ? request.raw : request) as IncomingMessage;
    const outgoing = takeOver(response as FastifyReply | ServerResponse);
    const leaving = new AbortController();
    const gone = leaving.signal;
    if (outgoing.destroyed) return;
    outgoing.once('close', () => {
      if (!outgoing.writableFinished) leaving.abort();
    });

    const result = await answer(handle, () => readRequest(incoming, request, gone), gone);
    try {
      await sendResponse(result, outgoing, gone);
      discardRest(incoming);
    } catch {
      // A body that failed half-way must not look whole to the client.
      outgoing.destroy();
    }
  };
}
