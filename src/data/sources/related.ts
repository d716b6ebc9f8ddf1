import type { Model } from '../../model/model.js';
import { rightsOf } from './rights.js';
import type { Source } from './source.js';

/** The records that a reference points to. There are none if the source was not given them, or hides them. */
export function relatedSource(
  source: Pick<Source<unknown>, 'related' | 'permissions'> | null | undefined,
  path: string,
): Source<unknown> | undefined {
  if (rightsOf(source).hidesTargetOf(path)) return undefined;
  try {
    return source?.related?.(path);
  } catch {
    return undefined;
  }
}

/** The records that a path points to, if it is a reference and its source was told of them. */
export function relatedAt(source: Source<unknown> | undefined, path: string): Source<unknown> | undefined {
  return source?.model?.fields[path]?.type === 'reference' ? relatedSource(source, path) : undefined;
}

/** What names the record behind a reference: its title or, if the user may not read that, its key. */
export function readableTitlePath(source: Source<unknown> | undefined, path: string, target: Model<unknown>): string {
  return target.title && rightsOf(source).canQuery(`${path}.${target.title}`) ? target.title : target.key;
}
