import { CrosshatchError, describeValue } from '../base/errors.js';
import { BATCH_PATH, LONG_QUERY_PATH } from '../data/rest/wire.js';
import { WRITE_NAMES } from '../data/sources/batch.js';
import { OPERATION_NAMES, OPERATIONS, type Address, type OperationName } from '../data/sources/operations.js';
import { answerBatch } from './answers/batch.js';
import { ANSWERS } from './answers/index.js';
import { answerWriter } from './answers/permissions.js';
import { asAuthor } from './author.js';
import { openCall, type Exchange } from './call.js';
import { HttpError } from './problems.js';
import { readJsonBody } from './read-body.js';
import { isServed, type Route } from './routes.js';

function addressOf({ key, file }: Route): Address {
  if (file) return 'file';
  return key === undefined ? 'collection' : 'record';
}

/** By HTTP method: the operation at a route. Every address can be read, though there may be nothing there. */
function operationsAt(route: Route): Map<string, OperationName> {
  const operations = new Map<string, OperationName>();
  for (const name of OPERATION_NAMES) {
    const { method, at, view } = OPERATIONS[name];
    const isOffered = method === 'GET' || route.source[name];
    if (at === addressOf(route) && !view && isOffered) operations.set(method, name);
  }
  if (addressOf(route) === 'record' && route.key === LONG_QUERY_PATH) operations.set('POST', 'fetch');
  return operations;
}

function isBatchAddress(route: Route): boolean {
  return addressOf(route) === 'record' && route.key === BATCH_PATH && WRITE_NAMES.some((name) => route.source[name]);
}

async function parametersInBody(request: Request): Promise<URLSearchParams> {
  const entries = Object.entries(await readJsonBody(request));
  const isText = (entry: [string, unknown]): entry is [string, string] => typeof entry[1] === 'string';
  if (entries.every(isText)) return new URLSearchParams(entries);
  throw new CrosshatchError('invalid', 'Each parameter of a query must be a string, as it is in a URL.');
}

function operationOfView({ source }: Route, view: string): OperationName {
  const name = OPERATION_NAMES.find((each) => OPERATIONS[each].view === view);
  if (name && isServed(source, name)) return name;
  throw new CrosshatchError('unsupported', `"${source.model.name}" has no view ${describeValue(view)}.`);
}

async function perform(exchange: Exchange, name: OperationName, parameters: URLSearchParams): Promise<Response> {
  const call = await openCall(exchange, name, parameters);
  const answer = (): Promise<Response> => exchange.access.session.run(() => ANSWERS[name](call));
  return OPERATIONS[name].action === 'read' ? answer() : asAuthor(exchange, answer);
}

async function performQuery(exchange: Exchange, inUrl: URLSearchParams): Promise<Response> {
  const { request, route, access } = exchange;
  const toWriter = inUrl.get('view') === OPERATIONS.permissions.view && (await answerWriter(exchange));
  if (toWriter) return toWriter;
  // A stranger's body is not read, and they do not learn which views there are.
  await access.require(route.source.model, OPERATIONS.fetch.action);
  const parameters = request.method === 'POST' ? await parametersInBody(request) : inUrl;
  const view = parameters.get('view');
  return perform(exchange, view ? operationOfView(route, view) : 'fetch', parameters);
}

/** Finds the operation that a request asks for in the table of operations, authorizes it, and answers it. */
export function dispatch(exchange: Exchange, parameters: URLSearchParams): Promise<Response> {
  const { method } = exchange.request;
  if (method === 'POST' && isBatchAddress(exchange.route)) return answerBatch(exchange, parameters);
  const operations = operationsAt(exchange.route);
  const name = operations.get(method === 'HEAD' ? 'GET' : method);
  if (!name) {
    const allow = [...operations.keys()].join(', ');
    throw new HttpError(405, 'unsupported', `This address takes only ${allow}.`, { allow });
  }
  return name === 'fetch' ? performQuery(exchange, parameters) : perform(exchange, name, parameters);
}
