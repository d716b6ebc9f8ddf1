import { expect, fixture, html } from '@open-wc/testing';
import { click, drag, pointIn, press } from '../../test/support/input.js';
import { followPointer } from './pointer-drag.js';

describe('followPointer @all-browsers', () => {
  async function setUp() {
    const box = await fixture(html`<div style="width: 300px; height: 100px"></div>`);
    const calls = [];
    const options = {
      threshold: 10,
      start: () => calls.push('start'),
      end: (_, { x, y }) => calls.push(`end ${x} ${y}`),
      cancel: () => calls.push('cancel'),
    };
    box.addEventListener('pointerdown', (event) => followPointer(event, options));
    box.addEventListener('click', () => calls.push('click'));
    const [x, y] = pointIn(box);
    return { box, calls, by: (right, down) => [x + right, y + down] };
  }

  it('leaves a short move a click, and swallows only the click of a drag', async () => {
    const { box, calls, by } = await setUp();
    await drag(box, by(4, 0));
    await drag(box, by(60, -8));
    await click(box);
    expect(calls).to.deep.equal(['click', 'start', 'end 60 -8', 'click']);
  });

  it('is cancelled by Escape', async () => {
    const { box, calls, by } = await setUp();
    await drag(box, by(60, 0), () => press('Escape'));
    expect(calls).to.deep.equal(['start', 'cancel']);
  });
});
