import { expect } from 'chai';
import fc from 'fast-check';
import { sql } from 'kysely';
import { person, PERSON_TABLE, SCHEMA, team } from '../../test/support/contract.js';
import { fuzz, INHERITED, oneOf } from '../../test/support/fuzz.js';
import { startPostgres } from '../../test/support/postgres.js';
import { AGGREGATE_OPERATORS } from '../data/query/aggregates.js';
import { arraySource } from '../data/index.js';
import { OPERATORS } from '../data/query/query.js';
import { openDatabase, sqlSource } from '../sql/index.js';
import { pathsIn } from '../testing/queries.js';
import { samplePeople, TEAMS } from '../testing/sample-records.js';
import { restHandler } from './index.js';

const PEOPLE = samplePeople();
const PATHS = [...pathsIn(person, () => true), 'offices.1.city'];
const FIELDS = Object.keys(person.fields);
const ODD_TEXT = ['', '\0', '\ud800', "'; --", '1e999', '-0', 'NaN', '9'.repeat(400), '0000-01-01', '2026-02-30'];
const ODD_INSTANTS = ['0000-01-01T00:00:00+23:59', '9999-12-31T23:59:59.9999999999-23:59', '2026-01-01T24:00:00Z'];
const ODD_NUMBERS = [0, -1, 1.5, 2 ** 31, 2 ** 53 - 1, 1e21, 1e308, 5e-324];

/** Mostly right, so that an input gets past the first check and has its one fault met further in. */
const mostly = (right, wrong = junk) => fc.oneof({ arbitrary: right, weight: 12 }, wrong);
const toJson = (arbitrary) => mostly(arbitrary.map(JSON.stringify), fc.string());

const scalar = oneOf(null, true, ...ODD_TEXT, ...ODD_INSTANTS, ...ODD_NUMBERS, ...INHERITED, 'ada', '2026-01-01');
const member = fc.tuple(
  oneOf(...INHERITED, 'polluted', 'and', 'path', 'city', 'url'),
  fc.oneof(scalar, fc.constant({ polluted: 1 })),
);
const junk = fc.oneof(
  scalar,
  fc.array(scalar),
  fc.array(member).map(Object.fromEntries),
  fc.jsonValue({ maxDepth: 2 }),
);

const step = oneOf(...FIELDS, ...INHERITED, 'city', '0', '9'.repeat(20), '');
const path = fc.oneof(
  { arbitrary: oneOf(...PATHS, ...FIELDS, 'offices.0', `offices.${'9'.repeat(20)}.city`), weight: 6 },
  fc.array(step, { minLength: 1, maxLength: 3 }).map((steps) => steps.join('.')),
);

const { filter } = fc.letrec((tie) => {
  const value = mostly(fc.oneof(scalar, scalar, fc.array(scalar, { maxLength: 2 })));
  const condition = fc.record({ path: mostly(path), op: mostly(oneOf(...OPERATORS)), value });
  const parts = mostly(fc.array(tie('filter'), { maxLength: 2 }));
  const forms = [fc.record({ and: parts }), fc.record({ or: parts }), fc.record({ not: tie('filter') })];
  return { filter: mostly(fc.oneof({ maxDepth: 3 }, { arbitrary: condition, weight: 6 }, ...forms)) };
});

const text = scalar.map(String);
const sometimes = (arbitrary) => fc.oneof(fc.constant(''), arbitrary);
const sortTerm = fc.tuple(oneOf('', '-'), path).map((parts) => parts.join(''));
const aggregate = mostly(fc.record({ path: mostly(path), op: mostly(oneOf(...AGGREGATE_OPERATORS)) }));

const parameters = fc.record({
  offset: mostly(oneOf('0', '3'), text),
  limit: mostly(oneOf('0', '5'), text),
  sort: sometimes(fc.array(sortTerm, { maxLength: 2 }).map(String)),
  filter: sometimes(toJson(filter)),
  locale: mostly(oneOf('', 'de', 'und-u-co-nonsense'), text),
  view: mostly(oneOf('', '', 'groups', 'totals', 'distinct'), text),
  path,
  direction: mostly(oneOf('asc', 'desc'), text),
  aggregates: sometimes(toJson(mostly(fc.array(aggregate, { maxLength: 2 })))),
});

const query = fc.tuple(parameters, mostly(fc.constant({}), fc.record({ parent: text })), fc.boolean());
const queries = query.map(([common, more, isLong]) => {
  const all = { ...common, ...more };
  return isLong ? ['POST', 'person/_query', all] : ['GET', `person?${new URLSearchParams(all)}`];
});

const values = fc.array(fc.tuple(mostly(oneOf(...FIELDS), step), junk), { maxLength: 2 }).map(Object.fromEntries);
const segment = fc
  .oneof(oneOf('person', 'team', '1', 'ops'), step, text)
  .map((each) => encodeURIComponent(each.toWellFormed()));
const others = fc.oneof(
  fc.tuple(
    oneOf('POST'),
    oneOf('person'),
    values.map((more) => ({ name: 'ada', ...more })),
  ),
  fc.tuple(
    oneOf('PATCH'),
    text.map((version) => `team/ops?version=${version}`),
    values,
  ),
  fc.tuple(
    oneOf('GET', 'DELETE', 'PUT'),
    fc.array(segment, { maxLength: 4 }).map((steps) => `person/${steps.join('/')}`),
  ),
);

function survivesAnyRequest(open, runs) {
  let handle;
  before(async () => {
    const { people, teams } = await open();
    for (const each of TEAMS) await teams.create(each);
    for (const each of PEOPLE.slice(0, 8)) await people.create({ ...each, secret: 'hush' });
    const onError = (error) => {
      throw error;
    };
    handle = restHandler({ sources: [people, teams], authorize: () => true, onError });
  });

  const send = (method, address, body?) => {
    const init = { method, headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) };
    return handle(new Request(`http://test/api/${address}`, init));
  };

  for (const [name, requests] of Object.entries({ query: queries, 'write or address': others })) {
    it(`answers any ${name} with a result or a 4xx, and leaves the prototypes alone`, async () => {
      const counts = { sent: 0, accepted: 0 };
      async function check(response) {
        const body = await response.text();
        expect(response.status).to.be.below(500);
        expect(body).not.to.match(/hush|native code|select |node_modules/);
        counts.sent++;
        if (response.ok) counts.accepted++;
        else expect(JSON.parse(body)).to.include.keys('code', 'detail');
      }
      // The handler answers every refusal itself, so here a `CrosshatchError` that is thrown is a fault too.
      const answer = (request) => send(...request).catch((cause) => Promise.reject(new Error('It threw.', { cause })));
      await fuzz(requests, answer, { check, runs });
      expect(counts.accepted).to.be.within(counts.sent / 50, counts.sent * 0.9);
    });
  }

  it('refuses values that are nested deeper than the stack', async () => {
    for (const deep of [
      '['.repeat(20_000) + ']'.repeat(20_000),
      `${'{"city":'.repeat(20_000)}1${'}'.repeat(20_000)}`,
    ]) {
      for (const field of FIELDS) {
        const init = { method: 'POST', headers: { 'content-type': 'application/json' }, body: `{"${field}":${deep}}` };
        expect((await handle(new Request('http://test/api/person', init))).status, field).to.equal(422);
      }
      for (const filter of [deep, `{"path":"name","op":"in","value":[${deep}]}`]) {
        expect((await send('POST', 'person/_query', { filter })).status).to.equal(400);
      }
    }
  });

  it('gets through a long list of one value', async () => {
    const filter = JSON.stringify({ path: 'age', op: 'in', value: Array(200_000).fill(1) });
    expect((await send('POST', 'person/_query', { filter })).status).to.equal(200);
  });

  it('takes no inherited name for a field, wherever a path can stand', async () => {
    for (const path of INHERITED.flatMap((name) => [name, `home.${name}`, `bossId.${name}`, `${name}.name`])) {
      const asked = [
        { sort: path },
        { filter: JSON.stringify({ path, op: 'empty' }) },
        { view: 'distinct', path },
        { view: 'totals', aggregates: JSON.stringify([{ path, op: 'count' }]) },
      ];
      for (const each of asked) {
        expect((await (await send('POST', 'person/_query', each)).json()).detail, path).to.contain('has no field');
      }
    }
  });
}

describe('restHandler, given generated requests', () => {
  describe('over arrays', () => {
    survivesAnyRequest(() => {
      const teams = arraySource([], team);
      return { teams, people: arraySource([], person, { related: { teamCode: teams, guestOf: teams } }) };
    }, 600);
  });

  describe('over SQL', () => {
    let server, db;
    after(() => db.destroy().then(server.stop));
    survivesAnyRequest(async () => {
      server = await startPostgres({ fsync: 'off' });
      db = await openDatabase(server.url);
      await sql.raw(SCHEMA).execute(db);
      return { people: sqlSource(db, person, PERSON_TABLE), teams: sqlSource(db, team, { table: 'team' }) };
    }, 600);
  });
});
