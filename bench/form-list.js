// node bench/form-list.js [--runs N]
// Opens a form with lists of several lengths, and removes the first row of each. Prints medians in milliseconds.
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';
import { chromiumArguments, requireBrowser } from '../scripts/browsers/find.js';

/** A list of 50 is the longest that is drawn whole, and so the slowest. 60 shows whether 500 costs more by its length. */
const ROW_COUNTS = [10, 50, 60, 500];
const { values: options } = parseArgs({ options: { runs: { type: 'string', default: '7' } } });

const { outputFiles } = await build({
  stdin: {
    contents: `import 'crosshatch-ui/form'; export * from 'crosshatch-ui/model';`,
    resolveDir: join(import.meta.dirname, '..'),
  },
  bundle: true,
  minify: true,
  globalName: 'Crosshatch',
  write: false,
  logLevel: 'error',
});

/** Runs in the page. Each time ends when the frame that shows the result has been painted. */
async function measure(rowCount) {
  const { defineModel } = globalThis.Crosshatch;
  const line = defineModel({
    name: 'line',
    fields: {
      item: { type: 'text', required: true },
      unit: { type: 'enum', values: ['piece', 'box', 'pallet'] },
      quantity: { type: 'integer', min: 1 },
      price: { type: 'decimal', scale: 2, currency: 'EUR' },
      due: { type: 'date' },
    },
  });
  const lineAt = (at) => ({ item: `Item ${at}`, unit: 'box', quantity: at + 1, price: '12.50', due: '2026-01-31' });
  const form = document.createElement('x-form');
  form.model = defineModel({ name: 'order', fields: { lines: { type: 'list', of: line } } });
  form.fields = [{ path: 'lines', fields: ['item', 'unit', 'quantity', { path: 'price', aggregate: 'sum' }, 'due'] }];
  form.value = { id: 1, lines: Array.from({ length: rowCount }, (_, at) => lineAt(at)) };

  const time = async (action) => {
    const start = performance.now();
    action();
    await form.updateComplete;
    await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
    return performance.now() - start;
  };
  const open = await time(() => document.body.append(form));
  // With the focus in the row, as for a user, removing it also has the whole list checked.
  await time(() => form.focus());
  const remove = await time(() => form.shadowRoot.querySelector('[part~=remove-button]').click());
  if (form.fieldElement('lines.0.item').value !== 'Item 1') throw new Error('The row was not removed.');
  return { open, remove };
}

const browser = await chromium.launch({ executablePath: requireBrowser('chromium'), args: chromiumArguments });
const samples = ROW_COUNTS.map(() => []);
for (let run = 0; run < Number(options.runs); run++) {
  for (const [at, rowCount] of ROW_COUNTS.entries()) {
    const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
    await page.setContent('<!doctype html><html lang="en">');
    await page.addScriptTag({ content: outputFiles[0].text });
    samples[at].push(await page.evaluate(measure, rowCount));
    await page.close();
  }
}
await browser.close();

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const lines = ['open', 'remove'].map((figure) => {
  const medians = samples.map((taken) => Math.round(median(taken.map((sample) => sample[figure]))));
  return [figure, Object.fromEntries(ROW_COUNTS.map((rowCount, at) => [`${rowCount} rows`, medians[at]]))];
});
console.table(Object.fromEntries(lines));
