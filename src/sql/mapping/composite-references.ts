// Writing a reference whose key lies in several columns, which other fields may map too.
import { readPath } from '../../base/paths.js';
import { splitKey, type Key } from '../../base/keys.js';
import { refuseField, type Values } from '../../data/sources/writes.js';
import { partsOf } from '../keys.js';
import type { Column, Table } from '../table.js';

/** What the other fields that map a column have in it. A field of its own speaks for any reference that shares it. */
function claimsOn(table: Table, own: Column, name: string, record: Values): unknown[] {
  const plain = table.columns.filter((other) => !other.parts && !other.link && other.name === name);
  if (plain.length) return plain.map(({ path }) => readPath(record, path));
  return table.columns.flatMap((other) => {
    const at = other === own ? -1 : (other.parts?.findIndex((part) => part.name === name) ?? -1);
    return at < 0 ? [] : [splitKey(readPath(record, other.path))?.[at]];
  });
}

/** The value for each of a reference's columns, in `record` as it is to be. Emptying it leaves those that others use. */
export function partValues(table: Table, column: Column, record: Values): [Column, Key | null][] {
  const values = splitKey(readPath(record, column.path));
  const parts = partsOf(column).map((part) => ({ part, claims: claimsOn(table, column, part.name, record) }));
  if (values) {
    const clash = parts.find(({ claims }, at) =>
      claims.some((claim) => claim != null && `${claim as Key}` !== `${values[at]}`),
    );
    if (!clash) return parts.map(({ part }, at) => [part, values[at]]);
    refuseField(column.path, 'reference', `"${column.path}" points to a record with another "${clash.part.name}".`);
  }
  const free = parts.filter(({ claims }) => claims.every((claim) => claim == null));
  if (!free.length) refuseField(column.path, 'required', `Other fields use all the columns of "${column.path}".`);
  return free.map(({ part }) => [part, null]);
}
