import { mountOnDatabase } from '../api/database.js';

export default (app, settings) =>
  mountOnDatabase(app, '/api', settings, async (db) => {
    const { restHandler } = await import('crosshatch-ui/server');
    const { migrate, sqlSource } = await import('crosshatch-ui/sql');
    const { migrationsFor } = await import('../api/migrations.js');
    const { department, employee } = await import('../api/models.js');

    await migrate(db, migrationsFor(50_000));
    const sources = [
      sqlSource(db, employee, { table: 'employee' }),
      sqlSource(db, department, { table: 'department' }),
    ];
    // The demo has no accounts, so everyone may do everything.
    return restHandler({ base: '/api', sources, authorize: () => true });
  });
