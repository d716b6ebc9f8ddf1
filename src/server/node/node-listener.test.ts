import { once } from 'node:events';
import { createServer, get } from 'node:http';
import { expect } from 'chai';
import express from 'express';
import Fastify from 'fastify';
import { arraySource, restSource } from '../../data/index.js';
import { defineModel } from '../../model/index.js';
import { nodeListener, restHandler } from '../index.js';

const note = defineModel({ name: 'note', fields: { text: { type: 'text' }, scan: { type: 'file' } } });

const SERVERS = {
  'node:http': (listener) =>
    createServer((request, response) => listener(request, response.setHeader('set-cookie', 'earlier=1'))),
  'Express, after express.json()': (listener) =>
    createServer(
      express()
        .use(express.json({ limit: '10mb' }), (request, response, next) => {
          response.setHeader('set-cookie', 'earlier=1');
          next();
        })
        .use('/api', listener),
    ),
  async Fastify(listener) {
    const app = Fastify().addHook('onRequest', async (request, reply) => void reply.header('set-cookie', 'earlier=1'));
    app.register(async (api) => {
      api.removeAllContentTypeParsers();
      api.addContentTypeParser('*', async () => {});
      api.all('/api/*', listener);
    });
    await app.ready();
    return app.server;
  },
};

for (const [name, makeServer] of Object.entries(SERVERS)) {
  describe(`nodeListener in ${name}`, () => {
    let server, url, handle;
    before(async () => {
      server = await makeServer(nodeListener((request) => handle(request)));
      await once(server.listen(0, '127.0.0.1'), 'listening');
      url = `http://127.0.0.1:${server.address().port}/api`;
    });
    beforeEach(() => {
      handle = restHandler({ sources: [arraySource([], note)], authorize: () => true, uploads: { maxFileSize: 1e6 } });
    });
    after(() => server.close().closeAllConnections());

    it('reads, writes and takes uploads', async () => {
      const source = restSource(url, note);
      const { id } = await source.create({ text: 'Größe', scan: new File([new Uint8Array(300_000)], 'scan.bin') });
      const saved = await source.update(id, { text: '寸法' });
      expect([saved.text, saved.scan.size]).to.deep.equal(['寸法', 300_000]);
      await source.delete(id);
      expect((await source.fetch({ offset: 0, limit: 10 })).total).to.equal(0);
    });

    it('tells a client that is still sending why it is refused', async () => {
      const scan = new File([new Uint8Array(8e6)], 'scan.bin');
      const error = await restSource(url, note)
        .create({ scan })
        .then(expect.fail, (error) => error);
      expect(error.message).to.contain('"scan.bin" is over the limit');
    });

    it("keeps a middleware's cookie beside the handler's", async () => {
      handle = () =>
        new Response(null, {
          headers: [
            ['set-cookie', 'a=1'],
            ['set-cookie', 'b=2'],
          ],
        });
      expect((await fetch(`${url}/x`)).headers.getSetCookie()).to.deep.equal(['earlier=1', 'a=1', 'b=2']);
    });

    it('sends events as they come, and ends the work when the client leaves', async () => {
      let events, cancel, aborted;
      const cancelled = new Promise((resolve) => {
        cancel = resolve;
      });
      handle = ({ signal }) => {
        aborted = once(signal, 'abort');
        const start = (controller) => {
          events = controller;
        };
        return new Response(new ReadableStream({ start, cancel }), {
          headers: { 'content-type': 'text/event-stream' },
        });
      };
      const [response] = await once(get(`${url}/events`), 'response');
      events.enqueue(new TextEncoder().encode('data: 1\n\n'));
      expect(String(await once(response, 'data'))).to.equal('data: 1\n\n');
      response.destroy();
      await Promise.all([aborted, cancelled]);
    });

    it('breaks off an answer whose body fails', async () => {
      const parts = ['The start'];
      const pull = (controller) => (parts.length ? controller.enqueue(Buffer.from(parts.pop())) : controller.error());
      handle = () => new Response(new ReadableStream({ pull }));
      const error = await fetch(`${url}/x`)
        .then((response) => response.text())
        .then(expect.fail, (error) => error);
      expect(error).to.be.instanceOf(TypeError);
    });

    it('lets no Host header change the path', async () => {
      handle = (request) => new Response(request.url);
      const ask = async (host) => (await once(get(`${url}/note?a=1`, { headers: { host } }), 'response'))[0];
      expect(String(await (await ask('shop.example/admin?')).toArray())).to.equal('http://shop.example/api/note?a=1');
      expect((await ask('[')).resume().statusCode).to.equal(400);
    });
  });
}
