import { expect, fixture, html } from '@open-wc/testing';
import { nothing, render } from 'lit';
import { announced } from '../../test/support/announcements.js';
import { engine } from '../../test/support/browser.js';
import { drag, focused, holding, hover, pointIn, press, recordEvents, until } from '../../test/support/input.js';
import { draggable, droppable } from './directives.js';
import { dragSource } from './drag-source.js';
import { dropTarget } from './drop-target.js';

const BOX = 'width: 200px; height: 60px; margin: 10px';

/** A card, and two targets of which the second is in a shadow root. */
async function setUp(sourceOptions = {}, targetOptions = {}) {
  const page = await fixture(
    html`<div>
      <div style="${BOX}; color: rgb(1, 2, 3)"><b class="grip">::</b> Invoice</div>
      <div style=${BOX} aria-label="Inbox"></div>
      <div></div>
    </div>`,
  );
  const [card, inbox, host] = page.children;
  render(html`<div style=${BOX}>Archive</div>`, host.attachShadow({ mode: 'open' }));
  const archive = host.shadowRoot.firstElementChild;
  return {
    page,
    card,
    inbox,
    archive,
    source: dragSource(card, sourceOptions),
    target: dropTarget(archive, targetOptions),
    starts: recordEvents(card, 'x-drag-start'),
    ends: recordEvents(card, 'x-drag-end'),
    drops: recordEvents(archive, 'x-drop'),
  };
}

const image = () => document.querySelector('.x-drag-image');
const outcomes = (ends) => ends.map(({ effect }) => effect);

describe('dragging with a mouse', () => {
  it('carries any object across shadow roots, and marks both ends meanwhile @all-browsers', async () => {
    const data = new Map();
    const { card, archive, starts, ends, drops } = await setUp({ data });
    await drag(card, archive, () => {
      expect([card.hasAttribute('data-dragging'), archive.dataset.dragOver]).to.deep.equal([true, 'move']);
      expect(image().textContent).to.equal(':: Invoice');
      expect(getComputedStyle(image().firstElementChild).color).to.equal('rgb(1, 2, 3)');
    });
    const [clientX, clientY] = pointIn(archive);
    expect(starts).to.have.length(1);
    expect(drops[0]).to.include({
      data,
      source: card,
      effect: 'move',
      clientX,
      clientY,
      ctrlKey: false,
      input: 'mouse',
    });
    expect(ends[0]).to.include({ dropped: true, effect: 'move', target: archive });
    expect([card.dataset.dragging, archive.dataset.dragOver, image()]).to.deep.equal([undefined, undefined, null]);
  });

  it('drops nothing after Escape, or away from a target @all-browsers', async () => {
    const { card, inbox, archive, ends, drops } = await setUp();
    await drag(card, archive, () => press('Escape'));
    await drag(card, inbox);
    expect([drops, ends.map(({ dropped }) => dropped)]).to.deep.equal([[], [false, false]]);
    expect(archive.dataset.dragOver).to.equal(undefined);
  });

  it('lets the keys choose the effect, unless the target has its own @all-browsers', async () => {
    const { card, archive, target, ends, drops } = await setUp({ effectAllowed: 'copyMove' });
    for (const dropEffect of [undefined, 'move', 'link', 'none']) {
      target.configure({ dropEffect });
      await holding(['Control'], () => drag(card, archive));
    }
    expect(outcomes(ends)).to.deep.equal(['copy', 'move', 'none', 'none']);
    expect(drops.map(({ ctrlKey }) => ctrlKey)).to.deep.equal([true, true]);
  });

  it('needs the criteria and accepts to agree, and else goes to a target further out', async () => {
    const criteria = { all: [{ key: 'size', op: 'lt', value: 5 }] };
    const { page, card, archive, source, ends } = await setUp({ payload: { size: 3 } }, { criteria });
    dropTarget(page);
    await drag(card, archive);
    source.configure({ payload: { size: 5 } });
    await drag(card, archive);
    dragSource(card, { payload: { size: 1 } });
    dropTarget(archive, { accepts: ({ types }) => types.includes('text/csv') });
    await drag(card, archive);
    expect(ends.map(({ target }) => target)).to.deep.equal([archive, page, page]);
  });

  it('changes only what is given, and can be switched off or undone', async () => {
    const { card, archive, source, target, ends, drops } = await setUp({ data: 7 });
    expect(dragSource(card, { effectAllowed: 'link' })).to.equal(source);
    await drag(card, archive);
    expect(drops[0]).to.include({ data: 7, effect: 'link' });
    target.configure({ disabled: true });
    await drag(card, archive);
    for (const switchOff of [
      () => source.configure({ disabled: true }),
      () => dragSource(card, { disabled: false }).destroy(),
    ]) {
      switchOff();
      await drag(card, archive);
      expect(card.hasAttribute('tabindex')).to.equal(false);
    }
    expect(outcomes(ends)).to.deep.equal(['link', 'none']);
  });

  it('starts only on the handle, and shows a given image at its offset @all-browsers', async () => {
    const badge = Object.assign(document.createElement('div'), { textContent: '3 files' });
    const { card, archive, source, starts } = await setUp({
      handle: '.grip',
      image: badge,
      imageOffset: { x: 5, y: 7 },
    });
    await drag(card, archive);
    expect(starts).to.be.empty;
    await drag(card.firstElementChild, archive, () => {
      const { x, y } = badge.getBoundingClientRect();
      expect([x + 5, y + 7]).to.deep.equal(pointIn(archive));
    });
    expect(badge.parentNode).to.equal(null);
    const url = URL.createObjectURL(new Blob([]));
    source.configure({ image: url });
    await drag(card.firstElementChild, archive, () => expect(image().querySelector('img').src).to.equal(url));
  });

  it('reports a drop that removes the source @all-browsers', async () => {
    const { card, archive, source, ends } = await setUp();
    archive.addEventListener('x-drop', () => [card.remove(), source.destroy()]);
    await drag(card, archive);
    expect(outcomes(ends)).to.deep.equal(['move']);
  });

  it('scrolls a box while it rests near the edge @all-browsers', async () => {
    const { card, inbox, archive, drops } = await setUp();
    inbox.style.cssText += 'height: 120px; overflow: auto';
    archive.style.cssText = 'height: 60px; margin-top: 200px';
    inbox.append(archive);
    await drag(card, pointIn(inbox, 0.4, 0.85), () => until(() => archive.dataset.dragOver));
    expect(inbox.scrollTop).to.be.above(50);
    expect(drops).to.have.length(1);
  });

  // Only Chromium's own drags can be driven by a test.
  (engine === 'chromium' ? it : it.skip)("is the browser's own drag when it carries text", async () => {
    const text = { 'text/plain': 'Invoice 7', 'text/uri-list': 'https://example.com/7' };
    const { card, inbox, archive, ends, drops } = await setUp({ data: 7, text, effectAllowed: 'copy' });
    const field = inbox.appendChild(document.createElement('textarea'));
    await drag(card, archive, () =>
      until(async () => {
        await hover(archive);
        return archive.dataset.dragOver;
      }),
    );
    await until(() => ends.length === 1);
    expect(drops[0]).to.deep.include({ data: 7, text, effect: 'copy', source: card });
    await drag(card, field, () => hover(field));
    await until(() => ends.length === 2);
    expect(ends[1]).to.include({ dropped: true, effect: 'copy', target: undefined });
    expect(field.value).to.match(/Invoice 7|example.com/);
    expect(card.hasAttribute('draggable')).to.equal(false);
  });
});

describe('dragging with keys', () => {
  it('visits the targets that accept, announces each, and drops @all-browsers', async () => {
    const { page, card, inbox, archive, drops } = await setUp({ data: 7, label: 'Invoice 7' });
    dropTarget(inbox);
    dropTarget(page.appendChild(document.createElement('hr')), { accepts: () => false });
    card.focus();
    expect(card.getAttribute('aria-description')).to.equal('Press Enter to move it.');
    await press('Space', 'ArrowDown');
    await announced('Picked up Invoice 7.');
    await announced('Inbox');
    await press('Tab', 'ArrowRight');
    expect([inbox.dataset.dragOver, archive.dataset.dragOver]).to.deep.equal(['move', undefined]);
    await press('ArrowUp', 'Control+Enter');
    expect(drops[0]).to.include({ data: 7, effect: 'copy', input: 'keyboard' });
    expect(focused()).to.equal(card);
    await announced('Dropped Invoice 7: Archive.');
  });

  it('is cancelled by Escape, and says when there is no target', async () => {
    const { card, target, ends } = await setUp({ label: 'Memo' });
    card.focus();
    await press('Enter', 'ArrowDown', 'Escape');
    await announced('Memo was not moved.');
    target.destroy();
    await press('Enter', 'ArrowDown', 'Enter');
    await announced('There is nowhere to drop it.');
    expect(outcomes(ends)).to.deep.equal(['none', 'none']);
  });

  it('leaves a button its Enter, and a field its Space @all-browsers', async () => {
    const { page, card, starts } = await setUp();
    card.appendChild(document.createElement('input')).focus();
    await press('Space');
    const button = page.appendChild(document.createElement('button'));
    const buttonStarts = recordEvents(button, 'x-drag-start');
    dragSource(button);
    button.focus();
    await press('Enter');
    expect([starts, buttonStarts]).to.deep.equal([[], []]);
    await press('Alt+Enter', 'Escape');
    expect(buttonStarts).to.have.length(1);
  });
});

describe('drag options', () => {
  it('are refused with their cause, and then change nothing', async () => {
    const { card, archive, source, target, drops } = await setUp({ data: 1 });
    expect(() => dragSource(null)).to.throw('dragSource() needs an element, but was given null.');
    expect(() => source.configure({ data: 2, effectAllowed: 'cut' })).to.throw(
      /effectAllowed cannot be "cut".*copyMove/,
    );
    expect(() => source.configure({ handle: '..' })).to.throw('CSS selector');
    expect(() => target.configure({ criteria: [] })).to.throw('criteria must be');
    expect(() => target.configure({ criteria: { any: [{ key: 'size', op: 'toString' }] } })).to.throw(
      '"size" cannot be "toString"',
    );
    await drag(card, archive);
    expect(drops[0].data).to.equal(1);
  });

  it('can be given by Lit directives, which follow each render', async () => {
    const page = await fixture(html`<div></div>`);
    const drops = [];
    const show = (options) =>
      render(
        html`<p style=${BOX} ${options ? draggable(options) : nothing}>Card</p>
          <p style=${BOX} ${droppable()} @x-drop=${({ detail }) => drops.push([detail.data, detail.effect])}></p>`,
        page,
      );
    for (const options of [{ data: 1, effectAllowed: 'copy' }, { data: 2 }, undefined]) {
      show(options);
      await drag(...page.children);
    }
    expect(drops).to.deep.equal([
      [1, 'copy'],
      [2, 'move'],
    ]);
  });
});
