import type { Table } from '../table.js';

function cascadesFrom({ layout }: Table, parent: Table): boolean {
  const { name, schema } = parent.layout.description ?? {};
  return !!layout.description?.foreignKeys.some(
    ({ cascades, target }) => cascades && target.name === name && (target.schema ?? schema) === schema,
  );
}

/** Those of `tables` in which a delete from `origin` may delete or change rows, as far as their catalogs are known. */
export function reachedByDelete(origin: Table, tables: readonly Table[]): Set<Table> {
  const reached = new Set(tables.filter((table) => cascadesFrom(table, origin)));
  // The loop also visits what it adds.
  for (const parent of reached) {
    for (const table of tables) if (cascadesFrom(table, parent)) reached.add(table);
  }
  return reached;
}
