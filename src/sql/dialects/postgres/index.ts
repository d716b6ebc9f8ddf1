import type { Dialect } from '../dialect.js';

export const postgres: Dialect = { name: 'postgres' };
