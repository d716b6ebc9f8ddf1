// Builds crosshatch.min.js and its companions: the classic scripts that it loads on demand from its own folder.
import { relative, sep } from 'node:path';
import { closureOf } from './browser-chunks.js';
import { notices } from './notices.js';
import { COMPILED, commonPlugins, minify } from './plugins.js';
import { startScript } from './script-runtime.js';

const ENTRY = '\0crosshatch';
const MAIN = 'crosshatch';
/** Only what a page must ask for by name. A released page may have nothing but the main script on its server. */
const COMPANION_PATTERNS = [
  /^elements\/(admin)\/application\.js$/,
  /^elements\/crud\/(bulk)\/index\.js$/,
  /^elements\/(chart|pivot)\/workspace\.js$/,
  /^elements\/grid\/plugins\/(?:editing\/)?(adding|find|views)\/\1\.js$/,
  /^elements\/grid\/plugins\/(cards|column-menu|filter-bar|page-scroll|row-numbers|spans)\/\1\.js$/,
  /^elements\/grid\/plugins\/[\w-]+\/(fill-handle|clause-filters)\.js$/,
  /^data\/rest\/live\/(channels)\.js$/,
  /^elements\/grid\/export\/(outline)\.js$/,
  /^data\/(memory)\/pivot\.js$/,
  /^i18n\/locales\/([\w-]+)\.xlf\.js$/,
  /^transfer\/(xlsx)\/on-demand\.js$/,
];
/** Without it, a classic script is read in the encoding of its page. */
const BYTE_ORDER_MARK = '\uFEFF';
const NOTICE = 'crosshatch.min.js and the scripts that it loads contain code from these libraries.';
const XLSX_FUNCTIONS = ['parseXlsx', 'writeXlsx'];

function companionName(id) {
  const path = relative(COMPILED, id).replaceAll(sep, '/');
  return COMPANION_PATTERNS.map((pattern) => pattern.exec(path)?.[1]).find(Boolean);
}

/** A module and all that it imports, at once or on demand, short of other companions. */
function reachableFrom(root, getModuleInfo) {
  return closureOf([root], (id) => {
    const { importedIds, dynamicallyImportedIds } = getModuleInfo(id);
    return [...importedIds, ...dynamicallyImportedIds].filter((next) => !companionName(next));
  });
}

/**
 * A module that the main script does not use goes into a companion named after all those that do, such as
 * `chart-pivot`. So no class or state is there twice.
 */
function assignChunks({ getModuleIds, getModuleInfo }) {
  const users = new Map();
  for (const root of [...getModuleIds()].filter(companionName)) {
    for (const id of reachableFrom(root, getModuleInfo)) users.set(id, [...(users.get(id) ?? []), companionName(root)]);
  }
  const chunks = new Map([...users].map(([id, names]) => [id, `${MAIN}.${names.sort().join('-')}`]));
  for (const id of reachableFrom(ENTRY, getModuleInfo)) chunks.set(id, MAIN);
  return chunks;
}

const classicScript = () => ({
  name: 'classic-script',
  resolveId: (id) => (id === ENTRY ? id : null),

  async load(id) {
    if (id !== ENTRY) return null;
    const [index, xlsx] = await Promise.all(
      ['index.js', 'transfer/xlsx/on-demand.js'].map((path) => this.resolve(`${COMPILED}/${path}`)),
    );
    const forwarders = XLSX_FUNCTIONS.map(
      (name) => `${name}: async (...args) => (await import(${JSON.stringify(xlsx.id)})).${name}(...args)`,
    );
    return `
      import * as api from ${JSON.stringify(index.id)};
      globalThis.Crosshatch = { ...api, ${forwarders} };
      const script = globalThis.document?.currentScript ?? globalThis.document?.querySelector('script[src*="crosshatch.min"]');
      if (script?.dataset.prefix) api.registerPrefix(script.dataset.prefix);`;
  },

  renderDynamicImport: () => ({ left: 'loadCompanion(', right: ')' }),
});

function opening({ isEntry, name, imports }) {
  if (isEntry) return `(${startScript})((exports, loadCompanion) => {`;
  const needs = JSON.stringify(imports.map((file) => `./${file}`));
  const define = '(exports, require, loadCompanion) => {';
  return `globalThis[Symbol.for('crosshatch-ui/companions')].set('./${name}.min.js', [${needs}, ${define}`;
}

export function scriptConfig({ version }) {
  let chunks;
  const preamble = `${BYTE_ORDER_MARK}/*! Crosshatch ${version} | MIT licence | bundled libraries: THIRD-PARTY-NOTICES.txt */`;
  return {
    input: { [MAIN]: ENTRY },
    preserveEntrySignatures: 'allow-extension',
    plugins: [classicScript(), ...commonPlugins(), notices(NOTICE)],
    output: {
      dir: 'dist',
      format: 'cjs',
      generatedCode: { preset: 'es2015', symbols: false },
      entryFileNames: '[name].min.js',
      chunkFileNames: '[name].min.js',
      minifyInternalExports: true,
      manualChunks: (id, graph) => {
        chunks ??= assignChunks(graph);
        return chunks.get(id);
      },
      banner: opening,
      footer: ({ isEntry }) => (isEntry ? '});' : '}]);'),
      sourcemap: true,
      plugins: [minify(preamble)],
    },
  };
}
