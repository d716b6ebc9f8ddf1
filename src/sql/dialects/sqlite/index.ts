import type { Dialect } from '../dialect.js';

export const sqlite: Dialect = { name: 'sqlite' };
