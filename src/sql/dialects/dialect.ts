export type DialectName = 'postgres' | 'sqlite' | 'mysql';

/** All that differs between databases. PGlite is `postgres`, and MariaDB is `mysql`. */
export interface Dialect {
  name: DialectName;
}
