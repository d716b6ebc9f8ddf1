import { EVENTS_TYPE, PAGE_PARAMETER } from '../../data/rest/live/wire.js';
import type { Access } from '../access.js';
import type { Settings } from '../call.js';
import { HttpError, PRIVATE, problemResponse } from '../problems.js';
import { Subscriber } from './subscriber.js';

const HEADERS = {
  ...PRIVATE,
  'content-type': EVENTS_TYPE,
  // Compression, and nginx, would hold events back.
  'cache-control': 'no-store, no-transform',
  'x-accel-buffering': 'no',
};

/** Answers with the stream of changes to those of the models asked for that the caller may read. */
export async function answerLive(request: Request, settings: Settings, newAccess: () => Access): Promise<Response> {
  if (request.method !== 'GET') {
    throw new HttpError(405, 'unsupported', 'This address takes only GET.', { allow: 'GET' });
  }
  const hub = settings.live!;
  const parameters = new URL(request.url).searchParams;
  const subscriber = new Subscriber(hub, {
    sources: [...new Set(parameters.getAll('model'))].flatMap((name) => hub.sources.get(name) ?? []),
    page: parameters.get(PAGE_PARAMETER) ?? undefined,
    newAccess,
    report(error) {
      if (problemResponse(error).status >= 500) settings.onError(error, request);
    },
  });
  const { stream } = subscriber;
  request.signal.throwIfAborted();
  request.signal.addEventListener('abort', () => stream.close());
  try {
    await subscriber.start();
  } catch (error) {
    stream.close();
    throw error;
  }
  return new Response(stream.body, { headers: HEADERS });
}
