import { serve } from '@hono/node-server';
import { ServiceContainer } from 'crosshatch-ui/services';
import { createBlog } from './server/app.js';

const blog = await createBlog(new ServiceContainer({ flags: process.argv.slice(2) }));

serve({ fetch: blog.fetch, hostname: '127.0.0.1', port: Number(process.env.PORT ?? 3000) }, ({ port }) =>
  console.log(`The blog is at http://127.0.0.1:${port}/blog/`),
);
