// A back office in which a clerk sees only their own orders, and changes only those that are open.
import { arraySource } from '../../src/data/index.js';
import { restHandler } from '../../src/server/index.js';
import { agent, carrier, customer, order } from './clerk-models.js';

const is = (path, value) => ({ path, op: 'eq', value });

function orderGrant(action, user) {
  const limits = { hidden: ['remark', 'cost', 'lines.cost'], readOnly: ['owner'] };
  const own = is('owner', user);
  if (action === 'read' || action === 'create') return { ...limits, filter: own };
  const small = { not: { path: 'price', op: 'ge', value: 100 } };
  return { ...limits, filter: { and: [own, is('status', 'open'), small, is('customerId.frozen', false)] } };
}

/** The header `x-user` names a clerk, or `boss`, who may do anything, or `guest`, who may only read. */
function authorize({ request, model, action }) {
  const user = request.headers.get('x-user');
  if (user === 'boss') return true;
  if (user === 'guest') return action === 'read';
  if (!user) return false;
  if (model === order) return orderGrant(action, user);
  if (action !== 'read' || model === carrier) return false;
  return { hidden: model === customer ? ['credit'] : ['name'] };
}

function beforeWrite({ request, model, action, values }) {
  if (model === order && action === 'create') return { ...values, owner: request.headers.get('x-user'), remark: '-' };
}

export function clerkHandler(base) {
  const customers = arraySource(
    [
      { name: 'Acme', credit: 10, frozen: false },
      { name: 'Bolt', credit: 20, frozen: true },
    ],
    customer,
  );
  const carriers = arraySource([{ name: 'Post' }], carrier);
  const agents = arraySource([{ name: 'Secret' }], agent);
  const usual = { status: 'open', owner: 'ada', remark: 'secret', price: 10, cost: 7, lines: [{ item: 'a', cost: 1 }] };
  const rows = [
    { subject: 'Nails' },
    { subject: 'Screws', status: 'closed' },
    { subject: 'Rivets', customerId: 2 },
    { subject: 'Glue', owner: 'bo' },
  ].map((row) => ({ ...usual, customerId: 1, carrierId: 1, agentId: 1, ...row }));
  const orders = arraySource(rows, order, { related: { customerId: customers, carrierId: carriers, agentId: agents } });
  return restHandler({ base, sources: [orders, customers, carriers, agents], authorize, beforeWrite });
}
