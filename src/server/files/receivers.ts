/** One file of an upload, while it arrives. */
export interface IncomingFile {
  /** The name of the form field that holds it. */
  field: string;
  /** The client's name for it, without folders. It is for showing; never make a path of it. */
  name: string;
  /** The media type that the client claims. */
  type: string;
  /** Fails if the upload breaks or passes a limit. */
  stream: ReadableStream<Uint8Array>;
  /** Registers how to undo what was stored, should this file or any other part of the request fail. */
  onDiscard(undo: () => unknown): void;
}

/** Reads a file's stream, and gives what stands for the file from then on. */
export type UploadReceiver<Stored> = (file: IncomingFile) => Stored | Promise<Stored>;

/** Keeps each file in memory, as a `File`. */
export function memoryBuffer(): UploadReceiver<File> {
  return async ({ stream, name, type }) => new File([await new Response(stream).blob()], name, { type });
}

/** Writes each file into `folder` under a random name, and gives its path. Until a file is whole, it ends in `.part`. */
export function diskBuffer(folder: string): UploadReceiver<string> {
  return async (file) => {
    const [fs, { resolve }] = await Promise.all([import('node:fs/promises'), import('node:path')]);
    const path = resolve(folder, crypto.randomUUID());
    const partPath = `${path}.part`;
    await fs.mkdir(folder, { recursive: true });
    file.onDiscard(() => Promise.all([path, partPath].map((leftover) => fs.rm(leftover, { force: true }))));
    await fs.writeFile(partPath, file.stream, { flag: 'wx', mode: 0o600 });
    await fs.rename(partPath, path);
    return path;
  };
}
