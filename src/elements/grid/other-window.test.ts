import { expect, fixture } from '@open-wc/testing';
import { editableGrid, editorsOf, pressIn } from '../../../test/support/grid-editing.js';
import { cellAt, partsOf, rowAt, rowTexts } from '../../../test/support/grid.js';
import { click, drag, pointIn, type, until } from '../../../test/support/input.js';

describe('elements that are moved into an iframe @all-browsers', () => {
  it('keep their styles, keys, drags and clipboard, there and back', async () => {
    const frame = await fixture(
      '<iframe style="position: fixed; inset: 0; width: 700px; height: 450px; border: 0"></iframe>',
    );
    await until(() => frame.contentDocument.readyState === 'complete');
    const grid = await editableGrid({ rangeSelection: true });
    const home = grid.parentNode;
    const looks = () => [grid.offsetHeight, rowAt(grid, 0).offsetHeight, partsOf(grid, 'range-bar')[0].offsetHeight];
    const before = looks();
    frame.contentDocument.body.append(grid);
    await grid.whenSettled();
    expect(looks()).to.deep.equal(before);

    grid.search = grid.items[0].name;
    await until(() => frame.contentWindow.CSS.highlights.get('x-match')?.size > 0);
    grid.search = '';
    await grid.whenSettled();

    await click(cellAt(grid, 0, 'name'));
    await type('Zed');
    expect(editorsOf(grid)[0].shadowRoot.adoptedStyleSheets).not.to.be.empty;
    await pressIn(grid, 'Enter');
    await drag(pointIn(cellAt(grid, 0, 'name')), pointIn(cellAt(grid, 0, 'age')));
    await pressIn(grid, 'Control+c', 'ArrowDown', 'ArrowLeft', 'Control+v');
    expect(rowTexts(grid, 1)).to.deep.equal(['Zed', '20', 'Green']);

    home.append(grid);
    await grid.whenSettled();
    expect(looks()).to.deep.equal(before);
  });
});
