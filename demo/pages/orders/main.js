import './messages.js';
import { order } from './models.js';

const orders = document.getElementById('orders');
const fields = ['productId', 'quantity', 'price', { path: 'amount', aggregate: 'sum' }];
const lines = { path: 'lines', fields, reorderable: true, quickEntry: true };

orders.labelKey = 'orders.title';
orders.source = Crosshatch.restSource('/orders-api', order);
orders.columns = ['id', 'customer', 'placed', 'countryId', 'regionId', 'total', 'freight'];
orders.sort = [{ path: 'id', direction: 'desc' }];
orders.fields = ['customer', 'placed', 'countryId', 'regionId', lines, 'freight'];
orders.captions = { addHeading: 'orders.new', addSave: 'orders.place' };
orders.actions = [{ labelKey: 'orders.shipFree', confirm: true, run: shipFree }];

async function shipFree(records) {
  const updates = records.map(({ id, version }) => ({ op: 'update', key: id, version, changes: { freight: '0' } }));
  await orders.source.batch(updates, { atomic: true });
}
