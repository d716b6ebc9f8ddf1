import type { Kysely, RawBuilder } from 'kysely';

/** A Kysely instance or transaction, whatever its schema. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- Kysely's own spelling of "any schema"
export type Database = Kysely<any>;

export type Sql = RawBuilder<unknown>;

export type TextRow = Record<string, string | null>;
