import { expect, fixture, html } from '@open-wc/testing';
import { deferred } from '../../../test/support/cleanup.js';
import { click, focused, press, recordEvents, type, until } from '../../../test/support/input.js';
import { CrosshatchError } from '../../base/errors.js';
import { loginSession } from './index.js';

const part = (login, name) => login.shadowRoot.querySelector(`[part=${name}]`);
const fields = (login) => [...login.shadowRoot.querySelectorAll('x-text-field')];
const errorOf = (login) => until(() => part(login, 'error')?.textContent.trim());
const onlyAda = (name, password) => (name === 'ada' && password === ' open' ? 'Ada' : null);

async function mount(functions) {
  const login = await fixture(html`<x-login lang="en" .session=${loginSession(functions)}><p>Inside</p></x-login>`);
  await until(() => part(login, 'form'));
  return login;
}

async function enter(login, name, password) {
  await click(fields(login)[0]);
  await type(name);
  await press('Tab');
  await type(password);
  await press('Enter');
}

describe('<x-login>', () => {
  it('shows its content from a login until the logout @all-browsers', async () => {
    const login = await mount({ login: onlyAda });
    const events = recordEvents(login, 'x-user-change');
    expect(login.firstElementChild.checkVisibility()).to.equal(false);
    await enter(login, 'ada ', ' open');
    await until(() => login.firstElementChild.checkVisibility());
    expect([login.user, part(login, 'form')]).to.deep.equal(['Ada', null]);

    await login.logout();
    await until(() => part(login, 'form'));
    expect(fields(login).map(({ value }) => value)).to.deep.equal([null, null]);
    expect(events).to.deep.equal([
      { user: 'Ada', fromUser: true },
      { user: null, fromUser: false },
    ]);
  });

  it('says that credentials are wrong, keeps the name, and is ready for another password @all-browsers', async () => {
    const login = await mount({ login: onlyAda });
    await enter(login, 'ada', 'shut');
    expect(await errorOf(login)).to.equal('The user name or password is wrong.');
    expect(fields(login).map(({ value }) => value)).to.deep.equal(['ada', null]);
    expect(focused().type).to.equal('password');
    await expect(login).to.be.accessible();
    await type(' open');
    await click(part(login, 'button'));
    await until(() => login.user);
  });

  for (const [thrown, sentence] of [
    [new CrosshatchError('limit', ''), 'Too many attempts. Wait a few minutes, and try again.'],
    [new Error('<b>Down</b>'), 'Could not log in. <b>Down</b>'],
  ]) {
    it(`says "${sentence}" and keeps what was typed`, async () => {
      const login = await mount({ login: () => Promise.reject(thrown) });
      await enter(login, 'ada', 'open');
      expect(await errorOf(login)).to.equal(sentence);
      expect(fields(login).map(({ value }) => value)).to.deep.equal(['ada', 'open']);
    });
  }

  it('sends nothing while a field is empty, and sends once while it waits', async () => {
    let calls = 0;
    const login = await mount({
      login: () => {
        calls++;
        return deferred().promise;
      },
    });
    await click(part(login, 'button'));
    await until(() => fields(login)[0].shadowRoot.textContent.includes('This field is required.'));
    expect(calls).to.equal(0);
    await enter(login, 'ada', 'open');
    await press('Enter');
    expect(calls).to.equal(1);
  });

  it('shows no form while it asks who is logged in, and follows the session after a move', async () => {
    const answer = deferred();
    const session = loginSession({ login: onlyAda, current: () => answer.promise });
    const login = await fixture(html`<x-login .session=${session}></x-login>`);
    const events = recordEvents(login, 'x-user-change');
    expect(part(login, 'form')).to.equal(null);
    answer.resolve('Ada');
    await until(() => events.length);
    expect(events).to.deep.equal([{ user: 'Ada', fromUser: false }]);
    login.parentNode.append(login);
    await session.logout();
    await until(() => part(login, 'form'));
  });

  it('shows the form, and why, if it cannot learn who is logged in', async () => {
    const login = await mount({ login: onlyAda, current: () => Promise.reject(new Error('Offline.')) });
    expect(await errorOf(login)).to.equal('Could not log in. Offline.');
    await enter(login, 'ada', ' open');
    await until(() => login.user);
  });
});

describe('loginSession', () => {
  it('does not let a slow answer undo a login', async () => {
    const answer = deferred();
    const session = loginSession({ login: onlyAda, current: () => answer.promise });
    const refreshed = session.refresh();
    await session.login('ada', ' open');
    answer.resolve(null);
    await refreshed;
    expect(session.user).to.equal('Ada');
  });

  it('stays logged in if the logout fails', async () => {
    const session = loginSession({ login: onlyAda, logout: () => Promise.reject(new Error('Offline.')) });
    await session.login('ada', ' open');
    expect(await session.logout().catch(({ message }) => message)).to.equal('Offline.');
    expect(session.user).to.equal('Ada');
  });

  it('names what it needs', () => {
    expect(() => loginSession({})).to.throw(CrosshatchError, 'needs a URL or a login function');
  });
});
