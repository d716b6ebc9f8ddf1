import { expect } from 'chai';
import { reasonOf } from '../../test/support/cleanup.js';
import { defineService, ServiceContainer } from './index.js';

const withFlags = (flags) => defineService({ name: 'app', flags, start: ({ flags }) => flags });
const app = withFlags({
  verbose: { type: 'boolean' },
  host: { type: 'string', name: 'mail-host' },
  retries: { type: 'int' },
  rate: { type: 'float' },
  id: { type: 'bigint' },
});
const read = (flags, service = app) => new ServiceContainer({ flags }).start(service);

describe('flags', () => {
  const sources = {
    'a query string': '?verbose&mail-host=a%3Db&retries=1&retries=-3&rate=1e-2&id=9007199254740993',
    'an argument list':
      '--verbose file --mail-host=a=b -retries -3 --rate .01 -id 9007199254740993 -- -retries 9'.split(' '),
    'an object': { verbose: true, 'mail-host': 'a=b', retries: -3, rate: '0.01', id: 9007199254740993n },
  };
  for (const [name, source] of Object.entries(sources)) {
    it(`are read from ${name}`, async () => {
      expect(await read(source)).to.deep.equal({
        verbose: true,
        host: 'a=b',
        retries: -3,
        rate: 0.01,
        id: 9007199254740993n,
      });
    });
  }

  it('have blank defaults, and nothing from a prototype', async () => {
    expect(await read()).to.deep.equal({ verbose: false, host: '', retries: 0, rate: 0, id: 0n });
    expect(await read({}, withFlags({ a: { type: 'string', name: 'constructor' } }))).to.deep.equal({ a: '' });
  });

  it('can be turned off, and can be meant for one instance', async () => {
    const on = withFlags({ on: { type: 'boolean', default: true } });
    for (const source of ['on=false', ['-on', '0'], 'app.on=0&on=1'])
      expect(await read(source, on)).to.deep.equal({ on: false });
    expect(await read('app.on=0', on.named('other'))).to.deep.equal({ on: true });
  });

  const refused = [
    ['retries', 'retries=1.5'],
    ['retries', 'retries='],
    ['retries', 'retries=0x10'],
    ['retries', 'retries=9007199254740992'],
    ['retries', ['-retries']],
    ['mail-host', ['--mail-host', '--verbose']],
    ['mail-host', { 'mail-host': {} }],
    ['rate', 'rate=1e999'],
    ['verbose', 'verbose=maybe'],
    ['id', { id: 2 ** 60 }],
  ];
  for (const [flag, flags] of refused) {
    it(`fail their service on ${JSON.stringify(flags)}`, async () => {
      const container = new ServiceContainer({ flags });
      expect((await reasonOf(container.start(app))).message).to.contain(`The flag "${flag}" of the service "app"`);
      expect(container.stateOf(app)).to.equal('failed');
    });
  }

  it('fail their service when of another type', async () => {
    expect((await reasonOf(read('', withFlags({ day: { type: 'date' } })))).message).to.match(
      /"day".* the type "date"/,
    );
  });

  it('are listed, with those of needs, without starting anything', () => {
    const container = new ServiceContainer({ flags: 'retries=2&rate=x' });
    container.add(defineService({ name: 'top', needs: { app }, start() {} }));
    const [, host, retries, rate] = container.listFlags();
    expect(host).to.include({ service: 'app', key: 'host', name: 'mail-host', description: 'mail-host', default: '' });
    expect([retries.value, rate.error.code, container.history]).to.deep.equal([2, 'invalid', []]);
  });
});
