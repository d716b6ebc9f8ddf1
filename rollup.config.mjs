import { readFileSync } from 'node:fs';
import { COMPILED, commonPlugins } from './scripts/build/plugins.js';
import { scriptConfig } from './scripts/build/script.js';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

/** Every other library is left to the application. Papa Parse is no ES module, so a page could not import it. */
const INCLUDED_LIBRARIES = /^(papaparse|tslib)\b/;
const isLibrary = (id) => /^[@a-z][\w-]+(:|\/|$)/.test(id);

const modules = {
  input: Object.values(manifest.exports).flatMap((entry) => entry.default?.replace('./dist', COMPILED) ?? []),
  external: (id) => isLibrary(id) && !INCLUDED_LIBRARIES.test(id),
  plugins: commonPlugins(),
  output: {
    dir: 'dist',
    preserveModules: true,
    preserveModulesRoot: COMPILED,
    // npm leaves any folder named node_modules out of a package.
    entryFileNames: ({ name }) =>
      `${name.replace(/.*(node_modules|_virtual)\//, 'vendor/$1/').replace('node_modules/', '')}.js`,
    banner: ({ name }) => (/frameworks\/(generated\/)?react\//.test(name) ? "'use client';" : ''),
    sourcemap: true,
  },
};

export default [modules, scriptConfig(manifest)];
