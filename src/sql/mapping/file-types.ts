// What kind of file some bytes are, for a column that holds nothing but the bytes.

/** How many of a file's first bytes tell its type. */
export const TELLING_BYTES = 48;

/** Each pattern is matched against the bytes as Latin-1 text. */
const SIGNATURES: [pattern: RegExp, type: string, extension: string][] = [
  [/^\x89PNG\r\n/, 'image/png', 'png'],
  [/^\xff\xd8\xff/, 'image/jpeg', 'jpg'],
  [/^GIF8[79]a/, 'image/gif', 'gif'],
  [/^RIFF.{4}WEBP/s, 'image/webp', 'webp'],
  [/^BM.{4}\0{4}/s, 'image/bmp', 'bmp'],
  [/^(II\*\0|MM\0\*)/, 'image/tiff', 'tif'],
  [/^.{4}ftypavi[fs]/s, 'image/avif', 'avif'],
  [/^.{4}ftyphei[cx]/s, 'image/heic', 'heic'],
  [/^\s*<svg[\s>]/, 'image/svg+xml', 'svg'],
  [/^%PDF-/, 'application/pdf', 'pdf'],
  [/^.{4}ftypM4A/s, 'audio/mp4', 'm4a'],
  [/^.{4}ftyp(iso|mp4|avc|M4V)/s, 'video/mp4', 'mp4'],
  [/^.E\xdf\xa3.*webm/s, 'video/webm', 'webm'],
  [/^RIFF.{4}WAVE/s, 'audio/wav', 'wav'],
  [/^(ID3.\0|\xff[\xfb\xf3\xf2])/s, 'audio/mpeg', 'mp3'],
  [/^OggS\0/, 'audio/ogg', 'ogg'],
  [/^fLaC/, 'audio/flac', 'flac'],
];

/** A name and type for a file that starts with `head`. The type is empty where the bytes do not tell. */
export function identifyFile(head: Uint8Array, stem: string): { name: string; type: string } {
  const text = String.fromCharCode(...head.subarray(0, TELLING_BYTES));
  const [, type, extension] = SIGNATURES.find(([pattern]) => pattern.test(text)) ?? [];
  return type ? { name: `${stem}.${extension}`, type } : { name: stem, type: '' };
}
