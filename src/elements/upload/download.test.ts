import { expect, fixture, html } from '@open-wc/testing';
import { buttonIn, catchDownloads, shownText } from '../../../test/support/files.js';
import { click, recordEvents, until } from '../../../test/support/input.js';
import { failureOf } from '../../../test/support/transfer.js';
import { download } from './index.js';

const writeThenFail = ({ write }) => write('half').then(() => Promise.reject(new Error('Lost')));

describe('downloads @all-browsers', () => {
  const saved = catchDownloads();
  const { showSaveFilePicker } = window;
  beforeEach(() => {
    window.showSaveFilePicker = undefined;
  });
  after(() => {
    window.showSaveFilePicker = showSaveFilePicker;
  });

  async function makeButton(properties) {
    const element = Object.assign(await fixture(html`<x-download-button lang="en"></x-download-button>`), properties);
    return {
      element,
      ends: recordEvents(element, 'x-download-end'),
      press: () => click(buttonIn(element, 'Download')),
    };
  }

  it('makes the content, name and type at each click', async () => {
    let count = 0;
    const content = ({ stream }) => new Blob([`é${count}`]).stream().pipeTo(stream);
    const { ends, press } = await makeButton({
      content,
      fileName: () => `${++count}.txt`,
      type: async () => 'text/plain',
    });
    for (const length of [1, 2]) {
      await press();
      await until(() => ends.length === length);
    }
    const file = await saved[1];
    expect([file.name, file.type, await file.text(), ends[1].outcome]).to.eql(['2.txt', 'text/plain', 'é2', 'saved']);
  });

  it('shows progress, and cancelling stops the function and saves nothing', async () => {
    let output;
    const content = (given) => {
      output = given;
      return given.write('x'.repeat(2000)).then(() => new Promise(() => {}));
    };
    const { element, ends, press } = await makeButton({ content, size: 8000 });
    await press();
    await until(() => shownText(element).includes('2 kB of 8 kB'));
    await expect(element).to.be.accessible();
    await click(buttonIn(element, 'Cancel Download'));
    await until(() => ends[0]);
    expect([ends[0].outcome, output.signal.aborted, saved]).to.eql(['cancelled', true, []]);
  });

  it('shows an error midway, and saves nothing', async () => {
    const { element, ends, press } = await makeButton({ content: writeThenFail });
    await press();
    await until(() => shownText(element).includes('Failed: Lost'));
    expect([ends[0].outcome, saved]).to.eql(['failed', []]);
  });

  it('falls back on an ordinary download when the save dialog is barred, but not when it is dismissed', async () => {
    const refuseWith = (name) => {
      window.showSaveFilePicker = () => Promise.reject(new DOMException('', name));
    };
    refuseWith('AbortError');
    expect((await failureOf(download(() => {}, { name: 'a' }))).name).to.equal('AbortError');
    refuseWith('SecurityError');
    await download(({ write }) => write('text'), { name: 'b' });
    expect((await Promise.all(saved)).map(({ name }) => name)).to.eql(['b']);
  });

  if (showSaveFilePicker) {
    it('streams to the chosen file, and removes it on a failure', async () => {
      const folder = await navigator.storage.getDirectory();
      window.showSaveFilePicker = ({ suggestedName }) => folder.getFileHandle(suggestedName, { create: true });
      await download(({ write }) => write('whole'), { name: 'a.txt' });
      expect(await (await (await folder.getFileHandle('a.txt')).getFile()).text()).to.equal('whole');
      await failureOf(download(writeThenFail, { name: 'b.txt' }));
      expect([await Array.fromAsync(folder.keys()), saved]).to.eql([['a.txt'], []]);
    });
  }
});
