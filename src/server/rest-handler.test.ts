import { expect } from 'chai';
import { comment, openBlog } from '../../test/support/blog-api.js';
import { failure } from '../../test/support/failure.js';
import { arraySource } from '../data/index.js';
import { restHandler } from './index.js';

const TERM = { path: 'id', op: 'gt', value: 0 };
const nested = (depth) => (depth ? { and: [nested(depth - 1)] } : TERM);

async function expectProblem(answer, status, code, words = '') {
  const response = await answer;
  const problem = await response.json();
  expect([response.status, problem.code, problem.status]).to.deep.equal([status, code, status]);
  expect(response.headers.get('content-type')).to.equal('application/problem+json');
  expect(problem.detail).to.contain(words);
  return problem;
}

describe('restHandler', () => {
  let blog, send, fetch, articles;
  beforeEach(async () => {
    blog = await openBlog();
    ({ send, fetch, articles } = blog.serve());
  });

  it('speaks the documented protocol', async () => {
    const page = await send('GET', `article?offset=1&limit=1&sort=ownerId,-fee&filter=${JSON.stringify(TERM)}`);
    expect(page.headers.get('cache-control')).to.equal('no-store');
    expect(await page.json()).to.deep.include({ items: [await blog.articles.get(2)], total: 3 });

    const created = await send('POST', 'article', { title: 'new', ownerId: 1 });
    expect([created.status, created.headers.get('location')]).to.deep.equal([201, '/api/article/4']);
    expect(await (await send('PATCH', 'article/4?version=1', { fee: '1.00' })).json()).to.include({ version: 2 });
    expect((await expectProblem(send('DELETE', 'article/4?version=1'), 409, 'conflict')).current.fee).to.equal('1.00');
    await expectProblem(send('DELETE', 'article/4'), 422, 'invalid', 'version');
    expect((await send('DELETE', 'article/4?version=2')).status).to.equal(204);
    await expectProblem(send('GET', 'article/4'), 404, 'not-found');
    expect((await expectProblem(send('POST', 'comment', {}), 422, 'invalid')).fields).to.have.keys('articleId');
    expect((await (await send('GET', 'article?parent=null')).json()).total).to.equal(2);
    expect((await send('HEAD', 'article/1')).body).to.equal(null);
  });

  it('answers 404 for what is not there, and 400 for what it cannot read', async () => {
    for (const path of [
      '',
      'nope',
      '__proto__',
      'article/%E0',
      'article/1/title',
      'article/1/comment/1/x/y',
      '../apiarticle',
    ]) {
      await expectProblem(send('GET', path), 404, 'not-found');
    }
    for (const search of [
      'limit=-1',
      'offset=x',
      'filter={',
      'filter=5',
      'filter={"and":5}',
      'sort=,',
      'view=groups',
    ]) {
      await expectProblem(send('GET', `article?${search}`), 400, 'invalid');
    }
    for (const body of [[], null, 5, undefined]) await expectProblem(send('POST', 'comment', body), 400, 'invalid');
  });

  it('names each limit', async () => {
    const asking = (filter) => send('POST', 'article/_query', { filter: JSON.stringify(filter) });
    expect((await send('GET', 'article?limit=1000')).status).to.equal(200);
    for (const view of ['', 'groups', 'distinct']) {
      await expectProblem(send('GET', `article?limit=1001&path=title&view=${view}`), 400, 'limit', '1,000 rows');
    }
    for (const filter of [nested(20), { or: Array(1000).fill(TERM) }])
      expect((await asking(filter)).status).to.equal(200);
    await expectProblem(asking(nested(21)), 400, 'limit', '20 levels');
    await expectProblem(asking({ or: Array(1001).fill(TERM) }), 400, 'limit', '1,000 terms');
    const bottomless = `${'{"not":'.repeat(50_000)}{}${'}'.repeat(50_000)}`;
    await expectProblem(send('POST', 'article/_query', { filter: bottomless }), 400, 'limit', '20 levels');
    await expectProblem(send('GET', `article?sort=${Array(21).fill('id')}`), 400, 'limit', '20 paths');
    await failure(
      articles.totals({ aggregates: Array(101).fill({ path: 'fee', op: 'sum' }) }),
      'limit',
      '100 aggregates',
    );
  });

  it('stops reading a body at 1 MB', async () => {
    const body = new ReadableStream({ pull: (controller) => controller.enqueue(new Uint8Array(65_536).fill(32)) });
    const headers = { 'content-type': 'application/json' };
    await expectProblem(fetch('/api/comment', { method: 'POST', headers, body }), 413, 'limit', '1 MB');
  });

  it('takes nothing that a form on another site could send', async () => {
    const values = JSON.stringify({ title: 'new', ownerId: 1 });
    const form = new FormData();
    form.append('values', values);
    for (const body of [values, new Blob([values]), form, new URLSearchParams({ values })]) {
      await expectProblem(fetch('/api/article', { method: 'POST', body }), 415, 'unsupported', 'application/json');
    }
    const disguised = { 'content-type': 'text/plain; application/json' };
    await expectProblem(
      fetch('/api/article', { method: 'POST', body: values, headers: disguised }),
      415,
      'unsupported',
    );
  });

  it('gives out a file so that no browser runs it', async () => {
    const types = { 'text/html': 0, 'image/svg+xml': 0, 'text/javascript': 0, 'image/png': 'image/png' };
    for (const [type, served] of Object.entries(types)) {
      const { scan } = await articles.create({
        title: 'a',
        ownerId: 1,
        scan: new File(['<script>'], 'a.html', { type }),
      });
      const { headers } = await fetch(scan.url);
      expect(headers.get('content-type')).to.equal(served || 'application/octet-stream');
      expect(headers.get('content-disposition')).to.equal('attachment; filename="a.html"');
      expect(headers.get('content-security-policy')).to.contain('sandbox');
      expect([headers.get('x-content-type-options'), headers.get('cache-control')]).to.eql(['nosniff', 'no-store']);
    }
  });

  it('refuses a file over the limit', async () => {
    const small = blog.serve({}, { uploads: { maxFileSize: 4 } }).articles;
    await failure(small.update(2, { scan: new Blob(['12345']) }, 1), 'limit', 'maxFileSize');
    expect(await small.get(2)).to.include({ scan: null, version: 1 });
  });

  it('offers only what a source has, and only the fields of its model', async () => {
    const { model, fetch } = arraySource([{ id: 1, text: 'a', internal: true }], comment);
    const readOnly = blog.serve({}, { sources: [{ model, fetch }] });
    expect(await readOnly.comments.get(1)).to.deep.equal({ id: 1, text: 'a' });
    expect((await readOnly.send('DELETE', 'comment/1')).headers.get('allow')).to.equal('GET');
    await expectProblem(readOnly.send('POST', 'comment', {}), 405, 'unsupported');
    await failure(readOnly.comments.totals({}), 'unsupported');
  });

  it('calls a method that the application put in place of a built-in one', async () => {
    const deleted = [];
    blog.sources[2].delete = async (key) => void deleted.push(key);
    await blog.serve().comments.delete(1);
    expect(deleted).to.deep.equal([1]);
  });

  it('cannot be made without authorize, or with unclear sources', () => {
    const authorize = () => true;
    expect(() => restHandler({ sources: blog.sources })).to.throw('needs authorize');
    expect(() => restHandler({ authorize, sources: [arraySource([])] })).to.throw('have a model');
    expect(() => restHandler({ authorize, sources: [blog.articles, blog.articles] })).to.throw('two sources');
  });
});
