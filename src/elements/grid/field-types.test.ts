import { expect } from '@open-wc/testing';
import { captureConsole } from '../../../test/support/cleanup.js';
import { shift, shifts } from '../../../test/support/field-types.js';
import { clickIn, messageOf, pressIn, typeOver } from '../../../test/support/grid-editing.js';
import { cellAt, columnTexts, gridWith, partsOf, rowTexts } from '../../../test/support/grid.js';
import { click, press, type, until } from '../../../test/support/input.js';
import { arraySource } from '../../data/index.js';

const columns = Object.entries({ starts: 'time', lasts: 'duration', phone: 'phone', extra: 'json' }).map(
  ([path, type]) => ({ path, type }),
);
const SET_UPS = {
  'a source': () => ({ source: arraySource(shifts(), shift) }),
  'columns alone': () => ({ items: shifts(), columns }),
};

describe("time, json and an application's types in a grid", () => {
  const warnings = captureConsole('warn');

  for (const [name, setUp] of Object.entries(SET_UPS)) {
    const shiftGrid = (properties) =>
      gridWith({ selectionMode: 'none', ...setUp(), ...properties }, '', { lang: 'en-GB' });

    it(`shows, sorts and exports them, with ${name}`, async () => {
      const grid = await shiftGrid({ sort: [{ path: 'starts', direction: 'asc' }] });
      expect(rowTexts(grid, 0)).to.eql(['09:05:30', '10h 0m', '040 777 888', '[]']);
      expect(rowTexts(grid, 1)).to.eql(['13:45', '1h 30m', '555 123 456', '{"tags":["a b","c"],"n":1}']);
      expect(await (await grid.export('csv')).text()).to.contain('09:05:30,10h 0m,040 777 888,[]');
    });

    it(`filters them as they are shown, with ${name}`, async () => {
      const grid = await shiftGrid({ filterRow: true });
      const phones = () => columnTexts(grid, 'phone').join();
      for (const [at, text, phone] of [
        [0, '10:00', '555 123 456'],
        [1, '2h', '040 777 888'],
        [2, '777 8', '040 777 888'],
        [3, '"n":1', '555 123 456'],
      ]) {
        const filter = partsOf(grid, 'filter')[at];
        await click(filter);
        await until(
          () => filter.localName === 'x-text-filter' || filter.shadowRoot.activeElement?.matches('.ends > *'),
        );
        await type(text);
        await press('Enter');
        await until(() => phones() === phone);
        grid.filter = undefined;
        await grid.whenSettled();
      }
    });

    it(`edits, copies and pastes them, with ${name} @all-browsers`, async () => {
      const grid = await shiftGrid({ editable: true, rangeSelection: true });
      for (const [key, text] of Object.entries({ starts: '18:05', lasts: '2h', phone: '12 345', extra: '{"a":[1]}' })) {
        await clickIn(grid, cellAt(grid, 0, key));
        await pressIn(grid, 'Enter');
        await until(() => partsOf(grid, 'editor').length);
        await press('Control+a');
        await type(text);
        await pressIn(grid, 'Enter');
      }
      const edited = ['18:05', '2h 0m', '123 45', '{"a":[1]}'];
      expect(rowTexts(grid, 0)).to.eql(edited);

      await clickIn(grid, cellAt(grid, 0, 'starts'));
      await clickIn(grid, cellAt(grid, 0, 'extra'), { keys: ['Shift'] });
      await pressIn(grid, 'Control+c');
      await clickIn(grid, cellAt(grid, 2, 'starts'));
      await pressIn(grid, 'Control+v');
      await until(() => rowTexts(grid, 2).join() === edited.join());

      await typeOver(grid, 1, 'lasts', '1h 1m', 'Enter');
      expect(messageOf(grid)).to.equal('Use whole fives of minutes.');
    });
  }

  it('warns of a type that nobody defined, and shows the values as they are', async () => {
    const grid = await gridWith({ items: shifts(), columns: [{ path: 'phone', type: 'phoen' }] });
    expect(columnTexts(grid, 'phone')[0]).to.equal('555123456');
    expect(String(warnings)).to.contain('unknown type "phoen"');
  });
});
