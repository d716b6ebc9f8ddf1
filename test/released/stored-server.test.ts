import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { messageStore } from '../../src/i18n/message-store.js';
import { defineModel } from '../../src/model/index.js';
import { loginHandler } from '../../src/server/index.js';
import * as services from '../../src/services/index.js';
import { migrate, openDatabase, sqlSource } from '../../src/sql/index.js';
import { startDemo } from '../support/demo.js';
import { FILES, MIGRATIONS, PASSWORD, repositoriesOf } from './stored/application.js';
import { unpack } from './stored/archive.js';
import { itOpensWhole } from './stored/expect-whole.js';

const library = { ...services, defineModel, messageStore };
const releases = readdirSync('test/released/stored').filter((name) => /^\d/.test(name));
const post = (body) => ({
  method: 'POST',
  headers: { 'content-type': 'application/json' },
  body: JSON.stringify(body),
});

for (const release of releases) {
  const read = (name) => readFileSync(`test/released/stored/${release}/${name}`);

  describe(`a login that ${release} stored`, () => {
    const { hash, cookie, sessions } = JSON.parse(read('login.json'));
    const newHandler = () => loginHandler({ hashOf: () => hash, store: new Map(sessions) });
    const logIn = (password) => newHandler().handle(new Request('http://localhost/', post({ name: 'ada', password })));

    it('takes its password, and no other', async () => {
      expect((await logIn(PASSWORD)).status).to.equal(200);
      expect((await logIn('correct horse')).status).to.equal(403);
    });

    it('keeps its session', async () => {
      expect(await newHandler().userOf(new Request('http://localhost/', { headers: { cookie } }))).to.equal('ada');
    });
  });

  describe(`a data folder that ${release} stored`, function () {
    this.timeout(120_000);
    let folder;
    before(() => {
      folder = mkdtempSync(join(tmpdir(), 'crosshatch-released-'));
      unpack(read('data-folder.br'), folder);
    });
    after(() => rmSync(folder, { recursive: true, force: true }));

    describe('in an application', () => {
      let db;
      before(async () => {
        db = await openDatabase(join(folder, 'database'));
      });
      after(() => db?.destroy());

      itOpensWhole(expect, library, () =>
        repositoriesOf(library, (model) => sqlSource(db, model, { table: model.name })),
      );

      it('applies only the migrations that are new', async () => {
        const migrations = { ...MIGRATIONS, '9003-notes': 'create table note (id integer)' };
        expect(await migrate(db, migrations)).to.deep.equal(['9003-notes']);
      });
    });

    describe('in the demo', () => {
      let demo;
      before(async () => {
        demo = await startDemo({ DATA_DIR: folder });
      });
      after(() => demo?.stop());
      const get = async (path) => (await fetch(new URL(path, demo.url))).json();

      it('has the same employees', async () => {
        const { items, total } = await get('/api/employee?offset=0&limit=1');
        expect(total).to.equal(40);
        expect(items[0]).to.include({ id: 1, job: 'manager', departmentId: 1 });
      });

      it('gains the tables of the orders', async () => {
        expect((await get('/orders-api/order/1')).lines).to.have.length(3);
      });

      it("has the blog's articles, pictures and password", async () => {
        const { title, picture } = await get('/blog/api/article/3');
        expect(title).to.equal('Kept');
        const response = await fetch(new URL(picture.url, `${demo.url}blog/api/`));
        expect([...new Uint8Array(await response.arrayBuffer())]).to.deep.equal(FILES[1].bytes);
        const login = await fetch(`${demo.url}blog/session`, post({ name: 'author', password: PASSWORD }));
        expect(await login.json()).to.deep.equal({ user: 'author' });
      });
    });
  });
}
