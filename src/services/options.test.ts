import { expect } from 'chai';
import { captureConsole, reasonOf } from '../../test/support/cleanup.js';
import { arraySource } from '../data/index.js';
import { fetchAll } from '../data/sources/small-sets.js';
import { defineModel } from '../model/index.js';
import { defineOptions, definePersistenceUnit, defineService, optionModel, ServiceContainer } from './index.js';

const definitions = {
  pageSize: { type: 'integer', default: 50, min: 10 },
  theme: { type: 'enum', values: ['light', 'dark'], default: 'light' },
  grid: { type: 'json' },
};

describe('persistence units', () => {
  it('are injected by name, several at once, and can open and close their repositories', async () => {
    const events = [];
    const live = definePersistenceUnit({ name: 'live', repositories: { orders: arraySource([{ id: 1 }]) } });
    const archive = definePersistenceUnit({
      name: 'archive',
      repositories: async ({ onStop }) => {
        onStop(() => events.push('closed'));
        return { orders: arraySource([]) };
      },
    });
    const start = async ({ needs }) => needs.to.orders.create(await needs.from.orders.get(1));
    const container = new ServiceContainer({ services: [live, archive] });
    await container.start(defineService({ name: 'mover', needs: { from: 'live', to: 'archive' }, start }));
    expect(await fetchAll(container.get('archive').orders)).to.deep.equal([{ id: 1 }]);
    await container.stop();
    expect(events).to.deep.equal(['closed']);
  });

  it('fail on what is no repository', async () => {
    const unit = definePersistenceUnit({ name: 'main', repositories: { orders: [] } });
    expect((await reasonOf(new ServiceContainer().start(unit))).message).to.contain('no repository under "orders"');
  });
});

describe('options', () => {
  const errors = captureConsole('error');
  let stored, container;
  beforeEach(() => {
    stored = arraySource([], optionModel);
  });

  const unit = (name, rest) => definePersistenceUnit({ name, repositories: { stored }, ...rest });
  function open(rest) {
    container = new ServiceContainer({ services: [unit('other'), unit('local', { options: 'stored' })] });
    return container.start(defineOptions({ options: definitions, ...rest }));
  }

  it("have defaults, which the application's override and the user's values override in turn", async () => {
    const options = await open({ defaults: { pageSize: 100 } });
    await options.set('theme', 'dark');
    expect(options.list()).to.deep.equal([
      { name: 'pageSize', value: 100, default: 100, isSet: false },
      { name: 'theme', value: 'dark', default: 'light', isSet: true },
      { name: 'grid', value: null, default: null, isSet: false },
    ]);
    await options.reset();
    expect([options.get('theme'), await fetchAll(stored)]).to.deep.equal(['light', []]);
    expect(container.stateOf('other')).to.equal('initial');
  });

  it('are stored for each user, who may come from a service', async () => {
    await (await open({ user: 'ada' })).update({ pageSize: 20, grid: { widths: [1] } });
    expect((await open({ user: 'bo' })).get('pageSize')).to.equal(50);
    expect((await open({ user: 'ada', name: 'others' })).get('pageSize')).to.equal(50);
    const options = await open({ user: defineService({ name: 'session', start: () => 'ada' }) });
    options.get('grid').widths.push(2);
    expect([options.get('pageSize'), options.get('grid')]).to.deep.equal([20, { widths: [1] }]);
    await container.stop('session');
    expect((await reasonOf(options.set('pageSize', 30))).code).to.equal('unavailable');
  });

  it('change at once, tell of real changes, and store a burst as one record', async () => {
    const options = await open();
    const heard = [];
    options.subscribe(({ name, value }) => heard.push(`${name} ${value}`));
    for (const size of [50, 20, 20, 30]) options.set('pageSize', size);
    expect(heard).to.deep.equal(['pageSize 20', 'pageSize 30']);
    await container.stop();
    const record = { id: 1, user: 'default', name: 'options.pageSize', value: '{"version":1,"value":30}' };
    expect(await fetchAll(stored)).to.deep.equal([record]);
  });

  it('refuse wrong values and names, and change nothing then', async () => {
    const options = await open();
    const { fields } = await reasonOf(options.update({ theme: 'dark', pageSize: 5, grid: 1n }));
    expect([fields.pageSize.code, fields.grid.code, options.get('theme')]).to.deep.equal(['min', 'type', 'light']);
    for (const value of ['20', '', NaN])
      expect((await reasonOf(options.set('pageSize', value))).code).to.equal('invalid');
    expect(() => options.get('constructor')).to.throw('no option "constructor"');
    expect(() => defineOptions({ options: definitions, defaults: { theme: 'pink' } })).to.throw(
      '"theme" cannot be "pink"',
    );
    expect(() => defineOptions({ options: { photo: { type: 'file' } } })).to.throw('"photo" must be one of');
  });

  it('pass over stored values that are unreadable or no longer allowed', async () => {
    const values = { theme: '{"version":1,"value":"pink"}', pageSize: '{', grid: '{"version":2,"value":1}' };
    for (const [name, value] of Object.entries(values))
      await stored.create({ user: 'default', name: `options.${name}`, value });
    expect((await open()).list().map(({ value }) => value)).to.deep.equal([50, 'light', null]);
  });

  it('keep a value that could not be stored, and store it with the next', async () => {
    const working = stored;
    stored = { ...working, create: () => Promise.reject(new Error('offline')) };
    const options = await open();
    expect((await reasonOf(options.set('theme', 'dark'))).message).to.equal('offline');
    stored.create = working.create;
    await options.set('pageSize', 20);
    expect((await open()).get('theme')).to.equal('dark');
  });

  it('keep the changes that two tabs make to different members, even at once', async () => {
    await (await open()).set('grid', { widths: { name: 1, age: 1 }, sort: ['name'], page: 1 });
    const [one, other] = [await open(), await open()];
    await Promise.all([
      one.set('grid', { widths: { name: 2, age: 1 }, sort: ['name'] }),
      other.set('grid', { widths: { name: 1, age: 3 }, sort: ['age'], page: 1 }),
    ]);
    await one.set('grid', { ...one.get('grid'), dense: true });
    expect((await open()).get('grid')).to.deep.equal({ widths: { name: 2, age: 3 }, sort: ['age'], dense: true });
  });

  it('keep the first changes that two tabs make to a kept property, in one record', async () => {
    const change = async (changes) => {
      const grid = Object.assign(new EventTarget(), { state: { sort: 'none', page: 1 } });
      (await open()).keep('grid', grid, 'state', 'change');
      const tab = container;
      return () => {
        Object.assign(grid.state, changes);
        grid.dispatchEvent(new Event('change'));
        return tab.stop();
      };
    };
    const tabs = [await change({ sort: 'name' }), await change({ page: 2 })];
    await Promise.all(tabs.map((act) => act()));
    expect((await open()).get('grid')).to.deep.equal({ sort: 'name', page: 2 });
    expect(await fetchAll(stored)).to.have.length(1);
  });

  it('merge again when another device writes between the reading and the writing', async () => {
    const fields = { user: { type: 'text' }, name: { type: 'text' }, value: { type: 'text' } };
    const shared = arraySource([], defineModel({ name: 'option', version: 'version', fields }));
    const update = async (...given) => {
      stored.update = shared.update;
      await shared.update(1, { value: '{"version":1,"value":{"a":0,"b":1}}' }, 1);
      return shared.update(...given);
    };
    stored = { ...shared, update };
    const options = await open();
    await options.set('grid', { a: 0, b: 0 });
    await options.set('grid', { a: 1, b: 0 });
    expect((await open()).get('grid')).to.deep.equal({ a: 1, b: 1 });
  });

  it('need exactly one unit that opts in', async () => {
    const start = (...services) => reasonOf(new ServiceContainer({ services }).start(defineOptions({ options: {} })));
    expect((await start(unit('a'))).message).to.contain('none does');
    expect((await start(unit('a', { options: 'stored' }), unit('b', { options: 'stored' }))).message).to.contain(
      '"a" and "b" do',
    );
  });

  it('keep a property: restore it, store it, follow the option, and let go on stop', async () => {
    const makeGrid = () => Object.assign(new EventTarget(), { state: { sort: 'none' } });
    const sortBy = (grid, sort) => Object.assign(grid, { state: { sort } }).dispatchEvent(new Event('change'));
    const [first, second] = [makeGrid(), makeGrid()];
    (await open()).keep('grid', first, 'state', 'change');
    sortBy(first, 'name');
    await container.stop();
    sortBy(first, 'too late');
    const options = await open();
    options.keep('grid', second, 'state', 'change');
    expect(second.state).to.deep.equal({ sort: 'name' });
    await options.reset('grid');
    expect([second.state, errors]).to.deep.equal([{ sort: 'none' }, []]);
  });
});
