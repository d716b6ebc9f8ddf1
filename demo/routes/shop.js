import { mountOnDatabase } from '../api/database.js';
import { shopMigrations } from '../api/shop.js';

export default (app, settings) =>
  mountOnDatabase(app, '/shop', settings, async (db) => {
    const { restHandler } = await import('crosshatch-ui/server');
    const { migrate, sourcesFromDatabase } = await import('crosshatch-ui/sql');

    await migrate(db, shopMigrations);
    const sources = await sourcesFromDatabase(db.withSchema('shop'), { historyTable: 'history' });
    // The demo has no accounts, so everyone may do everything.
    return restHandler({ base: '/shop', sources, describe: true, live: true, authorize: () => true });
  });
