import { msg } from '../../i18n/built-in.js';

export const messages = {
  heading: msg('Log in', { id: 'login.heading' }),
  name: msg('User name', { id: 'login.name' }),
  password: msg('Password', { id: 'login.password' }),
  submit: msg('Log in', { id: 'login.submit' }),
  wrong: msg('The user name or password is wrong.', { id: 'login.wrong' }),
  locked: msg('Too many attempts. Wait a few minutes, and try again.', { id: 'login.locked' }),
  failed: msg('Could not log in. {reason}', { id: 'login.failed' }),
};
