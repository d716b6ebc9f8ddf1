// Says which modules of dist/browser/ share a file. Left to itself, Rollup makes hundreds, which compress badly.
import { relative, sep } from 'node:path';
import { COMPILED } from './plugins.js';

const PLUGINS = 'elements/grid/plugins';

/** What pages commonly load together, from the least on. A module belongs to the first bundle that imports it. */
const BUNDLES = {
  base: ['core/element', 'core/define'],
  grid: ['elements/grid/index'],
  multiSelect: [`${PLUGINS}/selection/multi-select`],
  filterRow: [`${PLUGINS}/filter-row/filter-row`],
  largeArray: [`${PLUGINS}/large-array/large-array`],
  rights: ['data/sources/rights', 'data/sources/related'],
  failures: ['i18n/describe-error'],
  field: ['elements/fields/field'],
  select: ['elements/fields/select'],
  textField: ['elements/fields/text-field'],
  button: ['elements/fields/button'],
  source: [
    `${PLUGINS}/source-reader/source-reader`,
    `${PLUGINS}/reference-titles/reference-titles`,
    `${PLUGINS}/permissions/permissions`,
  ],
  model: ['model/define-model'],
  writes: ['data/sources/scope', 'data/sources/batch', 'data/sources/ledger', 'data/sources/expected'],
  rest: ['data/rest/rest-source', 'data/rest/rest-sources'],
  crud: ['elements/crud/crud'],
  choiceFilter: [`${PLUGINS}/filter-row/choices`],
  fields: ['elements/fields/index'],
  memory: ['data/memory/array-source'],
  form: ['elements/form/index'],
};

/** In a bundle, each of these folders gets a file to itself, since a page may want only the rest. */
const APART = /^(elements\/[^/]+|data\/(rest|memory))\//;

export const idOf = (path) => `${COMPILED}/${path}.js`;

/** Everything that `start` leads to through `next`, with itself. */
export function closureOf(start, next) {
  const found = new Set(start);
  for (const item of found) for (const other of next(item)) found.add(other);
  return found;
}

export function assignChunks({ getModuleInfo }) {
  const chunks = new Map();
  for (const [name, roots] of Object.entries(BUNDLES)) {
    for (const id of closureOf(roots.map(idOf), (each) => getModuleInfo(each).importedIds)) {
      const folder = APART.exec(relative(COMPILED, id).replaceAll(sep, '/'))?.[1] ?? 'shared';
      if (!chunks.has(id) && getModuleInfo(id).isIncluded) chunks.set(id, `${name}/${folder}`);
    }
  }
  return chunks;
}
