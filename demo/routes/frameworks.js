// Serves the React, Vue and Angular applications. Each is built when it is first asked for.
import { join } from 'node:path';
import { serveStatic } from '@hono/node-server/serve-static';
import { buildApp, CHECKERS } from '../frameworks/build.js';

export default function (app) {
  for (const name of Object.keys(CHECKERS)) {
    const folder = join(import.meta.dirname, '../frameworks', name);
    const base = `/frameworks/${name}`;
    let build;

    app.get(`${base}/*`, async (context, next) => {
      try {
        build ??= buildApp(name, folder);
        await build;
      } catch (error) {
        build = undefined;
        return context.text(error.message, 500);
      }
      // Vue's runtime makes a Trusted Types policy of its own.
      context.header('Content-Security-Policy', "default-src 'self'; require-trusted-types-for 'script'");
      const rewriteRequestPath = (path) => path.slice(base.length);
      return serveStatic({ root: join(folder, 'dist'), rewriteRequestPath })(context, next);
    });
  }
}
