import './messages.js';
import { order } from './models.js';

const orders = document.getElementById('orders');
const fields = ['productId', 'quantity', 'price', { path: 'amount', aggregate: 'sum' }];
const lines = { path: 'lines', fields, reorderable: true, quickEntry: true };

orders.labelKey = 'orders.title';
orders.source = Crosshatch.restSource('/orders-api', order);
orders.columns = ['id', 'customer', 'placed', 'countryId', 'regionId', 'total'];
orders.sort = [{ path: 'id', direction: 'desc' }];
orders.fields = ['customer', 'placed', 'countryId', 'regionId', lines];
orders.captions = { addHeading: 'orders.new', addSave: 'orders.place' };
