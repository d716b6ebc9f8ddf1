import { CrosshatchError } from '../base/errors.js';
import { isRecord } from '../base/values.js';
import { codeOfStatus } from '../data/rest/request.js';

/** One attempt at one file. */
export interface Transfer {
  file: File;
  signal: AbortSignal;
  onProgress: (bytes: number) => void;
}

/** A chosen file, for a page that reads it itself. */
export interface OutgoingFile {
  name: string;
  type: string;
  size: number;
  /** Reading it moves the progress bar, and cancelling makes it fail. */
  stream: ReadableStream<Uint8Array>;
  /** The whole file, for code that wants a `Blob`. */
  file: File;
  signal: AbortSignal;
}

export type UploadHandler = (file: OutgoingFile) => unknown;

interface Destination {
  url: string;
  method: string;
  fieldName: string;
  headers?: HeadersInit;
  withCredentials: boolean;
}

export async function sendToHandler({ file, signal, onProgress }: Transfer, handler: UploadHandler): Promise<unknown> {
  let read = 0;
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      controller.enqueue(chunk);
      read += chunk.length;
      onProgress(read);
    },
  });
  const stream = file.stream().pipeThrough(counter, { signal });
  return await handler({ name: file.name, type: file.type, size: file.size, stream, file, signal });
}

function answerOf(request: XMLHttpRequest): unknown {
  try {
    const isJson = request.getResponseHeader('content-type')?.includes('json');
    return isJson ? JSON.parse(request.responseText) : request.responseText;
  } catch {
    return request.responseText;
  }
}

function refusalOf(status: number, answer: unknown): Error {
  const reason = isRecord(answer) ? (answer.detail ?? answer.message) : undefined;
  return new CrosshatchError(codeOfStatus(status), typeof reason === 'string' ? reason : `HTTP ${status}`, {
    cause: answer,
  });
}

/** Posts a file as a form, and gives the answer. Unlike `fetch`, `XMLHttpRequest` tells how much has been sent. */
export function sendToUrl({ file, signal, onProgress }: Transfer, to: Destination): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open(to.method, to.url);
    request.withCredentials = to.withCredentials;
    new Headers(to.headers).forEach((value, name) => request.setRequestHeader(name, value));
    request.upload.onprogress = ({ loaded, total }) => onProgress(Math.round((file.size * loaded) / total));
    request.onloadend = () => {
      const { status } = request;
      if (status === 0) reject(new CrosshatchError('unavailable', 'The server could not be reached.'));
      else if (status < 300) resolve(answerOf(request));
      else reject(refusalOf(status, answerOf(request)));
    };
    signal.addEventListener('abort', () => request.abort());
    const form = new FormData();
    form.append(to.fieldName, file);
    request.send(form);
  });
}
