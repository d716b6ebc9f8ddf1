import { expect } from 'chai';
import { orders } from '../../../test/support/orders.js';
import { failureOf } from '../../../test/support/transfer.js';
import { workbookOf } from '../../../test/support/workbook.js';
import { CrosshatchError } from '../../base/errors.js';
import { arraySource, restSource } from '../../data/index.js';
import { defineModel } from '../../model/index.js';
import { restHandler } from '../../server/index.js';
import { planImport } from './index.js';

const team = defineModel({ name: 'team', title: 'name', fields: { name: { type: 'text' } } });
const fields = {
  name: { type: 'text', required: true },
  pay: { type: 'decimal', scale: 2, min: 0 },
  teamId: { type: 'reference', to: () => team },
  bossId: { type: 'reference', to: 'self' },
};
const person = defineModel({ name: 'person', title: 'name', version: 'version', fields });
const unversioned = defineModel({ name: 'person', title: 'name', fields });

function people(records = [], model = person) {
  const teams = arraySource([{ name: 'Sales' }, { name: 'Legal' }], team);
  return arraySource(records, model, { related: { teamId: teams } });
}

const staff = (model) =>
  people(
    [
      { name: 'Ada', pay: '10.00', teamId: 1 },
      { name: 'Bo', pay: '20.00', teamId: null },
    ],
    model,
  );
const stored = async (source) => (await source.fetch({ offset: 0, limit: 1000 })).items;
const lines = async (source) => (await stored(source)).map(({ name, pay }) => `${name} ${pay}`);
const names = (count) => `name\n${Array.from({ length: count }, (_, index) => `P${index}`).join('\n')}`;
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const errorsOf = ({ rows }) => rows.map(({ errors }) => Object.values(errors)[0]?.code);
const lost = () => new CrosshatchError('unavailable', 'No answer.');

/** The source behind a real handler. `intercept` is given each request, and the function that passes it on. */
function overRest(source, intercept) {
  const handle = restHandler({ sources: [source], authorize: () => true });
  const fetch = (url, init) => {
    const request = new Request(url, init);
    return intercept(request, () => handle(request));
  };
  return restSource('http://localhost/api', source.model, { fetch });
}

describe('planning an import', () => {
  it('counts each kind of row, and writes only changes, once it is run', async () => {
    const source = staff();
    const file = 'Id,Name,Pay,Team\n1,Ada,11,legal\n2,Bo,20.0,\n,Cy,5,Sales\n,Di,-1,';
    const plan = await planImport(source, file, { mode: 'both' });
    expect(plan.counts).to.eql({ new: 1, changed: 1, unchanged: 1, refused: 1 });
    expect([plan.rows[0].current.pay, plan.rows[0].values]).to.eql(['10.00', { pay: '11.00', teamId: 2 }]);
    expect(codesOf(plan)).to.eql(['unstamped']);
    expect(await lines(source)).to.eql(['Ada 10.00', 'Bo 20.00']);
    const [report] = await Promise.all([plan.run(), plan.run()]);
    expect(report).to.eql({ added: 1, updated: 1, unchanged: 1, refused: 1, unknown: 0, remaining: 0 });
    expect(await lines(source)).to.eql(['Ada 11.00', 'Bo 20.00', 'Cy 5.00']);
  });

  it('matches by several fields, and refuses what matches none, many, or the same as another row', async () => {
    const source = people([1, 2, 2].map((teamId) => ({ name: 'Ada', teamId })).concat({ name: 'Bo' }));
    const file = 'Name,Team,Pay\nAda,Sales,1\nAda,Legal,2\nCy,Sales,3\nBo,,4\nBo,,5';
    const plan = await planImport(source, file, { mode: 'update', matchBy: ['name', 'teamId'] });
    expect(errorsOf(plan).map((code) => code?.slice(7))).to.eql([
      undefined,
      'manyMatches',
      'noMatch',
      'sameRecord',
      'sameRecord',
    ]);
  });

  it('warns of rows that are already there, and can leave them out', async () => {
    const file = 'Name,Pay\nAda,99\nCy,1';
    expect((await planImport(staff(), file)).warnings[0]).to.include({ code: 'existing', count: 1 });
    expect(await (await planImport(staff(), file, { skipExisting: true })).run()).to.include({
      added: 1,
      unchanged: 1,
    });
  });

  it('matches only within a filter, and gives every row the fixed values', async () => {
    const source = staff();
    const within = { filter: { path: 'teamId', op: 'eq', value: 2 }, values: { teamId: 2 } };
    const plan = await planImport(source, 'Name,Pay\nAda,1', { ...within, mode: 'both', matchBy: ['name'] });
    expect([plan.warnings, (await plan.run()).added]).to.eql([[], 1]);
    expect((await stored(source)).map(({ teamId }) => teamId)).to.eql([1, null, 2]);
  });

  it('takes an older version in the file for a conflict', async () => {
    const source = staff();
    await source.update(1, { pay: '50.00' }, 1);
    const plan = await planImport(source, 'Id,Version,Pay\n1,1,10\n2,1,21', { mode: 'update' });
    expect([errorsOf(plan), codesOf(plan)]).to.eql([['import.conflict', undefined], ['conflict']]);
  });

  it('stores rows after those that they refer to, and refuses those that never can be', async () => {
    const source = people();
    const plan = await planImport(source, 'Name,Boss,Pay\nA,b,\nB,C,\nC,,\nD,E,\nE,,-1\nF,G,\nG,F,');
    expect(plan.counts).to.include({ new: 3, refused: 4 });
    await plan.run();
    expect((await stored(source)).map(({ name, bossId }) => name + bossId)).to.eql(['Cnull', 'B1', 'A2']);
  });

  it('takes a key that is in the file for that row, when rows get new keys', async () => {
    const source = staff();
    await (await planImport(source, 'Id,Name,Boss\n1,Cy,\n7,Di,1\n8,Ed,2')).run();
    expect((await stored(source)).slice(3).map(({ name, bossId }) => name + bossId)).to.have.members(['Di3', 'Ed2']);
  });

  it('adds to a source that cannot be searched, and says so', async () => {
    const source = { ...people(), all: undefined, fetch: () => Promise.reject(new Error('No filters here.')) };
    const plan = await planImport(source, 'Id,Name\n1,Ada');
    expect(plan.warnings[0].message).to.include('No filters here.');
    expect((await plan.run()).added).to.equal(1);
  });

  it('reads the stamps that a release wrote, and refuses those that are copied or damaged', async () => {
    const [ada, bo] = ['xh1:1:1:AMuQZhgHBNicqDvk1zV2', 'xh1:2:1:AMuwPn4FBNiJvUNtPUHs'];
    const source = staff();
    await source.update(1, { name: 'Ada L' }, 1);
    const plan = await planImport(source, `Nimi,Pay,Leima\nAda,11,${ada}\nBo,20,${bo}`);
    expect([plan.mode, plan.columns[0].field]).to.eql(['both', 'name']);
    expect(plan.rows.map(({ values }) => values)).to.eql([{ pay: '11.00' }, {}]);
    const faulty = await planImport(source, `Name,Stamp\nAda,${ada}\nCy,${ada}\nBo,${bo.replace('2', '1')}`);
    expect(errorsOf(faulty)).to.eql(['import.sameStamp', 'import.sameStamp', 'import.damagedStamp']);
    const elsewhere = people([
      { name: 'Cy', pay: '1.00' },
      { name: 'Di', pay: '2.00' },
    ]);
    expect((await planImport(elsewhere, `Name,Pay,Stamp\nAda,10,${ada}\nBo,20,${bo}`)).mode).to.equal('add');
  });

  it('finds records by a composite key, and overwrites no change made during the run', async () => {
    const parts = { order: { type: 'integer' }, product: { type: 'text' }, count: { type: 'integer' } };
    const line = defineModel({ name: 'line', key: ['order', 'product'], fields: parts });
    const big = '9007199254740993';
    const records = [
      [1, 'a'],
      [1, 'b'],
      [big, 'a'],
    ].map(([order, product]) => ({ order, product, count: 0 }));
    const store = arraySource(records, line);
    const source = overRest(store, async (request, send) => {
      if (request.url.endsWith('_batch')) await store.update('[1,"b"]', { count: 9 });
      return send();
    });
    const plan = await planImport(source, `Order,Product,Count\n1,a,1\n1,b,2\n${big},a,3\n2,a,4`, { mode: 'both' });
    expect(plan.rows.map(({ status }) => status)).to.eql(['changed', 'changed', 'changed', 'new']);
    await plan.run();
    expect((await stored(store)).map(({ count }) => count)).to.eql([1, 9, 4, 3]);
  });

  it('applies the fields that depend on others, and ignores a computed column', async () => {
    const source = orders();
    const rows = ['1,FI,,Post,9,77', '2,CA,,,5,', ',US,,,,', ',CA,123,,,', ',FI,,Rail,,'];
    const file = ['Id,Country,Zip,Carrier,Freight,Total', ...rows].join('\n');
    const plan = await planImport(source, file, { mode: 'both' });
    const codes = plan.rows.map(({ errors }) => Object.entries(errors).map(([path, { code }]) => `${path} ${code}`));
    expect(codes).to.eql([[], ['freight readOnly'], ['zip required'], ['zip hidden'], ['carrier enum']]);
    await plan.run();
    expect(await source.get(1)).to.include({ country: 'FI', regionId: null, total: '9.30' });
  });

  it('says how to write a time or JSON', async () => {
    const model = defineModel({ name: 'slot', fields: { at: { type: 'time' }, data: { type: 'json' } } });
    const plan = await planImport(arraySource([], model), 'At,Data\n25:00,{size', { locale: 'en-GB' });
    const text = await (await plan.refusedFile()).text();
    expect(text).to.include('At: Enter a time, such as 14:30.').and.include('Data: Enter JSON, such as {');
  });

  it("keeps a workbook's numbers in the file of refused rows", async () => {
    const rows = [
      ['Name', 'Pay'],
      [null, 12_345],
      [null, [0.25, '0%']],
      ['Cy', 1],
    ];
    const file = workbookOf([{ rows }], { head: '<workbookPr date1904="1"/>' });
    const plan = await planImport(people(), file, { locale: 'en' });
    const again = await planImport(people(), await plan.refusedFile(), { locale: 'en' });
    expect(again.rows.map(({ values }) => values.pay)).to.eql(['12345.00', '0.25', '1.00']);
  });

  it('says that a workbook has a password', async () => {
    const bytes = Buffer.alloc(1024);
    bytes.writeUInt32BE(0xd0cf11e0);
    bytes.writeUInt16LE(9, 30);
    bytes.write('EncryptedPackage', 512, 'utf16le');
    expect((await failureOf(planImport(people(), new Blob([bytes])))).message).to.include('password');
  });

  it("leaves a server's other work its turn", async () => {
    let hadTurn = false;
    const planning = planImport(people(), 'Name\nAda');
    setImmediate(() => {
      hadTurn = true;
    });
    await planning;
    expect(hadTurn).to.equal(true);
  });

  it('names the cause of a bad call', async () => {
    const messageFor = async (options) => (await failureOf(planImport(staff(), 'Name\nAda', options))).message;
    expect(await messageFor({ mode: 'upsert' })).to.include('"upsert"');
    expect(await messageFor({ mode: 'update' })).to.include('matchBy');
    expect(await messageFor({ matchBy: ['pay'] })).to.include('"pay"');
    expect(await messageFor({ columns: { Nmae: 'name' } })).to.include('"Nmae"');
  });
});

describe('running an import', () => {
  for (const model of [person, unversioned]) {
    it(`keeps what others wrote since the plan, ${model.version ? 'with' : 'without'} a version`, async () => {
      const source = staff(model);
      const plan = await planImport(source, 'Id,Pay\n1,11\n2,21', { mode: 'update' });
      await source.update(1, { name: 'Ada L' }, 1);
      await source.update(2, { pay: '99.00' }, 1);
      expect(await plan.run()).to.include({ updated: 1, refused: 1 });
      expect(await lines(source)).to.eql(['Ada L 11.00', 'Bo 99.00']);
    });
  }

  it('stores all or nothing', async () => {
    const source = staff();
    const plan = (file, to = source) => planImport(to, file, { mode: 'both', atomic: true });
    expect(await (await plan('Id,Name,Pay\n,Cy,1\n,Di,-1')).run()).to.include({ added: 0, refused: 1, remaining: 1 });
    const overtaken = await plan('Id,Name,Pay\n,Cy,1\n2,Bo,2');
    await source.update(2, { pay: '99.00' }, 1);
    expect(await overtaken.run()).to.include({ added: 0, refused: 1, remaining: 1 });
    const singly = await plan('Id,Name\n,Cy\n,Di', { ...source, batch: undefined });
    expect((await singly.run()).failure.code).to.equal('unsupported');
    expect(await lines(source)).to.eql(['Ada 10.00', 'Bo 99.00']);
    expect(await (await plan('Id,Name,Pay\n,Cy,1\n2,Bo,2')).run()).to.include({ added: 1, updated: 1 });
  });

  for (const isStored of [true, false]) {
    it(`stores 20 rows once, when a ${isStored ? 'write’s answer' : 'write'} is lost and keys are not known`, async () => {
      const source = people();
      let count = 0;
      const create = async (values) => {
        if (++count !== 8) return source.create(values);
        if (isStored) await source.create(values);
        throw lost();
      };
      const plan = await planImport({ model: person, fetch: source.fetch, create }, names(20));
      expect(await plan.run()).to.include({ added: 7, unknown: 1, remaining: 12 });
      expect(await plan.run()).to.include({ added: 20, unknown: 0, remaining: 0 });
      expect(await stored(source)).to.have.length(20);
    });

    it(`stores 20 rows once, when ${isStored ? 'an answer' : 'a request'} is lost over REST`, async () => {
      const source = people();
      let isDown = true;
      const remote = overRest(source, async ({ url }, pass) => {
        if (!isDown || !url.includes('_batch')) return pass();
        if (isStored) await pass();
        throw new TypeError('Failed to fetch');
      });
      const plan = await planImport(remote, names(20));
      expect(await plan.run()).to.include({ added: 0, unknown: 20 });
      isDown = false;
      expect(await plan.run()).to.include({ added: 20, unknown: 0 });
      expect(await stored(source)).to.have.length(20);
    });
  }

  it('gives up waiting for an answer, and does not repeat a row that it cannot trace', async () => {
    const source = people();
    const create = async ({ name }) => {
      const record = await source.create({ name, pay: '0.00' });
      return name === 'Ada' ? new Promise(() => {}) : record;
    };
    const plan = await planImport({ model: person, fetch: source.fetch, create }, 'Name,Pay\nAda,1\nBo,2', {
      timeout: 1,
    });
    expect((await plan.run()).failure.code).to.equal('timeout');
    expect(await plan.run()).to.include({ added: 1, unknown: 1 });
    expect(await lines(source)).to.eql(['Ada 0.00', 'Bo 0.00']);
  });

  it('adds 10,000 rows, and then updates them, in at most 20 requests each', async function () {
    this.timeout(30_000);
    let requests = 0;
    const remote = overRest(people(), (_, pass) => {
      requests++;
      return pass();
    });
    const fileWith = (pay) => `Name,Pay\n${Array.from({ length: 10_000 }, (_, at) => `P${at},${pay}`).join('\n')}`;
    expect(await (await planImport(remote, fileWith(1))).run()).to.include({ added: 10_000 });
    expect(requests).to.be.at.most(20);
    requests = 0;
    const plan = await planImport(remote, fileWith(2), { mode: 'update', matchBy: ['name'] });
    expect(await plan.run()).to.include({ updated: 10_000 });
    expect(requests).to.be.at.most(20);
  });
});
