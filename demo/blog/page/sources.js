import { restSource } from 'crosshatch-ui/data';
import { loginSession } from 'crosshatch-ui/login';
import { article, comment } from '../models.js';

export const session = loginSession('/blog/session');
export const articles = restSource('/blog/api', article, { fetch: session.fetch });
export const comments = restSource('/blog/api', comment, { fetch: session.fetch });
