import { expect } from '@open-wc/testing';
import { click, drag, focused, pointIn, press, recordEvents, until } from '../../../test/support/input.js';
import { barOf, expectSelected, handleOf, handlesOf, sheetOf } from '../../../test/support/tabsheet.js';

const partsOf = (sheet, name) => [...sheet.shadowRoot.querySelectorAll(`[part=${name}]`)];
const listOf = (sheet) => partsOf(sheet, 'tabs')[0];
const whenDraggable = (sheet) => until(() => Object.keys(listOf(sheet)).some((key) => key.startsWith('Sortable')));

function isInView(sheet, name) {
  const [inner, outer] = [handleOf(sheet, name), listOf(sheet)].map((element) => element.getBoundingClientRect());
  return (
    ['left', 'top'].every((side) => inner[side] > outer[side] - 1) &&
    ['right', 'bottom'].every((side) => inner[side] < outer[side] + 1)
  );
}

describe('<x-tabsheet> keys @all-browsers', () => {
  const directions = [
    ['a row', {}, 'ltr', 'ArrowRight', 'ArrowLeft'],
    ['right-to-left text', {}, 'rtl', 'ArrowLeft', 'ArrowRight'],
    ['a column', { vertical: true }, 'ltr', 'ArrowDown', 'ArrowUp'],
  ];
  for (const [title, properties, dir, next, previous] of directions) {
    it(`select and reorder in ${title}`, async () => {
      const sheet = await sheetOf('abcd', properties, dir);
      sheet.getTab('b').disabled = true;
      handleOf(sheet, 'a').focus();
      for (const [key, name] of [
        [next, 'c'],
        ['End', 'd'],
        [next, 'a'],
        [previous, 'd'],
        ['Home', 'a'],
      ]) {
        await press(key);
        expectSelected(sheet, name);
      }
      const moves = recordEvents(sheet, 'x-tab-move');
      await press(`Control+Shift+${previous}`, `Control+Shift+${next}`, `Control+Shift+${next}`);
      expect(barOf(sheet)).to.equal('bcad');
      expect(moves.map(({ from, to }) => [from, to])).to.deep.equal([
        [0, 1],
        [1, 2],
      ]);
      expect(focused() === handleOf(sheet, 'a')).to.equal(true);
      await until(() => document.body.textContent.includes('Tab a moved to position 3 of 4'));
    });
  }

  it('move only the focus with manual activation, and go on to the panel with Tab', async () => {
    const sheet = await sheetOf('abc', { manualActivation: true, label: 'Letters' });
    handleOf(sheet, 'a').focus();
    await press('ArrowRight');
    expectSelected(sheet, 'a');
    await press('Enter', 'Tab');
    expect([focused().role, focused().ariaLabel]).to.deep.equal(['tabpanel', 'Tab b']);
    await expect(sheet).to.be.accessible();
  });

  it('close a closable tab with Delete, and keep the focus in the bar', async () => {
    const sheet = await sheetOf('abc');
    sheet.getTab('c').closable = false;
    handleOf(sheet, 'a').focus();
    await press('Delete', 'Delete', 'Delete');
    expect(barOf(sheet)).to.equal('c');
  });
});

describe('<x-tabsheet> bar', () => {
  it('can be hidden, or stand beside the content @all-browsers', async () => {
    const sheet = await sheetOf('ab', { vertical: true });
    expect(pointIn(handleOf(sheet, 'a'), 1)[0]).to.be.at.most(pointIn(sheet.tabs[0], 0)[0]);
    await Object.assign(sheet, { hideBar: true, selected: 'b' }).updateComplete;
    expect([listOf(sheet).checkVisibility(), sheet.tabs[1].checkVisibility()]).to.deep.equal([false, true]);
  });

  for (const dir of ['ltr', 'rtl']) {
    it(`reorders by drag without moving the page's nodes (${dir}) @all-browsers`, async () => {
      const sheet = await sheetOf('xabcd', {}, dir);
      sheet.getTab('x').hidden = true;
      const moves = recordEvents(sheet, 'x-tab-move');
      await whenDraggable(sheet);
      await drag(handleOf(sheet, 'a'), pointIn(handleOf(sheet, 'c'), dir === 'rtl' ? 0.3 : 0.7), () =>
        until(() => barOf(sheet) === 'bcad'),
      );
      await until(() => moves.length);
      expect(moves[0]).to.deep.include({ name: 'a', from: 1, to: 3, order: [...'xbcad'], fromUser: true });
      expect([barOf(sheet), sheet.textContent]).to.deep.equal(['bcad', 'xabcd']);
      sheet.getTab('a').remove();
      await until(() => barOf(sheet) === 'bcd');
    });
  }

  it('stays in order with fixed-order', async () => {
    const sheet = await sheetOf('ab');
    await whenDraggable(sheet);
    sheet.fixedOrder = true;
    await drag(handleOf(sheet, 'a'), handleOf(sheet, 'b'), () => expect(listOf(sheet).children).to.have.length(2));
    handleOf(sheet, 'a').focus();
    await press('Control+Shift+ArrowRight');
    expect(barOf(sheet)).to.equal('ab');
  });

  for (const [properties, dir] of [
    [{}, 'ltr'],
    [{}, 'rtl'],
    [{ vertical: true }, 'ltr'],
  ]) {
    it(`scrolls when the tabs do not fit (${dir}${properties.vertical ? ', vertical' : ''}) @all-browsers`, async () => {
      const sheet = await sheetOf('abcdefgh', { ...properties, selected: 'h' }, dir);
      sheet.style.cssText = 'width: 400px; height: 220px';
      await until(() => partsOf(sheet, 'scroll-button')[1]?.disabled && isInView(sheet, 'h'));
      await click(partsOf(sheet, 'scroll-button')[0]);
      await until(() => isInView(sheet, 'c') && !isInView(sheet, 'h'));
      sheet.style.cssText = 'width: 780px; height: 400px';
      await until(() => partsOf(sheet, 'scroll-button').length === 0);
    });
  }

  it('lists every tab in a menu', async () => {
    const sheet = await sheetOf('abcdefgh');
    sheet.style.width = '300px';
    await click(await until(() => partsOf(sheet, 'list-button')[0]));
    const menu = await until(() => sheet.shadowRoot.querySelector('x-context-menu'));
    const items = [...menu.shadowRoot.querySelectorAll('[role=menuitemradio]')];
    expect(items.map((item) => item.ariaChecked)).to.deep.equal(['true', ...Array(7).fill('false')]);
    await click(items[6]);
    expectSelected(sheet, 'g');
    expect([isInView(sheet, 'g'), focused() === handleOf(sheet, 'g')]).to.deep.equal([true, true]);
  });

  it('shrinks tabs to fit, if asked @all-browsers', async () => {
    const sheet = await sheetOf('abcdefgh', { overflow: 'shrink' });
    sheet.style.width = '540px';
    await until(() => handlesOf(sheet)[0].offsetWidth < 70);
    expect([isInView(sheet, 'a'), isInView(sheet, 'h'), partsOf(sheet, 'scroll-button').length]).to.deep.equal([
      true,
      true,
      0,
    ]);
  });
});
