// Builds the package's ES modules, one for each source file.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'rolldown';
import { COMPILED, commonOptions } from './plugins.js';

export function buildModules({ dependencies, peerDependencies }) {
  // A library that is not among these is copied into dist/vendor, since a page could not import it as it is published.
  const libraries = Object.keys({ ...dependencies, ...peerDependencies });
  const paths = readdirSync(COMPILED, { recursive: true }).filter((path) => path.endsWith('.js'));
  return build({
    ...commonOptions(),
    input: paths.map((path) => join(COMPILED, path)),
    external: (id) => id.startsWith('node:') || libraries.some((name) => `${id}/`.startsWith(`${name}/`)),
    output: {
      dir: 'dist',
      preserveModules: true,
      preserveModulesRoot: COMPILED,
      // npm leaves any folder named node_modules out of a package.
      entryFileNames: ({ name }) => `${name.replace(/.*(node_modules|_virtual)\//, 'vendor/')}.js`,
      sourcemap: true,
    },
  });
}
