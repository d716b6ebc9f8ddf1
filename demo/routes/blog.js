import { join } from 'node:path';
import { ServiceContainer } from 'crosshatch-ui/services';
import { createBlog } from '../blog/server/app.js';

export default async function (app, { dataFolder }) {
  const services = new ServiceContainer({ flags: { data: join(dataFolder, 'blog') } });
  app.route('/', await createBlog(services));
  return () => services.stop();
}
