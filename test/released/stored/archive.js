// A folder as one file, byte for byte. A database is mostly zeros and copies of its templates, which a window wider
// than gzip's finds.
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliCompressSync, brotliDecompressSync, constants } from 'node:zlib';

export function pack(folder) {
  const paths = readdirSync(folder, { recursive: true }).sort();
  const contents = paths.map((path) =>
    statSync(join(folder, path)).isFile() ? readFileSync(join(folder, path)) : null,
  );
  const index = JSON.stringify(paths.map((path, position) => [path, contents[position]?.length ?? null]));
  const params = {
    [constants.BROTLI_PARAM_QUALITY]: 9,
    [constants.BROTLI_PARAM_LARGE_WINDOW]: 1,
    [constants.BROTLI_PARAM_LGWIN]: 27,
  };
  return brotliCompressSync(Buffer.concat([Buffer.from(`${index}\n`), ...contents.filter(Boolean)]), { params });
}

export function unpack(archive, folder) {
  const bytes = brotliDecompressSync(archive, { params: { [constants.BROTLI_DECODER_PARAM_LARGE_WINDOW]: 1 } });
  let start = bytes.indexOf('\n') + 1;
  for (const [path, size] of JSON.parse(bytes.toString('utf8', 0, start))) {
    if (size === null) {
      mkdirSync(join(folder, path), { recursive: true });
    } else {
      writeFileSync(join(folder, path), bytes.subarray(start, start + size));
      start += size;
    }
  }
}
