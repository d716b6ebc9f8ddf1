import { expect, fixture, html } from '@open-wc/testing';
import { click, recordEvents } from '../../../test/support/input.js';
import { expectSelected, handlesOf, labelsOf } from '../../../test/support/tabsheet.js';

const make = () =>
  fixture(
    html`<x-tabsheet>
      <x-tab name="a"></x-tab><x-tab name="b" closable></x-tab><x-tab name="c" label="Customers" closable></x-tab>
      <x-tab name="secret" closable hidden></x-tab>
    </x-tabsheet>`,
  );

describe('<x-tabsheet> state', () => {
  it('reports each change, and carries it to another tabsheet and back', async () => {
    const [sheet, other] = [await make(), await make()];
    const original = sheet.state;
    const events = recordEvents(sheet, 'x-state-change');
    await click(handlesOf(sheet)[2]);
    sheet.moveTab('c', 0);
    await sheet.closeTab('b');
    await sheet.updateComplete;
    const state = { version: 1, order: ['c', 'a', 'b', 'secret'], closed: ['b'], selected: 'c' };
    expect(events[0].fromUser).to.equal(true);
    expect(events.at(-1)).to.deep.equal({ state, fromUser: false });

    other.state = state;
    await other.updateComplete;
    expect(labelsOf(other)).to.deep.equal(['Customers', 'A']);
    expectSelected(other, 'c');
    other.state = original;
    expect(other.state).to.deep.equal(original);
  });

  it('applies as far as it can to other tabs, and refuses a damaged one', async () => {
    const sheet = await make();
    sheet.state = { version: 1, order: ['gone', 'c', 'a', 'c', 'secret'], closed: ['a', 'gone'], selected: 'gone' };
    const state = { version: 1, order: ['c', 'b', 'a', 'secret'], closed: [], selected: 'a' };
    expect(sheet.state).to.deep.equal(state);
    expect(sheet.getTab('secret').hidden).to.equal(true);
    for (const damaged of [null, { ...state, version: 2 }, { ...state, closed: 'b' }]) {
      expect(() => {
        sheet.state = damaged;
      }).to.throw('state must be');
    }
    expect(sheet.state).to.deep.equal(state);
  });
});
