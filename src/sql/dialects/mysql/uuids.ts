// MySQL has no type for a uuid, so schemas keep its bytes in a `binary(16)`.
import { sql } from 'kysely';
import type { ColumnType } from '../../catalog/schema.js';
import type { Sql } from '../../database.js';
import { UUID } from '../../values.js';

export const isBinaryUuid = (stored?: ColumnType): boolean => stored?.kind === 'uuid' && stored.baseType === 'binary';

export const uuidText = (bytes: Sql): Sql =>
  sql`lower(insert(insert(insert(insert(hex(${bytes}), 21, 0, '-'), 17, 0, '-'), 13, 0, '-'), 9, 0, '-'))`;

/** Text that is no uuid gives no bytes, which equal no stored value. */
export const uuidBytes = (text: unknown): Buffer =>
  Buffer.from(UUID.test(String(text)) ? String(text).replaceAll('-', '') : '', 'hex');
