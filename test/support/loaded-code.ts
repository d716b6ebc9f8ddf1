import { readFileSync } from 'node:fs';
import { build } from 'esbuild';
import { loadedChunks } from '../../scripts/loaded-chunks.js';

const { peerDependenciesMeta } = JSON.parse(readFileSync('package.json', 'utf8'));

/** Bundles a module as an application would. Gives the code that loads at once, and the files that it came from. */
export async function loadedCode(contents, resolveDir = '.') {
  const bundle = await build({
    stdin: { contents, resolveDir },
    ...{ bundle: true, minify: true, format: 'esm', splitting: true, legalComments: 'none' },
    ...{ outdir: 'out', write: false, metafile: true, logLevel: 'error' },
    external: Object.keys(peerDependenciesMeta),
  });
  return loadedChunks(bundle);
}
