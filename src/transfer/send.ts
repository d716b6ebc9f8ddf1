import { CrosshatchError } from '../base/errors.js';
import { isRecord } from '../base/values.js';
import { codeOfStatus } from '../data/rest/request.js';

/** One attempt at one file. */
export interface Transfer {
  file: File;
  signal: AbortSignal;
  onProgress: (bytes: number) => void;
  /** Is told whether the receiver may have the whole file, should the attempt end now with no answer. */
  onDoubt: (mayHaveArrived: boolean) => void;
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

/** A gateway sends these when the server behind it gave no answer. */
const NO_ANSWER_STATUSES = [502, 504];

export async function sendToHandler(transfer: Transfer, handler: UploadHandler): Promise<unknown> {
  const { file, signal, onProgress, onDoubt } = transfer;
  let read = 0;
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      controller.enqueue(chunk);
      read += chunk.length;
      onDoubt(read >= file.size);
      onProgress(read);
    },
  });
  const stream = file.stream().pipeThrough(counter, { signal });
  // A handler that takes the `file` has all of it at once.
  onDoubt(true);
  try {
    return await handler({ name: file.name, type: file.type, size: file.size, stream, file, signal });
  } finally {
    onDoubt(false);
  }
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
export function sendToUrl({ file, signal, onProgress, onDoubt }: Transfer, to: Destination): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open(to.method, to.url);
    request.withCredentials = to.withCredentials;
    new Headers(to.headers).forEach((value, name) => request.setRequestHeader(name, value));
    let reported = 0;
    request.upload.onprogress = ({ loaded, total }) => {
      // Reports lag behind the network, so the rest may have gone before the next one comes.
      onDoubt(total - loaded <= loaded - reported);
      reported = loaded;
      onProgress(Math.round((file.size * loaded) / total));
    };
    request.onloadend = () => {
      const { status } = request;
      if (status !== 0 && !NO_ANSWER_STATUSES.includes(status)) onDoubt(false);
      if (status === 0) reject(new CrosshatchError('unavailable', 'No answer came from the server.'));
      else if (status < 300) resolve(answerOf(request));
      else reject(refusalOf(status, answerOf(request)));
    };
    signal.addEventListener('abort', () => request.abort());
    const form = new FormData();
    form.append(to.fieldName, file);
    onDoubt(true);
    request.send(form);
  });
}
