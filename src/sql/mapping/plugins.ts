// Kysely's plugins, `withSchema` among them, are written for its query builder, and get raw SQL half right. So they are
// asked once what they would call each table and column, and statements then run without them.
import { sql, TableNode, type Expression, type IdentifierNode, type RawNode, type ValueNode } from 'kysely';
import type { Model } from '../../model/model.js';
import type { Database } from '../database.js';
import { isNames, refuseOptions } from './columns.js';
import { namerOf } from './naming.js';
import type { ChildTable, ColumnOptions, LinkTable, SqlSourceOptions } from './options.js';

function mapValues<From, To>(record: Record<string, From> | undefined, map: (value: From) => To): Record<string, To> {
  return Object.fromEntries(Object.entries(record ?? {}).map(([name, value]) => [name, map(value)]));
}

function transformed(db: Database, expression: Expression<unknown>): RawNode {
  return db.getExecutor().transformQuery(sql`${expression}`.toOperationNode(), { queryId: 'crosshatch' });
}

const firstIn = ({ parameters }: RawNode): unknown => (parameters[0] as RawNode).parameters[0];

/** The same options, with every name as the database has it. */
export function throughPlugins(db: Database, model: Model<unknown>, options: SqlSourceOptions): SqlSourceOptions {
  if (!db.getExecutor().plugins.length) return options;
  if ((firstIn(transformed(db, sql.val('Probe'))) as ValueNode).value !== 'Probe') {
    refuseOptions(model, 'cannot use a Kysely plugin that changes values. Give its columns "read" and "write"');
  }

  function table(name: string): string {
    const { from, where, joins } = db.selectFrom(name).selectAll().toOperationNode();
    const [node] = from!.froms;
    if (where || joins || !TableNode.is(node)) {
      refuseOptions(model, 'cannot use a Kysely plugin that filters rows. Give it a "baseFilter"');
    }
    return [node.table.schema?.name, node.table.identifier.name].filter(Boolean).join('.');
  }

  const column = (name: string): string => (firstIn(transformed(db, sql.id(name))) as IdentifierNode).name;
  const columns = <Names extends string | string[]>(names: Names): Names =>
    (Array.isArray(names) ? names.map(column) : column(names)) as Names;
  const expression = (given: Expression<unknown>): Expression<unknown> => ({
    expressionType: undefined,
    toOperationNode: () => transformed(db, given),
  });
  const columnOptions = (given: ColumnOptions): ColumnOptions => ({
    ...given,
    name: given.name && column(given.name),
    expression: given.expression && expression(given.expression),
  });
  const link = (given: LinkTable): LinkTable => ({
    table: table(given.table),
    from: columns(given.from),
    to: columns(given.to),
    position: given.position && column(given.position),
  });
  const child = ({ by, position, ...given }: ChildTable): ChildTable => ({
    ...throughPlugins(db, model, { naming: options.naming, ...given }),
    table: given.table && table(given.table),
    by: by && columns(by),
    position: position && column(position),
  });
  const nameOf = namerOf(options.naming);

  return {
    ...options,
    table: options.table && table(options.table),
    query: options.query && expression(options.query),
    naming: (path) => column(nameOf(path)),
    columns: mapValues(options.columns, (given) =>
      typeof given === 'string' || isNames(given) ? columns(given as string) : columnOptions(given),
    ),
    links: mapValues(options.links, link),
    children: mapValues(options.children, child),
    sortKeys: mapValues(options.sortKeys, columns),
    historyTable: options.historyTable && table(options.historyTable),
    requestKeyTable: options.requestKeyTable && table(options.requestKeyTable),
  };
}
