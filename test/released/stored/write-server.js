import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { FILES, fill, MIGRATIONS, PASSWORD, repositoriesOf, toFile } from './application.js';
import { pack } from './archive.js';

const CENTURY_SECONDS = 100 * 365 * 24 * 3600;

async function logIn({ hashPassword, loginHandler }) {
  const hash = await hashPassword(PASSWORD);
  const store = new Map();
  const { handle } = loginHandler({ hashOf: () => hash, store, sessionSeconds: CENTURY_SECONDS });
  const body = JSON.stringify({ name: 'ada', password: PASSWORD });
  const headers = { 'content-type': 'application/json' };
  const response = await handle(new Request('http://localhost/session', { method: 'POST', headers, body }));
  return { hash, cookie: response.headers.get('set-cookie').split(';')[0], sessions: [...store] };
}

/** Returns a login, and the demo's data folder. That has 40 employees, not 50,000, and the application's tables too. */
export async function writeOnServer(packageFolder) {
  const load = (path) => import(pathToFileURL(join(packageFolder, path)));
  const library = await load('dist/index.js');
  const { migrate, openDatabase, sqlSource } = await load('dist/sql/index.js');
  const { migrationsFor } = await load('demo/api/migrations.js');
  const { article } = await load('demo/blog/models.js');
  const login = await logIn(await load('dist/server/index.js'));
  const folder = mkdtempSync(join(tmpdir(), 'crosshatch-stored-'));

  const db = await openDatabase(join(folder, 'database'), { migrations: migrationsFor(40) });
  await migrate(db, MIGRATIONS);
  await fill(
    library,
    repositoriesOf(library, (model) => sqlSource(db, model, { table: model.name })),
  );
  await db.destroy();

  const migrations = join(packageFolder, 'demo/blog/migrations');
  const blog = await openDatabase(join(folder, 'blog/database'), { migrations });
  const articles = sqlSource(blog, article, { table: 'article', columns: { pictureText: 'picture_text' } });
  await articles.create({ title: 'Kept', text: 'From the release.', picture: toFile(FILES[1]) });
  await blog.destroy();
  writeFileSync(join(folder, 'blog/password-hash'), login.hash);

  const archive = pack(folder);
  rmSync(folder, { recursive: true });
  return { login, archive };
}
