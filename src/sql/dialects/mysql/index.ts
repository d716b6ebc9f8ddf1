import type { Dialect } from '../dialect.js';

export const mysql: Dialect = { name: 'mysql' };
