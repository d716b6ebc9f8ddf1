import { TableNode } from 'kysely';
import type { Database } from '../database.js';
import { parseTableName, spellTableName } from '../table-name.js';
import type { SourcesFromDatabaseOptions } from './options.js';

/** A source over a history table would show all that grants hide. */
export function withoutHistory<Table extends { name: string }>(
  catalog: Table[],
  { historyTable, overrides = {} }: SourcesFromDatabaseOptions,
): Table[] {
  const given = [historyTable, ...Object.values(overrides).map((each) => each.historyTable)];
  const names = given.map((name) => name && parseTableName(name).at(-1));
  return catalog.filter(({ name }) => !names.includes(name));
}

/** The name in the schema that `db.withSchema()` chose, unless it has a schema of its own. */
export function throughSchema(db: Database, name: string): string {
  const parts = parseTableName(name);
  const [node] = db.selectFrom('any').selectAll().toOperationNode().from!.froms;
  const schema = TableNode.is(node) && node.table.schema?.name;
  return schema && parts.length === 1 ? spellTableName([schema, ...parts]) : name;
}
