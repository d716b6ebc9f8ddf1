import { expect, fixture, html } from '@open-wc/testing';
import { announced } from '../../test/support/announcements.js';
import { drag, pointIn, press } from '../../test/support/input.js';
import { clamp } from '../base/values.js';
import { attachSource, attachTarget } from './attach.js';

const ROW_HEIGHT = 20;
const LAST_ROW = 99_999;

/** One element that stands for many rows, of which the odd ones take drops. */
async function setUp() {
  const list = await fixture(
    html`<div tabindex="0" style="width: 200px; height: 200px"><p style="margin: 0">Row</p></div>`,
  );
  const rowAt = ({ clientY }) => Math.floor((clientY - list.getBoundingClientRect().top) / ROW_HEIGHT);
  const calls = [];
  attachSource(list, {
    grip(event) {
      const row = event.type === 'keydown' ? event.key === ' ' && 4 : rowAt(event);
      return row === false
        ? undefined
        : { element: list.firstElementChild, lift: () => ({ label: `row ${row}`, data: row }) };
    },
  });
  attachTarget(list, {
    placeAt: rowAt,
    walk: {
      first: ({ data }) => data,
      step: (from, by) => (clamp(from + by, 0, LAST_ROW) === from ? undefined : clamp(from + by, 0, LAST_ROW)),
    },
    accepts: (_, row) => row % 2 === 1,
    describe: (row) => `on row ${row}`,
    hover: (row) => calls.at(-1) === row || calls.push(row),
    leave: () => calls.push('leave'),
    drop: ({ data }, row) => calls.push(`${data} on ${row}`),
  });
  return { list, calls };
}

describe('a target with many places', () => {
  it('is asked about the place under the pointer @all-browsers', async () => {
    const { list, calls } = await setUp();
    await drag(pointIn(list, 0.5, 0.05), pointIn(list, 0.5, 0.35));
    await drag(pointIn(list, 0.5, 0.05), pointIn(list, 0.5, 0.25));
    expect(calls.filter((call) => /on/.test(call))).to.deep.equal(['0 on 3']);
    expect(calls.at(-1)).to.equal('leave');
  });

  it('is walked by keys, past the places that refuse', async () => {
    const { list, calls } = await setUp();
    list.focus();
    await press('Space', 'ArrowDown', 'ArrowDown', 'PageDown', 'End', 'ArrowDown', 'Home', 'ArrowUp', 'Enter');
    expect(calls).to.deep.equal([5, 7, 17, LAST_ROW, 1, 'leave', '4 on 1']);
    await announced('Dropped row 4: on row 1.');
  });
});
