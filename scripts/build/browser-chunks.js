// Says which modules of dist/browser/ share a file. Left to itself, Rollup makes hundreds, which compress badly.
import { COMPILED } from './plugins.js';

/**
 * What pages commonly load together, from the least on. A module belongs to the first bundle that imports it. A page
 * that wants one module gets the whole bundle and all that it imports, so only what is small or seldom split is here.
 */
const BUNDLES = [
  { name: 'base', roots: ['core/element', 'core/define'] },
  { name: 'grid', roots: ['elements/grid/index'], folder: 'elements/grid/' },
  {
    name: 'widgets',
    roots: ['i18n/built-in', 'core/widget-styles', 'core/announce', 'base/on-demand', 'data/sources/typing-pause'],
    libraries: /\/lit-html\/(directive|directive-helpers|async-directive|directives\/(guard|keyed|live))\.js$/,
  },
  { name: 'abbreviations', roots: ['data/abbreviations/abbreviations'] },
  { name: 'rights', roots: ['data/sources/related', 'core/rights-controller', 'core/source-follower'] },
  { name: 'failures', roots: ['i18n/describe-error'] },
];

export const idOf = (path) => `${COMPILED}/${path}.js`;

/** Everything that `start` leads to through `next`, with itself. */
export function closureOf(start, next) {
  const found = new Set(start);
  for (const item of found) for (const other of next(item)) found.add(other);
  return found;
}

/** A bundle with a `folder` gets two chunks: that folder's modules, and those that others may share. */
export function assignChunks({ getModuleIds, getModuleInfo }) {
  const chunks = new Map();
  for (const { name, roots, folder, libraries } of BUNDLES) {
    const ids = [...roots.map(idOf), ...[...getModuleIds()].filter((id) => libraries?.test(id.replaceAll('\\', '/')))];
    for (const id of closureOf(ids, (each) => getModuleInfo(each).importedIds)) {
      const isShared = folder && !id.startsWith(`${COMPILED}/${folder}`);
      if (!chunks.has(id) && getModuleInfo(id).isIncluded) chunks.set(id, isShared ? `${name}-shared` : name);
    }
  }
  return chunks;
}
