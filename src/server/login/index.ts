export { loginHandler, type LoginHandler, type LoginHandlerOptions } from './login-handler.js';
export { hashPassword } from './passwords.js';
export type { SessionStore } from './sessions.js';
