import { expect, fixture, html } from '@open-wc/testing';
import { cleanUpAfterEach } from '../../../test/support/cleanup.js';
import { click, press, type, until } from '../../../test/support/input.js';
import { indexedDbSource } from '../../data/index.js';
import { defineOptions, definePersistenceUnit, optionModel, ServiceContainer } from '../../services/index.js';
import '../grid/index.js';
import { messageStore, setLocale, t } from '../i18n/index.js';
import './index.js';

const preferences = defineOptions({
  options: {
    pageSize: { type: 'integer', default: 50, min: 10 },
    greeting: { type: 'text', default: 'Hello' },
    locale: { type: 'json' },
    translations: { type: 'json' },
    grid: { type: 'json' },
  },
});

describe('options in the page', () => {
  const later = cleanUpAfterEach();
  let database;
  beforeEach(() => {
    database = `options-${Math.random()}`;
  });

  /** A new container over the same database, as after a reload. */
  function visit() {
    const repositories = { options: indexedDbSource(database, optionModel) };
    const unit = definePersistenceUnit({ name: 'local', repositories, options: 'options' });
    const container = new ServiceContainer({ services: [unit, preferences] });
    later(() => container.stop());
    return container;
  }

  async function openForm() {
    const container = visit();
    const page = await fixture(
      html`<x-services lang="en" .container=${container}><x-options></x-options></x-services>`,
    );
    const form = await until(() => page.firstElementChild.shadowRoot.querySelector('x-form'));
    await until(() => form.value && form.checkVisibility());
    const enter = async (name, text) => {
      form.fieldElement(name).focus();
      form.fieldElement(name).select();
      await (text ? type(text) : press('Backspace'));
    };
    return { container, form, enter, options: container.get(preferences) };
  }

  it('are shown by <x-options> as a form, which refuses bad values and stores good ones', async () => {
    const { container, form, enter } = await openForm();
    expect(form.value).to.deep.equal({ pageSize: 50, greeting: 'Hello' });
    await enter('pageSize', '5');
    await press('Enter');
    await until(() => form.errors.pageSize?.code === 'min');
    await enter('pageSize', '25');
    await enter('greeting', '');
    await press('Enter');
    await until(() => !form.dirty);
    await expect(form).to.be.accessible();
    await container.stop();
    const stored = await visit().start(preferences);
    expect([stored.get('pageSize'), stored.get('greeting')]).to.deep.equal([25, '']);
  });

  it('are followed by the form, which keeps what is being typed, and can restore the defaults', async () => {
    const { form, enter, options } = await openForm();
    await enter('greeting', 'Hi');
    await options.set('pageSize', 20);
    expect(form.draft).to.deep.equal({ pageSize: 20, greeting: 'Hi' });
    await click(form.querySelector('[slot=actions]'));
    await form.commit();
    expect(options.list().filter(({ isSet }) => isSet)).to.deep.equal([]);
  });

  it("keep a grid's state", async () => {
    async function openGrid() {
      const grid = await fixture(html`<x-grid label="Sample" .items=${[{ name: 'b' }, { name: 'a' }]}></x-grid>`);
      const container = visit();
      const options = await container.start(preferences);
      options.keep('grid', grid, 'state', 'x-state-change');
      await grid.whenSettled();
      return { container, options, grid };
    }
    const first = await openGrid();
    await click(first.grid.shadowRoot.querySelector('[role=columnheader]'));
    await until(() => first.options.get('grid')?.sort?.length);
    await first.container.stop();
    const { grid, options } = await openGrid();
    expect(grid.sort).to.deep.equal([{ path: 'name', direction: 'asc' }]);
    await options.reset('grid');
    await grid.whenSettled();
    expect([grid.sort, options.get('grid')]).to.deep.equal([[], null]);
  });

  it('keep the chosen locale and edited translations', async () => {
    later(() => messageStore.reset());
    async function openPage() {
      messageStore.reset();
      await setLocale('en');
      const select = await fixture(html`<x-locale-select locales="en de"></x-locale-select>`);
      const container = visit();
      const options = await container.start(preferences);
      options.keep('locale', select, 'value', 'x-locale-change');
      options.keep('translations', messageStore, 'edits', 'x-edits-change');
      return { container, options, select };
    }
    const { container, options, select } = await openPage();
    select.focus();
    await press('ArrowDown');
    messageStore.set('de', 'welcome', 'Willkommen');
    await until(() => options.get('locale') === 'de');
    await container.stop();
    await openPage();
    await until(() => document.documentElement.lang === 'de');
    expect(t('welcome')).to.equal('Willkommen');
  });
});
