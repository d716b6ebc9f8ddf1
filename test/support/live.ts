// Subscribers to a handler's stream of changes, in Node.
import { defineModel } from '../../src/model/index.js';
import { poll } from './waiting.js';

export const customer = defineModel({
  name: 'customer',
  title: 'name',
  fields: { name: { type: 'text' }, region: { type: 'text' } },
});
export const order = defineModel({
  name: 'order',
  version: 'version',
  title: 'note',
  fields: {
    note: { type: 'text' },
    clerk: { type: 'text' },
    margin: { type: 'integer' },
    customerId: { type: 'reference', to: () => customer },
  },
});

export const ordersSchema = (serial) => `
  create table customer (id ${serial}, name text, region text);
  create table orders (id ${serial}, version integer not null default 1, note text, clerk text, profit integer, customer_id integer);`;
export const ORDERS = { table: 'orders', naming: 'snake_case', columns: { margin: 'profit' } } as const;

const pause = () => new Promise((resolve) => setTimeout(resolve, 5));
export const until = (check) => poll(check, { pause, deadline: 15_000 });

export const liveRequest = (user, query = 'model=order') =>
  new Request(`http://localhost/api/_live?${query}`, { headers: { user } });

/** Opens a stream as a user. `events` fills with all that it says after `ready`. */
export async function subscribe(handle, user, query?) {
  const response = await handle(liveRequest(user, query));
  if (!response.ok) throw new Error(await response.text());
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  const stream = { events: [], hasEnded: false, close: () => reader.cancel(), next };
  await reader.read();

  async function next() {
    return until(() => stream.events.shift());
  }
  async function read() {
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      for (const [, data] of chunk.value.matchAll(/^data: (.*)$/gm)) stream.events.push(JSON.parse(data));
    }
    stream.hasEnded = true;
  }
  void read();
  return stream;
}
