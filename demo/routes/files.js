import { createReadStream } from 'node:fs';
import { rm } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { diskBuffer, receiveUpload, streamDownload } from 'crosshatch-ui/server';

const KEPT_FILES = 20;
const STATUSES = { limit: 413, unsupported: 415, invalid: 400 };

async function writeReadings(write, fails) {
  await write('Meter,Reading\r\n');
  for (let batch = 0; batch < 200; batch++) {
    if (fails && batch === 100) throw new Error('The demo broke this download on purpose.');
    const meters = Array.from({ length: 1000 }, (_, index) => batch * 1000 + index + 1);
    await write(meters.map((meter) => `M-${meter},${(meter * 7919) % 100_000}\r\n`).join(''));
  }
}

export default async function mount(app, { dataFolder }) {
  // The list is in memory, so what an earlier run left is of no use.
  const folder = join(dataFolder, 'uploads');
  await rm(folder, { recursive: true, force: true });
  const uploads = new Map();
  const describe = ([id, { name, size }]) => ({ name, size, url: `/uploads/${id}` });

  app.get('/uploads', (context) => context.json([...uploads].map(describe).reverse()));

  app.post('/uploads', async (context) => {
    try {
      const { files } = await receiveUpload(context.req.raw, diskBuffer(folder), { maxFileSize: 50_000_000 });
      for (const file of files) uploads.set(basename(file.stored), file);
    } catch (error) {
      return context.json({ detail: error.message }, STATUSES[error.code] ?? 500);
    }
    for (const [id, { stored }] of [...uploads].slice(0, -KEPT_FILES)) {
      uploads.delete(id);
      await rm(stored, { force: true });
    }
    return context.body(null, 204);
  });

  app.get('/uploads/:id', (context) => {
    const file = uploads.get(context.req.param('id'));
    if (!file) return context.notFound();
    return streamDownload(async ({ write }) => {
      for await (const chunk of createReadStream(file.stored)) await write(chunk);
    }, file);
  });

  app.get('/readings', (context) =>
    streamDownload(({ write }) => writeReadings(write, context.req.query('fail') !== undefined), {
      name: 'Zählerstände.csv',
      type: 'text/csv',
      headers: { 'cache-control': 'no-store' },
    }),
  );
}
