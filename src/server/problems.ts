import { CrosshatchError, type ErrorCode } from '../base/errors.js';
import { exactJson } from '../base/values.js';

const STATUSES: Partial<Record<ErrorCode, number>> = {
  forbidden: 403,
  'not-found': 404,
  conflict: 409,
  unavailable: 503,
  timeout: 503,
};

const TITLES: Record<number, string> = {
  400: 'Bad Request',
  403: 'Forbidden',
  404: 'Not Found',
  405: 'Method Not Allowed',
  409: 'Conflict',
  413: 'Content Too Large',
  415: 'Unsupported Media Type',
  422: 'Unprocessable Content',
  500: 'Internal Server Error',
  503: 'Service Unavailable',
};

/** A refusal whose status does not follow from its code. */
export class HttpError extends CrosshatchError {
  readonly status: number;
  readonly headers?: Record<string, string>;

  constructor(status: number, code: ErrorCode, message: string, headers?: Record<string, string>) {
    super(code, message);
    this.status = status;
    this.headers = headers;
  }
}

/** What a caller may see depends on who they are, so no cache may keep it. */
export const PRIVATE = { 'cache-control': 'no-store', 'x-content-type-options': 'nosniff' };

export function jsonResponse(body: unknown, status = 200, headers: Record<string, string> = {}): Response {
  return new Response(exactJson(body), {
    status,
    headers: { 'content-type': 'application/json', ...PRIVATE, ...headers },
  });
}

function statusOf(error: CrosshatchError): number {
  if (error instanceof HttpError) return error.status;
  return STATUSES[error.code] ?? (error.fields ? 422 : 400);
}

/** Any other error may show SQL or a stack, so the caller learns only that there was one. */
export function publicErrorOf(thrown: unknown): CrosshatchError {
  if (thrown instanceof CrosshatchError) return thrown;
  return new HttpError(500, 'unavailable', 'The server failed to answer. The cause is in its log.');
}

export function problemResponse(thrown: unknown): Response {
  const error = publicErrorOf(thrown);
  const status = statusOf(error);
  const { code, message: detail, fields, current, index } = error;
  return jsonResponse({ title: TITLES[status], status, code, detail, fields, current, index }, status, {
    'content-type': 'application/problem+json',
    ...(error instanceof HttpError && error.headers),
  });
}
