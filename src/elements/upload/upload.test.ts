import { expect, fixture, html } from '@open-wc/testing';
import { buttonIn, chooseFiles, dropFiles, fileOf, pasteFiles, shownText } from '../../../test/support/files.js';
import { click, focused, press, recordEvents, until } from '../../../test/support/input.js';
import './index.js';

/** An upload whose handler waits to be told how each file ends. */
async function make(properties = {}) {
  const calls = [];
  const handler = (file) => new Promise((resolve, reject) => calls.push({ ...file, resolve, reject }));
  const upload = Object.assign(
    await fixture(html`<x-upload lang="en" label="Files"></x-upload>`),
    { handler },
    properties,
  );
  await upload.updateComplete;
  const states = () => upload.entries.map(({ state }) => state).join(' ');
  const reach = async (wanted) => {
    await until(() => states() === wanted);
    await upload.updateComplete;
  };
  return { upload, calls, reach };
}

describe('x-upload', () => {
  it('hands a function the file as a stream, and follows its reading @all-browsers', async () => {
    const { upload, calls, reach } = await make();
    const successes = recordEvents(upload, 'x-upload-success');
    chooseFiles(upload, fileOf('<b>.txt', 'hello', 'text/plain'));
    await until(() => calls[0]);
    expect(calls[0]).to.include({ name: '<b>.txt', type: 'text/plain', size: 5 });
    expect(await new Response(calls[0].stream).text()).to.equal('hello');
    await until(() => upload.shadowRoot.querySelector('progress').value === 1);
    calls[0].resolve('kept');
    await reach('done');
    expect(successes.map(({ entry, fromUser }) => [entry.response, fromUser])).to.eql([['kept', true]]);
    expect(shownText(upload)).to.include('<b>.txt 5 bytes · Done');
    await expect(upload).to.be.accessible();
  });

  it('takes a drop, and a paste only while it has the focus @all-browsers', async () => {
    const { upload, reach } = await make({ multiple: true });
    dropFiles(upload, fileOf('a'), fileOf('b'));
    pasteFiles(fileOf('elsewhere'));
    await click(upload.shadowRoot.querySelector('.drop-hint'));
    pasteFiles(fileOf('c'));
    await reach('sending sending sending');
    upload.disabled = true;
    dropFiles(upload, fileOf('late'));
    expect(upload.entries.map(({ file }) => file.name)).to.eql(['a', 'b', 'c']);
  });

  it('sends a bounded number at a time, and can cancel and retry each', async () => {
    const { upload, calls, reach } = await make({ multiple: true, concurrency: 2 });
    upload.addFiles(['a', 'b', 'c'].map((name) => fileOf(name)));
    await reach('sending sending waiting');
    await click(buttonIn(upload, 'Cancel a'));
    await reach('cancelled sending sending');
    expect(calls[0].signal.aborted).to.equal(true);
    calls[1].reject(new Error('No room'));
    await reach('cancelled failed sending');
    expect(shownText(upload)).to.include('Failed: No room');
    buttonIn(upload, 'Retry b').focus();
    await press('Enter');
    await reach('cancelled sending sending');
    expect(focused() === buttonIn(upload, 'Choose files')).to.equal(true);
    await click(buttonIn(upload, 'Remove a'));
    await reach('sending sending');
  });

  it('says that a file may have arrived when it is cancelled while it waits for the answer', async () => {
    const { upload, calls, reach } = await make({ multiple: true, concurrency: 1 });
    const [sent, waiting] = upload.addFiles([fileOf('a', 'hello'), fileOf('b')]);
    await until(() => calls[0]);
    await new Response(calls[0].stream).text();
    upload.cancel();
    await reach('cancelled cancelled');
    expect([sent.mayHaveArrived, waiting.mayHaveArrived]).to.eql([true, false]);
    expect(shownText(upload)).to.include('a 5 bytes · Cancelled · The file may have arrived.');
    upload.retry(sent);
    await until(() => calls[1]);
    calls[1].resolve();
    await reach('done cancelled');
    expect(shownText(upload)).not.to.include('may have arrived');
  });

  it('checks type, size and count before sending', async () => {
    const { upload, calls, reach } = await make({
      multiple: true,
      accept: '.tar.gz, image/*',
      maxSize: 3,
      maxFiles: 2,
    });
    const errors = recordEvents(upload, 'x-upload-error');
    const image = (name) => fileOf(name, 'x', 'image/png');
    dropFiles(upload, fileOf('a.TAR.GZ'), fileOf('b.gz'), fileOf('c.tar.gz', 'long'), image('d'), image('e'));
    await reach('sending refused refused sending refused');
    expect(calls.map(({ name }) => name)).to.eql(['a.TAR.GZ', 'd']);
    expect(errors.map(({ entry }) => entry.error.fields.file.code)).to.eql(['accept', 'maxSize', 'maxFiles']);
    expect(shownText(upload)).to.include('Only 2 files can be added.');
  });

  it('starts anew when a cancelled file is chosen again @all-browsers', async () => {
    const { upload, calls, reach } = await make();
    const file = fileOf('a');
    chooseFiles(upload, file);
    await until(() => calls[0]);
    expect(upload.shadowRoot.querySelector('input').value).to.equal('');
    upload.cancel();
    chooseFiles(upload, file);
    await until(() => calls[1]);
    await reach('sending');
  });

  it('holds files when manual, and lets a listener veto one', async () => {
    const { upload, calls, reach } = await make({ multiple: true, manual: true });
    upload.addEventListener('x-before-upload', ({ detail }) =>
      detail.waitUntil(Promise.resolve(detail.entry.file.name === 'b')),
    );
    upload.addFiles([fileOf('a'), fileOf('b')]);
    await reach('waiting waiting');
    await click(buttonIn(upload, 'Upload'));
    await reach('cancelled sending');
    expect(calls.map(({ name }) => name)).to.eql(['b']);
  });

  it("shows a server's refusal", async () => {
    const { upload, reach } = await make({ handler: undefined, url: '/no-such-route' });
    upload.addFiles([fileOf('a')]);
    await reach('failed');
    expect(shownText(upload)).to.match(/Failed: (It was not found|The server answered with error 40\d)/);
    expect(upload.entries[0].mayHaveArrived).to.equal(false);
  });
});
