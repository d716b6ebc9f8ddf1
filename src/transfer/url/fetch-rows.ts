import { toError } from '../../base/errors.js';
import type { LoadedFile } from './loaded-file.js';

/** Fetches the rows at a URL. */
export async function fetchRows(src: string, locale: string, signal: AbortSignal): Promise<LoadedFile> {
  // The request does not wait for the code that reads its answer.
  const answer = fetch(src, { signal }).catch(toError);
  const { loadSrc } = await import('./load-src.js');
  return loadSrc(src, await answer, locale);
}
