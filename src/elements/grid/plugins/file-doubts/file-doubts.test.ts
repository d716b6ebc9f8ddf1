import { expect } from '@open-wc/testing';
import { gridWith, partsOf, rowTexts } from '../../../../../test/support/grid.js';
import { click } from '../../../../../test/support/input.js';

const urlOf = (...parts) => URL.createObjectURL(new Blob(parts, { type: 'text/csv' }));

describe('<x-grid> over a CSV file that can be read in two ways', () => {
  it('asks about each doubt, and shows the rows as the user answers', async () => {
    const grid = await gridWith({ src: urlOf('Name;Salary;Since\nAnna;45.000;01/02/2026\n') });
    const labels = () => [...partsOf(grid, 'doubt')[0].querySelectorAll('button')].map((each) => each.textContent);
    expect(labels()).to.eql(['45', '45000']);
    async function answer(question, example) {
      const [bar] = partsOf(grid, 'doubt');
      expect(bar.textContent).to.contain(question);
      await click([...bar.querySelectorAll('button')].find((button) => button.textContent === example));
      await grid.whenSettled();
    }
    await answer('“45.000” in the column “Salary”', '45000');
    await answer(
      '“01/02/2026” in the column “Since”',
      labels().find((label) => label.includes('February')),
    );
    expect(rowTexts(grid, 0).slice(0, 2)).to.eql(['Anna', '45,000']);
    expect(rowTexts(grid, 0)[2]).to.match(/^(Feb 1|0?2\/0?1)/);
    expect(partsOf(grid, 'doubt')).to.have.length(0);
  });

  it('reads Japanese and Windows-1252 with the decoders of the browser @all-browsers', async () => {
    const names = new Uint8Array([0x96, 0xbc, 0x91, 0x4f, 10, 0x93, 0x63, 0x92, 0x86, 10, 0x97, 0xe9, 0x96, 0xd8]);
    const grid = await gridWith({ src: urlOf(names) });
    expect(rowTexts(grid, 0)).to.eql(['田中']);
    grid.src = urlOf('Name\nZo', new Uint8Array([0xeb, 0x20, 0x80]));
    await grid.whenSettled();
    expect([rowTexts(grid, 0), partsOf(grid, 'doubt').length]).to.eql([['Zoë €'], 0]);
  });
});
