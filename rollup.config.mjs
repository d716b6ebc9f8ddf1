// Makes the package's ES modules and the classic script from the compiler's output. `npm run build` runs it.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { COMPILED, commonPlugins } from './scripts/build/plugins.js';
import { scriptConfig } from './scripts/build/script.js';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

/** A library that is not among these is copied into dist/vendor, since a page could not import it as it is published. */
const libraries = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
const isExternal = (id) => id.startsWith('node:') || libraries.some((name) => `${id}/`.startsWith(`${name}/`));

const modules = {
  input: readdirSync(COMPILED, { recursive: true })
    .filter((path) => path.endsWith('.js'))
    .map((path) => join(COMPILED, path)),
  // An application's bundler shakes what it does not use.
  treeshake: false,
  external: isExternal,
  plugins: commonPlugins(),
  output: {
    dir: 'dist',
    preserveModules: true,
    preserveModulesRoot: COMPILED,
    // npm leaves any folder named node_modules out of a package.
    entryFileNames: ({ name }) => `${name.replace(/.*(node_modules|_virtual)\//, 'vendor/')}.js`,
    sourcemap: true,
  },
};

export default [modules, scriptConfig(manifest)];
