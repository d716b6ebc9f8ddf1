import { expect } from 'chai';
import { hashPassword, loginHandler } from '../index.js';

describe('loginHandler', () => {
  const realNow = Date.now;
  const skip = (seconds) => {
    const before = Date.now;
    Date.now = () => before() + seconds * 1000;
  };
  let hash;
  before(async () => {
    hash = await hashPassword('caf\u00e9');
  });
  afterEach(() => {
    Date.now = realNow;
  });

  function setUp(options = {}) {
    const users = new Map([['ada', hash]]);
    const { handle } = loginHandler({ hashOf: (name) => users.get(name.toLowerCase()), ...options });
    const send = (method, headers = {}, body = undefined) =>
      handle(new Request('http://localhost/session', { method, headers, body }));
    const logIn = (name, password, headers = {}) =>
      send('POST', { 'content-type': 'application/json', ...headers }, JSON.stringify({ name, password }));
    const enter = async () => (await logIn('ada', 'caf\u00e9')).headers.get('set-cookie').split(';')[0];
    const userWith = async (cookie) => (await (await send('GET', { cookie })).json()).user;
    return { users, send, logIn, enter, userWith };
  }

  it('knows a user by a cookie that scripts cannot read, until the logout', async () => {
    const { send, logIn, userWith } = setUp();
    const response = await logIn('ada', 'cafe\u0301', { 'x-forwarded-proto': 'https' });
    const [cookie, ...attributes] = response.headers.get('set-cookie').split('; ');
    expect(attributes).to.have.members(['Max-Age=43200', 'Path=/', 'HttpOnly', 'SameSite=Lax', 'Secure']);
    expect(await userWith(`theme=dark; ${cookie}`)).to.equal('ada');
    expect(await userWith(`session=${'0'.repeat(64)}`)).to.equal(null);
    expect((await send('DELETE', { cookie })).headers.get('set-cookie')).to.include('Max-Age=0');
    expect(await userWith(cookie)).to.equal(null);
  });

  it('answers a wrong password and an unknown name alike', async () => {
    const { logIn } = setUp();
    const [wrong, unknown] = await Promise.all([logIn('ada', 'tea'), logIn('bo', 'caf\u00e9')]);
    expect([wrong.status, wrong.headers.has('set-cookie')]).to.deep.equal([403, false]);
    expect(await unknown.json()).to.deep.equal(await wrong.json());
  });

  it('locks an account for a while, however its name is spelt and however fast the attempts come', async () => {
    const { logIn } = setUp({ maxAttempts: 2 });
    const answers = await Promise.all(['ada', 'Ada', 'ADA', 'aDa'].map((name) => logIn(name, 'tea')));
    expect(answers.map(({ status }) => status).sort()).to.deep.equal([403, 403, 429, 429]);
    const locked = await logIn('ada', 'caf\u00e9');
    expect(locked.status).to.equal(429);
    expect(Number(locked.headers.get('retry-after'))).to.be.within(1, 300);
    skip(301);
    expect((await logIn('ada', 'caf\u00e9')).status).to.equal(200);
  });

  it('lets in more right passwords at once than it allows wrong ones', async () => {
    const { logIn } = setUp({ maxAttempts: 2 });
    const passwords = ['tea', 'caf\u00e9', 'caf\u00e9', 'caf\u00e9', 'caf\u00e9'];
    const answers = await Promise.all(passwords.map((password) => logIn('ada', password)));
    expect(answers.map(({ status }) => status)).to.deep.equal([403, 200, 200, 200, 200]);
  });

  it('shares sessions through a store that holds no token, and ends them in time', async () => {
    const store = new Map();
    const cookie = await setUp({ store, sessionSeconds: 600 }).enter();
    expect(JSON.stringify([...store])).not.to.include(cookie.split('=')[1]);
    const { userWith } = setUp({ store });
    expect(await userWith(cookie)).to.equal('ada');
    skip(601);
    expect([await userWith(cookie), store.size]).to.deep.equal([null, 0]);
  });

  it('ends a session when the password is set anew', async () => {
    const { users, enter, userWith } = setUp();
    const cookie = await enter();
    users.set('ada', await hashPassword('caf\u00e9'));
    expect(await userWith(cookie)).to.equal(null);
  });

  it('refuses what is not a login', async () => {
    const { send, logIn } = setUp();
    const form = send('POST', {}, new URLSearchParams({ name: 'ada', password: 'caf\u00e9' }));
    const answers = await Promise.all([form, logIn('ada', 7), logIn('a'.repeat(257), 'tea'), send('PUT')]);
    expect(answers.map(({ status }) => status)).to.deep.equal([415, 400, 400, 405]);
  });

  it('lets nobody in by a password that was stored unhashed, and tells the log why', async () => {
    const errors = [];
    const { logIn } = setUp({ hashOf: () => 'tea', onError: (error) => errors.push(error.message) });
    expect((await logIn('ada', 'tea')).status).to.equal(500);
    expect(errors).to.deep.equal(['hashOf gave something that hashPassword did not make.']);
  });

  it('names a wrong option', () => {
    expect(() => loginHandler({})).to.throw('hashOf');
    expect(() => setUp({ maxAttempts: 0 })).to.throw('maxAttempts');
    expect(() => setUp({ cookie: 'a;b' })).to.throw('cookie');
  });
});
