import type { Source } from './source.js';

/** The records that a reference points to. A source that was not given them throws, which here means none. */
export function relatedSource(
  source: Pick<Source<unknown>, 'related'> | null | undefined,
  path: string,
): Source<unknown> | undefined {
  try {
    return source?.related?.(path);
  } catch {
    return undefined;
  }
}
