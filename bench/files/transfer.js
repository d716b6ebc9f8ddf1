// A big file from <x-upload> to the server's disk and back, and what that does to the server's memory.
import { createHash, randomBytes } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';

const ALLOWED_GROWTH_MB = 100;

async function digestOf(path) {
  const hash = createHash('sha1');
  for await (const chunk of createReadStream(path, { highWaterMark: 1 << 20 })) hash.update(chunk);
  return hash.digest('hex');
}

/** Each megabyte is numbered, so that one out of place changes the digest. */
function* noise(megabytes) {
  const block = randomBytes(1e6 - 8);
  for (let index = 0; index < megabytes; index++) yield* [String(index).padStart(8), block];
}

async function upload(page, path) {
  await page.setInputFiles('x-upload input', path);
  const isOver = () => /done|failed/.test(document.querySelector('x-upload').entries[0]?.state);
  await page.waitForFunction(isOver, null, { polling: 20 });
  const failure = await page.evaluate(() => document.querySelector('x-upload').entries[0].error?.message);
  if (failure) throw new Error(`The upload failed: ${failure}`);
}

async function download(page) {
  const [saved] = await Promise.all([page.waitForEvent('download'), page.click('body > a')]);
  return saved.path();
}

export async function measureTransfer({ openPage, url, folder, size: megabytes }) {
  const path = join(folder, 'noise.bin');
  await writeFile(path, noise(megabytes));
  const page = await openPage();
  const memory = async () => (await fetch(`${url}/memory`)).json();
  const before = (await memory()).now;
  let growth;
  async function report(name, action) {
    const start = performance.now();
    const result = await action();
    const seconds = (performance.now() - start) / 1000;
    growth = ((await memory()).peak - before) / 1e6;
    console.log(`| ${name} | ${seconds.toFixed(1)} s | ${growth.toFixed(0)} MB |`);
    return result;
  }
  console.log(
    `| ${megabytes} MB | Time | Server's peak memory so far, over the ${(before / 1e6).toFixed(0)} MB at rest |\n|---|---|---|`,
  );
  await report('Upload', () => upload(page, path));
  const copy = await report('Download', () => download(page));
  const [sent, received] = await Promise.all([path, copy].map(digestOf));
  if (sent !== received) throw new Error('The file came back changed.');
  await page.close();
  return growth < ALLOWED_GROWTH_MB;
}
