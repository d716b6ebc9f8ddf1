import { readFileSync } from 'node:fs';
import { COMPILED, commonPlugins } from './scripts/build/plugins.js';
import { scriptConfig } from './scripts/build/script.js';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

/** A library that is not among these is copied into dist/vendor, since a page could not import it as it is published. */
const libraries = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
const isExternal = (id) => id.startsWith('node:') || libraries.some((name) => `${id}/`.startsWith(`${name}/`));

const modules = {
  input: Object.values(manifest.exports).flatMap((entry) => entry.default?.replace('./dist', COMPILED) ?? []),
  external: isExternal,
  plugins: commonPlugins(),
  output: {
    dir: 'dist',
    preserveModules: true,
    preserveModulesRoot: COMPILED,
    // npm leaves any folder named node_modules out of a package.
    entryFileNames: ({ name }) => `${name.replace(/.*(node_modules|_virtual)\//, 'vendor/')}.js`,
    banner: ({ name }) => (/frameworks\/(generated\/)?react\//.test(name) ? "'use client';" : ''),
    sourcemap: true,
  },
};

export default [modules, scriptConfig(manifest)];
