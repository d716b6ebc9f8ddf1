// A table's name in the options of a source: `employee`, `hr.employee`, or `"sales.2024"` where a dot is part of it.
import { sql, type RawBuilder } from 'kysely';

/** The schema, if there is one, and the table. */
export function parseTableName(name: string): string[] {
  const parts = [...name.matchAll(/"((?:[^"]|"")+)"(?=\.|$)|[^.]+/g)];
  return parts.map(([whole, quoted]) => quoted?.replaceAll('""', '"') ?? whole.trim());
}

export function spellTableName(parts: string[]): string {
  return parts.map((part) => (/\.|^["\s]|\s$/.test(part) ? `"${part.replaceAll('"', '""')}"` : part)).join('.');
}

export const tableSql = (name: string): RawBuilder<unknown> => sql.id(...parseTableName(name));
