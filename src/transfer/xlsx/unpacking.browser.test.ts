import { expect } from 'chai';
import { failureOf } from '../../../test/support/transfer.js';
import { workbookParts, zipped } from '../../../test/support/workbook.js';
import { parseXlsx } from './index.js';

describe('unpacking a workbook in a page @all-browsers', () => {
  const names = Array.from({ length: 2000 }, (_, index) => `Dvořák ${index}`);
  const parts = workbookParts([{ rows: [['name'], ...names.map((name) => [name])] }]);

  it('reads parts of many pieces, compressed or not', async () => {
    for (const bytes of [zipped(parts, 0), zipped(parts, 1)]) {
      const { items } = await parseXlsx(new Blob([bytes]));
      expect(items.map(({ name }) => name)).to.eql(names);
    }
  });

  it('notices a changed letter', async () => {
    const bytes = zipped(parts, 0);
    bytes[bytes.indexOf('D'.charCodeAt(0), bytes.length >> 1)]++;
    expect((await failureOf(parseXlsx(new Blob([bytes])))).message).to.include('damaged');
  });
});
