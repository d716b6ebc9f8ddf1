import { request, type RequestOptions } from '../rest/request.js';
import type { Values } from '../sources/writes.js';
import { readError } from './errors.js';
import { readRecords, toRow } from './records.js';
import type { Table } from './table.js';

interface Call {
  method?: 'POST' | 'PATCH' | 'DELETE';
  values?: Values;
  counts?: boolean;
  signal?: AbortSignal;
}

/** Makes one request to a table, and returns the records in the answer. */
export type Client = (parameters: URLSearchParams, call?: Call) => Promise<{ items: Values[]; total?: number }>;

const RANGE_NOT_SATISFIABLE = 416;

export function clientFor(baseUrl: string | URL, table: Table, given: RequestOptions & { schema?: string }): Client {
  const address = `${String(baseUrl).replace(/\/$/, '')}/${encodeURIComponent(table.name)}`;
  const options: RequestOptions = {
    ...given,
    async fetch(url, init) {
      const response = await (given.fetch ?? fetch)(url, init);
      if (response.status !== RANGE_NOT_SATISFIABLE) return response;
      // An offset past the last row is an empty page, and still has the total.
      await response.body?.cancel();
      return new Response('[]', { headers: response.headers });
    },
  };

  async function read(response: Response): ReturnType<Client> {
    const total = /\/(\d+)$/.exec(response.headers.get('content-range') ?? '')?.[1];
    return { items: readRecords(table, await response.text()), total: total === undefined ? undefined : Number(total) };
  }

  return (parameters, { method, values, counts, signal } = {}) => {
    const headers = new Headers({ accept: 'application/json' });
    if (method || counts) headers.set('prefer', method ? 'return=representation' : 'count=exact');
    if (values) headers.set('content-type', 'application/json');
    if (given.schema) headers.set(method ? 'content-profile' : 'accept-profile', given.schema);
    const body = values && JSON.stringify(toRow(table, values));
    const url = `${address}?${parameters.toString().replaceAll('+', '%20')}`;
    return request(url, { method, headers, body, signal }, options, read, (response) =>
      readError(table, response, method ?? 'GET', values),
    );
  };
}
