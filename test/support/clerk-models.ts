import { defineModel } from '../../src/model/index.js';

export const customer = defineModel({
  name: 'customer',
  title: 'name',
  fields: { name: { type: 'text' }, credit: { type: 'integer' }, frozen: { type: 'boolean' } },
});
export const carrier = defineModel({ name: 'carrier', title: 'name', fields: { name: { type: 'text' } } });
export const agent = defineModel({ name: 'agent', title: 'name', fields: { name: { type: 'text' } } });

const line = defineModel({ name: 'line', fields: { item: { type: 'text' }, cost: { type: 'integer' } } });

export const order = defineModel({
  name: 'order',
  title: 'subject',
  fields: {
    subject: { type: 'text', required: true },
    status: { type: 'enum', values: ['open', 'closed'], default: 'open' },
    owner: { type: 'text', required: true },
    remark: { type: 'text', required: true },
    price: { type: 'integer' },
    cost: { type: 'integer' },
    margin: { type: 'integer', compute: ({ price, cost }) => price - cost },
    gross: { type: 'integer', compute: ({ price }) => price * 2 },
    customerId: { type: 'reference', to: () => customer },
    carrierId: { type: 'reference', to: () => carrier },
    agentId: { type: 'reference', to: () => agent },
    lines: { type: 'list', of: line },
  },
});
