import { expect, fixture, html } from '@open-wc/testing';
import { render } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { announced } from '../../../test/support/announcements.js';
import { click, drag, focused, hover, pointIn, press, recordEvents, until } from '../../../test/support/input.js';
import './index.js';

const item = (name) => html`<p id=${name} style="margin: 0; padding: 12px"><b>::</b> ${name}</p>`;
const namesIn = (list) => list.items.map(({ id }) => id).join('');
const summaryOf = (moves) => moves.map(({ item, oldIndex, newIndex }) => `${item.id} ${oldIndex} ${newIndex}`);
const byId = (id) => document.getElementById(id);

async function setUp() {
  const page = await fixture(
    html`<div style="display: grid; grid-template: 260px / repeat(3, 150px); gap: 20px">
      <x-sortable group="tasks" item-selector="p" label="To do"
        ><h2>To do</h2>
        ${[...'abc'].map(item)}</x-sortable
      >
      <x-sortable group="other">${item('z')}</x-sortable>
      <x-sortable group="tasks" label="Done"></x-sortable>
    </div>`,
  );
  const [todo, other, done] = page.children;
  await Promise.all([todo, other, done].map((list) => list.updateComplete));
  return {
    page,
    todo,
    other,
    done,
    moves: recordEvents(todo, 'x-item-move'),
    arrivals: recordEvents(done, 'x-item-move'),
  };
}

/** Rests at the destination until the list has made room, then runs `atRest` before letting go. */
function dragUntil(from, to, hasMadeRoom, atRest) {
  const [x, y] = Array.isArray(to) ? to : pointIn(to, 0.5, 0.7);
  let wobble = 0;
  return drag(from, [x, y], async () => {
    await until(async () => {
      await hover([x + (wobble++ % 2), y]);
      return hasMadeRoom();
    });
    await atRest?.();
  });
}

describe('<x-sortable>', () => {
  it('reorders by mouse, counts items only, and fires nothing else @all-browsers', async () => {
    const { page, todo, moves } = await setUp();
    const strays = ['change', 'end', 'sort'].map((type) => recordEvents(page, type));
    await dragUntil(byId('a'), byId('c'), () => namesIn(todo) === 'bca');
    expect([namesIn(todo), summaryOf(moves)]).to.deep.equal(['bca', ['a 0 2']]);
    expect(todo.firstElementChild.localName).to.equal('h2');
    expect(strays.flat()).to.be.empty;
  });

  it('moves an item to an empty list of its group, but not to another group', async () => {
    const { todo, other, done, moves, arrivals } = await setUp();
    await dragUntil(byId('b'), other, () => todo.querySelector('.x-sort-image'));
    expect(namesIn(other)).to.equal('z');
    await dragUntil(byId('b'), done, () => namesIn(done) === 'b');
    expect([namesIn(todo), summaryOf(arrivals), moves]).to.deep.equal(['ac', ['b 1 0'], []]);
    expect(arrivals[0]).to.include({ from: todo, to: done, fromUser: true });
  });

  it('puts the item back on Escape, and takes the next click @all-browsers', async () => {
    const { todo, done, arrivals } = await setUp();
    await dragUntil(
      byId('a'),
      done,
      () => namesIn(done) === 'a',
      () => press('Escape'),
    );
    expect([namesIn(todo), arrivals, todo.querySelector('[class*=x-sort]')]).to.deep.equal(['abc', [], null]);
    const clicks = recordEvents(todo, 'click');
    await click(todo.firstElementChild);
    expect(clicks).to.have.length(1);
  });

  it('drags only by the handle, and not at all when disabled', async () => {
    const { todo, done } = await setUp();
    const expectNoDrag = () => expect(todo.querySelector('.x-sort-chosen')).to.equal(null);
    todo.handle = 'b';
    await todo.updateComplete;
    await drag(pointIn(byId('a'), 0.9), done, expectNoDrag);
    await dragUntil(byId('a').firstElementChild, done, () => namesIn(done) === 'a');
    todo.disabled = true;
    await todo.updateComplete;
    await drag(byId('b').firstElementChild, done, expectNoDrag);
    expect([namesIn(done), byId('b').hasAttribute('tabindex')]).to.deep.equal(['a', false]);
  });

  it('drags an item that has a list of its own @all-browsers', async () => {
    const { other, done } = await setUp();
    byId('a').append(other);
    await other.updateComplete;
    await dragUntil(byId('a').firstElementChild, done, () => namesIn(done) === 'a');
    await other.updateComplete;
    other.append(byId('b'));
    await dragUntil(byId('z'), byId('b'), () => namesIn(other) === 'bz');
    expect([namesIn(done), namesIn(other)]).to.deep.equal(['a', 'bz']);
  });

  it('leaves the DOM to a framework when controlled', async () => {
    const page = await fixture(html`<div></div>`);
    const names = [...'abc'];
    const seen = [];
    const follow = ({ detail: { to, oldIndex, newIndex } }) => {
      seen.push(namesIn(to));
      names.splice(newIndex, 0, ...names.splice(oldIndex, 1));
      show();
    };
    const show = () =>
      render(
        html`<x-sortable controlled @x-item-move=${follow}>${repeat(names, (name) => name, item)}</x-sortable>`,
        page,
      );
    show();
    const list = page.firstElementChild;
    await list.updateComplete;
    await dragUntil(byId('c'), pointIn(byId('a'), 0.5, 0.2), () => namesIn(list) === 'cab');
    byId('c').focus();
    await press('Space', 'ArrowDown', 'Space');
    expect([seen, namesIn(list), focused().id]).to.deep.equal([['abc', 'cab'], 'acb', 'c']);
    names.shift();
    show();
    expect(namesIn(list)).to.equal('cb');
  });

  it('moves items by keys, within a list and to the next of its group, and says where @all-browsers', async () => {
    const { todo, done, moves, arrivals } = await setUp();
    byId('a').focus();
    await press('Space', 'End', 'ArrowDown');
    await announced('To do, position 3 of 3');
    expect(todo.marker.getBoundingClientRect().bottom).to.be.closeTo(byId('c').getBoundingClientRect().bottom, 2);
    await press('ArrowUp', 'Enter');
    expect([namesIn(todo), summaryOf(moves), focused().id]).to.deep.equal(['bac', ['a 0 1'], 'a']);
    await press('Enter', 'ArrowRight', 'Enter');
    expect([namesIn(done), summaryOf(arrivals), focused().id]).to.deep.equal(['a', ['a 1 0'], 'a']);
    await announced('Done, position 1 of 1.');
    await press('Enter', 'ArrowLeft', 'Escape');
    expect([namesIn(todo), todo.marker.matches(':popover-open')]).to.deep.equal(['bc', false]);
  });

  it('follows the direction of a horizontal list @all-browsers', async () => {
    const list = await fixture(html`<x-sortable dir="rtl" style="display: flex">${[...'abc'].map(item)}</x-sortable>`);
    byId('a').focus();
    await press('Space', 'ArrowLeft', 'Space');
    expect(namesIn(list)).to.equal('bac');
    await list.updateComplete;
    const moves = recordEvents(list, 'x-item-move');
    await dragUntil(byId('c'), pointIn(byId('b'), 0.8), () => namesIn(list) === 'cba');
    await dragUntil(byId('c'), pointIn(list, 0.3), () => namesIn(list) === 'bac');
    expect(summaryOf(moves)).to.deep.equal(['c 2 0', 'c 0 2']);
  });
});
