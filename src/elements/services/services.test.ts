import { expect, fixture, html } from '@open-wc/testing';
import { LitElement } from 'lit';
import { captureConsole, cleanUpAfterEach, deferred } from '../../../test/support/cleanup.js';
import { click, nextFrame, press, recordEvents, until } from '../../../test/support/input.js';
import { atStart, defineService, optional, ServiceContainer } from '../../services/index.js';
import { addMessages, loadLocale } from '../i18n/index.js';
import { inject, ServiceController } from './index.js';

const textOf = (node) => node.textContent.replace(/\s+/g, ' ').trim();
const shows = (element, text) => until(() => textOf(element.shadowRoot) === text);
const named = (name, rest) => defineService({ name, start: () => name, ...rest });

describe('<x-services>', () => {
  it('shows its loading slot until the deployed services run, and then its content', async () => {
    const gate = deferred();
    const element = await fixture(
      html`<x-services
        ><p slot="loading">Wait</p>
        <p>Content</p></x-services
      >`,
    );
    const events = recordEvents(element, 'x-status-change');
    const visible = () => [...element.children].filter((child) => child.checkVisibility()).map(textOf);
    element.container = new ServiceContainer({ deploy: [named('db', { start: () => gate.promise })] });
    await element.updateComplete;
    expect([element.status, visible()]).to.deep.equal(['loading', ['Wait']]);
    gate.resolve();
    await until(() => element.status === 'ready');
    expect(visible()).to.deep.equal(['Content']);
    expect(events.map(({ status }) => status)).to.deep.equal(['ready']);
  });

  it('shows an error with a retry, after a failed start and after a later stop', async () => {
    let attempts = 0;
    const db = named('db', {
      title: 'Database',
      start: () => (++attempts > 1 ? 1 : Promise.reject(new Error('<b>Refused</b>'))),
    });
    const container = new ServiceContainer({ services: [db] });
    const element = await fixture(html`<x-services lang="en" services="db" .container=${container}></x-services>`);
    await shows(element, 'Database is not running. <b>Refused</b> Try again');
    await expect(element).to.be.accessible();
    await click(element.shadowRoot.querySelector('button'));
    await until(() => element.status === 'ready');
    await container.stop(db);
    await shows(element, 'Database is not running. Try again');
    await container.start(db);
    await until(() => element.status === 'ready');
  });

  it('shows an unknown name and a cycle as errors', async () => {
    const loop = named('loop', { needs: { self: () => loop } });
    const element = await fixture(
      html`<x-services services="nobody" .container=${new ServiceContainer()}></x-services>`,
    );
    await until(() => element.error?.code === 'not-found');
    element.services = [loop];
    await until(() => element.error?.code === 'cycle');
    element.services = [];
    await until(() => element.status === 'ready');
  });
});

describe('injection', () => {
  const clock = named('clock');
  class WithController extends LitElement {
    clock = new ServiceController(this, clock);
    render() {
      return `${this.clock.state} ${this.clock.value ?? this.clock.error?.message ?? '-'}`;
    }
  }
  class WithDecorator extends LitElement {
    @inject(clock) clock;
    render() {
      return this.clock ?? 'none';
    }
  }
  customElements.define('with-controller', WithController);
  customElements.define('with-decorator', WithDecorator);
  const faking = (start) => new ServiceContainer({ replace: [[clock, named('fake', { start })]] });

  it('starts the service, and follows it and its container', async () => {
    const provider = await fixture(
      html`<x-services><with-controller></with-controller><with-decorator></with-decorator></x-services>`,
    );
    const [controlled, decorated] = provider.children;
    await shows(controlled, 'initial -');
    provider.container = new ServiceContainer();
    await shows(controlled, 'running clock');
    await shows(decorated, 'clock');
    await provider.container.stop(clock);
    await shows(decorated, 'none');
    provider.container = faking(() => Promise.reject(new Error('broken')));
    await shows(controlled, 'failed broken');
    provider.container = new ServiceContainer({ services: [named('clock')] });
    await until(() => controlled.clock.error?.code === 'conflict');
  });

  it('takes the nearest container, also after a move, and hears nothing once removed', async () => {
    const inner = html`<x-services .container=${faking(() => 'inner')}
      ><x-services><with-decorator></with-decorator></x-services
    ></x-services>`;
    const outer = await fixture(html`<x-services .container=${faking(() => 'outer')}>${inner}</x-services>`);
    const element = outer.querySelector('with-decorator');
    await shows(element, 'inner');
    outer.append(element);
    await shows(element, 'outer');
    element.remove();
    await outer.container.stop();
    await nextFrame();
    expect(textOf(element.shadowRoot)).to.equal('outer');
  });
});

describe('<x-service-monitor>', () => {
  const later = cleanUpAfterEach();
  captureConsole('warn');
  const rowsOf = (monitor, part) => [...monitor.shadowRoot.querySelectorAll(`[part=${part}] tbody tr`)].map(textOf);

  it('shows states, needs, flags and changes live, and starts and stops', async () => {
    const needs = { b: named('b'), c: atStart(named('c')), d: optional(named('d')) };
    const a = named('a', { needs, flags: { retries: { type: 'int', description: 'Attempts' } } });
    const container = new ServiceContainer({ services: [a], flags: 'retries=3' });
    const page = await fixture(
      html`<x-services lang="en" .container=${container}><x-service-monitor></x-service-monitor></x-services>`,
    );
    const monitor = page.firstElementChild;
    const button = (label) => until(() => monitor.shadowRoot.querySelector(`[aria-label="${label}"]`));
    await click(await button('Start a'));
    await until(() => /^a Running/.test(rowsOf(monitor, 'services')[0]));
    expect(rowsOf(monitor, 'services')[0]).to.match(/b ?c at start ?d optional Stop$/);
    expect(rowsOf(monitor, 'flags')).to.deep.equal(['retries int a 3 Attempts']);
    (await button('Stop b')).focus();
    await press('Enter');
    await until(() => /b Stopping Stopped requested$/.test(rowsOf(monitor, 'log')[0]));
    expect(rowsOf(monitor, 'log')[2]).to.match(/a Stopping Stopped dependency-stopped$/);
    expect(monitor.shadowRoot.activeElement).to.equal(await button('Start b'));
    await expect(monitor).to.be.accessible();
  });

  it('translates titles, and shows why a service failed', async () => {
    later(addMessages('de', { 'mailer.title': 'Postausgang' }));
    const mailer = named('mailer', { titleKey: 'mailer.title', start: () => Promise.reject(new Error('Refused')) });
    const container = new ServiceContainer({ deploy: [mailer] });
    await Promise.allSettled([container.start(), loadLocale('de')]);
    const monitor = await fixture(html`<x-service-monitor lang="de" .container=${container}></x-service-monitor>`);
    expect(rowsOf(monitor, 'services')).to.deep.equal(['Postausgang mailer Fehlgeschlagen Refused Starten']);
    expect(rowsOf(monitor, 'log')).to.have.length(2);
  });
});
