import { join } from 'node:path';

/** Runs `start` when it is first needed. If that fails, the next call tries again. */
function lazily(start) {
  let started;
  return (...given) => {
    started ??= start(...given).catch((error) => {
      started = undefined;
      throw error;
    });
    return started;
  };
}

let opening;
const database = lazily(async (dataFolder) => {
  const { openDatabase } = await import('crosshatch-ui/sql');
  opening = openDatabase(process.env.DATABASE_URL || join(dataFolder, 'database'));
  return opening;
});

/**
 * Mounts the handler that `prepare` makes of the demo's one database, and gives the clean-up. Nothing is opened before
 * the first request, so the demo starts at once. The routes' migrations share one table, so their versions must differ.
 */
export function mountOnDatabase(app, base, { dataFolder }, prepare) {
  const handler = lazily(async () => prepare(await database(dataFolder)));
  app.all(`${base}/*`, async (context) => (await handler())(context.req.raw));
  return async () => (await opening?.catch(() => undefined))?.destroy();
}
