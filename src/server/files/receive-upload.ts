import type { BusboyFileStream, BusboyInstance } from '@fastify/busboy';
import { CrosshatchError, describeValue, toError } from '../../base/errors.js';
import { plainFileName } from './content-disposition.js';
import type { IncomingFile, UploadReceiver } from './receivers.js';

/** Sizes are in bytes. `Infinity` lifts a limit. */
export interface UploadLimits {
  /** 100 MB by default. */
  maxFileSize?: number;
  /** 20 by default. */
  maxFiles?: number;
  /** For the whole request; by default, room for one file of the largest size and 10 MB more. */
  maxTotalSize?: number;
  /** For each text field; 1 MB by default. */
  maxFieldSize?: number;
}

export interface ReceivedFile<Stored> {
  field: string;
  name: string;
  type: string;
  size: number;
  /** What the receiver gave. */
  stored: Stored;
}

export interface ReceivedUpload<Stored> {
  /** The form's text fields. */
  fields: URLSearchParams;
  files: ReceivedFile<Stored>[];
  /** Undoes what the receiver stored, for when the request is refused after all. */
  discard(): Promise<void>;
}

const MB = 1_000_000;
const MAX_PARTS = 1000;

const overLimit = (what: string, limit: number, option: keyof UploadLimits): CrosshatchError =>
  new CrosshatchError('limit', `${what} is over the limit of ${limit} (${option}).`);

const broken = (cause: unknown): CrosshatchError =>
  new CrosshatchError('invalid', `The upload is broken: ${toError(cause).message}. Send it again.`, { cause });

async function createParser(request: Request, limits: Required<UploadLimits>): Promise<BusboyInstance> {
  const type = request.headers.get('content-type') ?? '';
  if (!/^multipart\/form-data/i.test(type) || !request.body) {
    throw new CrosshatchError('unsupported', `An upload is a multipart/form-data body, not ${describeValue(type)}.`);
  }
  const { Busboy } = await import(/* webpackIgnore: true */ '@fastify/busboy').catch((cause: unknown) => {
    throw new CrosshatchError('unavailable', 'Receiving uploads needs the package @fastify/busboy.', { cause });
  });
  const { maxFileSize: fileSize, maxFiles: files, maxFieldSize: fieldSize } = limits;
  try {
    return new Busboy({ headers: { 'content-type': type }, limits: { fileSize, files, fieldSize, parts: MAX_PARTS } });
  } catch (error) {
    throw broken(error);
  }
}

/** Lends a part to `use` as a web stream, then skips what was left unread, since the next part comes after it. */
async function lend<Result>(
  part: BusboyFileStream,
  failure: AbortSignal,
  use: (stream: ReadableStream<Uint8Array>) => Result | Promise<Result>,
): Promise<Result> {
  failure.throwIfAborted();
  const chunks = part[Symbol.asyncIterator]() as AsyncIterator<Uint8Array, undefined>;
  let controller!: ReadableStreamDefaultController<Uint8Array>;
  const stream = new ReadableStream<Uint8Array>({
    start(given) {
      controller = given;
    },
    async pull() {
      const { done, value } = await chunks.next().finally(() => failure.throwIfAborted());
      if (done) controller.close();
      else controller.enqueue(value);
    },
  });
  const result = await use(stream);
  controller.error(new CrosshatchError('invalid', "A file's stream must be read before its receiver returns."));
  while (!(await chunks.next()).done);
  return result;
}

/** Feeds the request's body to the parser, no faster than the receivers read. */
async function feed(request: Request, parser: BusboyInstance, maxSize: number, failure: AbortSignal): Promise<void> {
  let size = 0;
  let resume = (): void => {};
  failure.addEventListener('abort', () => resume());
  // Cancelling the body would cut the connection before the client hears why it was refused.
  for await (const chunk of request.body!.values({ preventCancel: true })) {
    size += chunk.length;
    if (size > maxSize) throw overLimit('The size of the request', maxSize, 'maxTotalSize');
    if (failure.aborted) return;
    await new Promise<void>((resolve) => {
      resume = () => resolve();
      parser.write(chunk, resume);
    });
    if (failure.aborted) return;
  }
  parser.end();
}

/**
 * Reads a `multipart/form-data` request, handing each file to `receiver` as it arrives. It is all or nothing: if any
 * part fails, everything stored so far is discarded before the promise rejects.
 */
export async function receiveUpload<Stored>(
  request: Request,
  receiver: UploadReceiver<Stored>,
  limits: UploadLimits = {},
): Promise<ReceivedUpload<Stored>> {
  const { maxFileSize = 100 * MB, maxFiles = 20, maxFieldSize = MB, maxTotalSize = maxFileSize + 10 * MB } = limits;
  if (Number(request.headers.get('content-length')) > maxTotalSize) {
    throw overLimit('The size of the request', maxTotalSize, 'maxTotalSize');
  }
  const parser = await createParser(request, { maxFileSize, maxFiles, maxFieldSize, maxTotalSize });
  const failure = new AbortController();
  const fail = (error: unknown): void => failure.abort(toError(error));
  const fields = new URLSearchParams();
  const parts: BusboyFileStream[] = [];
  failure.signal.addEventListener('abort', () => parts.forEach((part) => part.destroy()));
  const arrivals: Promise<ReceivedFile<Stored>>[] = [];
  const undos: (() => unknown)[] = [];
  const onDiscard: IncomingFile['onDiscard'] = (undo) => {
    undos.push(undo);
  };
  const discard = async (): Promise<void> => {
    await Promise.allSettled(undos.splice(0).map((undo) => Promise.resolve().then(undo)));
  };

  parser.on('file', (field, part, clientName, _encoding, type) => {
    parts.push(part.on('error', (error) => fail(broken(error))));
    // A file input that was left empty is sent as a file with no name.
    if (clientName === '') {
      part.resume();
      return;
    }
    const name = plainFileName((clientName ?? '').replaceAll('%22', '"'));
    part.on('limit', () => fail(overLimit(`The size of ${describeValue(name)}`, maxFileSize, 'maxFileSize')));
    const arrival = lend(part, failure.signal, (stream) => receiver({ field, name, type, stream, onDiscard }));
    arrivals.push(arrival.then((stored) => ({ field, name, type, size: part.bytesRead, stored })));
    arrivals.at(-1)!.catch(fail);
  });
  parser.on('field', (name, value, _isNameCut, isValueCut) => {
    if (isValueCut) fail(overLimit(`The size of the field ${describeValue(name)}`, maxFieldSize, 'maxFieldSize'));
    else fields.append(name, value);
  });
  parser.on('filesLimit', () => fail(overLimit('The number of files', maxFiles, 'maxFiles')));
  parser.on('partsLimit', () => fail(new CrosshatchError('limit', `An upload can have ${MAX_PARTS} parts at most.`)));
  parser.on('error', (error) => fail(broken(error)));

  await new Promise<unknown>((resolve) => {
    parser.on('finish', () => resolve(undefined));
    failure.signal.addEventListener('abort', resolve);
    feed(request, parser, maxTotalSize, failure.signal).catch((error: unknown) =>
      fail(error instanceof CrosshatchError ? error : broken(error)),
    );
  });
  await Promise.allSettled(arrivals);
  if (failure.signal.aborted) await discard();
  failure.signal.throwIfAborted();
  return { fields, files: await Promise.all(arrivals), discard };
}
