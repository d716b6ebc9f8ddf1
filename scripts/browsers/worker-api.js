import { tsImport } from 'tsx/esm/api';

let loading;

/** A middleware that gives element tests a real REST handler, which cannot run in a page. */
export async function workerApi(context, next) {
  if (!/^\/workers\/\d+\/\w+\//.test(context.path)) return next();
  loading ??= tsImport('../../test/support/worker-api.ts', import.meta.url);
  const { listener } = await loading;
  context.respond = false;
  await listener(context.req, context.res);
}
