import { expect } from 'chai';
import { onEachDatabase } from '../../test/support/databases.js';
import { arraySource, restSource, searchFilter } from '../data/index.js';
import { canMatch } from '../data/sources/matching.js';
import { defineModel } from '../model/index.js';
import { restHandler } from '../server/index.js';
import { sqlSource } from './index.js';

const place = defineModel({
  name: 'place',
  fields: {
    name: { type: 'text' },
    code: { type: 'integer' },
    price: { type: 'decimal', scale: 2 },
    size: { type: 'number' },
  },
});
const PATHS = ['name', 'code', 'price', 'size'];
const NAMES = ['São Paulo', 'Denver International Airport', 'İstanbul', 'ısparta', 'Große Straße', 'Zu\u0308rich'];
NAMES.push('ΟΔΟΣΤΡΩΜΑ', 'Łódź', 'O’Brien', 'مُحَمَّد', 'Ærø');
const PIECES = [..."aAáeÉsSßẞæœoøiIİıσςΣйЁ東😀ｚ%_*?[]^-\\.:&$('’05  ", 'e\u0301', 'ss'];

let seed = 22;
function below(count) {
  seed = (seed * 48271) % 2147483647;
  return seed % count;
}
const text = (most) => Array.from({ length: 1 + below(most) }, () => PIECES[below(PIECES.length)]).join('');
const ROWS = [
  ...NAMES.map((name, at) => ({ name, code: 10248 + at, price: at ? null : '1234.50', size: null })),
  ...Array.from({ length: 80 }, () => ({
    name: `x${text(12)}x`,
    code: below(900) - 200,
    price: ((below(3000) - 500) / 100).toFixed(2),
    size: (below(400) - 100) / 8,
  })),
].map((row, at) => ({ id: at + 1, ...row }));
const memory = arraySource(ROWS, place);

const found = async (source, filter) => (await source.fetch({ offset: 0, limit: 100, filter })).items;

function findsWhatPeopleMean(sourceOf) {
  it('finds words in any order, case or accents, and numbers', async () => {
    const searches = ['paulo, SAO', 'airport denver', 'istanbul', 'ISPARTA', 'strasse groß', 'zurich', 'οδός', 'lodz'];
    searches.push("o'brien", 'محمد', 'aero');
    const names = async (filter) => (await found(sourceOf(), filter)).map(({ name }) => name);
    for (const [at, search] of searches.entries())
      expect(await names(searchFilter(PATHS, search)), search).to.eql([NAMES[at]]);
    for (const search of ['10248', '#10248 sao', '1,234.5', '1.234,50', '$1234'])
      expect(await names(searchFilter(PATHS, search)), search).to.eql(['São Paulo']);
    expect(await names({ path: 'name', op: 'contains', value: 'ΟΔΟΣ' })).to.eql(['ΟΔΟΣΤΡΩΜΑ']);
    expect(await names({ path: 'name', op: 'contains', value: 'İSTANBUL' })).to.eql(['İstanbul']);
    expect(await names({ path: 'name', op: 'contains', value: 'sao' })).to.eql([]);
  });
}

describe('search in memory', () => {
  findsWhatPeopleMean(() => memory);

  it('refuses too many words', async () => {
    const value = [...'abcdefghijklmnopq'].join(' ');
    const error = await found(memory, { path: 'name', op: 'matches', value }).catch((thrown) => thrown);
    expect(error).to.include({ code: 'limit', message: '"matches" takes at most 16 words and 200 characters.' });
  });

  it('is offered only by sources that have it, also through a server', async () => {
    const own = { ...memory, fetch: (query) => memory.fetch(query) };
    const remote = async (source) => {
      const handle = restHandler({ sources: [source], authorize: () => ({ hidden: ['price'] }) });
      const rest = restSource('http://localhost/api', place, { fetch: (url, init) => handle(new Request(url, init)) });
      expect(canMatch(rest)).to.equal(false);
      await rest.permissions();
      return rest;
    };
    const rest = await remote(memory);
    const able = [memory, memory.scoped({}), { ...own, canMatch: true }, rest, rest.scoped({})];
    expect(able.map(canMatch)).not.to.include(false);
    expect([own, own.scoped({}), await remote(own)].map(canMatch)).not.to.include(true);
    expect(await found(rest, searchFilter(['name'], 'sao'))).to.have.length(1);
    expect(await found(rest, searchFilter(['price'], '1234')).catch(({ code }) => code)).to.equal('forbidden');
  });
});

onEachDatabase('search', (database) => {
  let source;
  before(async () => {
    const columns = 'name varchar(80), code integer, price decimal(10, 2), size double precision';
    const charset = database.dialect === 'mysql' ? 'character set utf8mb4' : '';
    await database.exec(`create table place (id ${database.serial}, ${columns}) ${charset}`);
    await database.db.insertInto('place').values(ROWS).execute();
    source = sqlSource(database.db, place, { table: 'place' });
  });

  findsWhatPeopleMean(() => source);

  it('gives the rows that memory gives', async () => {
    const number = () => `${below(4) ? '' : '-'}${below(30)}${['', `.${below(10)}`, `,${below(10)}0`][below(3)]}`;
    const ids = async (from, filter) => (await found(from, filter)).map(({ id }) => id);
    seed = 7;
    for (let round = 0; round < 90; round++) {
      const search = round % 3 ? text(3) : number();
      const filter = round % 5 ? searchFilter(PATHS, search) : { not: { path: 'name', op: 'matches', value: search } };
      expect(await ids(source, filter), JSON.stringify(filter)).to.eql(await ids(memory, filter));
    }
  });
});
