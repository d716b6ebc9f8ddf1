// Serves the manual at /manual/. Its pages are read when the first is asked for.
import { getMimeType } from 'hono/utils/mime';

// The examples are shown as they are written, with inline scripts and styles.
const EXAMPLE_POLICY = "default-src 'self' 'unsafe-inline'; img-src 'self' blob:; frame-ancestors 'self'";

export default function (app) {
  let reading;
  app.get('/manual', (context) => context.redirect('/manual/'));
  app.get('/manual/*', async (context, next) => {
    reading ??= import('../manual/files.js').then(({ manualFiles }) => manualFiles());
    const address = context.req.path.slice('/manual/'.length) || 'index.html';
    const read = (await reading).get(address);
    if (!read) return next();
    if (address.startsWith('examples/')) context.header('Content-Security-Policy', EXAMPLE_POLICY);
    return context.body(read(), 200, { 'Content-Type': getMimeType(address) ?? 'text/plain' });
  });
}
