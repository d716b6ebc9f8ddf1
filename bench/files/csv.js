// A big CSV file, from disk to the rows of a grid, beside Papa Parse by itself.
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { dataFiles } from '../../demo/data.js';

const ALLOWED = { freezeMs: 100, ratio: 1.5 };

/** Papa's options. The first does the work that is nearest to ours: objects with typed values. */
const WAYS = {
  'parseCsv, shown in a grid': null,
  'Papa Parse, typed objects': { header: true, dynamicTyping: true, skipEmptyLines: true },
  'Papa Parse, arrays of text': { skipEmptyLines: true },
};

/** Repeats the bird strikes up to the size, each with an id and an amount of its own. Gives the number of rows. */
async function writeStrikes(path, bytes) {
  const [header, ...strikes] = (await readFile(dataFiles['birdstrikes.csv'], 'utf8')).trim().split(/\r?\n/);
  const parts = [`Report,Amount,${header}\r\n`];
  let rows = 0;
  for (let size = 0; size < bytes; size += parts.at(-1).length) {
    const lines = strikes.map(
      (strike) => `R-${++rows},${(((rows * 7919) % 9_999_991) / 100).toFixed(2)},${strike}\r\n`,
    );
    parts.push(lines.join(''));
  }
  await writeFile(path, parts);
  return rows;
}

/** Runs in the page. A freeze is the longest that a timer is kept waiting, whether by code or by the collector. */
async function load(papaOptions) {
  const [file] = document.querySelector('#file').files;
  const start = performance.now();
  let lastTick = start;
  let freezeMs = 0;
  const tick = () => {
    freezeMs = Math.max(freezeMs, performance.now() - lastTick);
    lastTick = performance.now();
  };
  const timer = setInterval(tick, 4);
  let rows;
  if (papaOptions) {
    const { data } = await new Promise((complete) => globalThis.Papa.parse(file, { ...papaOptions, complete }));
    rows = data.length - (papaOptions.header ? 0 : 1);
  } else {
    const { columns, items } = await Crosshatch.parseCsv(file);
    const grid = Object.assign(document.querySelector('x-grid'), { columns, items });
    await grid.whenSettled();
    rows = grid.rowCount;
  }
  tick();
  clearInterval(timer);
  return { ms: performance.now() - start, freezeMs, rows };
}

export async function measureCsv({ openPage, folder, size: megabytes, runs }) {
  const path = join(folder, 'strikes.csv');
  const rowCount = await writeStrikes(path, megabytes * 1e6);
  const samples = Object.keys(WAYS).map(() => []);
  for (let run = 0; run < runs; run++) {
    for (const [index, papaOptions] of Object.values(WAYS).entries()) {
      const page = await openPage();
      await page.setInputFiles('#file', path);
      const sample = await page.evaluate(load, papaOptions);
      if (sample.rows !== rowCount) throw new Error(`${sample.rows} rows were read, not ${rowCount}.`);
      samples[index].push(sample);
      await page.close();
    }
  }
  const figures = samples.map((each) => ({
    ms: each.map(({ ms }) => ms).sort((a, b) => a - b)[runs >> 1],
    freezeMs: Math.max(...each.map(({ freezeMs }) => freezeMs)),
  }));
  const [ours, papa] = figures;
  console.log(
    `| ${megabytes} MB of CSV, ${rowCount} rows | Median time | Ours to it | Longest freeze |\n|---|---|---|---|`,
  );
  for (const [index, name] of Object.keys(WAYS).entries()) {
    const { ms, freezeMs } = figures[index];
    console.log(`| ${name} | ${ms.toFixed(0)} ms | ${(ours.ms / ms).toFixed(2)} | ${freezeMs.toFixed(0)} ms |`);
  }
  return ours.freezeMs <= ALLOWED.freezeMs && ours.ms <= papa.ms * ALLOWED.ratio;
}
