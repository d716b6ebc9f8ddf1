// The types of column whose own text is their bytes.
import { sql } from 'kysely';
import type { ColumnType } from '../../catalog/schema.js';
import type { Sql } from '../../database.js';

const GEOMETRY = /^(geometry|geom(etry)?collection|(multi)?(point|linestring|polygon))$/;

/** Spells a value for people, as `POINT(1 2)` or `200`, if its column needs that. */
export function spellingOf({ baseType, kind }: ColumnType): ((value: Sql) => Sql) | undefined {
  if (kind !== 'other') return undefined;
  if (baseType === 'bit') return (value) => sql`concat(${value} + 0)`;
  return GEOMETRY.test(baseType) ? (value) => sql`st_astext(${value})` : undefined;
}
