import { arraySource, restSource } from '../../src/data/index.js';
import { defineModel } from '../../src/model/define-model.js';
import { restHandler } from '../../src/server/index.js';

const place = defineModel({ name: 'place', fields: { city: { type: 'text' }, street: { type: 'text' } } });

export const user = defineModel({
  name: 'user',
  fields: {
    name: { type: 'text' },
    email: { type: 'text' },
    password: { type: 'password', minLength: 4, maxLength: 8 },
    home: { type: 'object', of: place },
  },
});

export const article = defineModel({
  name: 'article',
  version: 'version',
  parent: 'parentId',
  fields: {
    title: { type: 'text', required: true },
    ownerId: { type: 'reference', to: () => user, required: true },
    parentId: { type: 'reference', to: 'self' },
    fee: { type: 'decimal', scale: 2 },
    stamp: { type: 'text', readOnly: true },
    scan: { type: 'file' },
  },
});

export const comment = defineModel({
  name: 'comment',
  fields: { text: { type: 'text' }, articleId: { type: 'reference', to: () => article, required: true } },
});

export const BLOG_SCHEMA = `
  drop table if exists "user", article, comment;
  create table "user" (id serial primary key, name text, email text, password text, home jsonb);
  create table article (
    id serial primary key, version integer, title text, "ownerId" integer, "parentId" integer, fee numeric(8, 2),
    stamp text, scan bytea
  );
  create table comment (id serial primary key, text text, "articleId" integer);`;

const RECORDS = {
  user: [
    { name: 'zed', email: 'z@example.com', home: { city: 'bern', street: 'high' } },
    { name: 'amy', email: 'a@example.com' },
  ],
  article: [
    { title: 'theirs', ownerId: 2, fee: '100.00', scan: new File(['private'], 'a.txt') },
    { title: 'mine', ownerId: 1, fee: '1.50', parentId: 1 },
    { title: 'also mine', ownerId: 1, fee: '2.00' },
  ],
  comment: [
    { text: 'on theirs', articleId: 1 },
    { text: 'on mine', articleId: 2 },
  ],
};

/** Fills a source for each model. Gives them, and `serve`, which puts a handler in front of them. */
export async function openBlog(sourceFor = (model) => arraySource([], model)) {
  const sources = [user, article, comment].map((model) => sourceFor(model));
  for (const source of sources) for (const values of RECORDS[source.model.name]) await source.create(values);

  /** `grants` has the answers of `authorize` by `'article'` or `'update article'`; the rest is allowed. */
  function serve(grants = {}, options = {}) {
    const authorize = async ({ model, action }) => grants[`${action} ${model.name}`] ?? grants[model.name] ?? true;
    const handle = restHandler({ base: '/api', sources, authorize, ...options });
    const fetch = (url, init?) => handle(new Request(new URL(url, 'http://test'), { duplex: 'half', ...init }));
    const [users, articles, comments] = [user, article, comment].map((model) => restSource('/api', model, { fetch }));
    const send = (method, path, body?) =>
      fetch(`/api/${path}`, { method, headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) });
    return { users, articles, comments, fetch, send };
  }
  return { serve, sources, articles: sources[1] };
}
