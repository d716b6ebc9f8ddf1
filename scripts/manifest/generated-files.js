import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { referencePages } from './reference.js';
import { SURFACE_FILE, savedSurface, surfaceOf } from './surface.js';

/** The committed files that no longer match the source, each with its new content, or `undefined` if it should go. */
export function outdatedFiles(analysis, { acceptRemovals = false } = {}) {
  const surface = new Set([...surfaceOf(analysis), ...(acceptRemovals ? [] : savedSurface())]);
  const files = {
    ...Object.fromEntries(readdirSync('docs/reference').map((name) => [`docs/reference/${name}`, undefined])),
    'custom-elements.json': `${JSON.stringify(analysis.manifest, null, 2)}\n`,
    [SURFACE_FILE]: `${[...surface].sort().join('\n')}\n`,
    ...referencePages(analysis),
  };
  const isOutdated = ([path, content]) => !existsSync(path) || readFileSync(path, 'utf8') !== content;
  return Object.fromEntries(Object.entries(files).filter(isOutdated));
}
