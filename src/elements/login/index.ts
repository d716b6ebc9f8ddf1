import { define } from '../../core/define.js';
import '../fields/index.js';
import { XLogin } from './login.js';

define('x-login', XLogin);

declare global {
  interface HTMLElementTagNameMap {
    'x-login': XLogin;
  }
}

export { XLogin };
export type { UserChangeDetail } from './login.js';
export { loginSession, type LoginFunctions, type LoginSession } from './session.js';
