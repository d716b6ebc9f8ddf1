import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync, mkdirSync, realpathSync, symlinkSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect } from 'chai';
import { expectAccessible, useBrowser } from './support/chromium.js';
import { newFolder } from './support/installed-package.js';

const SCHEMA = `
  create table artist (id integer primary key, name text not null, contract blob);
  create table tag (id integer primary key, name text not null);
  create table artist_tag (artist_id integer references artist, tag_id integer references tag, primary key (artist_id, tag_id));
  create table album (artist_id integer references artist, no integer, name text not null, primary key (artist_id, no));
  create table song (
    artist_id integer, album_no integer, title text, primary key (artist_id, album_no, title),
    foreign key (artist_id, album_no) references album);
  create table sale (id integer primary key, amount integer);
  create view broken as select * from gone;
  insert into artist (name) values ('Abba'), ('<b>Blur</b>');
  insert into tag (name) values ('Pop');
  insert into album values (2, 1, 'Leisure');
  insert into sale values (7, 8), (8, 9);
  insert into artist_tag values (1, 1);`;

describe('crosshatch serve', function () {
  this.timeout(60_000);
  const browser = useBrowser();
  const started = [];
  let folder, writable, readOnly, withoutDriver, original;

  /** Resolves once it has printed its address, or has ended. */
  function serve(...args) {
    const bin = join(folder, 'node_modules/crosshatch-ui/dist/cli/bin.js');
    const child = spawn(process.execPath, [bin, 'serve', ...args], { cwd: folder, env: {} });
    const run = { child, output: '', url: undefined, ended: once(child, 'close') };
    started.push(child);
    return new Promise<typeof run>((resolve) => {
      for (const stream of [child.stdout, child.stderr]) {
        stream.on('data', (text) => {
          run.output += text;
          const address = /^http.*\n/m.exec(run.output)?.[0];
          if (address) resolve(Object.assign(run, { url: new URL(address) }));
        });
      }
      void run.ended.then(() => resolve(run));
    });
  }

  const ask = ({ url }, path, options = {}) => fetch(new URL(path, url), options);
  const bearer = ({ url }) => ({ authorization: `Bearer ${url.searchParams.get('secret')}` });
  const cookieOf = async ({ url }) => (await fetch(url)).headers.get('set-cookie').split(';')[0];
  const addTag = (server, headers) =>
    ask(server, '/api/tag', {
      method: 'POST',
      body: '{"name":"Rock"}',
      headers: { 'content-type': 'application/json', ...headers },
    });

  // The package with nothing beside it but the driver.
  before(async () => {
    folder = newFolder();
    const installed = join(folder, 'node_modules/crosshatch-ui');
    mkdirSync(installed, { recursive: true });
    const isNeeded = (path) => !/\.(map|ts)$/.test(path);
    for (const path of ['package.json', 'dist'])
      cpSync(path, join(installed, path), { recursive: true, filter: isNeeded });
    for (const name of ['music.db', 'other.db']) new Sqlite(join(folder, name)).exec(SCHEMA).close();
    original = readFileSync(join(folder, 'other.db'));
    withoutDriver = await serve('music.db');
    symlinkSync(realpathSync('node_modules/better-sqlite3'), join(folder, 'node_modules/better-sqlite3'));
    [writable, readOnly] = await Promise.all([serve('music.db', '--write', '--port=0'), serve('other.db', '--port=0')]);
  });
  after(() => started.forEach((child) => child.kill()));

  it('says in one line what to do about a missing driver or a port in use', async () => {
    expect(withoutDriver.output).to.match(/^crosshatch: .*npm install better-sqlite3\n$/);
    const second = await serve('music.db', '--port', writable.url.port);
    expect(second.output).to.match(/^crosshatch: Port \d+ is in use\. Choose another.*\n$/);
    expect((await second.ended)[0]).to.equal(1);
  });

  it('names what it skipped', () => expect(writable.output).to.contain('Skipped "broken"'));

  it('answers only with its own secret, and only as localhost', async () => {
    const cookie = await cookieOf(writable);
    const statusOf = async (path, headers = {}) => (await ask(writable, path, { headers })).status;
    for (const path of ['/', '/?secret=', '/api/artist', '/start.js']) expect(await statusOf(path), path).to.equal(401);
    expect(await statusOf('/api/artist', bearer(readOnly))).to.equal(401);
    expect(await statusOf('/api/artist', { cookie: await cookieOf(readOnly) })).to.equal(401);
    for (const path of ['/api', '/api/artist', '/api/artist/2/album?file=1', '/api/_live?model=tag'])
      expect(await statusOf(path, { cookie }), path).to.equal(401);
    expect(await statusOf('/api/artist/2/contract', { cookie })).to.equal(404);
    expect(await statusOf('/start.js', { cookie })).to.equal(200);
    expect(await statusOf('/start.js', { cookie, 'sec-fetch-site': 'same-site' })).to.equal(401);
    expect(await statusOf('/cli/bin.js', { cookie })).to.equal(404);
    const [response] = await once(get(writable.url, { headers: { host: 'localhost.example.com' } }), 'response');
    expect(response.resume().statusCode).to.equal(403);
  });

  it('writes only with --write, and never for the cookie alone', async () => {
    expect((await addTag(readOnly, bearer(readOnly))).status).to.equal(403);
    expect((await addTag(writable, { cookie: await cookieOf(writable) })).status).to.equal(401);
    expect((await addTag(writable, bearer(writable))).status).to.equal(201);
  });

  it('is a back office that hides the secret, beside a second one in the same browser', async () => {
    const page = await browser.open(`${writable.url}#/artist/1?tab=artist_tag.artist_id`);
    const second = await page.context().newPage();
    await second.goto(`${readOnly.url}#/artist`);
    await second.getByRole('link', { name: '<b>Blur</b>' }).waitFor();
    expect(await second.getByRole('button', { name: 'Add' }).count()).to.equal(0);
    await second.close();

    await page.reload();
    await page.getByRole('link', { name: 'Pop' }).waitFor();
    expect(page.url()).to.equal(`${writable.url.origin}/#/artist/1?tab=artist_tag.artist_id`);
    expect(await page.getByRole('tab').allInnerTexts()).to.eql(['Album', 'Tag']);
    await expectAccessible(page);
    await page.getByRole('textbox', { name: 'Name' }).fill('ABBA');
    await page
      .locator('input[type=file]')
      .setInputFiles({ name: 'a.txt', mimeType: 'text/plain', buffer: Buffer.from('Hi') });
    await page.getByRole('button', { name: 'Save' }).click();
    await page.getByText('ABBA was saved.').first().waitFor();
    await page.waitForFunction(() => document.title.startsWith('ABBA · Artist'));
    const stored = new Sqlite(join(folder, 'music.db'));
    expect(String(stored.prepare('select contract from artist').pluck().get())).to.equal('Hi');
    expect(stored.prepare('select count(*) from sqlite_master where sql is not null').pluck().get()).to.equal(7);
    stored.close();
    await page.close();
  });

  it("fills in a composite parent, finds a record by its number, and shows other people's writes", async () => {
    const page = await browser.open(`${writable.url}#/album/[2,1]`);
    await page.getByRole('button', { name: 'Add' }).click();
    await page.getByRole('textbox', { name: 'Title' }).fill('Sing');
    await page.keyboard.press('Enter');
    await page.getByRole('gridcell', { name: 'Sing' }).waitFor();

    await page.goto(`${writable.url.origin}/#/sale?search=7`);
    await page.getByRole('link', { name: '7', exact: true }).waitFor();
    expect(await page.locator('[part=count]').innerText()).to.equal('1 row');
    const headers = { 'content-type': 'application/json', ...bearer(writable) };
    await ask(writable, '/api/sale/7', { method: 'PATCH', headers, body: '{"amount":55}' });
    await page.getByRole('gridcell', { name: '55' }).waitFor();
    await page.close();
  });

  it('ends cleanly at Ctrl+C, and has left a read-only database as it was', async () => {
    readOnly.child.kill('SIGINT');
    expect(await readOnly.ended).to.eql([0, null]);
    expect(readFileSync(join(folder, 'other.db'))).to.eql(original);
  });
});
