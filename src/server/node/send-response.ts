import type { ServerResponse } from 'node:http';

/** Middleware may have begun these lists. */
const LISTS = new Set(['set-cookie', 'vary', 'access-control-expose-headers']);

function writeHeaders({ status, headers }: Response, outgoing: ServerResponse): void {
  outgoing.statusCode = status;
  for (const [name, value] of headers) {
    const earlier = LISTS.has(name) ? outgoing.getHeader(name) : undefined;
    outgoing.setHeader(name, earlier ? [earlier, value].flat().map(String) : value);
  }
}

function drained(outgoing: ServerResponse): Promise<void> {
  return new Promise((resolve) => {
    const finish = (): void => {
      outgoing.off('drain', finish).off('close', finish);
      resolve();
    };
    outgoing.on('drain', finish).on('close', finish);
  });
}

/** Sends each chunk as it comes, and reads no faster than the client does. `gone` aborts when the client has left. */
export async function sendResponse(response: Response, outgoing: ServerResponse, gone: AbortSignal): Promise<void> {
  if (gone.aborted) return response.body?.cancel(gone.reason);
  writeHeaders(response, outgoing);
  if (!response.body) return void outgoing.end();
  if (response.headers.get('content-type')?.startsWith('text/event-stream')) outgoing.flushHeaders();

  const reader = response.body.getReader();
  gone.addEventListener('abort', () => void reader.cancel(gone.reason).catch(() => {}));
  // A body that fails must free the socket, also while that is too full to be written to.
  reader.closed.catch(() => outgoing.destroy());
  for (let next = await reader.read(); !next.done && !gone.aborted; next = await reader.read()) {
    const hasRoom = outgoing.write(next.value);
    // Express's compression adds this method, and holds events back until it is called.
    (outgoing as { flush?(): void }).flush?.();
    if (!hasRoom) await drained(outgoing);
  }
  outgoing.end();
}
