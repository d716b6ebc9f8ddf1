// Sources over json-server. They run in Node and in a page.
import { restSource } from '../../src/data/index.js';
import { defineModel } from '../../src/model/index.js';

export const customer = defineModel({ name: 'customer', title: 'name', fields: { name: { type: 'text' } } });
const address = defineModel({ name: 'address', fields: { city: { type: 'text' } } });
export const order = defineModel({
  name: 'order',
  title: 'title',
  fields: {
    title: { type: 'text', required: true },
    state: { type: 'enum', values: ['open', 'paid', 'late'] },
    amount: { type: 'integer' },
    note: { type: 'text' },
    customerId: { type: 'reference', to: () => customer },
    address: { type: 'object', of: address },
  },
});

const SUFFIXES = { eq: '', in: '', ge: '_gte', le: '_lte' };

export async function list({ offset, limit, sort, conditions = [], search }, get) {
  const { json, headers } = await get.withHeaders({
    ...Object.fromEntries(conditions.map(({ path, op, value }) => [path + SUFFIXES[op], value])),
    q: search,
    _sort: sort?.[0]?.path,
    _order: sort?.[0]?.direction,
    _page: offset / limit + 1,
    _limit: limit,
  });
  return { items: json, total: Number(headers.get('x-total-count')) };
}

export function sourcesAt(url, options = {}) {
  const customers = restSource(url, customer, {
    path: 'customers',
    list,
    maxPageSize: 50,
    supports: { search: ['name'] },
  });
  const orders = restSource(url, order, {
    path: 'orders',
    list,
    maxPageSize: 50,
    updateMethod: 'PUT',
    related: { customerId: customers },
    supports: {
      sort: ['title', 'amount'],
      filter: { state: ['eq'], customerId: ['in'], amount: ['ge', 'le'] },
      search: ['title', 'note'],
    },
    ...options,
  });
  return { customers, orders };
}
