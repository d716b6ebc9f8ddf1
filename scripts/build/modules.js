// Builds the package's ES modules: one for each entry, and chunks for what they share or load on demand.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { COMPILED, commonPlugins } from './plugins.js';

const BINDINGS = 'src/frameworks';

/** The modules that do something when they are loaded: they register elements, declare messages or set hooks. */
const HAS_EFFECTS = /^(core|i18n|elements)\/|messages$/;

const nameOf = (root, path) => relative(root, path).replaceAll(sep, '/').replace(/\.js$/, '');

/** The bindings are compiled apart, so the modules that they import must be there under their own names. */
function importsOfBindings() {
  const files = readdirSync(BINDINGS, { recursive: true }).filter((path) => /(?<!\.test)\.ts$/.test(path));
  return files
    .flatMap((file) => {
      const imports = readFileSync(join(BINDINGS, file), 'utf8').matchAll(/^import (?!type)[^;]*'(\.[^']*)';/gm);
      return [...imports].map(([, path]) => nameOf('src', resolve(BINDINGS, dirname(file), path)));
    })
    .filter((name) => !name.startsWith('frameworks/'));
}

/**
 * Names a chunk after its main module, or that module's folder where it is an index. By `sideEffects` in package.json,
 * a bundler may drop an unused chunk of `pure/`.
 */
function chunkFileName({ facadeModuleId, moduleIds }) {
  const names = moduleIds.filter((id) => id.startsWith(COMPILED)).map((id) => nameOf(COMPILED, id));
  const main = facadeModuleId ? nameOf(COMPILED, facadeModuleId) : names.at(-1);
  const folder = names.some((name) => HAS_EFFECTS.test(name)) ? 'chunks' : 'pure';
  return `${folder}/${main ? basename(main.replace(/\/index$/, '')) : '[name]'}.js`;
}

export function modulesConfig({ exports, dependencies, peerDependenciesMeta }) {
  const entries = Object.values(exports)
    .filter((target) => target?.default && !target.default.includes('/generated/'))
    .map((target) => nameOf('dist', target.default));
  // Any other library is copied in, since a page could not import it as it is published.
  const libraries = Object.keys({ ...dependencies, ...peerDependenciesMeta });
  return {
    input: Object.fromEntries([...entries, ...importsOfBindings()].map((name) => [name, `${COMPILED}/${name}.js`])),
    external: (id) => id.startsWith('node:') || libraries.some((name) => `${id}/`.startsWith(`${name}/`)),
    plugins: commonPlugins(),
    output: {
      dir: 'dist',
      chunkFileNames: chunkFileName,
      hoistTransitiveImports: false,
      minifyInternalExports: false,
      generatedCode: { preset: 'es2015', symbols: false },
      sourcemap: true,
    },
  };
}
