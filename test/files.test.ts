import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect } from 'chai';
import { parseCsv } from 'crosshatch-ui/csv';
import { parseXlsx } from 'crosshatch-ui/xlsx';
import { dataFiles } from '../demo/data.js';
import { useDemo } from './support/demo.js';

/** Drags files from the desktop onto an upload's zone. */
async function drop(page, upload, ...files) {
  const session = await page.context().newCDPSession(page);
  const { x, y } = await page.locator(`${upload} [part=zone]`).boundingBox();
  for (const type of ['dragEnter', 'dragOver', 'drop']) {
    const data = { items: [], files, dragOperationsMask: 1 };
    await session.send('Input.dispatchDragEvent', { type, x: x + 10, y: y + 10, data });
  }
}

async function downloadBy(page, locator) {
  // The save dialog is the system's, and cannot be driven.
  await page.evaluate('window.showSaveFilePicker = undefined');
  const [download] = await Promise.all([page.waitForEvent('download'), locator.click()]);
  return download;
}

const bytesOf = async (download) => readFile(await download.path());

describe('the pages about files', function () {
  this.timeout(90_000);
  const demo = useDemo();

  async function fileOf(name, content) {
    await writeFile(join(demo.dataFolder, name), content);
    return join(demo.dataFolder, name);
  }

  it('sends dropped files to the server, and gets each back whole under its name', async () => {
    const page = await demo.open('/files/');
    const files = {
      'Größe 100%; 表.bin': Buffer.alloc(3_000_000, 'seven b'),
      'page.html': Buffer.from('<script>alert(1)</script>'),
    };
    await drop(page, '#send', ...(await Promise.all(Object.entries(files).map((file) => fileOf(...file)))));
    for (const [name, content] of Object.entries(files)) {
      const download = await downloadBy(page, page.locator('#stored').getByRole('link', { name }));
      expect(download.suggestedFilename()).to.equal(name);
      expect((await bytesOf(download)).equals(content)).to.equal(true);
    }
    expect((await readdir(join(demo.dataFolder, 'uploads'))).join()).to.match(/^[\da-f-]{36},[\da-f-]{36}$/);
  });

  it("shows the server's refusal of a file that the page let through", async () => {
    const page = await demo.open('/files/', { expectedErrors: /413/ });
    await page.locator('#send').evaluate((upload) => {
      upload.maxSize = undefined;
      upload.addFiles([new File([new Uint8Array(50_000_001)], 'big.bin')]);
    });
    await page.locator('#send').getByText('is over the limit of 50 MB').waitFor();
    const kept = await readdir(join(demo.dataFolder, 'uploads'));
    expect(kept.filter((name) => name.endsWith('.part'))).to.eql([]);
  });

  it('streams files in the page and from the server, and fails the one that breaks off', async () => {
    const page = await demo.open('/files/');
    await page.setInputFiles('#read input', dataFiles['birdstrikes.csv']);
    await page.getByText('Lines in birdstrikes.csv: 10,001').waitFor();
    const download = await downloadBy(page, page.getByRole('button', { name: 'Download squares' }));
    expect(download.suggestedFilename()).to.equal('squares-to-1000.csv');
    expect(String(await bytesOf(download))).to.match(/^1,1\r\n2,4\r\n[^]*\n1000,1000000\r\n$/);

    const whole = await downloadBy(page, page.getByRole('link', { name: 'Meter readings' }));
    expect(whole.suggestedFilename()).to.equal('Zählerstände.csv');
    expect(String(await bytesOf(whole)).match(/\n/g)).to.have.length(200_001);
    const broken = await downloadBy(page, page.getByRole('link', { name: 'Readings that break off' }));
    expect(await broken.failure()).to.be.a('string');
  });

  it('reads a workbook that it exported, refuses a picture, and asks how to read a doubtful file', async () => {
    const page = await demo.open('/import/');
    await page.locator('#problems').getByText('Line 10: The row has more cells than the header.').waitFor();
    const itemsShown = () => page.locator('#rows').evaluate((grid) => grid.items);
    const items = await itemsShown();
    expect(items[0]).to.include({ 'Flight date': '2025-01-14', Report: '00412', 'Cost total': 12_450 });

    const workbook = await bytesOf(await downloadBy(page, page.getByRole('button', { name: 'Excel', exact: true })));
    expect((await parseXlsx(new Blob([workbook]))).items).to.eql(items);
    await drop(page, '#open', await fileOf('again.xlsx', workbook));
    await page.getByText('again.xlsx: 8 rows, 7 columns').waitFor();
    expect(await itemsShown()).to.eql(items);

    await drop(page, '#open', await fileOf('picture.csv', Buffer.alloc(500, '\x89PNG\0\x01', 'latin1')));
    await page.locator('#open').getByText('This is not a text file').waitFor();

    await page.setInputFiles('#open input[type=file]', 'demo/pages/import/doubtful.csv');
    await page.getByRole('button', { name: '45000' }).click();
    await page.locator('#rows').getByRole('gridcell', { name: '45,000' }).waitFor();
    await page.getByRole('button', { name: '2025-02-01' }).click();
    await page.locator('#rows').getByRole('gridcell', { name: 'Feb 1, 2025' }).waitFor();
    expect(await page.locator('#doubt').isVisible()).to.equal(false);
  });

  it('shows the 10,000 dropped bird strikes with their types, imports them into a CRUD, and exports that', async () => {
    const page = await demo.open('/import/');
    await drop(page, '#open', dataFiles['birdstrikes.csv']);
    await page.getByText('birdstrikes.csv: 10,000 rows, 14 columns').waitFor();
    await page.locator('#rows').getByRole('gridcell', { name: 'Jan 8, 1990' }).waitFor();
    const shown = await page.locator('#rows').evaluate(({ rowCount, items }) => ({ rowCount, ...items[0] }));
    expect(shown).to.include({ rowCount: 10_000, 'Flight Date': '1990-01-08', 'Speed IAS in knots': 300 });

    await page.getByRole('button', { name: 'Import as bird strikes' }).click();
    await page.getByRole('button', { name: 'Import 10,000 rows' }).click();
    await page.getByRole('button', { name: 'Done' }).click();
    await page.locator('#strikes').getByRole('gridcell', { name: 'Turkey vulture' }).first().waitFor();

    await page.getByRole('button', { name: 'Export', exact: true }).click();
    const exported = await bytesOf(await downloadBy(page, page.getByRole('menuitem', { name: 'All rows as CSV' })));
    const strikesIn = async (bytes, ...names) => {
      const { items, columns } = await parseCsv(new Blob([bytes]));
      const paths = names.map((name) => columns.find(({ header }) => name.test(header)).path);
      return items.map((item) => paths.map((path) => item[path]).join());
    };
    const names = [/airport/i, /date/i, /model/i, /species/i, /size/i, /cost total/i, /speed/i];
    const original = await readFile(dataFiles['birdstrikes.csv']);
    expect(await strikesIn(exported, ...names)).to.eql(await strikesIn(original, ...names));
  });

  it('imports the good rows of an untidy file, and gives the others back with reasons', async () => {
    const page = await demo.open('/import/');
    await page.getByRole('tab', { name: 'Bird strike records' }).click();
    await page.getByRole('button', { name: 'Import', exact: true }).click();
    await page.setInputFiles('x-import-dialog input[type=file]', 'demo/pages/import/untidy.csv');
    await page.getByRole('button', { name: 'Import 5 rows' }).click();
    const refused = await downloadBy(page, page.getByRole('button', { name: 'Download these rows' }));
    const { items } = await parseCsv(new Blob([await bytesOf(refused)]));
    expect(items.map((item) => item['Import line'])).to.eql([8, 9, 10, 12]);
    expect(items[0]['Import error']).to.include('Wildlife size');
    await page.getByRole('button', { name: 'Done' }).click();
    await page.locator('#strikes').getByRole('gridcell', { name: '$12,450.00' }).waitFor();
  });
});
