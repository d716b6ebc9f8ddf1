import { expect, fixture } from '@open-wc/testing';
import { drag, pointIn, press, recordEvents, until } from '../../../test/support/input.js';
import './index.js';

async function splitWith(attributes = '') {
  const split = await fixture(
    `<x-split-layout style="width: 401px; height: 401px" ${attributes}><div>one</div><div>two</div></x-split-layout>`,
  );
  const divider = split.shadowRoot.querySelector('[role=separator]');
  const size = split.orientation === 'vertical' ? 'offsetHeight' : 'offsetWidth';
  const sizes = () => [...split.children].map((child) => child[size]);
  const dragBy = (x, y, midway) => drag(divider, [pointIn(divider)[0] + x, pointIn(divider)[1] + y], midway);
  return { split, divider, sizes, dragBy, events: recordEvents(split, 'x-split-change') };
}

describe('<x-split-layout>', () => {
  const directions = [
    ['side by side', '', [100, 0], 'ArrowRight', 'ArrowLeft'],
    ['right to left', 'dir="rtl"', [-100, 0], 'ArrowLeft', 'ArrowRight'],
    ['one above the other', 'orientation="vertical"', [0, 100], 'ArrowDown', 'ArrowUp'],
  ];
  for (const [title, attributes, [x, y], grow, shrink] of directions) {
    it(`follows the pointer and the keys, ${title} @all-browsers`, async () => {
      const { divider, sizes, dragBy, events } = await splitWith(attributes);
      expect(sizes()).to.deep.equal([200, 200]);
      await dragBy(x, y);
      expect(sizes()).to.deep.equal([300, 100]);
      expect(events).to.deep.equal([{ position: 75, fromUser: true }]);
      divider.focus();
      await press(grow, `Shift+${shrink}`, 'Enter', 'Enter', 'End', 'End', 'Home');
      expect(events.map(({ position }) => position)).to.deep.equal([75, 77, 67, 0, 67, 100, 0]);
    });
  }

  it('keeps the minimum sizes, and returns to its position when there is room @all-browsers', async () => {
    const { split, divider, sizes, dragBy } = await splitWith('min-start="100" min-end="80"');
    await dragBy(190, 0);
    expect(sizes()).to.deep.equal([320, 80]);
    expect([divider.ariaValueMin, divider.ariaValueNow, divider.ariaValueMax]).to.deep.equal(['25', '80', '80']);
    for (const [width, expected] of [
      [201, '120,80'],
      [91, '50,40'],
      [401, '320,80'],
    ]) {
      split.style.width = `${width}px`;
      await until(() => String(sizes()) === expected);
    }
    await expect(split).to.be.accessible();
  });

  it('goes back on Escape, and stays put when disabled @all-browsers', async () => {
    const { split, sizes, dragBy, events } = await splitWith();
    await dragBy(100, 0, async () => {
      await until(() => sizes()[0] === 300);
      await press('Escape');
    });
    split.disabled = true;
    await dragBy(100, 0);
    expect([sizes(), events]).to.deep.equal([[200, 200], []]);
  });

  it('reports a position set by code, and draws a bad one in the middle', async () => {
    const { split, sizes, events } = await splitWith();
    await Object.assign(split, { position: 25 }).updateComplete;
    expect([sizes(), events]).to.deep.equal([[100, 300], [{ position: 25, fromUser: false }]]);
    split.setAttribute('position', 'wide');
    await until(() => sizes()[0] === 200);
  });

  it('gives all the room to a child that is alone', async () => {
    const { split, divider, sizes } = await splitWith();
    split.lastElementChild.hidden = true;
    await until(() => sizes()[0] === 401 && !divider.checkVisibility());
    split.lastElementChild.replaceWith(document.createElement('p'));
    await until(() => String(sizes()) === '200,200');
  });
});
