import { CrosshatchError, type ErrorCode, type FieldErrors } from '../../base/errors.js';
import { exactJson, isRecord } from '../../base/values.js';
import { answerWithin } from '../sources/answer-limit.js';
import { LONG_QUERY_PATH } from './wire.js';

export interface RequestOptions {
  /** Sent with every request. A function is asked each time, so it can give a fresh token. */
  headers?: HeadersInit | (() => HeadersInit | Promise<HeadersInit>);
  /** Used in place of the global `fetch`. */
  fetch?: (url: string, init: RequestInit) => Promise<Response>;
  /** The time limit of a request in milliseconds. Unless given, a write has 30 s, and more for a large body, and a read 2 minutes. */
  timeout?: number;
}

export const READ_TIMEOUT_MS = 120_000;
const WRITE_TIMEOUT_MS = 30_000;
const SLOW_BYTES_PER_SECOND = 20_000;

/** How long a slow line takes, in whole seconds' worth of milliseconds. */
export const transferTime = (bytes: number): number => Math.floor(bytes / SLOW_BYTES_PER_SECOND || 0) * 1000;

const CODES: Partial<Record<number, ErrorCode>> = {
  400: 'invalid',
  401: 'forbidden',
  403: 'forbidden',
  404: 'not-found',
  405: 'unsupported',
  409: 'conflict',
  410: 'not-found',
  412: 'conflict',
  413: 'limit',
  414: 'limit',
  415: 'unsupported',
  422: 'invalid',
  429: 'limit',
};

/** Any other code is the API's own, and its status says more. */
const OUR_CODES: readonly unknown[] = [
  ...Object.values(CODES),
  'overlap',
  'out-of-bounds',
  'cycle',
  'timeout',
  'unavailable',
];

/** For servers that do not answer with a `code`. */
export const codeOfStatus = (status: number): ErrorCode => CODES[status] ?? 'unavailable';

export const asJson = (body: unknown): RequestInit => ({
  headers: { 'content-type': 'application/json' },
  body: exactJson(body),
});

/** Reads the error of one operation of a batch. */
export function errorFrom({ code, detail, fields, current }: Record<string, unknown>): CrosshatchError {
  return new CrosshatchError(code as ErrorCode, String(detail), { fields: fields as FieldErrors, current });
}

function defaultTimeout(url: string, { method, body }: RequestInit): number {
  if (!method || url.endsWith(`/${LONG_QUERY_PATH}`)) return READ_TIMEOUT_MS;
  const parts = body instanceof FormData ? [...body.values()] : [(body ?? '') as string];
  const size = parts.reduce((sum, part) => sum + (typeof part === 'string' ? part.length : part.size), 0);
  return WRITE_TIMEOUT_MS + transferTime(size);
}

/** Other APIs give a field a sentence, or a list of them. */
function fieldErrorsIn(fields: unknown): FieldErrors | undefined {
  if (!isRecord(fields)) return undefined;
  const errors = Object.entries(fields).map(([path, given]) => {
    const [first] = [given].flat();
    return [path, typeof first === 'string' ? { code: 'custom', params: { message: first } } : first];
  });
  return Object.fromEntries(errors) as FieldErrors;
}

async function errorOf(response: Response): Promise<CrosshatchError> {
  const body: unknown = await response.json().catch(() => null);
  const { code, detail, message, title, fields, current, index } = isRecord(body)
    ? body
    : ({} as Record<string, unknown>);
  const isProblem = response.headers.get('content-type')?.includes('problem+json') && OUR_CODES.includes(code);
  const text = [detail, message, title].find((each): each is string => typeof each === 'string' && each !== '');
  return new CrosshatchError(
    isProblem ? (code as ErrorCode) : codeOfStatus(response.status),
    text ?? `The server answered with the status ${response.status}.`,
    {
      fields: fieldErrorsIn(fields),
      current,
      index: isProblem && typeof index === 'number' ? index : undefined,
    },
  );
}

async function exchange<Result>(
  url: string,
  init: RequestInit,
  options: RequestOptions,
  read: (response: Response) => Promise<Result>,
  readError: typeof errorOf,
): Promise<Result> {
  const headers = new Headers(typeof options.headers === 'function' ? await options.headers() : options.headers);
  new Headers(init.headers).forEach((value, name) => headers.set(name, value));
  // A form's type has to name the boundary that `fetch` chooses.
  if (init.body instanceof FormData) headers.delete('content-type');
  let response: Response | undefined;
  try {
    init.signal?.throwIfAborted();
    response = await (options.fetch ?? fetch)(url, { ...init, headers });
    if (response.ok) return await read(response);
  } catch (cause) {
    init.signal?.throwIfAborted();
    const what = response ? 'The answer from the server cannot be read' : 'The server cannot be reached';
    throw new CrosshatchError('unavailable', `${what}. Check the connection, and try again.`, { cause });
  }
  const error = await readError(response);
  init.signal?.throwIfAborted();
  throw error;
}

/** Gives what `read` makes of a successful answer. Every failure is a `CrosshatchError`, but for an abort. */
export function request<Result>(
  url: string,
  init: RequestInit,
  options: RequestOptions,
  read: (response: Response) => Promise<Result>,
  readError = errorOf,
): Promise<Result> {
  const limit = options.timeout ?? defaultTimeout(url, init);
  const message = `The server did not answer within ${limit / 1000} s. Check the connection, and try again.`;
  const work = (signal: AbortSignal): Promise<Result> => exchange(url, { ...init, signal }, options, read, readError);
  return answerWithin(limit, work, { signal: init.signal, message });
}
