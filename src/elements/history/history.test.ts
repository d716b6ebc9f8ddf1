import { expect, fixture, html } from '@open-wc/testing';
import {
  answer,
  clickRow,
  closed,
  crudWith,
  members,
  opened,
  partOf,
  pressInForm,
} from '../../../test/support/crud.js';
import { buttonIn, shownText } from '../../../test/support/files.js';
import { click, recordEvents, until } from '../../../test/support/input.js';
import { CrosshatchError } from '../../data/index.js';
import './index.js';

const at = '2024-03-01T12:00:00.000Z';
const CHANGED = {
  id: '2',
  op: 'update',
  at,
  by: '<b>Ada</b>',
  fields: ['teamId'],
  before: { teamId: 2 },
  after: { teamId: 1 },
};
const CREATED = { id: '1', op: 'create', at, fields: ['name'], after: { name: 'Member 1' } };
const DELETED = { id: '3', op: 'delete', at, fields: ['id', 'name', 'age'], before: { id: 9, name: 'Grace', age: 85 } };

/** What SQL sources record is tested with them. */
function withHistory() {
  const source = members();
  source.history = async ({ deleted, after }) => {
    if (source.isDown) throw new CrosshatchError('unavailable', 'No connection.');
    if (deleted) return { items: [DELETED] };
    return after ? { items: [CREATED] } : { items: [CHANGED], next: '2' };
  };
  return source;
}

const historyIn = (crud) => until(() => crud.shadowRoot.querySelector('x-history')?.shadowRoot?.host);
const pressButton = async (history, name) => click(await until(() => buttonIn(history, name)));
const shows = (history, text) => until(() => shownText(history).includes(text));

describe('x-history', () => {
  it('pages, names references by their titles, and goes on after a failure', async () => {
    const source = withHistory();
    const history = await fixture(html`<x-history lang="en" record-key="1" .source=${source}></x-history>`);
    await shows(history, 'Old value: Blue New value: Red');
    expect(shownText(history)).to.contain('<b>Ada</b>');
    source.isDown = true;
    await pressButton(history, 'Show earlier');
    await shows(history, 'Could not read the history. No connection.');
    source.isDown = false;
    await pressButton(history, 'Try again');
    await shows(history, 'Created');
    expect(history.shadowRoot.querySelectorAll('li')).to.have.length(2);
    await expect(history).to.be.accessible();
    source.history = async () => ({ items: [{ ...CHANGED, id: '4', by: 'Bo' }, CHANGED], next: '2' });
    history.refresh();
    await shows(history, 'Bo');
    expect(history.shadowRoot.querySelectorAll('li')).to.have.length(3);
  });

  it('says of a record that is gone just that, with nothing to try again', async () => {
    const source = { ...members(), history: () => Promise.reject(new CrosshatchError('not-found', 'No key 9.')) };
    const history = await fixture(html`<x-history lang="en" record-key="9" .source=${source}></x-history>`);
    await shows(history, 'no longer available');
    expect(history.shadowRoot.querySelectorAll('button, [role=alert]')).to.have.length(0);
  });

  it('does not say that a deletion cannot be undone', async () => {
    const crud = await crudWith({ source: withHistory(), history: true });
    await clickRow(crud, 0);
    await click(partOf(crud, 'delete-button'));
    await shows(await until(() => document.querySelector('x-confirm-dialog')), 'The history keeps a copy');
    await answer('Cancel');
  });

  it('restores a deleted record once, though the first answer is lost', async () => {
    const source = withHistory();
    source.create = async (...given) => {
      source.create = source.store.create;
      await source.create(...given);
      throw new CrosshatchError('unavailable', 'No answer.');
    };
    const history = await fixture(html`<x-history lang="en" deleted .source=${source}></x-history>`);
    const events = recordEvents(history, 'x-restore');
    await pressButton(history, 'Restore');
    await shows(history, 'No answer.');
    await pressButton(history, 'Restore');
    await shows(history, 'There are no deleted records.');
    expect(events).to.have.length(1);
    expect((await source.totals({})).count).to.equal(5);
  });

  it("puts an old value into a CRUD's form as an edit, and a deleted record as a new one", async () => {
    const source = withHistory();
    const crud = await crudWith({ source, history: true });
    await crud.edit(1);
    await pressButton(await historyIn(crud), 'Restore Team to Blue');
    expect(crud.form.changes).to.deep.equal({ teamId: 2 });
    await pressInForm(crud, 'Save');
    await closed(crud);

    await click(partOf(crud, 'deleted-records-button'));
    await pressButton(await historyIn(crud), 'Restore');
    await opened(crud, 'Grace');
    await pressInForm(crud, 'Save');
    await closed(crud);
    expect(await source.get(5)).to.include({ name: 'Grace', age: 85 });
  });
});
