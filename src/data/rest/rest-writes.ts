import { CrosshatchError } from '../../base/errors.js';
import type { Key } from '../../base/keys.js';
import { readPath } from '../../base/paths.js';
import { createNamedQueues } from '../../base/queue.js';
import { exactJson, fromJson, isRecord } from '../../base/values.js';
import type { Model } from '../../model/model.js';
import { checkOperations, WRITE_NAMES, writeEach, type Operation, type Result, type Writer } from '../sources/batch.js';
import { markBatch, reasonAgainst, type Writes } from '../sources/built-in-writes.js';
import { readExpected } from '../sources/expected.js';
import { checkRequestKey } from '../sources/ledger.js';
import { OPERATIONS } from '../sources/operations.js';
import { markKeyed } from '../sources/outcomes.js';
import { doubtPermissions } from '../sources/permission-news.js';
import type { BatchOptions, WriteOptions } from '../sources/source.js';
import { describeBlob, mapFiles } from '../sources/stored-files.js';
import { untouchedIn } from '../sources/untouched.js';
import type { Values } from '../sources/writes.js';
import type { LiveLink } from './live/live-link.js';
import { asJson, errorFrom, request, type RequestOptions } from './request.js';
import { withExpected } from './send-expected.js';
import { BATCH_PATH, FORM_HEADER, KEY_HEADER, KEY_PARAMETER, mapValues, UPLOAD_HEADER, VALUES_PART } from './wire.js';

/** What the writes need of their REST source. */
export interface Endpoint<T> {
  model: Model<T>;
  collection: string;
  options: RequestOptions;
  /** Only a live source has one. */
  link?: LiveLink;
  /** The API has its own parameters and answers, so it is no `restHandler`. */
  isForeign: boolean;
  /** An update is a PUT of the whole record. */
  replaces: boolean;
  /** Whether an answer has said that the server honours request keys. */
  knowsKeys(): boolean;
  /** Whether an answer has said that a repeat may store a write again all the same. */
  hasBeenUnsure(): boolean;
  urlOf(key: Key, version?: number): string;
  get(key: Key): Promise<T>;
  withFileUrls(record: T): T;
}

interface Sent {
  url: string;
  init: RequestInit;
}

const NO_BATCHES = 'the server has no batches';

const inTurn = createNamedQueues();

/** JSON, or an upload if `build` came upon any files. */
function bodyOf(model: Model<unknown>, build: (withParts: (values: object) => object) => unknown): RequestInit {
  const blobs: [Blob, name: string][] = [];
  const json = build((values) =>
    mapFiles(model, values, (file, field) => {
      if (!(file instanceof Blob)) return file;
      blobs.push([file, describeBlob(file, field).name]);
      return { part: `file${blobs.length}` };
    }),
  );
  if (!blobs.length) return asJson(json);
  const body = new FormData();
  body.append(VALUES_PART, exactJson(json));
  blobs.forEach(([blob, name], index) => body.append(`file${index + 1}`, blob, name));
  return { headers: { [UPLOAD_HEADER]: '1' }, body };
}

function isCrossOrigin(url: string): boolean {
  const page = globalThis.location as Location | undefined;
  return !!page && /^(\w+:)?\/\//.test(url) && new URL(url, page.href).origin !== page.origin;
}

const stepsOf = (url: string): string[] => url.split('?')[0].split('/').filter(Boolean);

/** Whether the answer is that of another address, such as a login page, and so says nothing of the write. */
const isDiverted = ({ redirected, url }: Response, asked: string): boolean =>
  redirected && stepsOf(url).at(-1) !== stepsOf(asked).at(-1);

export const isPage = ({ status, headers }: Response): boolean =>
  status !== 204 && /html/.test(headers.get('content-type') ?? '');

function refuseDiverted(): never {
  const problem = 'The server redirected the write to another page, so it may not have been stored';
  throw new CrosshatchError('unavailable', `${problem}. You may have to log in again.`);
}

/** The write methods of a REST source. */
export function restWrites<T>(endpoint: Endpoint<T>): Writes<T> {
  const { model, collection, options, urlOf, get, withFileUrls } = endpoint;

  /** A header would fail the preflight of every server that does not list it, so another origin gets a parameter. */
  function noting({ url, init }: Sent, header: string, value: string, parameter = header): Sent {
    const headers = new Headers(init.headers);
    if (!isCrossOrigin(url)) headers.set(header, value);
    else if (!endpoint.isForeign) url += `${url.includes('?') ? '&' : '?'}${parameter}=${encodeURIComponent(value)}`;
    return { url, init: { ...init, headers } };
  }

  function send<Answer>(
    url: string,
    init: RequestInit,
    { requestKey, signal }: WriteOptions = {},
    read: (response: Response) => Promise<Answer>,
  ): Promise<Answer> {
    const plain = { url, init };
    const sent =
      requestKey === undefined ? plain : noting(plain, KEY_HEADER, checkRequestKey(requestKey), KEY_PARAMETER);
    return request(sent.url, { ...sent.init, headers: new Headers(sent.init.headers), signal }, options, read);
  }

  /** A live source tells its page of a write itself. */
  const telling: LiveLink['write'] = (url, write, keysOf) => endpoint.link?.write(url, write, keysOf) ?? write(url);

  const keyIn = (record: unknown): Key | undefined => (record ? model.keyOf(record) : undefined);

  function located<Thrown>(error: Thrown): Thrown | CrosshatchError {
    if (!(error instanceof CrosshatchError && error.current)) return error;
    const { code, message, fields, index } = error;
    return new CrosshatchError(code, message, { fields, index, current: withFileUrls(error.current as T) });
  }

  /** Returns the record in the answer, if there is a body. */
  async function sendRecord(url: string, init: RequestInit, given?: WriteOptions): Promise<T> {
    const answer = await send(url, init, given, async (response) => {
      const text = await response.text();
      if (!isDiverted(response, url)) return { record: JSON.parse(text || 'null') as T };
      // An API may well redirect to the record that it stored.
      const record = fromJson(text) as T;
      return readPath(record, model.key) == null ? undefined : { record };
    }).catch((error: unknown) => {
      throw located(error);
    });
    if (answer) return withFileUrls(answer.record);
    return refuseDiverted();
  }

  function sendValues(name: 'create' | 'update', url: string, values: object, given?: WriteOptions): Promise<T> {
    const body = bodyOf(model, (withParts) => withParts(values));
    const plain = { url, init: { method: OPERATIONS[name].method, ...body } };
    const sent = untouchedIn(values).length && !endpoint.isForeign ? noting(plain, FORM_HEADER, '1') : plain;
    const write = (address: string): Promise<T> => sendRecord(address, sent.init, given);
    return telling(sent.url, write, (record) => [keyIn(record)]);
  }

  async function replace(key: Key, changes: object, version?: number, given?: WriteOptions): Promise<T> {
    const { prepareWholeUpdate } = await import('./whole-update.js');
    const url = urlOf(key);
    // Of two that overlapped, the later would put back what the earlier had changed.
    return inTurn(url, async () => {
      const init = await prepareWholeUpdate(endpoint, url, changes as Values, version, given);
      return (await sendRecord(url, init, given)) ?? get(key);
    });
  }

  async function checkGone(key: Key): Promise<void> {
    const isGone = await get(key).then(
      () => false,
      (error: CrosshatchError) => error.code === 'not-found',
    );
    if (isGone) return;
    const problem = `The server answered with another page, and did not confirm that the ${model.name} was deleted`;
    throw new CrosshatchError('forbidden', `${problem}. You may have to log in again.`);
  }

  const singles: Omit<Writes<T>, 'batch'> = {
    create: async (values, given) => sendValues('create', collection, values, given),
    async update(key, changes, version, given) {
      if (endpoint.replaces) return replace(key, changes, version, given);
      const expected = readExpected(model, changes, given?.expected);
      const body = expected ? await withExpected(endpoint, key, changes, expected) : changes;
      return (await sendValues('update', urlOf(key, version), body, given)) ?? get(key);
    },
    async delete(key, version, given) {
      const url = urlOf(key, version);
      const isUnsure = (response: Response): Promise<boolean> =>
        Promise.resolve(isDiverted(response, url) || isPage(response));
      const write = (address: string): Promise<boolean> =>
        send(address, { method: OPERATIONS.delete.method }, given, isUnsure);
      if (await telling(url, write, () => [key])) await checkGone(key);
    },
  };

  function resultOf({ record, error }: { record?: T; error?: Record<string, unknown> }): Result {
    // A batch succeeds as a request, whatever becomes of its operations.
    if (error?.code === 'forbidden') doubtPermissions();
    if (isRecord(error)) return { error: located(errorFrom(error)) };
    return { record: record ? withFileUrls(record) : null };
  }

  /** Returns nothing if the server has no such address. To a released server it is a record's, which takes no POST. */
  async function sendBatch(
    url: string,
    operations: readonly Operation[],
    given: BatchOptions,
  ): Promise<Result[] | undefined> {
    const body = bodyOf(model, (withParts) => ({
      operations: operations.map((operation) => mapValues(operation, withParts)),
      atomic: !!given.atomic,
    }));
    try {
      const answer = await send(url, { method: 'POST', ...body }, given, async (response) => {
        if (isDiverted(response, url)) return undefined;
        const { results } = (await response.json()) as { results: object[] };
        if (results.length !== operations.length) throw new Error('There is not a result for each operation.');
        return results.map(resultOf);
      });
      return answer ?? refuseDiverted();
    } catch (error) {
      const isAboutAddress = error instanceof CrosshatchError && error.index === undefined && !endpoint.knowsKeys();
      if (!isAboutAddress || !['unsupported', 'not-found'].includes(error.code)) throw located(error);
    }
  }

  let lacksBatches = false;

  async function batch(
    this: Writer | undefined,
    operations: readonly Operation[],
    given: BatchOptions = {},
  ): Promise<Result[]> {
    checkOperations(operations);
    const receiver = this ?? singles;
    const reason = reasonAgainst(singles, receiver, operations);
    if (!reason && operations.length && (!lacksBatches || endpoint.knowsKeys())) {
      const write = (url: string): Promise<Result[] | undefined> => sendBatch(url, operations, given);
      const results = await telling(`${collection}/${BATCH_PATH}`, write, (made = []) =>
        made.flatMap(({ record, error }, index) =>
          error ? [] : [keyIn(record) ?? (operations[index] as { key?: Key }).key],
        ),
      );
      if (results) return results;
      lacksBatches = true;
    }
    return writeEach(receiver, operations, given, reason ?? NO_BATCHES);
  }

  markBatch(batch, singles);
  const sendsKeys = (): boolean => !(endpoint.isForeign && isCrossOrigin(collection));
  const isRetrySafe = (): boolean => sendsKeys() && endpoint.knowsKeys() && !endpoint.hasBeenUnsure();
  for (const name of WRITE_NAMES) markKeyed(singles[name], isRetrySafe);
  return { ...singles, batch } as Writes<T>;
}
