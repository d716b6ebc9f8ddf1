import '../orders/messages.js';
import { order } from '../orders/models.js';

const source = Crosshatch.restSource('/orders-api', order);
const form = document.getElementById('order');

form.source = source;
form.fields = ['customer', 'placed', 'freight'];
form.save = ({ id, version }, changes, options) => source.update(id, changes, version, options);
Object.assign(document.getElementById('changes'), { source, form });

const { items } = await source.fetch({ offset: 0, limit: 1, sort: [{ path: 'id', direction: 'asc' }] });
form.value = items[0];
document.getElementById('changes').recordKey = items[0]?.id;
