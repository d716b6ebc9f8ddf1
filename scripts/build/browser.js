// Builds crosshatch.loader.js, and in dist/browser/ the minified modules that it loads, with their libraries inside.
import { readFileSync } from 'node:fs';
import { minify as minifyCode } from 'rolldown/utils';
import { startLoader } from './loader-runtime.js';
import { COMPILED, commonPlugins, minify } from './plugins.js';

const FOLDER = 'browser';
const NOT_FOR_PAGES = /^\.\/(sql|server|testing|react|vue|angular|dist\/.*|.*\.json)$/;

/**
 * What pages commonly load together, from the least on. Each gets two chunks: its own folder's modules, and those that
 * others may share. Left to itself, Rollup would make dozens of small ones, which compress badly.
 */
const BUNDLES = [
  { name: 'base', roots: ['core/element.js', 'core/define.js'] },
  { name: 'grid', roots: ['elements/grid/index.js'], folder: 'elements/grid/' },
];

/** Everything that `start` leads to through `next`, with itself. */
function closureOf(start, next) {
  const found = new Set(start);
  for (const item of found) for (const other of next(item)) found.add(other);
  return found;
}

function assignChunks({ getModuleInfo }) {
  const chunks = new Map();
  for (const { name, roots, folder } of BUNDLES) {
    const ids = roots.map((root) => `${COMPILED}/${root}`);
    for (const id of closureOf(ids, (each) => getModuleInfo(each).importedIds)) {
      const isShared = folder && !id.startsWith(`${COMPILED}/${folder}`);
      if (!chunks.has(id) && getModuleInfo(id).isIncluded) chunks.set(id, isShared ? `${name}-shared` : name);
    }
  }
  return chunks;
}

/** The `files` and `entries` that `startLoader` takes. */
function loaderTables(bundle) {
  const { modules } = JSON.parse(readFileSync('custom-elements.json', 'utf8'));
  const files = [];
  const positionOf = (fileName) => {
    const file = fileName.slice(FOLDER.length + 1);
    if (!files.includes(file)) files.push(file);
    return files.indexOf(file);
  };
  const entries = modules.flatMap(({ path, declarations }) => {
    const tags = declarations.flatMap(({ tagName }) => tagName?.slice('x-'.length) ?? []);
    if (tags.length === 0) return [];
    const id = path.replace('dist', COMPILED);
    const { fileName } = Object.values(bundle).find(({ facadeModuleId, isEntry }) => isEntry && facadeModuleId === id);
    return { tags, needs: [...closureOf([fileName], (name) => bundle[name].imports)].map(positionOf) };
  });
  return [files, entries];
}

const loader = (banner) => ({
  name: 'loader',

  // Asks for a module and all that it lacks in one round.
  renderDynamicImport({ getTargetChunkImports, chunk }) {
    const isLoaded = (other) => other.fileName === chunk.fileName || other.name === BUNDLES[0].name;
    const others = (getTargetChunkImports() ?? []).filter((target) => !isLoaded(target.chunk));
    if (others.length === 0) return null;
    const list = others.map(({ resolvedImportPath }) => `import(${resolvedImportPath})`).join(',');
    return { left: 'Promise.all([import(', right: `),${list}]).then(([module]) => module)` };
  },

  async generateBundle(_, bundle) {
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
    input: Object.fromEntries(entries.map(inputOf)),
    preserveEntrySignatures: 'allow-extension',
    plugins: [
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
