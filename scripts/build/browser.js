// Builds crosshatch.loader.js, and in dist/browser/ the minified modules that it loads, with their libraries inside.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { minify as minifyCode } from 'rolldown/utils';
import { assignChunks, closureOf, idOf } from './browser-chunks.js';
import { startLoader } from './loader-runtime.js';
import { COMPILED, commonPlugins, minify } from './plugins.js';

const FOLDER = 'browser';
const NOT_FOR_PAGES = /^\.\/(sql|server|testing|react|vue|angular|dist\/.*|.*\.json)$/;
const PLUGINS = 'elements/grid/plugins';

/** Elements that the loader defines alone, without the rest of their entry: the module and the class of each. */
const LONE_ELEMENTS = {
  'x-crud': ['elements/crud/crud', 'XCrud'],
  'x-button': ['elements/fields/button', 'XButton'],
  'x-select': ['elements/fields/select', 'XSelect'],
  'x-text-field': ['elements/fields/text-field', 'XTextField'],
};

/** What an element that matches a selector is sure to ask for. The loader fetches it in the same round as the element. */
const FORESEEN = {
  'x-grid': {
    '[src]': ['transfer/url/load-src'],
    '[filter-row]': [`${PLUGINS}/filter-row/filter-row`],
    '[selection-mode=multi]': [`${PLUGINS}/selection/multi-select`],
  },
  'x-crud': {
    '*': [`${PLUGINS}/source-reader/source-reader`, `${PLUGINS}/column-resize/column-resize`],
    '[filter-row]': [`${PLUGINS}/filter-row/filter-row`],
  },
};

const LONE = '\0lone:';
const REST = '\0rest';

/** The modules that only this build has. */
const ownModules = () => ({
  name: 'own-modules',
  resolveId: (id) => (id === REST || id.startsWith(LONE) ? id : null),
  load(id) {
    const from = (path) => `from ${JSON.stringify(idOf(path))};`;
    // A page has no bundler to drop the sources of data.js that it does not use.
    if (id === REST) {
      return `export { restSource } ${from('data/rest/rest-source')} export { restSources } ${from('data/rest/rest-sources')}`;
    }
    if (!id.startsWith(LONE)) return null;
    const tag = id.slice(LONE.length);
    const [path, name] = LONE_ELEMENTS[tag];
    return `import { define } ${from('core/define')} import { ${name} } ${from(path)} define('${tag}', ${name});`;
  },
  buildStart() {
    for (const tag of Object.keys(LONE_ELEMENTS)) this.emitFile({ type: 'chunk', id: LONE + tag });
  },
});

/** A file and all that it imports at once. */
const filesFor = (fileName, bundle) => [...closureOf([fileName], (name) => bundle[name].imports)];

/** The `files` and `entries` that `startLoader` takes. */
function loaderTables(bundle) {
  const { modules } = JSON.parse(readFileSync('custom-elements.json', 'utf8'));
  const chunks = Object.values(bundle).filter(({ type }) => type === 'chunk');
  const files = [];
  const positionOf = (fileName) => {
    if (!files.includes(basename(fileName))) files.push(basename(fileName));
    return files.indexOf(basename(fileName));
  };
  const needsOf = (id) => filesFor(chunks.find(({ moduleIds }) => moduleIds.includes(id)).fileName, bundle);

  function entryOf(tags, id) {
    const needs = needsOf(id);
    const foreseen = Object.entries(FORESEEN[tags.find((tag) => tag in FORESEEN)] ?? {}).map(([selector, paths]) => {
      const further = new Set(paths.map(idOf).flatMap(needsOf));
      return [selector, [...further].filter((file) => !needs.includes(file)).map(positionOf)];
    });
    return { tags: tags.map((tag) => tag.slice('x-'.length)), needs: needs.map(positionOf), foreseen };
  }

  const families = modules.flatMap(({ path, declarations }) => {
    const tags = declarations.flatMap(({ tagName }) => tagName ?? []).filter((tag) => !(tag in LONE_ELEMENTS));
    return tags.length > 0 ? [entryOf(tags, path.replace('dist', COMPILED))] : [];
  });
  return [files, [...families, ...Object.keys(LONE_ELEMENTS).map((tag) => entryOf([tag], LONE + tag))]];
}

/** Has each `import()` of a chunk ask for its module and all that this lacks in one round. */
function withWholeImports({ code, fileName }, bundle) {
  const loaded = filesFor(fileName, bundle);
  return code.replace(/\bimport\([`'"]\.\/([\w-]+\.js)[`'"]\)/g, (call, target) => {
    const lacking = filesFor(`${FOLDER}/${target}`, bundle).filter((file) => !loaded.includes(file));
    if (lacking.length < 2) return call;
    return `Promise.all([${lacking.map((file) => `import(\`./${basename(file)}\`)`)}]).then(e=>e[0])`;
  });
}

const loader = (banner) => ({
  name: 'loader',
  async generateBundle(_, bundle) {
    for (const chunk of Object.values(bundle)) if (chunk.code) chunk.code = withWholeImports(chunk, bundle);
    const fileName = 'crosshatch.loader.js';
    const { code } = await minifyCode(fileName, `(${startLoader})(...${JSON.stringify(loaderTables(bundle))});`);
    this.emitFile({ type: 'asset', fileName, source: `${banner}\n${code}` });
  },
});

export function browserConfig({ exports, version }) {
  const entries = Object.entries(exports).filter(([name]) => !NOT_FOR_PAGES.test(name));
  const inputOf = ([name, target]) => [name.slice('./'.length) || 'index', target.default.replace('./dist', COMPILED)];
  let chunks;
  return {
    input: { ...Object.fromEntries(entries.map(inputOf)), rest: REST },
    preserveEntrySignatures: 'allow-extension',
    plugins: [
      ownModules(),
      ...commonPlugins(),
      loader(`/*! Crosshatch ${version} | MIT licence | bundled libraries: THIRD-PARTY-NOTICES.txt */`),
    ],
    output: {
      dir: 'dist',
      entryFileNames: `${FOLDER}/[name].js`,
      chunkFileNames: `${FOLDER}/_[hash:7].js`,
      generatedCode: { preset: 'es2015', symbols: false },
      manualChunks: (id, graph) => {
        chunks ??= assignChunks(graph);
        return chunks.get(id);
      },
      plugins: [minify()],
    },
  };
}
