import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect } from 'chai';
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
    await page.locator('#send').getByText('is over the limit of 50000000').waitFor();
    const kept = await readdir(join(demo.dataFolder, 'uploads'));
    expect(kept.filter((name) => name.endsWith('.part'))).to.eql([]);
  });

  it('reads a file as a stream in the page, and makes one there', async () => {
    const page = await demo.open('/files/');
    await page.setInputFiles('#read input', dataFiles['birdstrikes.csv']);
    await page.getByText('Lines in birdstrikes.csv: 10,001').waitFor();
    const download = await downloadBy(page, page.getByRole('button', { name: 'Download squares' }));
    expect(download.suggestedFilename()).to.equal('squares-to-1000.csv');
    expect(String(await bytesOf(download))).to.match(/^1,1\r\n2,4\r\n[^]*\n1000,1000000\r\n$/);
  });

  it('streams a file from the server, and fails the one that breaks off', async () => {
    const page = await demo.open('/files/');
    const whole = await downloadBy(page, page.getByRole('link', { name: 'Meter readings' }));
    expect(whole.suggestedFilename()).to.equal('Zählerstände.csv');
    expect(String(await bytesOf(whole)).match(/\n/g)).to.have.length(200_001);
    const broken = await downloadBy(page, page.getByRole('link', { name: 'Readings that break off' }));
    expect(await broken.failure()).to.be.a('string');
  });

  it('reads a workbook that it exported, and says what is wrong with other files', async () => {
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
  });
});
