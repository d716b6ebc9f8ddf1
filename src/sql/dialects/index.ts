import { sql } from 'kysely';
import type { Database } from '../database.js';
import type { Dialect } from './dialect.js';
import { mysql } from './mysql/index.js';
import { postgres } from './postgres/index.js';
import { sqlite } from './sqlite/index.js';

export type { Dialect, DialectName } from './dialect.js';

const dialects = new WeakMap<object, Dialect>();

/** Goes by how names and parameters are written, since a minifier renames classes and an application may wrap them. */
function recognize(db: Database): Dialect {
  const probe = sql`${sql.id('a')} ${0}`.compile(db).sql;
  if (probe === '`a` ?') return mysql;
  return probe === '"a" ?' ? sqlite : postgres;
}

/** The dialect of a Kysely instance or transaction. It asks the database nothing. */
export function dialectOf(db: Database): Dialect {
  const { adapter } = db.getExecutor();
  if (!dialects.has(adapter)) dialects.set(adapter, recognize(db));
  return dialects.get(adapter)!;
}
