// Reads a ZIP archive from a Blob piece by piece, so that no more than a piece of it is in memory.
import { runInSlices, type Work } from '../../../base/slices.js';

export interface ZipEntry {
  name: string;
  isEncrypted: boolean;
  method: number;
  checksum: number;
  packedSize: number;
  size: number;
  /** Where its local header is. */
  offset: number;
}

const SIGNATURES = { local: 0x04034b50, entry: 0x02014b50, end: 0x06054b50, locator64: 0x07064b50 };
const LENGTHS = { local: 30, entry: 46, end: 22, locator64: 20, end64: 56, comment: 0xffff };
const METHODS = { stored: 0, deflated: 8 };
const ZIP64_FIELD = 1;
/** Stands for a number that is in the ZIP64 field. */
const OVERFLOW = 0xffffffff;
const MAX_DIRECTORY_SIZE = 16_000_000;

const READ_SIZE = 1 << 20;
/** A piece is unpacked in one step, and can grow a thousandfold. */
const PIECE_SIZE = 1 << 14;
const GZIP_HEADER = [0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0];

export async function viewOf(file: Blob, start: number, length: number): Promise<DataView<ArrayBuffer>> {
  return new DataView(await file.slice(start, start + length).arrayBuffer());
}

const uint64At = (view: DataView, at: number): number => Number(view.getBigUint64(at, true));

async function readDirectory(file: Blob): Promise<DataView<ArrayBuffer>> {
  const tailLength = Math.min(file.size, LENGTHS.locator64 + LENGTHS.end + LENGTHS.comment);
  const tail = await viewOf(file, file.size - tailLength, tailLength);
  let end = tailLength - LENGTHS.end;
  while (end >= 0 && tail.getUint32(end, true) !== SIGNATURES.end) end--;
  if (end < 0) throw new Error('The archive has no directory.');

  let size = tail.getUint32(end + 12, true);
  let offset = tail.getUint32(end + 16, true);
  const locator = end - LENGTHS.locator64;
  if (locator >= 0 && tail.getUint32(locator, true) === SIGNATURES.locator64) {
    const end64 = await viewOf(file, uint64At(tail, locator + 8), LENGTHS.end64);
    size = uint64At(end64, 40);
    offset = uint64At(end64, 48);
  }
  if (size > MAX_DIRECTORY_SIZE) throw new Error(`The archive's directory has ${size} bytes.`);
  return viewOf(file, offset, size);
}

function readZip64Field(entry: ZipEntry, fields: DataView): void {
  for (let at = 0; at + 4 <= fields.byteLength; at += 4 + fields.getUint16(at + 2, true)) {
    if (fields.getUint16(at, true) !== ZIP64_FIELD) continue;
    const overflowing = (['size', 'packedSize', 'offset'] as const).filter((name) => entry[name] === OVERFLOW);
    for (const [index, name] of overflowing.entries()) entry[name] = uint64At(fields, at + 4 + index * 8);
  }
}

function* entriesIn(directory: DataView<ArrayBuffer>): Work<ZipEntry[]> {
  const decoder = new TextDecoder();
  const entries: ZipEntry[] = [];
  let at = 0;
  while (at < directory.byteLength) {
    if (directory.getUint32(at, true) !== SIGNATURES.entry) throw new Error("The archive's directory is malformed.");
    const [nameLength, fieldsLength, commentLength] = [28, 30, 32].map((to) => directory.getUint16(at + to, true));
    const nameStart = at + LENGTHS.entry;
    const entry = {
      name: decoder.decode(new Uint8Array(directory.buffer, nameStart, nameLength)),
      isEncrypted: (directory.getUint16(at + 8, true) & 1) === 1,
      method: directory.getUint16(at + 10, true),
      checksum: directory.getUint32(at + 16, true),
      packedSize: directory.getUint32(at + 20, true),
      size: directory.getUint32(at + 24, true),
      offset: directory.getUint32(at + 42, true),
    };
    readZip64Field(entry, new DataView(directory.buffer, nameStart + nameLength, fieldsLength));
    entries.push(entry);
    at = nameStart + nameLength + fieldsLength + commentLength;
    yield;
  }
  return entries;
}

export async function listEntries(file: Blob, signal?: AbortSignal): Promise<ZipEntry[]> {
  return runInSlices(entriesIn(await readDirectory(file)), signal);
}

/** What goes before bytes that a deflate stream holds as they are. */
function storedBlockHeader(length: number, isLast = false): Uint8Array<ArrayBuffer> {
  return Uint8Array.of(Number(isLast), length, length >> 8, ~length, ~length >> 8);
}

/** An entry dressed as a gzip file, which the platform both unpacks and checks against its checksum. */
async function* asGzip(file: Blob, entry: ZipEntry): AsyncGenerator<Uint8Array<ArrayBuffer>, void> {
  const header = await viewOf(file, entry.offset, LENGTHS.local);
  if (header.getUint32(0, true) !== SIGNATURES.local) throw new Error(`${entry.name} is not where it is said to be.`);
  const start = entry.offset + LENGTHS.local + header.getUint16(26, true) + header.getUint16(28, true);
  const packed = file.slice(start, start + entry.packedSize);
  const isStored = entry.method === METHODS.stored;

  yield Uint8Array.from(GZIP_HEADER);
  for (let from = 0; from < packed.size; from += READ_SIZE) {
    const bytes = new Uint8Array(await packed.slice(from, from + READ_SIZE).arrayBuffer());
    for (let at = 0; at < bytes.length; at += PIECE_SIZE) {
      const piece = bytes.subarray(at, at + PIECE_SIZE);
      if (isStored) yield storedBlockHeader(piece.length);
      yield piece;
    }
  }
  if (isStored) yield storedBlockHeader(0, true);
  const trailer = new DataView(new ArrayBuffer(8));
  trailer.setUint32(0, entry.checksum, true);
  trailer.setUint32(4, entry.size, true);
  yield new Uint8Array(trailer.buffer);
}

/** An entry's bytes. It is never unpacked to more than the size that it declares. */
export async function* unpack(file: Blob, entry: ZipEntry): AsyncGenerator<Uint8Array> {
  if (!Object.values(METHODS).includes(entry.method)) throw new Error(`${entry.name} is packed in an unknown way.`);
  const pieces = asGzip(file, entry);
  const packed = new ReadableStream<BufferSource>({
    async pull(controller) {
      const { done, value } = await pieces.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
  });
  const reader = packed.pipeThrough(new DecompressionStream('gzip')).getReader();
  let size = 0;
  try {
    for (let step = await reader.read(); !step.done; step = await reader.read()) {
      size += step.value.length;
      if (size > entry.size) throw new Error(`${entry.name} is longer than it is said to be.`);
      yield step.value;
    }
  } finally {
    // A stream that has failed rejects again, with what was already thrown.
    reader.cancel().catch(() => {});
  }
}
