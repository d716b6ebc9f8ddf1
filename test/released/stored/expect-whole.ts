import { FILES, MESSAGES, OPTIONS, startOptions, VALUES } from './application.js';

const describeFile = async (file) => ({
  name: file.name,
  type: file.type,
  bytes: [...new Uint8Array(await file.arrayBuffer())],
});

/** Declares the tests of what `fill` stored. `open` returns its repositories, in today's code. */
export function itOpensWhole(expect, library, open) {
  it('has every value of its records', async () => {
    const { items } = await open().documents.fetch({ offset: 0, limit: 2 });
    expect(items[0]).to.deep.include({ id: 1, version: 1, parentId: null, ...VALUES });
    expect(items[1]).to.deep.include({ id: 2, version: 2, parentId: 1, title: 'Draft', pages: null, cover: null });
  });

  it('has every file', async () => {
    const { documents } = open();
    const { attachments } = await documents.get(1);
    expect(attachments.map(({ name, size }) => [name, size])).to.deep.equal(
      FILES.map(({ name, bytes }) => [name, bytes.length]),
    );
    expect(await describeFile(await documents.file(1, 'cover'))).to.deep.equal(FILES[1]);
    for (const [index, file] of FILES.entries()) {
      expect(await describeFile(await documents.file(1, 'attachments', index))).to.deep.equal(file);
    }
  });

  it('goes on with its keys and versions', async () => {
    const { documents } = open();
    expect(await documents.create({ title: 'New' })).to.include({ id: 4 });
    const { attachments } = await documents.get(1);
    const changed = await documents.update(1, { attachments: attachments.slice(1) }, 1);
    expect(changed).to.deep.include({ version: 2, ...VALUES });
    expect(await describeFile(await documents.file(1, 'attachments', 0))).to.deep.equal(FILES[1]);
  });

  it("has the user's options", async () => {
    const options = await startOptions(library, open().options);
    expect(Object.fromEntries(options.list().map(({ name, value }) => [name, value]))).to.deep.equal(OPTIONS);
  });

  it('has the edited messages', async () => {
    try {
      await library.messageStore.load(open().messages);
      expect(library.messageStore.edits.messages).to.have.deep.members(MESSAGES);
    } finally {
      library.messageStore.reset();
    }
  });
}
