import { CrosshatchError, describeValue, toError } from '../../base/errors.js';
import type { LoadedFile } from './loaded-file.js';

function isCsv(response: Response): boolean {
  const type = response.headers.get('content-type') ?? '';
  return !type.includes('json') && (/csv|tab-separated/.test(type) || /\.[ct]sv([?#]|$)/i.test(response.url));
}

/** Reads the rows at a URL, which holds a JSON list or CSV. */
export async function loadSrc(src: string, response: Response | Error, locale: string): Promise<LoadedFile> {
  if (response instanceof Error) {
    throw new CrosshatchError('unavailable', `${src} could not be reached: ${response.message}`, { cause: response });
  }
  if (!response.ok) {
    throw new CrosshatchError(
      response.status === 404 ? 'not-found' : 'unavailable',
      `${src} answered ${response.status}.`,
    );
  }
  if (isCsv(response)) return (await import('./load-csv.js')).loadCsv(src, await response.blob(), { locale });
  const items: unknown = await response.json().catch((cause: unknown) => {
    throw new CrosshatchError('invalid', `${src} is not JSON: ${toError(cause).message}`, { cause });
  });
  if (Array.isArray(items)) return { items };
  throw new CrosshatchError('invalid', `${src} must hold an array of rows, not ${describeValue(items)}.`);
}
