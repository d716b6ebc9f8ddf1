import { expect, fixture } from '@open-wc/testing';
import { html } from 'lit';
import { columnTexts, gridWith, logged, partsOf, spySource, textOf } from '../../../test/support/grid.js';
import { click, focused, press, recordEvents, type, until } from '../../../test/support/input.js';
import { arraySource } from '../../data/index.js';
import { defineModel } from '../../model/index.js';
import '../crud/index.js';
import './index.js';

const team = defineModel({ name: 'team', title: 'name', fields: { name: { type: 'text' } } });
const model = defineModel({
  name: 'person',
  fields: {
    name: { type: 'text' },
    teamId: { type: 'reference', to: () => team },
    hired: { type: 'date' },
    pay: { type: 'integer' },
  },
});
const daysAgo = (days) => new Date(Date.now() - days * 86_400_000).toLocaleDateString('sv');
const staff = [
  { id: 1, name: 'Ada', teamId: 1, hired: daysAgo(3), pay: 10 },
  { id: 2, name: 'Adam', teamId: 2, hired: daysAgo(100), pay: 20 },
  { id: 3, name: 'Omar', teamId: 2, hired: daysAgo(5), pay: 30 },
  { id: 4, name: null, teamId: null, hired: null, pay: null },
];
const teams = ['Sales', 'Legal'].map((name, at) => ({ id: at + 1, name }));
const staffSource = () => spySource(staff, model, { related: { teamId: arraySource(teams, team) } });
const columns = ['id', 'name', 'teamId', 'hired', 'pay'].map((path) => ({ path, width: 130 }));
const on = (path, op, value) => ({ path, op, value });
const recently = on('hired', 'eq', { last: 30, unit: 'day' });

const all = (host, selector) => [...host.shadowRoot.querySelectorAll(selector)];
const buttonsIn = (host, name) => all(host, 'button').filter((button) => (button.ariaLabel ?? textOf(button)) === name);
const chipsOf = (grid) => partsOf(grid, 'filter-chip').map(textOf);
const filterOf = (grid, key) => all(grid, `[part~=filter-cell][part~=column-${key}] > *`)[0];

async function ids(grid) {
  await grid.whenSettled();
  return columnTexts(grid, 'id').map(Number);
}

/** Moves the focused list to an option with the arrow keys. */
async function choose(text) {
  const select = focused();
  const wanted = () => [...select.options].findIndex((option) => option.text === text);
  expect(wanted(), text).to.be.at.least(0);
  while (select.selectedIndex !== wanted()) await press(select.selectedIndex < wanted() ? 'ArrowDown' : 'ArrowUp');
}

describe('<x-filter-builder>', () => {
  it('builds nested groups, and ignores what is unfinished @all-browsers', async () => {
    const builder = await fixture(html`<x-filter-builder .source=${staffSource()}></x-filter-builder>`);
    const events = recordEvents(builder, 'x-filter-change');
    builder.addEventListener('x-filter-change', ({ detail }) => {
      builder.filter = structuredClone(detail.filter);
    });
    await click(buttonsIn(builder, 'Add condition')[0]);
    await choose('Team › Name');
    expect(textOf(partsOf(builder, 'unfinished')[0])).to.contain('Unfinished, so it is ignored.');
    expect(events).to.have.length(0);
    await press('Tab', 'Tab');
    await type('leg');
    await until(() => builder.filter);
    const legal = on('teamId.name', 'contains', 'leg');
    expect(builder.filter).to.eql(legal);

    await click(buttonsIn(builder, 'Add group')[0]);
    await choose('Pay');
    await press('Tab');
    await choose('is above');
    await press('Tab');
    await type('25');
    await click(buttonsIn(builder, 'Add condition')[0]);
    all(builder, '.inner select')[0].focus();
    await choose('Match none');
    expect(builder.filter).to.eql({ and: [legal, { not: on('pay', 'gt', 25) }] });
    expect(partsOf(builder, 'unfinished')).to.have.length(1);
    await click(buttonsIn(builder, 'Remove group')[0]);
    expect([builder.filter, textOf(focused())]).to.eql([legal, 'Add condition']);
  });

  it('keeps what it has no control for, leaves out hidden fields, and names a malformed filter', async () => {
    const odd = [on('pay', 'eq', 'lots'), on('gone', 'gt', null), { or: [] }];
    const source = { ...staffSource(), permissions: async () => ({ hidden: ['hired', 'teamId.*'] }) };
    const filter = { or: [on('name', 'eq', 'Ada'), ...odd] };
    const builder = await fixture(html`<x-filter-builder .source=${source} .filter=${filter}></x-filter-builder>`);
    await until(() => partsOf(builder, 'condition').length === 4);
    expect([...all(builder, '.field select')[0].options].slice(1).map(textOf)).to.eql(['Id', 'Name', 'Team', 'Pay']);
    await click(buttonsIn(builder, 'Remove condition')[0]);
    expect(builder.filter).to.eql({ or: odd });
    await logged('error', async () => {
      builder.filter = on('name', 'like', 'A');
      await builder.updateComplete;
    });
    expect(textOf(all(builder, '[role=alert]')[0])).to.contain('unknown operator "like"');
  });

  it('opens from a CRUD, whose grid shows chips', async () => {
    const crud = await fixture(html`<x-crud filter-builder .source=${staffSource()} .columns=${columns}></x-crud>`);
    const { grid } = crud;
    crud.filter = { and: [on('teamId', 'in', [2]), on('pay', 'ge', 5), on('pay', 'le', 50)] };
    await until(() => chipsOf(grid).join() === 'Team is Legal,Pay is between 5 and 50');
    const edit = async (answer) => {
      await click(buttonsIn(grid, 'Filter')[0]);
      await until(() => all(grid, 'x-filter-builder')[0]?.shadowRoot.querySelector('button'));
      await click(buttonsIn(all(grid, 'x-filter-builder')[0], 'Add condition')[0]);
      await choose('Name');
      await press('Tab', 'Tab');
      await type('om');
      await click(buttonsIn(grid, answer)[0]);
      await until(() => all(grid, 'x-dialog').length === 0);
    };
    await edit('Cancel');
    expect(await ids(grid)).to.eql([2, 3]);
    await edit('Apply');
    expect([await ids(grid), textOf(focused())]).to.eql([[3], 'Filter']);
    await click(buttonsIn(grid, 'Remove filter: Pay is between 5 and 50')[0]);
    expect(crud.filter).to.eql({ and: [on('teamId', 'in', [2]), on('name', 'contains', 'om')] });
    expect(focused().ariaLabel).to.equal('Remove filter: Name contains “om”');
  });
});

describe('filter-operators', () => {
  const withOperators = (properties) => gridWith({ filterRow: true, filterOperators: true, columns, ...properties });

  it('changes the operator of a text filter, and keeps the text', async () => {
    const grid = await withOperators({ items: staff, model });
    await click(all(filterOf(grid, 'name'), 'input')[0]);
    await type('Ada');
    await press('Tab');
    const expected = { contains: [1, 2], 'does not contain': [3, 4], is: [1], 'is empty': [4], 'is not': [2, 3, 4] };
    for (const [operator, rows] of Object.entries(expected)) {
      await choose(operator);
      expect(await ids(grid), operator).to.eql(rows);
    }
    expect(chipsOf(grid)).to.eql(['Name is not Ada']);
    await click(partsOf(grid, 'filter-chip')[0].querySelector('button'));
    expect([await ids(grid), all(filterOf(grid, 'name'), 'input')[0].value]).to.eql([[1, 2, 3, 4], '']);
  });

  it('takes a typed day for an instant, and a choice for a reference @all-browsers', async () => {
    const items = [9, 23, 25].map((hour, id) => ({ id, seen: new Date(2024, 0, 15, hour).toISOString() }));
    const grid = await withOperators({ items, columns: ['id', 'seen'] });
    await click(filterOf(grid, 'seen'));
    await until(() => focused().localName === 'select');
    await press('Tab');
    await type('1/15/2024');
    await press('Enter');
    expect([await ids(grid), chipsOf(grid)]).to.eql([[0, 1], ['Seen is Jan 15, 2024']]);

    Object.assign(grid, { source: staffSource(), columns, filter: undefined });
    await grid.whenSettled();
    await click(filterOf(grid, 'teamId'));
    await until(() => focused().localName === 'select');
    await choose('is none of');
    await press('Tab');
    await type('Leg');
    const [list] = all(filterOf(grid, 'teamId'), 'x-combo-box');
    await until(() => all(list, '[role=option]').map(textOf).join() === 'Legal');
    const [box, popup] = ['.box', '#popup'].map((selector) => all(list, selector)[0].getBoundingClientRect());
    const offsets = [popup.left - box.left, popup.width - box.width, popup.top - box.bottom];
    expect(offsets.map((offset) => Math.round(Math.abs(offset)))).to.eql([0, 0, 4]);
    await click(all(list, '[role=option]')[0]);
    expect(await ids(grid)).to.eql([1, 4]);
    await until(() => textOf(all(filterOf(grid, 'teamId'), '.box')[0]) === 'is not Legal');
  });

  it('keeps a date relative in the state, and sends a source only days', async () => {
    const source = staffSource();
    const grid = await withOperators({ source });
    const filter = filterOf(grid, 'hired');
    await click(filter);
    await until(() => focused().localName === 'select');
    await click(buttonsIn(filter, 'Set')[0]);
    expect(textOf(all(filter, '[role=alert]')[0])).to.equal('Enter a value.');
    all(filter, 'select')[0].focus();
    await choose('is in the last');
    await press('Tab', 'Enter');
    expect([await ids(grid), grid.state.filter, chipsOf(grid)]).to.eql([[1, 3], recently, ['Hired: last 30 days']]);

    const restored = await withOperators({ source, state: JSON.parse(JSON.stringify(grid.state)) });
    expect([await ids(restored), textOf(all(filterOf(restored, 'hired'), '.box')[0])]).to.eql([[1, 3], 'last 30 days']);
    const sent = source.requests.flatMap(({ query }) => query.filter?.and ?? query.filter ?? []);
    expect(new Set(sent.map(({ op, value }) => `${op} ${typeof value}`))).to.eql(new Set(['ge string', 'le string']));
  });
});
