import { expect, fixture, html } from '@open-wc/testing';
import { drag, recordEvents } from '../../../test/support/input.js';
import './index.js';

describe('<x-drag-source> and <x-drop-target>', () => {
  it('work from attributes alone, and follow their changes', async () => {
    const page = await fixture(
      html`<div>
        <x-drag-source data="parcel" payload='{"size":3}' effect-allowed="copyMove"><p>Parcel</p></x-drag-source>
        <x-drop-target drop-effect="copy" criteria='{"all":[{"key":"size","op":"lt","value":5}]}'
          ><p>Locker</p></x-drop-target
        >
      </div>`,
    );
    const [source, target] = page.children;
    const drops = recordEvents(target, 'x-drop');
    const changes = [
      () => {},
      () => target.removeAttribute('drop-effect'),
      () => {
        source.payload = { size: 9 };
      },
      () => {
        target.criteria = undefined;
        source.disabled = true;
      },
    ];
    for (const change of changes) {
      change();
      await drag(source, target);
    }
    expect(drops.map(({ data, effect }) => `${effect} ${data}`)).to.deep.equal(['copy parcel', 'move parcel']);
  });
});
