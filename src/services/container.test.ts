import { expect } from 'chai';
import { captureConsole, deferred, reasonOf } from '../../test/support/cleanup.js';
import { yieldToPage } from '../base/slices.js';
import { atStart, defineService, optional, ServiceContainer } from './index.js';

const service = (name, needs = {}, start = () => name, rest = {}) => defineService({ name, needs, start, ...rest });
const statesIn = (container) =>
  container
    .list()
    .map(({ name, state }) => `${name} ${state}`)
    .sort()
    .join(', ');
const untilAborted = ({ signal }) => new Promise((resolve) => signal.addEventListener('abort', resolve));

describe('ServiceContainer', () => {
  const errors = captureConsole('error');
  let container, log;
  beforeEach(() => {
    container = new ServiceContainer();
    log = [];
    container.subscribe(({ service, from, to, cause }) => log.push(`${service} ${from}>${to} ${cause}`));
  });

  it('runs the example: A needs B, C at start, and D optionally', async () => {
    const [b, c, d] = [...'bcd'].map((name) => service(name));
    const a = service('a', { b, c: atStart(c), d: optional(d) }, ({ needs }) => needs);
    const needs = await container.start(a);
    expect({ ...needs }).to.deep.equal({ b: 'b', c: 'c', d: 'd' });
    expect(log.splice(0).at(-1)).to.equal('a starting>running requested');
    await container.start(a);
    expect(log).to.deep.equal([]);
    await container.stop(d);
    await container.stop(c);
    await container.stop(c);
    await container.start(a);
    expect([statesIn(container), needs.d]).to.deep.equal(['a running, b running, c stopped, d stopped', undefined]);
    expect(log.splice(0)).to.have.length(4);
    await container.stop(b);
    expect(log).to.deep.equal([
      'a running>stopping dependency-stopped',
      'a stopping>stopped dependency-stopped',
      'b running>stopping requested',
      'b stopping>stopped requested',
    ]);
  });

  it('starts independent needs in parallel and each once, and shares a start between callers', async () => {
    const gate = deferred();
    const calls = [];
    const slow = ({ name }) => {
      calls.push(name);
      return gate.promise;
    };
    const base = service('base', {}, ({ name }) => calls.push(name));
    const top = service('top', { l: service('l', { base }, slow), r: service('r', { base }, slow) }, () => ({}));
    const starts = [container.start(top), container.start(top)];
    expect(container.stateOf(top)).to.equal('starting');
    await yieldToPage();
    expect(calls).to.have.members(['base', 'l', 'r']);
    gate.resolve();
    const [first, second] = await Promise.all(starts);
    expect(first).to.equal(second).and.equal(container.get('top'));
  });

  it('aborts a start that is stopped, and takes back what was started for it alone', async () => {
    const cleaned = [];
    const shared = service('shared', { deep: service('deep') });
    const slow = service('slow', { own: service('own'), shared }, async (context) => {
      await untilAborted(context);
      context.onStop(() => cleaned.push('late'));
    });
    const start = reasonOf(container.start(slow));
    await container.start(service('other', { shared }));
    await container.stop(slow);
    expect((await start).message).to.contain('"slow" was stopped');
    expect(cleaned).to.deep.equal(['late']);
    expect(statesIn(container)).to.equal('deep running, other running, own stopped, shared running, slow stopped');
  });

  it('does not wait for ever for a start that ignores its signal, and still cleans up after it', async () => {
    const [gate, cleaned] = [deferred(), deferred()];
    const deaf = service('deaf', {}, ({ onStop }) => gate.promise.then(() => onStop(cleaned.resolve)));
    const start = reasonOf(container.start(deaf));
    await yieldToPage();
    await container.stop(deaf);
    gate.resolve();
    await Promise.all([start, cleaned.promise]);
    expect(container.stateOf(deaf)).to.equal('stopped');
  });

  it('starts a service again only when its last run is over', async () => {
    const gate = deferred();
    let runs = 0;
    const a = service('a', {}, ({ onStop }) => {
      onStop(() => gate.promise);
      return ++runs;
    });
    await container.start(a);
    const both = Promise.all([container.stop(a), container.start(a)]);
    await yieldToPage();
    expect([runs, container.stateOf(a)]).to.deep.equal([1, 'stopping']);
    gate.resolve();
    expect(await both).to.deep.equal([undefined, 2]);
  });

  it('fails a start that throws, cleans up in reverse, keeps dependants from running, and can try again', async () => {
    const cleaned = [];
    const db = service('db', {}, ({ onStop }) => {
      if (cleaned.length) return;
      for (const step of [1, 2]) onStop(() => cleaned.push(step));
      throw new Error('refused');
    });
    const app = service('app', { db });
    expect((await reasonOf(container.start(app))).message).to.equal('The service "db" failed: refused');
    await container.stop(db);
    expect([cleaned, statesIn(container)]).to.deep.equal([[2, 1], 'app stopped, db failed']);
    expect(log).to.include.members(['app stopping>stopped dependency-failed', 'db starting>failed start-failed']);
    expect(await container.start(app)).to.equal('app');
  });

  it('fails a start that outlasts its time limit', async () => {
    let context;
    const cleaned = [];
    const hang = (given) =>
      new Promise(() => {
        context = given;
        return given.onStop(() => cleaned.push(1));
      });
    const error = await reasonOf(container.start(service('slow', {}, hang, { timeout: 1 })));
    expect([error.code, context.signal.aborted, cleaned, log.at(-1)]).to.deep.equal([
      'timeout',
      true,
      [1],
      'slow starting>failed timeout',
    ]);
  });

  it('lets a running service report its failure, which spares those that need it optionally', async () => {
    const link = service('link', {}, ({ fail }) => fail);
    const needs = await container.start(service('calm', { link: optional(link) }, ({ needs }) => needs));
    await container.start(service('chat', { link }));
    log.length = 0;
    needs.link(new Error('lost'));
    await container.stop(link);
    expect(log.slice(1)).to.deep.equal(['chat stopping>stopped dependency-failed', 'link running>failed reported']);
    expect([container.errorOf(link).message, container.stateOf('calm'), needs.link]).to.deep.equal([
      'lost',
      'running',
      undefined,
    ]);
    expect(await container.start(link)).to.equal(needs.link);
  });

  it('starts without an optional need that fails', async () => {
    const broken = service('broken', {}, () => Promise.reject(new Error('no')));
    expect(
      await container.start(service('a', { broken: optional(broken) }, ({ needs }) => [needs.broken])),
    ).to.deep.equal([undefined]);
  });

  it('stops everything in reverse order, even when one stop throws', async () => {
    const stopped = [];
    const start = ({ name, onStop }) => {
      onStop(() => stopped.push(name));
      if (name === 'b') onStop(() => Promise.reject(new Error('stuck')));
    };
    for (const name of 'abc') await container.start(service(name, {}, start));
    expect((await reasonOf(container.stop())).message).to.equal('A clean-up of the service "b" failed: stuck');
    expect([stopped.join(''), statesIn(container)]).to.deep.equal(['cba', 'a stopped, b stopped, c stopped']);
  });

  it('tells every subscriber in order, though one throws or restarts a service', async () => {
    const a = service('a');
    const heard = [];
    container.subscribe(({ to }) => (to === 'stopped' ? container.start(a) : JSON.parse('{')));
    const unsubscribe = container.subscribe(({ to }) => heard.push(to));
    await container.start(a);
    await container.stop(a);
    await container.start(a);
    unsubscribe();
    expect(heard).to.deep.equal(['starting', 'running', 'stopping', 'stopped', 'starting', 'running']);
    expect(container.history.map(({ to }) => to)).to.deep.equal(heard);
    expect(errors).not.to.be.empty;
  });

  it('spells out a cycle before anything starts', async () => {
    const a = service('a', { fine: service('fine'), b: optional(() => b) });
    const b = service('b', { a });
    const error = await reasonOf(container.start(service('top', { a })));
    expect([error.code, error.message.split(': ')[1], log]).to.deep.equal(['cycle', 'a → b → a', []]);
    expect(container.stateOf(a)).to.equal('initial');
  });

  it('refuses a taken name, an unknown need and a bad definition', async () => {
    await container.start(service('a'));
    expect((await reasonOf(container.start(service('a')))).message).to.contain('Two services are named "a"');
    expect((await reasonOf(container.start(service('b', { x: 'nobody' })))).message).to.contain(
      '"nobody", which "b" needs,',
    );
    expect((await reasonOf(container.stop(undefined))).code).to.equal('not-found');
    expect(() => defineService({ name: 'c' })).to.throw('"c" needs a name and a start()');
    expect(container.stateOf('a')).to.equal('running');
  });

  it('runs named instances of one definition side by side', async () => {
    const mailer = service('mailer', { host: service('main') }, ({ name, needs }) => `${name} via ${needs.host}`);
    const backup = mailer.named('backup', { titleKey: 'backup.title', needs: { host: service('spare') } });
    expect([await container.start(mailer), await container.start(backup)]).to.deep.equal([
      'mailer via main',
      'backup via spare',
    ]);
    expect(container.list().find(({ name }) => name === 'backup').titleKey).to.equal('backup.title');
  });

  it('lets modules group, deploy, add needs and replace', async () => {
    const [db, schema, audit] = ['db', 'schema', 'audit'].map((name) => service(name));
    const app = service('app', { db }, ({ needs }) => ({ ...needs }));
    const base = { services: [service('idle')], deploy: [app, audit], replace: [[db, service('early')]] };
    container = new ServiceContainer({ modules: [base], needs: [[app, schema]], replace: [[db, service('fake')]] });
    await container.start();
    expect(container.get(app)).to.deep.equal({ db: 'fake' });
    expect(statesIn(container)).to.equal('app running, audit running, db running, idle initial, schema running');
    await container.stop(schema);
    expect(container.stateOf(app)).to.equal('stopped');
    expect(() => new ServiceContainer({ needs: [[db, app]] })).to.throw('db → app → db');
  });
});
