import { expect, fixture, html } from '@open-wc/testing';
import { setViewport } from '@web/test-runner-commands';
import { click, drag, focused, pointIn, press, type, until } from './input.js';

// Every element test relies on these, and each browser has a driver of its own.
describe('real input @all-browsers', () => {
  function record(target, eventType, read) {
    const seen = [];
    target.addEventListener(eventType, (event) => seen.push(read(event)));
    return seen;
  }

  it('types, and moves the focus', async () => {
    const [first, second] = (await fixture(html`<p><input /><button>Next</button></p>`)).children;
    const clicks = record(second, 'click', (event) => event.isTrusted);
    first.focus();
    await type('Ab 1,5-é@');
    expect(first.value).to.equal('Ab 1,5-é@');
    expect(first.matches(':focus')).to.equal(true);
    await press('Control+a', 'Backspace', 'Tab');
    expect(first.value).to.equal('');
    expect(focused()).to.equal(second);
    await press('Enter', 'Space', ' ', 'Shift+Tab');
    expect(clicks).to.deep.equal([true, true, true]);
    expect(focused()).to.equal(first);
  });

  it('presses named keys and chords', async () => {
    const input = await fixture(html`<input @keydown=${(event) => event.preventDefault()} />`);
    const keys = record(input, 'keydown', ({ key, ctrlKey, shiftKey, altKey }) =>
      [ctrlKey && 'Control', shiftKey && 'Shift', altKey && 'Alt', key].filter(Boolean).join('+'),
    );
    const chords = ['Escape', 'F2', 'Enter', 'PageDown', 'Shift+ArrowUp', 'Control+Shift+End', 'Alt+ArrowDown', 'a'];
    input.focus();
    await press(...chords);
    expect(keys.filter((key) => !/(Control|Shift|Alt)$/.test(key))).to.deep.equal(chords);
  });

  it('clicks with modifiers and with the right button', async () => {
    const button = await fixture(html`<button @contextmenu=${(event) => event.preventDefault()}>Target</button>`);
    const clicks = record(button, 'click', (event) => event.shiftKey);
    const menus = record(button, 'contextmenu', (event) => event.button);
    await click(button, { keys: ['Shift'] });
    await click(button);
    await click(button, { button: 'right' });
    await click(button);
    expect(clicks).to.deep.equal([true, false, false]);
    expect(menus).to.deep.equal([2]);
  });

  it('drags with the button held', async () => {
    const box = await fixture(html`<div .style=${'height: 200px'}></div>`);
    const moves = record(box, 'pointermove', (event) => event.buttons);
    const releases = record(box, 'pointerup', (event) => [event.clientX, event.clientY]);
    await drag(pointIn(box, 0.1, 0.1), pointIn(box, 0.9, 0.9));
    expect(moves.at(-1)).to.equal(1);
    expect(releases).to.deep.equal([pointIn(box, 0.9, 0.9)]);
  });

  it('has a viewport of a known size, which can be changed', async () => {
    expect([innerWidth, innerHeight]).to.deep.equal([800, 600]);
    await setViewport({ width: 500, height: 700 });
    await until(() => innerWidth === 500 && innerHeight === 700);
  });
});
