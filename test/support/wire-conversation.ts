// A page's side of every operation of the protocol. It is given the package to use, so any release can hold it.
const ALL = { offset: 0, limit: 10 };
const MINE = { path: 'owner', op: 'eq', value: 'ada' };

const noteOf = ({ defineModel }) =>
  defineModel({
    name: 'note',
    version: 'version',
    parent: 'parentId',
    fields: {
      text: { type: 'text', required: true },
      owner: { type: 'text' },
      cost: { type: 'decimal', scale: 2 },
      parentId: { type: 'reference', to: 'self' },
      scan: { type: 'file' },
    },
  });

export function openServer(library) {
  const rows = [
    { id: 1, text: 'tea', owner: 'ada', cost: '1.50' },
    { id: 2, text: 'pot', owner: 'ada', cost: '9.00', parentId: 1 },
    { id: 3, text: 'cup', owner: 'bo', cost: '4.00' },
  ];
  const sources = [library.arraySource(rows, noteOf(library))];
  return library.restHandler({ sources, authorize: () => ({ filter: MINE }) });
}

const aggregates = [{ path: 'cost', op: 'sum' }];
const STEPS = [
  (notes) => notes.fetch({ ...ALL, sort: [{ path: 'cost', direction: 'desc' }], filter: MINE, locale: 'de' }),
  (notes) => notes.fetch({ ...ALL, parent: null }),
  (notes) => notes.fetch({ ...ALL, parent: 1 }),
  (notes) => notes.totals({ filter: { path: 'text', op: 'ne', value: '語'.repeat(700) } }),
  (notes) => notes.totals({ aggregates }),
  (notes) => notes.groups({ ...ALL, path: 'owner', direction: 'desc', aggregates }),
  (notes) => notes.distinct({ ...ALL, path: 'text' }),
  (notes) => notes.get(1),
  (notes) => notes.get(3),
  (notes) => notes.create({ text: 'new', owner: 'ada' }),
  (notes) => notes.create({ text: 'gift', owner: 'bo' }),
  (notes) => notes.update(4, { text: '' }, 1),
  (notes) => notes.update(4, { scan: new File(['content'], 'a.txt', { type: 'text/plain' }) }, 1),
  async (notes) => (await notes.file(4, 'scan')).text(),
  (notes) => notes.delete(4, 1),
  (notes) => notes.delete(4, 2),
];

const RANDOM_ID = /[0-9a-f]{8}-[0-9a-f-]{27}/g;
const steady = (value) => JSON.parse(JSON.stringify(value ?? null).replace(RANDOM_ID, 'ID'));

async function describeRequest(url, { method = 'GET', headers, body }) {
  const described = { method, url, headers: Object.fromEntries(headers) };
  if (!(body instanceof FormData)) return { ...described, body };
  const describePart = async ([name, part]) =>
    typeof part === 'string'
      ? { name, text: part }
      : { name, text: await part.text(), file: part.name, type: part.type };
  return { ...described, parts: await Promise.all([...body].map(describePart)) };
}

export function toRequest({ method, url, headers, body, parts }) {
  if (!parts) return new Request(url, { method, headers, body });
  const form = new FormData();
  for (const { name, text, file, type } of parts) form.append(name, file ? new File([text], file, { type }) : text);
  return new Request(url, { method, headers, body: form });
}

export async function describeResponse(response) {
  return { status: response.status, headers: Object.fromEntries(response.headers), body: await response.text() };
}

export const toResponse = ({ status, headers, body }) => new Response(body || null, { status, headers });

/** Returns what went over the wire, and what the page made of it. File ids, which are random, read "ID". */
export async function converse(library, handle) {
  const exchanges = [];
  async function fetch(url, init) {
    const request = await describeRequest(url, init);
    const response = await describeResponse(await handle(toRequest(request)));
    exchanges.push({ request, response });
    return toResponse(response);
  }
  const notes = library.restSource('http://test/api', noteOf(library), { fetch });
  const results = [];
  for (const step of STEPS) {
    results.push(await step(notes).catch(({ code, fields, current }) => ({ code, fields, current })));
  }
  return steady({ exchanges, results });
}
