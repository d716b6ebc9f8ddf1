import { expect } from '@open-wc/testing';
import { areasOf, layoutOf, rectOf } from '../../../test/support/grid-layout.js';
import { click, drag, focused, pointIn, press, recordEvents, until } from '../../../test/support/input.js';

const START = { a: '0 0 0 0', b: '1 0 1 0', c: '2 0 3 1' };

async function dashboard(attributes = '') {
  const layout = await layoutOf(`columns="4" editable default-align="stretch" ${attributes}`, START);
  const handle = (id, kind) =>
    layout.querySelector(`#${id}`).assignedSlot.parentElement.querySelector(`[part=${kind}-handle]`);
  const dragBy = (from, x, y, midway) => drag(from, [pointIn(from)[0] + x, pointIn(from)[1] + y], midway);
  return { layout, handle, dragBy, events: recordEvents(layout, 'x-layout-change') };
}

describe('<x-grid-layout editable>', () => {
  for (const [dir, sign, forward] of [
    ['ltr', 1, 'ArrowRight'],
    ['rtl', -1, 'ArrowLeft'],
  ]) {
    it(`moves and resizes by pointer, and leaves the page's nodes alone (${dir}) @all-browsers`, async () => {
      const { layout, handle, dragBy, events } = await dashboard(`dir="${dir}"`);
      const markup = layout.innerHTML;
      await dragBy(handle('a', 'move'), 90 * sign, 110);
      expect(areasOf(layout)).to.deep.equal({ ...START, a: '1 1 1 1' });
      await dragBy(handle('b', 'resize'), 110 * sign, 10);
      expect(areasOf(layout)).to.deep.equal({ a: '1 1 1 1', b: '1 0 2 0', c: '2 1 3 2' });
      const reports = events.map(({ placed, fromUser }) => [
        placed.map(({ element }) => element.id).join(''),
        fromUser,
      ]);
      expect(reports).to.deep.equal([
        ['a', true],
        ['bc', true],
      ]);
      expect(layout.innerHTML).to.equal(markup);
    });

    it(`moves and resizes by keys, and says where to (${dir}) @all-browsers`, async () => {
      const { layout, handle } = await dashboard(`dir="${dir}"`);
      handle('a', 'move').focus();
      await press(forward);
      expect(areasOf(layout)).to.deep.equal({ ...START, a: START.b, b: START.a });
      await press('ArrowDown', 'Shift+ArrowDown');
      expect(areasOf(layout)).to.deep.equal({ ...START, a: '1 1 1 2' });
      expect(focused().ariaLabel).to.equal('Move or resize a');
      await until(() => document.body.textContent.includes('a: column 2, row 2, width 1, height 2'));
      await press('Escape');
      expect([areasOf(layout), layout.rows]).to.deep.equal([START, 2]);
    });
  }

  it('leaves no empty rows behind, but keeps those that the page asked for', async () => {
    const { layout, handle, dragBy } = await dashboard('rows="3"');
    handle('a', 'move').focus();
    await press('ArrowDown', 'ArrowDown', 'ArrowDown', 'ArrowDown', 'Enter');
    expect(layout.rows).to.equal(5);
    await press('ArrowUp', 'Enter', 'ArrowUp', 'ArrowUp', 'ArrowUp', 'Enter');
    expect([areasOf(layout), layout.rows]).to.deep.equal([START, 3]);

    layout.collapseEmpty = true;
    await press('ArrowDown', 'ArrowDown', 'ArrowDown', 'ArrowDown', 'ArrowDown');
    expect([areasOf(layout).a, layout.rows]).to.deep.equal(['0 2 0 2', 3]);
    await dragBy(handle('b', 'move'), 0, 400);
    expect([areasOf(layout).b, layout.rows]).to.deep.equal(['1 3 1 3', 4]);
  });

  it('reorders a stack by pointer and by keys, and keeps the sizes', async () => {
    const { layout, handle, events } = await dashboard('stack-below="5000"');
    await until(() => !handle('a', 'resize'));
    const [a, , c] = layout.children;
    await drag(handle('c', 'move'), pointIn(handle('a', 'move')), () => until(() => rectOf(c)[1] < rectOf(a)[1]));
    const moved = { c: '0 0 1 1', a: '2 0 2 0', b: '3 0 3 0' };
    expect([areasOf(layout), events.length]).to.deep.equal([moved, 1]);

    handle('c', 'move').focus();
    await press('ArrowDown', 'ArrowDown', 'ArrowDown');
    expect([areasOf(layout), focused().ariaLabel]).to.deep.equal([START, 'Move c']);
    await until(() => document.body.textContent.includes('c: position 3 of 3'));
    await press('Escape');
    expect(areasOf(layout)).to.deep.equal(moved);
  });

  it('undoes with Escape only the steps of the same child since Enter', async () => {
    const { layout, handle } = await dashboard();
    handle('a', 'move').focus();
    await press('ArrowDown');
    focused().blur();
    handle('b', 'move').focus();
    await press('ArrowDown', 'Enter', 'ArrowDown', 'Escape');
    expect(areasOf(layout)).to.deep.equal({ ...START, a: '0 1 0 1', b: '1 1 1 1' });
  });

  it('shows a drag as it goes, and drops it on Escape or when code changes the layout @all-browsers', async () => {
    const { layout, handle, dragBy, events } = await dashboard();
    const [a, b] = layout.children;
    for (const interrupt of [() => press('Escape'), () => b.remove()]) {
      await dragBy(handle('a', 'move'), 100, 0, async () => {
        await until(() => rectOf(a)[0] === 100 && rectOf(b)[0] === 0);
        await interrupt();
      });
      expect([areasOf(layout).a, rectOf(a)[0]]).to.deep.equal([START.a, 0]);
    }
    expect(events.map(({ fromUser }) => fromUser)).to.deep.equal([false]);
  });

  it('takes no click on a handle for a click in a cell, and has handles only while editable', async () => {
    const { layout, handle } = await dashboard();
    const clicks = recordEvents(layout, 'x-layout-click');
    await click(handle('a', 'move'));
    expect(clicks).to.have.length(0);
    await Object.assign(layout, { editable: false }).updateComplete;
    expect(handle('a', 'move')).to.equal(null);
  });
});
