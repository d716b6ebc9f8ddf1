export const PIECE_SIZE = 1 << 20;

const LINE_FEED = 0x0a;
const RETURN = 0x0d;

export const bytesOf = async (blob: Blob, start: number, length: number): Promise<Uint8Array> =>
  new Uint8Array(await blob.slice(start, start + length).arrayBuffer());

/** How many lines a file has, without decoding it. Of UTF-16, it may count too many. */
export async function countLines(blob: Blob, signal?: AbortSignal): Promise<number> {
  let lines = 1;
  for (let start = 0; start < blob.size; start += PIECE_SIZE) {
    signal?.throwIfAborted();
    const bytes = await bytesOf(blob, start, PIECE_SIZE + 1);
    const piece = bytes.subarray(0, PIECE_SIZE);
    for (let at = piece.indexOf(LINE_FEED); at >= 0; at = piece.indexOf(LINE_FEED, at + 1)) lines++;
    for (let at = piece.indexOf(RETURN); at >= 0; at = piece.indexOf(RETURN, at + 1)) {
      if (bytes[at + 1] !== LINE_FEED) lines++;
    }
  }
  return lines;
}
