import type { Kysely } from 'kysely';

/** A Kysely instance or transaction, whatever its schema. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- Kysely's own spelling of "any schema"
export type Database = Kysely<any>;
