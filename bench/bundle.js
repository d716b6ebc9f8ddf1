// Bundles a grid's adapter as an application would. Crosshatch comes from dist/, through the package's own entries.
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { gzippedKilobytes, loadedChunks } from '../scripts/loaded-chunks.js';

const require = createRequire(new URL('../package.json', import.meta.url));
const entries = ['crosshatch-ui/grid', 'crosshatch-ui/form', 'crosshatch-ui/model', 'crosshatch-ui/pivot'];

const sourceOf = (entry) =>
  require('./package.json').exports[entry.replace('crosshatch-ui', '.')].default.replace(/dist(.*)js$/, 'src$1ts');

let locate = require.resolve;

/** Takes Crosshatch from src/, which needs no build. Its templates are then not minified, so sizes are larger. */
export function useSource() {
  locate = (entry) => fileURLToPath(new URL(`../${sourceOf(entry)}`, import.meta.url));
}

const bundle = (contents, options) =>
  build({
    stdin: { contents, resolveDir: import.meta.dirname },
    alias: Object.fromEntries(entries.map((entry) => [entry, locate(entry)])),
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    outdir: 'out',
    legalComments: 'none',
    logLevel: 'error',
    ...options,
  });

const textOf = (files) => files.map(({ text }) => text).join('');
const ending = (files, extension) => files.filter(({ path }) => path.endsWith(extension));

/** One script with everything in it, so that no timing includes a download. */
export async function pageFor(grid) {
  const { outputFiles } = await bundle(`
    import * as plain from './grids/${grid}.js';
    import * as featured from './featured/${grid}.js';
    import { install } from './page.js';
    install({ ...plain, ...featured });`);
  return { js: textOf(ending(outputFiles, '.js')), css: textOf(ending(outputFiles, '.css')) };
}

export async function scriptFor(engine) {
  const contents = `
    import { open } from './engines/${engine}.js';
    import { install } from './engines/page.js';
    install(open);`;
  return textOf((await bundle(contents, { external: ['/node_modules/*'] })).outputFiles);
}

/** What a plain grid loads, and that together with all that it could load on demand. */
export async function sizesOf(grid) {
  const contents = `export * from './grids/${grid}.js'`;
  const { code } = loadedChunks(await bundle(contents, { splitting: true, metafile: true }));
  return {
    'gzipped kB': gzippedKilobytes(code),
    'gzipped, with all on demand, kB': gzippedKilobytes(textOf((await bundle(contents)).outputFiles)),
  };
}
