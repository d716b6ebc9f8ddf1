import { once } from 'node:events';
import { openAsBlob } from 'node:fs';
import { mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { request as httpRequest } from 'node:http';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { serve } from '@hono/node-server';
import { expect } from 'chai';
import fc from 'fast-check';
import { cutBlob, failureOf } from '../../../test/support/transfer.js';
import { diskBuffer, memoryBuffer, receiveUpload, streamDownload } from './index.js';

let server;
let folder;

async function listen(fetch) {
  server = serve({ fetch, port: 0, hostname: '127.0.0.1', overrideGlobalObjects: false });
  await once(server, 'listening');
  return `http://127.0.0.1:${server.address().port}/`;
}

function formOf(...entries) {
  const form = new FormData();
  for (const [name, value] of entries) form.append(name, value);
  return form;
}

const post = (body, headers = {}) =>
  new Request('http://localhost/', { method: 'POST', body, headers, duplex: 'half' });
const upload = (...entries) => post(formOf(...entries));
const fileOf = (size, name = 'a.bin') => new File([new Uint8Array(size)], name);
const MULTIPART = { 'content-type': 'multipart/form-data; boundary=edge' };
const head = (name) => `--edge\r\nContent-Disposition: form-data; name="file"; filename="${name}"\r\n\r\n`;

describe('files on the server', () => {
  beforeEach(async () => {
    folder = await mkdtemp(join(tmpdir(), 'uploads-'));
  });
  afterEach(async () => {
    server?.closeAllConnections();
    server?.close();
    await rm(folder, { recursive: true });
  });

  describe('receiveUpload', () => {
    it('gives fields, and files with their names and types', async () => {
      const report = new File(['Grüße'], 'Résumé "1" 日本.txt', { type: 'text/plain' });
      const request = upload(['note', 'é'], ['__proto__', 'x'], ['report', report], ['none', fileOf(0)]);
      const { fields, files } = await receiveUpload(request, memoryBuffer());
      expect([...fields].flat()).to.eql(['note', 'é', '__proto__', 'x']);
      expect(files[0]).to.include({ field: 'report', name: report.name, type: 'text/plain', size: 7 });
      expect(await files[0].stored.text()).to.equal('Grüße');
      expect(files[1].size).to.equal(0);
    });

    it('reads the same wherever the body is cut, and skips an empty file input', async () => {
      const body = Buffer.from(`${head('a')}one\r\n--ed\r\n${head('')}\r\n${head('b')}two\r\n--edge--\r\n`);
      const property = fc.asyncProperty(fc.array(fc.nat(body.length)), async (cuts) => {
        const { files } = await receiveUpload(post(cutBlob(body, cuts).stream(), MULTIPART), memoryBuffer());
        expect(await Promise.all(files.map((file) => file.stored.text()))).to.eql(['one\r\n--ed', 'two']);
      });
      await fc.assert(property, { seed: 1 });
    });

    it("never makes a path of the client's name", async () => {
      const request = post(`${head('../../up.txt')}text\r\n--edge--`, MULTIPART);
      const { files, discard } = await receiveUpload(request, diskBuffer(folder));
      expect(files[0].name).to.equal('up.txt');
      expect(dirname(files[0].stored)).to.equal(folder);
      expect(files[0].stored).not.to.include('up.txt');
      expect(await readFile(files[0].stored, 'utf8')).to.equal('text');
      await discard();
      expect(await readdir(folder)).to.eql([]);
    });

    it('goes on past a file that its receiver does not read', async () => {
      const { files } = await receiveUpload(upload(['a', fileOf(300_000)], ['b', fileOf(2)]), ({ field }) => field);
      expect(files.flatMap(({ stored, size }) => [stored, size])).to.eql(['a', 300_000, 'b', 2]);
    });

    for (const [option, limit] of Object.entries({ maxFileSize: 9, maxFiles: 1, maxFieldSize: 3, maxTotalSize: 200 })) {
      it(`keeps nothing of a request that is over ${option}`, async () => {
        const request = upload(['a', fileOf(9)], ['b', fileOf(10)], ['note', 'long']);
        const error = await failureOf(receiveUpload(request, diskBuffer(folder), { [option]: limit }));
        expect(error.code).to.equal('limit');
        expect(error.message).to.include(option);
        expect(await readdir(folder)).to.eql([]);
      });
    }

    it('accepts a file of exactly the limit', async () => {
      const { files } = await receiveUpload(upload(['a', fileOf(9)]), memoryBuffer(), { maxFileSize: 9 });
      expect(files[0].size).to.equal(9);
    });

    it('stops reading an endless file at the limit', async () => {
      let sent = 0;
      const body = new ReadableStream({
        start: (controller) => controller.enqueue(Buffer.from(head('endless'))),
        pull: (controller) => {
          sent += 10_000;
          return controller.enqueue(new Uint8Array(10_000), sent);
        },
      });
      const error = await failureOf(receiveUpload(post(body, MULTIPART), diskBuffer(folder), { maxFileSize: 1e6 }));
      expect(error.code).to.equal('limit');
      expect(sent).to.be.below(1.2e6);
    });

    it('refuses a body that ends early, wherever it ends', async () => {
      const body = `--edge\r\nContent-Disposition: form-data; name="n"\r\n\r\nv\r\n${head('a')}one\r\n${head('b')}two\r\n--edge-`;
      for (let length = 0; length <= body.length; length++) {
        const error = await failureOf(receiveUpload(post(body.slice(0, length), MULTIPART), diskBuffer(folder)));
        expect(error.code, `at ${length}`).to.equal('invalid');
        expect(await readdir(folder)).to.eql([]);
      }
    });

    it('leaves no partial file when the client goes away', async () => {
      let outcome;
      const url = await listen(async (request) => {
        outcome = failureOf(receiveUpload(request, diskBuffer(folder)));
        await outcome;
        return new Response();
      });
      const client = httpRequest(url, { method: 'POST', headers: MULTIPART }).on('error', () => {});
      client.write(head('half') + 'x'.repeat(100_000));
      while ((await readdir(folder)).length === 0) await nextTurn();
      client.destroy();
      expect((await outcome).code).to.equal('invalid');
      expect(await readdir(folder)).to.eql([]);
    });

    it("passes on a receiver's error, and names a body that is no upload", async () => {
      const refuse = () => Promise.reject(new Error('No room'));
      expect((await failureOf(receiveUpload(upload(['a', fileOf(1e6)]), refuse))).message).to.equal('No room');
      expect((await failureOf(receiveUpload(post('{}'), refuse))).code).to.equal('unsupported');
    });
  });

  describe('streamDownload', () => {
    it('sends what a function writes, in order, with custom headers', async () => {
      const content = async ({ write, stream }) => {
        write(new Blob(['a']));
        await write('é');
        const writer = stream.getWriter();
        for (const byte of [49, 50, 51]) writer.write(new Uint8Array([byte]));
      };
      const options = { name: 'a.csv', type: 'text/csv', headers: { 'cache-control': 'no-store' } };
      const response = await fetch(await listen(() => streamDownload(content, options)));
      expect(await response.text()).to.equal('aé123');
      expect(Object.fromEntries(response.headers)).to.include({
        'content-type': 'text/csv',
        'content-disposition': 'attachment; filename="a.csv"',
        'cache-control': 'no-store',
      });
    });

    const writeThenFail = async ({ write }) => {
      await write('12');
      await write('34');
      throw new Error('Lost the database');
    };
    for (const [title, content, size] of [
      ['an error midway', writeThenFail],
      ['an error after the promised bytes', writeThenFail, 4],
      ['too few bytes', '123', 4],
      ['too many bytes', ({ write }) => ['12', '34', '5'].forEach(write), 4],
      ['an aborted stream', ({ write, stream }) => write('12').then(() => stream.abort())],
    ]) {
      it(`fails the download on ${title}`, async () => {
        const url = await listen(() => streamDownload(content, { name: 'a', size }));
        const { error: log } = console;
        console.error = () => {};
        const isWhole = await fetch(url)
          .then(async (response) => {
            await response.text();
            return response.ok;
          })
          .catch(() => false);
        console.error = log;
        expect(isWhole).to.equal(false);
      });
    }

    it('rejects on a failure before the first byte', async () => {
      const error = await failureOf(streamDownload(() => Promise.reject(new Error('No')), { name: 'a' }));
      expect(error.message).to.equal('No');
    });

    it('waits for a slow client, and stops for one that leaves', async () => {
      let chunks = 0;
      let output;
      const endless = async (given) => {
        for (output = given; ; chunks++) await given.write('x');
      };
      const response = await streamDownload(endless, { name: 'a' });
      await nextTurn();
      expect(chunks).to.be.below(5);
      await response.body.cancel();
      expect(output.signal.aborted).to.equal(true);
      await failureOf(output.write('x'));
    });

    it('sends the range that is asked for, where the content allows', async () => {
      const path = join(folder, 'sound.wav');
      await writeFile(path, '0123456789');
      const contents = { file: await openAsBlob(path), text: '0123456789', made: ({ write }) => write('0123456789') };
      const options = { name: 'a.wav', type: 'audio/wav', inline: true, headers: { etag: '"1"' } };
      const url = await listen((request) =>
        streamDownload(contents[new URL(request.url).pathname.slice(1)], { ...options, request }),
      );
      const answerTo = async (content, range, headers = {}) => {
        const response = await fetch(url + content, { headers: { range: `bytes=${range}`, ...headers } });
        const [accepted, sent] = ['accept-ranges', 'content-range'].map((name) => response.headers.get(name));
        return [response.status, accepted, sent, await response.text()];
      };
      expect(await answerTo('file', '2-4')).to.eql([206, 'bytes', 'bytes 2-4/10', '234']);
      expect(await answerTo('file', '8-', { 'if-range': '"1"' })).to.eql([206, 'bytes', 'bytes 8-9/10', '89']);
      expect(await answerTo('text', '-3')).to.eql([206, 'bytes', 'bytes 7-9/10', '789']);
      expect(await answerTo('text', '9-99')).to.eql([206, 'bytes', 'bytes 9-9/10', '9']);
      expect(await answerTo('file', '10-')).to.eql([416, 'bytes', 'bytes */10', '']);
      const whole = [200, 'bytes', null, '0123456789'];
      for (const range of ['4-2', '0-1,4-5', '-', 'x']) expect(await answerTo('file', range)).to.eql(whole);
      expect(await answerTo('file', '2-4', { 'if-range': '"0"' })).to.eql(whole);
      expect(await answerTo('made', '2-4')).to.eql([200, null, null, '0123456789']);
    });

    it('gives a browser nothing to run', async () => {
      const headersFor = async (type) =>
        Object.fromEntries((await streamDownload('x', { name: 'a', type, inline: true })).headers);
      expect((await headersFor('image/png'))['content-disposition']).to.match(/^inline/);
      for (const type of ['text/html', 'image/svg+xml', 'image/png, text/html']) {
        const headers = await headersFor(type);
        expect(headers['content-disposition']).to.match(/^attachment/);
        expect(headers['content-security-policy']).to.include('sandbox');
        expect(headers['x-content-type-options']).to.equal('nosniff');
      }
      for (const type of ['text/javascript', 'text/css', 'a\r\nb: c', 'image/png; a=b, text/html']) {
        expect((await headersFor(type))['content-type']).to.equal('application/octet-stream');
      }
    });
  });

  describe("a download's Content-Disposition", () => {
    const dispositionOf = async (name) => (await streamDownload('a', { name })).headers.get('content-disposition');

    it('spells a name in ASCII and in UTF-8', async () => {
      expect(await dispositionOf('Bär "1" (5%).txt')).to.equal(
        `attachment; filename="Bar _1_ (5_).txt"; filename*=UTF-8''B%C3%A4r%20%221%22%20%285%25%29.txt`,
      );
      expect(await dispositionOf('../a\r\n.txt')).to.equal('attachment; filename=".._a.txt"');
    });

    it('is a well-formed header for any name', async () => {
      const header = /^attachment; filename="[ !#-[\]-~]+"(; filename\*=UTF-8''[\w.!~%-]+)?$/;
      const units = fc.array(fc.oneof(fc.nat(0xff), fc.nat(0xffff)));
      await fc.assert(
        fc.asyncProperty(units, async (codes) => header.test(await dispositionOf(String.fromCharCode(...codes)))),
        { seed: 1, numRuns: 1000 },
      );
    });
  });
});
