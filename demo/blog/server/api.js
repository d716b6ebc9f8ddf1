import { join } from 'node:path';
import { restHandler } from 'crosshatch-ui/server';
import { defineService } from 'crosshatch-ui/services';
import { openDatabase, sqlSource } from 'crosshatch-ui/sql';
import { article, comment } from '../models.js';
import { dataFlag, login } from './login.js';

const database = defineService({
  name: 'database',
  flags: { data: dataFlag },
  timeout: 120_000,
  async start({ flags, onStop }) {
    const migrations = new URL('../migrations', import.meta.url);
    const db = await openDatabase(join(flags.data, 'database'), { migrations });
    onStop(() => db.destroy());
    return db;
  },
});

export const api = defineService({
  name: 'api',
  needs: { db: database, login },
  start: ({ needs: { db, login } }) =>
    restHandler({
      base: '/blog/api',
      sources: [
        sqlSource(db, article, { table: 'article', columns: { pictureText: 'picture_text' } }),
        sqlSource(db, comment, { table: 'comment', columns: { articleId: 'article_id' } }),
      ],
      async authorize({ request, model, action }) {
        const isPublic = action === 'read' || (action === 'create' && model === comment);
        return isPublic || (await login.userOf(request)) !== null;
      },
      beforeWrite({ action, values }) {
        if (action === 'create') values.posted = new Date().toISOString();
      },
    }),
});
