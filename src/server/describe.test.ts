import { expect } from 'chai';
import { failure, refusedFields } from '../../test/support/failure.js';
import { arraySource, CrosshatchError, restSources } from '../data/index.js';
import { defineFieldType, defineModel } from '../model/index.js';
import { restHandler } from './index.js';

defineFieldType('describedPhone', { base: 'text' });
const address = defineModel({ name: 'address', fields: { city: { type: 'text' }, doorCode: { type: 'text' } } });
const team = defineModel({ name: 'team', key: 'code', title: 'code', fields: { code: { type: 'text' } } });
const person = defineModel({
  name: 'person',
  version: 'version',
  title: 'name',
  fields: {
    name: {
      type: 'text',
      required: true,
      pattern: /^[a-z]+$/i,
      rules: (name) => (name === 'Bad' ? 'rude' : undefined),
    },
    job: { type: 'enum', values: ['clerk', 'chief'], default: 'clerk', choices: ['clerk'] },
    salary: { type: 'decimal', scale: 2, currency: 'EUR', required: true, default: '1.00' },
    phone: { type: 'describedPhone', label: 'Call' },
    shout: { type: 'text', compute: ({ name }) => name?.toUpperCase() },
    secret: { type: 'password' },
    boss: { type: 'reference', to: 'self' },
    team: { type: 'reference', to: () => team },
    home: { type: 'object', of: address },
  },
});

function serve(options = {}) {
  const teams = arraySource([{ code: 'red' }], team);
  const people = arraySource([{ name: 'Ann', salary: '5.00', team: 'red' }], person, { related: { team: teams } });
  const handle = restHandler({ sources: { people, teams }, authorize: () => true, describe: true, ...options });
  const fetch = (url, init?) => handle(new Request(url, init));
  return { fetch, open: () => restSources('http://test/api', { fetch }) };
}

describe('restSources', () => {
  it("has the server's models, by name", async () => {
    const sources = await serve().open();
    const { model } = sources.person;
    expect(Object.keys(sources)).to.deep.equal(['person', 'team']);
    expect(model).to.include({ key: 'id', version: 'version', title: 'name' });
    expect(Object.keys(model.fields)).to.deep.equal(Object.keys(person.fields));
    for (const name of ['salary', 'secret', 'version']) expect(model.fields[name]).to.eql(person.fields[name]);
    expect(model.fields.phone.customType.name).to.equal('describedPhone');
    expect(model.fields.boss.target).to.equal(model);
    expect(sources.person.related('team')).to.equal(sources.team);
    expect(await model.validate({ name: '1', job: 'chief', salary: '1' })).to.include.keys('name');
  });

  it('has only the keys of a multiple reference to what the caller may not read', async () => {
    const cup = defineModel({ name: 'cup', fields: { sides: { type: 'reference', to: () => team, multiple: true } } });
    const sources = [arraySource([{ sides: ['red'] }], cup), arraySource([{ code: 'red' }], team)];
    const described = await serve({ sources, authorize: ({ model }) => model === cup }).open();
    const { sides } = described.cup.model.fields;
    expect(sides).to.include({ type: 'reference', multiple: true, readOnly: true });
    expect([sides.target.fields.id.type, described.cup.related('sides')]).to.deep.equal(['text', undefined]);
    expect((await described.cup.get(1)).sides).to.deep.equal(['red']);
  });

  it('reads and writes, and the server still applies its functions', async () => {
    const { person: people } = await serve().open();
    expect(await people.create({ name: 'Bo', team: 'red' })).to.include({ id: 2, job: 'clerk', salary: '1.00' });
    expect(people.model.fields.shout.readOnly).to.equal(true);
    expect(await refusedFields(people.create({ name: 'Bad' }))).to.deep.equal({ name: 'rude' });
    expect((await people.fetch({ offset: 0, limit: 5 })).total).to.equal(2);
  });

  it('tells nothing of the sources and fields that the caller may not read', async () => {
    const hidden = ['name', 'salary', 'home.doorCode'];
    const authorize = ({ model, action }) => {
      if (model === team) throw new CrosshatchError('forbidden', 'No.');
      return action === 'read' && { hidden, filter: { path: 'job', op: 'eq', value: 'clerk' } };
    };
    const { fetch, open } = serve({ authorize });
    const response = await fetch('http://test/api');
    expect(response.headers.get('cache-control')).to.equal('no-store');
    expect(await response.text()).not.to.match(/salary|doorCode|secret|"code"|"to":"team"|"title"|"eq"/);

    const sources = await open();
    expect(Object.keys(sources)).to.deep.equal(['person']);
    expect(sources.person.model.fields.team).to.include({ type: 'text', label: 'Team' });
    expect(sources.person.model.fieldAt('home.city').type).to.equal('text');
    for (const source of [sources.person, sources.person.scoped({})]) {
      expect(['get', 'create', 'update', 'delete', 'batch'].filter((name) => source[name])).to.deep.equal(['get']);
    }
  });

  it('makes read-only what the caller may not write', async () => {
    const authorize = ({ model, action }) => (model === person && action !== 'read' ? { readOnly: ['salary'] } : true);
    const { person: people } = await serve({ authorize }).open();
    expect(people.model.fields.salary).to.include({ readOnly: true });
    expect(await people.model.validate({ ...people.model.defaults(), name: 'Bo' })).to.deep.equal({});
  });

  it('is off unless asked for, and says so', async () => {
    const { fetch, open } = serve({ describe: undefined });
    expect((await fetch('http://test/api')).status).to.equal(404);
    await failure(open(), 'unsupported', 'describe: true');
    const page = async () => new Response('<!doctype html>', { headers: { 'content-type': 'text/html' } });
    await failure(restSources('/api', { fetch: page }), 'unsupported', 'describe: true');
  });

  it('passes over what a later server adds, and refuses a later format', async () => {
    const fields = [
      { name: 'a', type: 'text', sparkle: true },
      { name: 'b', type: 'hologram' },
    ];
    const sources = [{ model: { name: '__proto__', key: ['id'], fields }, operations: ['fetch', 'teleport'] }];
    const open = (version) => restSources('/api', { fetch: async () => Response.json({ version, sources }) });
    const [{ model }] = Object.values(await open(1));
    expect([model.fields.a.type, model.fields.b.readOnly]).to.deep.equal(['text', true]);
    await failure(open(2), 'unsupported', 'later format');
  });
});
