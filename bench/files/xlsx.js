// A big workbook, from disk to typed rows, beside read-excel-file.
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { writeXlsx } from '../../dist/transfer/xlsx/index.js';

const ALLOWED = { freezeMs: 35, ratio: 1 };
const WAYS = ['parseXlsx', 'read-excel-file'];
const CITIES = ['Oslo', 'Lima', 'São Paulo', 'Kraków', 'Nairobi', '東京', 'Wellington'];

const scatter = (row, column, range) => (row * 7919 + column * 104_729) % range;
const KINDS = [
  { type: 'text', valueAt: (row, column) => `R-${column}-${row}` },
  { type: 'integer', valueAt: (row, column) => scatter(row, column, 99_991) },
  { type: 'number', valueAt: (row, column) => scatter(row, column, 9_999_991) / 100 },
  { type: 'text', valueAt: (row, column) => CITIES[scatter(row, column, CITIES.length)] },
  {
    type: 'date',
    valueAt: (row, column) => new Date(Date.UTC(2015, 0, scatter(row, column, 3989))).toISOString().slice(0, 10),
  },
];

async function writeWorkbook(path, rowCount) {
  const columns = Array.from({ length: 20 }, (_, column) => {
    const { type, valueAt } = KINDS[column % KINDS.length];
    return { header: `${type} ${column + 1}`, type, value: (row) => valueAt(row, column) };
  });
  const workbook = await writeXlsx({ columns, items: Array.from({ length: rowCount }, (_, row) => row) });
  await writeFile(path, workbook.stream());
}

/** Runs in the page. A freeze is the longest that a timer is kept waiting, whether by code or by the collector. */
async function read(way) {
  const [file] = document.querySelector('#file').files;
  const start = performance.now();
  let lastTick = start;
  let freezeMs = 0;
  const tick = () => {
    freezeMs = Math.max(freezeMs, performance.now() - lastTick);
    lastTick = performance.now();
  };
  const timer = setInterval(tick, 4);
  const rows =
    way === 'parseXlsx'
      ? (await Crosshatch.parseXlsx(file)).items.length
      : (await globalThis.readXlsxFile(file))[0].data.length - 1;
  tick();
  clearInterval(timer);
  return { ms: performance.now() - start, freezeMs, rows };
}

/** The processor time of the pages that are open, with their workers and collectors. */
async function rendererCpuMs(session) {
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  return new Map(processInfo.filter(({ type }) => type === 'renderer').map(({ id, cpuTime }) => [id, cpuTime * 1000]));
}

async function sampleOf(way, path, openPage) {
  const page = await openPage();
  await page.addScriptTag({ url: '/read-excel-file.js' });
  await page.setInputFiles('#file', path);
  const session = await page.context().browser().newBrowserCDPSession();
  const before = await rendererCpuMs(session);
  const sample = await page.evaluate(read, way);
  const after = await rendererCpuMs(session);
  await page.close();
  return { ...sample, cpuMs: [...after].reduce((sum, [id, ms]) => sum + ms - (before.get(id) ?? 0), 0) };
}

export async function measureXlsx({ openPage, folder, size: rowCount, runs }) {
  const path = join(folder, 'orders.xlsx');
  await writeWorkbook(path, rowCount);
  const samples = WAYS.map(() => []);
  for (let run = 0; run < runs; run++) {
    for (const [index, way] of WAYS.entries()) {
      const sample = await sampleOf(way, path, openPage);
      if (sample.rows !== rowCount) throw new Error(`${way} read ${sample.rows} rows, not ${rowCount}.`);
      samples[index].push(sample);
    }
  }
  const median = (values) => values.sort((a, b) => a - b)[runs >> 1];
  const figures = samples.map((each) => ({
    ms: median(each.map(({ ms }) => ms)),
    cpuMs: median(each.map(({ cpuMs }) => cpuMs)),
    freezeMs: Math.max(...each.map(({ freezeMs }) => freezeMs)),
  }));
  const [ours, theirs] = figures;
  console.log(`| A workbook, ${rowCount} rows of 20 columns | Median time | Processor time | Longest freeze |`);
  console.log('|---|---|---|---|');
  for (const [index, { ms, cpuMs, freezeMs }] of figures.entries()) {
    console.log(`| ${WAYS[index]} | ${ms.toFixed(0)} ms | ${cpuMs.toFixed(0)} ms | ${freezeMs.toFixed(0)} ms |`);
  }
  return ours.freezeMs <= ALLOWED.freezeMs && ours.ms <= theirs.ms * ALLOWED.ratio;
}
