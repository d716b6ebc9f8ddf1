import { randomUUID } from 'node:crypto';
import { open, rm, type FileHandle } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CrosshatchError } from '../base/errors.js';

const BATCHES_IN_MEMORY = 2;
/** For all the spools of a process together. */
const MAX_BYTES_ON_DISK = 4 * 2 ** 30;

let bytesOnDisk = 0;

type Entry<Batch> = { batch: Batch } | { position: number; length: number };

/** The file has no name once it is open, so nothing is left of it, however the process ends. */
async function openNameless(): Promise<FileHandle> {
  const path = join(tmpdir(), `crosshatch-${randomUUID()}`);
  const file = await open(path, 'ax+', 0o600);
  await rm(path);
  return file;
}

/** A queue between one writer and one reader. What the reader is not ready for waits in a temporary file, as JSON. */
export class Spool<Batch> {
  readonly #entries: Entry<Batch>[] = [];
  #file?: FileHandle;
  #size = 0;

  get isEmpty(): boolean {
    return !this.#entries.length;
  }

  async put(batch: Batch): Promise<void> {
    if (this.#entries.length < BATCHES_IN_MEMORY) {
      this.#entries.push({ batch });
      return;
    }
    const bytes = Buffer.from(JSON.stringify(batch));
    if (bytesOnDisk + bytes.length > MAX_BYTES_ON_DISK) {
      throw new CrosshatchError('limit', 'At most 4 GB of rows can wait for their readers. Try again, or filter them.');
    }
    const position = this.#size;
    this.#size += bytes.length;
    bytesOnDisk += bytes.length;
    this.#file ??= await openNameless();
    await this.#file.appendFile(bytes);
    this.#entries.push({ position, length: bytes.length });
  }

  async take(): Promise<Batch> {
    const entry = this.#entries.shift()!;
    if ('batch' in entry) return entry.batch;
    const { buffer } = await this.#file!.read(Buffer.alloc(entry.length), 0, entry.length, entry.position);
    return JSON.parse(buffer.toString()) as Batch;
  }

  /** Drops what is left. The writer must have stopped. */
  async close(): Promise<void> {
    bytesOnDisk -= this.#size;
    this.#size = 0;
    this.#entries.length = 0;
    await this.#file?.close();
  }
}
