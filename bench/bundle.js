// Bundles a grid's adapter as an application would. Crosshatch comes from dist/, through the package's own entries.
import { createRequire } from 'node:module';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

const { resolve } = createRequire(new URL('../package.json', import.meta.url));
const entries = ['crosshatch-ui/grid', 'crosshatch-ui/form', 'crosshatch-ui/model'];

const bundle = (contents, options) =>
  build({
    stdin: { contents, resolveDir: import.meta.dirname },
    alias: Object.fromEntries(entries.map((entry) => [entry, resolve(entry)])),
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
const kilobytes = (files) => gzipSync(textOf(files), { level: 9 }).length / 1000;

/** One script with everything in it, so that no timing includes a download. */
export async function pageFor(grid) {
  const { outputFiles } = await bundle(`
    import * as plain from './grids/${grid}.js';
    import * as featured from './featured/${grid}.js';
    import { install } from './page.js';
    install({ ...plain, ...featured });`);
  return { js: textOf(ending(outputFiles, '.js')), css: textOf(ending(outputFiles, '.css')) };
}

/** What a plain grid loads, and that together with all that it could load on demand. */
export async function gzippedKilobytes(grid) {
  const contents = `export * from './grids/${grid}.js'`;
  const { outputFiles, metafile } = await bundle(contents, { splitting: true, metafile: true });
  const loaded = new Set(Object.keys(metafile.outputs).filter((path) => /stdin\.(js|css)$/.test(path)));
  for (const path of loaded) {
    for (const { kind, path: next } of metafile.outputs[path].imports)
      if (kind === 'import-statement') loaded.add(next);
  }
  return {
    'gzipped kB': kilobytes(outputFiles.filter(({ path }) => [...loaded].some((name) => path.endsWith(name)))),
    'gzipped, with all on demand, kB': kilobytes((await bundle(contents)).outputFiles),
  };
}
