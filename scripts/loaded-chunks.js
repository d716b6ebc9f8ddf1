import { basename } from 'node:path';
import { gzipSync } from 'node:zlib';

export const gzippedKilobytes = (content) => gzipSync(content, { level: 9 }).length / 1000;

/** Of an esbuild bundle made from `stdin` with code splitting: the code that loads at once, and the files it came from. */
export function loadedChunks({ metafile, outputFiles }) {
  const loaded = new Set(Object.keys(metafile.outputs).filter((path) => /stdin\.(js|css)$/.test(path)));
  for (const file of loaded) {
    for (const { path, kind, external } of metafile.outputs[file].imports) {
      if (kind === 'import-statement' && !external) loaded.add(path);
    }
  }
  const names = [...loaded].map((path) => basename(path));
  const inputs = [...loaded].flatMap((file) => Object.entries(metafile.outputs[file].inputs));
  return {
    code: outputFiles.flatMap(({ path, text }) => (names.includes(basename(path)) ? text : [])).join(''),
    inputs: inputs.filter(([, { bytesInOutput }]) => bytesInOutput > 0).map(([path]) => path),
  };
}
