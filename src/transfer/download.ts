import { contentStream, type DownloadContent } from '../base/content-stream.js';

/** Text, or a function that decides it when the download starts. */
export type DownloadText = string | (() => string | Promise<string>);

export interface DownloadProgress {
  /** How many bytes have been written. */
  done: number;
  total?: number;
}

export interface DownloadOptions {
  name: DownloadText;
  type?: DownloadText;
  /** The length in bytes, if it is known. Content of another length fails. */
  size?: number;
  /** Gathers the file and hands it over as an ordinary download, even where it could be streamed to disk. */
  inMemory?: boolean;
  signal?: AbortSignal;
  onProgress?: (progress: DownloadProgress) => void;
}

type SaveHandle = FileSystemFileHandle & { remove?(): Promise<void> };
type PickerWindow = Window & { showSaveFilePicker?(options: { suggestedName: string }): Promise<SaveHandle> };

/** Browsers read the blob some time after the click. */
const KEEP_URL_MS = 60_000;

const decide = (text: DownloadText = ''): string | Promise<string> => (typeof text === 'function' ? text() : text);

async function pickFile(suggestedName: string): Promise<SaveHandle | undefined> {
  try {
    return await (window as PickerWindow).showSaveFilePicker?.({ suggestedName });
  } catch (error) {
    if ((error as Error).name === 'AbortError') throw error;
    return undefined; // The picker needs a recent gesture, and is barred in some frames.
  }
}

/** Not `pipeTo`, which in WebKit heeds its signal only when the next chunk comes. */
async function drain(
  stream: ReadableStream<Uint8Array>,
  write: (chunk: Uint8Array) => Promise<void>,
  signal?: AbortSignal,
): Promise<void> {
  const reader = stream.getReader();
  const stop = (): void => void reader.cancel(signal?.reason).catch(() => {});
  signal?.addEventListener('abort', stop);
  try {
    signal?.throwIfAborted();
    for (let next = await reader.read(); !next.done; next = await reader.read()) await write(next.value);
    signal?.throwIfAborted();
  } finally {
    signal?.removeEventListener('abort', stop);
    stop();
  }
}

function saveBlob(blob: Blob, name: string): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: name || 'file' }).click();
  setTimeout(URL.revokeObjectURL, KEEP_URL_MS, href);
}

/**
 * Saves a file that is made on demand. A function or stream goes straight to disk where the browser has a save dialog
 * for that. A failure saves nothing; cancelling, by the signal or in the dialog, rejects with an `AbortError`.
 */
export async function download(content: DownloadContent, options: DownloadOptions): Promise<void> {
  const blob = content instanceof Blob ? content : undefined;
  const { size = blob?.size, inMemory, signal, onProgress } = options;
  const name = await decide(options.name);
  const type = (await decide(options.type)) || blob?.type || 'application/octet-stream';
  signal?.throwIfAborted();
  if (blob) {
    onProgress?.({ done: blob.size, total: blob.size });
    return saveBlob(new Blob([blob], { type }), name);
  }
  const isStreamed = typeof content === 'function' || content instanceof ReadableStream;
  const handle = isStreamed && !inMemory ? await pickFile(name) : undefined;
  const parts: Blob[] = [];
  let file: FileSystemWritableFileStream | undefined;
  let done = 0;
  const write = async (chunk: Uint8Array): Promise<void> => {
    if (file) await file.write(chunk as BufferSource);
    else parts.push(new Blob([chunk as BlobPart]));
    done += chunk.length;
    onProgress?.({ done, total: size });
  };
  try {
    file = await handle?.createWritable();
    await drain(contentStream(content, size), write, signal);
    if (file) await file.close();
    else saveBlob(new Blob(parts, { type }), name);
  } catch (error) {
    await file?.abort().catch(() => {});
    // The dialog has made an empty file already.
    await handle?.remove?.().catch(() => {});
    throw error;
  }
}
