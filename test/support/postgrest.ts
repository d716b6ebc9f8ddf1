// Not PostgREST: a stand-in that reads the URL grammar of its manual, and runs it as SQL on a real PostgreSQL.
import pg from 'pg';
import { createQueue } from '../../src/base/queue.js';

const OPERATORS = { eq: '=', lt: '<', lte: '<=', gt: '>', gte: '>=', imatch: '~*', ov: '&&' };
const STATUSES = { 23503: 409, 23505: 409, 42501: 403, '42P01': 404, 42883: 404 };
const NAME = /^(?:"((?:[^"\\]|\\.)*)"|(\w+))/s;
const { escapeIdentifier: id, escapeLiteral: literal } = pg;

/** Reads one parameter from left to right. */
class Reader {
  constructor(public rest) {}

  take(pattern) {
    const match = pattern.exec(this.rest);
    if (match) this.rest = this.rest.slice(match[0].length);
    return match;
  }

  need(pattern) {
    const match = this.take(pattern);
    if (!match) throw Object.assign(new Error(`failed to parse at ${this.rest}`), { code: 'PGRST100' });
    return match;
  }

  text(pattern = NAME) {
    const [, quoted, plain] = this.need(pattern);
    return plain ?? quoted.replace(/\\(.)/gs, '$1');
  }

  value() {
    return this.text(/^(?:"((?:[^"\\]|\\.)*)"(?=[,)])|([^,)]*))/s);
  }

  list(readItem) {
    const items = [readItem()];
    while (this.take(/^,/)) items.push(readItem());
    return items;
  }

  inBrackets(readItem) {
    this.need(/^\(/);
    const items = this.take(/^(?=\))/) ? [] : this.list(readItem);
    this.need(/^\)/);
    return items;
  }

  test(subject, readValue) {
    const [, not, op] = this.need(/^(not\.)?(eq|lte?|gte?|imatch|ov|in|is)\./);
    const sqlOf = {
      is: () => `is ${this.need(/^null/)[0]}`,
      in: () => `in (${this.inBrackets(() => literal(this.value()))})`,
    };
    return `${not ? 'not ' : ''}(${subject} ${sqlOf[op]?.() ?? `${OPERATORS[op]} ${literal(readValue())}`})`;
  }

  tree(subjectOf) {
    const logic = this.take(/^(and|or)(?=\()/);
    if (logic) return `(${this.inBrackets(() => this.tree(subjectOf)).join(` ${logic[1]} `)})`;
    const subject = subjectOf(this.text());
    this.need(/^\./);
    return this.test(subject, () => this.value());
  }
}

const treeOf = (text, subjectOf) => new Reader(`and${text}`).tree(subjectOf);

function readQuery(parameters) {
  const embeds = new Map();
  const select = new Reader(parameters.get('select'));
  const columns = select.list(() => {
    const name = select.text();
    if (!select.take(/^:(?!:)/)) return [`t.${id(name)}${select.take(/^::text/)?.[0] ?? ''}`];
    const [table, , foreignKey] = [select.text(), select.need(/^!/), select.text()];
    const inner = parameters.has(`${name}.and`)
      ? treeOf(parameters.get(`${name}.and`), (each) => `e.${id(each)}`)
      : 'true';
    const selected = select.inBrackets(() => select.text());
    embeds.set(name, { selected, from: `from ${id(table)} e where e.id = t.${id(foreignKey)} and ${inner}` });
    return [];
  });
  const subjectOf = (name) => (embeds.has(name) ? `(select 1 ${embeds.get(name).from})` : `t.${id(name)}`);
  const conditions = [...parameters].flatMap(([name, text]) => {
    if (/^(select|order|limit|offset|\w+\.and)$/.test(name)) return [];
    if (name === 'and') return [treeOf(text, subjectOf)];
    const reader = new Reader(text);
    return [reader.test(subjectOf(new Reader(name).text()), () => reader.rest)];
  });
  const order = new Reader(parameters.get('order'));
  const readTerm = () => {
    const name = order.text();
    const [inner] = embeds.has(name) ? order.inBrackets(() => order.text()) : [];
    if (inner && !embeds.get(name).selected.includes(inner)) throw new Error(`${inner} is not selected`);
    const [, direction, nulls] = order.need(/^\.(asc|desc)(\.nullslast)?/);
    return `${inner ? `(select e.${id(inner)} ${embeds.get(name).from})` : subjectOf(name)} ${direction} ${nulls ? 'nulls last' : ''}`;
  };
  return {
    columns: columns.flat().join(),
    where: `where ${conditions.join(' and ') || 'true'}`,
    order: order.rest ? `order by ${order.list(readTerm)}` : '',
  };
}

async function answer(client, url, { method = 'GET', headers, body }, maxRows) {
  const table = `public.${id(decodeURIComponent(url.pathname.split('/').at(-1)))}`;
  const { columns, where, order } = readQuery(url.searchParams);
  const offset = Number(url.searchParams.get('offset'));
  const limit = Math.min(maxRows, Number(url.searchParams.get('limit') ?? maxRows));
  const names = Object.keys(JSON.parse(body ?? '{}')).map(id);
  const given = `select ${names} from json_populate_record(null::${table}, ${literal(body ?? '')})`;
  const statement = {
    GET: `select ${columns} from ${table} t ${where} ${order} offset ${offset} limit ${limit}`,
    POST: `insert into ${table} as t (${names}) ${given} returning ${columns}`,
    PATCH: `update ${table} t set (${names}) = (${given}) ${where} returning ${columns}`,
    DELETE: `delete from ${table} t ${where} returning ${columns}`,
  }[method];
  const counts = headers.get('prefer') === 'count=exact';
  const total = counts ? `(select count(*)::int from ${table} t ${where})` : 'null';
  const { rows } = await client.query(`with r as (${statement})
    select coalesce(json_agg(r), '[]')::text as json, count(*)::int as size, ${total} as total from r`);
  const [page] = rows;
  if (method !== 'GET' && headers.get('prefer') !== 'return=representation') return new Response(null, { status: 204 });
  const range = { 'content-range': `${page.size ? `${offset}-${offset + page.size - 1}` : '*'}/${page.total ?? '*'}` };
  if (counts && offset > page.total) return Response.json({ code: 'PGRST103' }, { status: 416, headers: range });
  return new Response(page.json, { status: page.size < page.total ? 206 : 200, headers: range });
}

/** A `fetch` over one connection. A bearer token is the name of a role. */
export function postgrestFetch(client, { maxRows = 1000 } = {}) {
  const inTurn = createQueue();
  return (url, init) =>
    inTurn(async () => {
      await client.query(`set role ${init.headers.get('authorization')?.replace('Bearer ', '') ?? 'none'}`);
      return answer(client, new URL(url, 'http://localhost'), init, maxRows).catch(({ code, message, detail = null }) =>
        Response.json({ code, message, details: detail, hint: null }, { status: STATUSES[code] ?? 400 }),
      );
    });
}
