import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

const { peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

export const gzippedKilobytes = (content) => gzipSync(content, { level: 9 }).length / 1000;

/** Bundles a module as an application would. Gives the code that loads at once, and the files that it came from. */
export async function loadedCode(contents, resolveDir = '.') {
  const { metafile, outputFiles } = await build({
    stdin: { contents, resolveDir },
    ...{ bundle: true, minify: true, format: 'esm', splitting: true, legalComments: 'none' },
    ...{ outdir: 'out', write: false, metafile: true, logLevel: 'error' },
    external: Object.keys(peerDependencies),
  });
  const loaded = new Set(['out/stdin.js']);
  for (const file of loaded) {
    for (const { path, kind, external } of metafile.outputs[file].imports) {
      if (kind === 'import-statement' && !external) loaded.add(path);
    }
  }
  const inputs = [...loaded].flatMap((file) => Object.entries(metafile.outputs[file].inputs));
  const files = outputFiles.filter(({ path }) => [...loaded].some((name) => path.endsWith(name)));
  return {
    code: files.map(({ text }) => text).join(''),
    inputs: inputs.filter(([, { bytesInOutput }]) => bytesInOutput > 0).map(([path]) => path),
  };
}
