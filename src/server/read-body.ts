import { CrosshatchError, describeValue } from '../base/errors.js';
import { readPath } from '../base/paths.js';
import { isRecord } from '../base/values.js';
import { fileFieldsOf, mapFiles } from '../data/sources/stored-files.js';
import { UPLOAD_HEADER, VALUES_PART } from '../data/rest/wire.js';
import type { Values } from '../data/sources/writes.js';
import type { Model } from '../model/model.js';
import { memoryBuffer, receiveUpload, type UploadLimits } from './files/index.js';
import { HttpError } from './problems.js';

const MAX_JSON_BYTES = 1_000_000;
const MAX_BATCH_BYTES = 10_000_000;
/** An upload is held in memory until it is stored. */
const UPLOAD_DEFAULTS = { maxFileSize: 10_000_000 };
const JSON_TYPE = /^application\/([\w.-]+\+)?json\s*(;|$)/i;

export function parseJson(text: string, subject: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new CrosshatchError('invalid', `${subject} is not valid JSON.`);
  }
}

function parseObject(text: string): Values {
  const body = parseJson(text, 'The body');
  if (isRecord(body)) return body;
  throw new CrosshatchError('invalid', `The body must be a JSON object, not ${describeValue(body)}.`);
}

async function readText(request: Request, maxBytes: number): Promise<string> {
  const checkSize = (size: number): void => {
    if (size > maxBytes) throw new HttpError(413, 'limit', `A request can have at most ${maxBytes / 1e6} MB of JSON.`);
  };
  checkSize(Number(request.headers.get('content-length')));
  const decoder = new TextDecoder('utf-8', { fatal: true });
  let text = '';
  let size = 0;
  try {
    // Cancelling the body would cut the connection before the client hears why it was refused.
    for await (const chunk of request.body?.values({ preventCancel: true }) ?? []) {
      size += chunk.length;
      checkSize(size);
      text += decoder.decode(chunk, { stream: true });
    }
    return text + decoder.decode();
  } catch (error) {
    throw error instanceof HttpError ? error : new CrosshatchError('invalid', 'The body is cut short, or not UTF-8.');
  }
}

/** No form can send this content type, which keeps other sites from writing with a visitor's cookies. */
export async function readJsonBody(request: Request, maxBytes = MAX_JSON_BYTES): Promise<Values> {
  const type = request.headers.get('content-type') ?? '';
  if (JSON_TYPE.test(type)) return parseObject(await readText(request, maxBytes));
  throw new HttpError(415, 'unsupported', `The content type must be application/json, not ${describeValue(type)}.`);
}

/** A body's JSON, and what puts an upload's files into the values that name them. */
interface Received {
  body: Values;
  withFiles(values: object): Values;
}

async function receive(
  request: Request,
  model: Model<unknown>,
  maxFieldSize: number,
  limits?: UploadLimits,
): Promise<Received> {
  if (!request.headers.has(UPLOAD_HEADER) || !fileFieldsOf(model).length) {
    return { body: await readJsonBody(request, maxFieldSize), withFiles: (values) => values as Values };
  }
  const { fields, files } = await receiveUpload(request, memoryBuffer(), {
    ...UPLOAD_DEFAULTS,
    maxFieldSize,
    ...limits,
  }).catch((error: unknown) => {
    if (!(error instanceof CrosshatchError) || !['limit', 'unsupported'].includes(error.code)) throw error;
    throw new HttpError(error.code === 'limit' ? 413 : 415, error.code, error.message);
  });
  // A part serves once, so that naming it many times cannot multiply what is stored.
  const unused = new Map(files.map(({ field, stored }): [unknown, File] => [field, stored]));
  const withFiles = (values: object): Values =>
    mapFiles(model, values as Values, (file) => {
      const part = readPath(file, 'part');
      const content = unused.get(part);
      unused.delete(part);
      return content ?? file;
    });
  return { body: parseObject(fields.get(VALUES_PART) ?? '{}'), withFiles };
}

/** The values of a write: JSON, or an upload that has the JSON and the files that it names. */
export async function readValues(request: Request, model: Model<unknown>, limits?: UploadLimits): Promise<Values> {
  const { body, withFiles } = await receive(request, model, MAX_JSON_BYTES, limits);
  return withFiles(body);
}

export function readBatch(request: Request, model: Model<unknown>, limits?: UploadLimits): Promise<Received> {
  return receive(request, model, MAX_BATCH_BYTES, limits);
}
