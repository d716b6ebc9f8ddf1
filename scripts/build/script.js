// Builds crosshatch.min.js and its companions: the classic scripts that it loads on demand from its own folder.
import { relative, sep } from 'node:path';
import { build } from 'rolldown';
import { notices } from './notices.js';
import { COMPILED, commonOptions } from './plugins.js';
import { startScript } from './script-runtime.js';

const ENTRY = '\0crosshatch';
const MAIN = 'crosshatch';
const COMPANION_PATTERNS = [/^i18n\/locales\/([\w-]+)\.xlf\.js$/, /^transfer\/(xlsx)\/index\.js$/];

function companionName(id) {
  const path = relative(COMPILED, id).replaceAll(sep, '/');
  const name = COMPANION_PATTERNS.map((pattern) => pattern.exec(path)?.[1]).find(Boolean);
  return name && `${MAIN}.${name}`;
}

/** A module and all that it imports, at once or on demand, short of other companions. */
function reachableFrom(root, graph) {
  const found = new Set([root]);
  for (const id of found) {
    const { importedIds, dynamicallyImportedIds } = graph.getModuleInfo(id);
    for (const next of [...importedIds, ...dynamicallyImportedIds]) if (!companionName(next)) found.add(next);
  }
  return found;
}

/** A module goes into a companion if nothing else uses it. So no class or state is there twice. */
function assignChunks(graph, chunks) {
  for (const root of [ENTRY, ...[...graph.getModuleIds()].filter(companionName)]) {
    for (const id of reachableFrom(root, graph)) {
      chunks.set(id, root === ENTRY || chunks.has(id) ? MAIN : companionName(root));
    }
  }
}

const classicScript = (chunks) => ({
  name: 'classic-script',
  resolveId: (id) => (id === ENTRY ? id : null),

  async load(id) {
    if (id !== ENTRY) return null;
    const [index, xlsx] = await Promise.all(
      ['index.js', 'transfer/xlsx/index.js'].map((path) => this.resolve(`${COMPILED}/${path}`)),
    );
    const forwarders = (await this.load(xlsx)).exports.map(
      (name) => `${name}: async (...args) => (await import(${JSON.stringify(xlsx.id)})).${name}(...args)`,
    );
    return `import * as api from ${JSON.stringify(index.id)};\nglobalThis.Crosshatch = { ...api, ${forwarders} };`;
  },

  buildEnd(error) {
    if (!error) assignChunks(this, chunks);
  },
});

// In CommonJS form, `import()` becomes a promise of what `require` gives. So the main script's may give a promise.
const opening = (chunk) =>
  chunk.isEntry
    ? `(${startScript})((exports, require) => {`
    : `globalThis[Symbol.for('crosshatch-ui/companions')].set('./${chunk.name}.min.js', (exports, require) => {`;

export function buildScript({ version }) {
  const chunks = new Map();
  return build({
    ...commonOptions(classicScript(chunks), notices()),
    input: { [MAIN]: ENTRY },
    preserveEntrySignatures: 'allow-extension',
    output: {
      dir: 'dist',
      format: 'cjs',
      strict: false,
      generatedCode: { symbols: false },
      entryFileNames: '[name].min.js',
      chunkFileNames: '[name].min.js',
      minifyInternalExports: true,
      codeSplitting: { includeDependenciesRecursively: false, groups: [{ name: (id) => chunks.get(id) ?? MAIN }] },
      banner: (chunk) => `${opening(chunk)} 'use strict';`,
      footer: '});',
      postBanner: `/*! Crosshatch ${version} | MIT licence | bundled libraries: THIRD-PARTY-NOTICES.txt */`,
      comments: false,
      minify: true,
      sourcemap: true,
    },
  });
}
