export interface ByteRange {
  start: number;
  /** Just past the last byte. The range is empty if it lies outside the content. */
  end: number;
}

/** Whether the client's part of the file is of the version that is about to be sent. */
function isSameVersion(request: Request, headers: Headers): boolean {
  const version = request.headers.get('if-range');
  if (version === null) return true;
  return !version.startsWith('W/') && [headers.get('etag'), headers.get('last-modified')].includes(version);
}

/** The one range that a request asks for. Several ranges and malformed ones are answered with the whole file. */
export function requestedRange(request: Request, size: number, responseHeaders: Headers): ByteRange | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/i.exec(request.headers.get('range') ?? '') ?? [];
  if (!(first || last) || size === 0 || request.method !== 'GET') return undefined;
  if (!isSameVersion(request, responseHeaders)) return undefined;
  if (!first) return { start: Math.max(0, size - Number(last)), end: size };
  if (last && Number(last) < Number(first)) return undefined;
  return { start: Math.min(Number(first), size), end: last ? Math.min(Number(last) + 1, size) : size };
}
