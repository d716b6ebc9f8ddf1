// The names that Kysely's plugins, such as that of `withSchema`, give to a source's tables and columns.
import { sql, TableNode, type Expression, type IdentifierNode, type RawNode } from 'kysely';
import type { Model } from '../../model/model.js';
import type { Database } from '../database.js';
import { isNames, refuseOptions } from './columns.js';
import { namerOf } from './naming.js';
import type { ChildTable, ColumnOptions, LinkTable, SqlSourceOptions } from './options.js';
import { throughOtherPlugins } from './statement-plugins.js';

function mapValues<From, To>(record: Record<string, From> | undefined, map: (value: From) => To): Record<string, To> {
  return Object.fromEntries(Object.entries(record ?? {}).map(([name, value]) => [name, map(value)]));
}

const firstIn = ({ parameters }: RawNode): unknown => (parameters[0] as RawNode).parameters[0];

function withRealNames(db: Database, options: SqlSourceOptions): SqlSourceOptions {
  function table(name: string): string {
    const [node] = db.selectFrom(name).toOperationNode().from!.froms;
    return TableNode.is(node) ? [node.table.schema?.name, node.table.identifier.name].filter(Boolean).join('.') : name;
  }

  const column = (name: string): string => (firstIn(throughOtherPlugins(db, sql.id(name))) as IdentifierNode).name;
  const columns = <Names extends string | string[]>(names: Names): Names =>
    (Array.isArray(names) ? names.map(column) : column(names)) as Names;
  const expression = (given: Expression<unknown>): Expression<unknown> => ({
    expressionType: undefined,
    toOperationNode: () => throughOtherPlugins(db, given),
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
    ...withRealNames(db, { naming: options.naming, ...given }),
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

/** A plugin's filter reaches only a `query`. A source that confines its rows in no way would show them all. */
function checkUnfiltered(db: Database, model: Model<unknown>, { table, query, baseFilter }: SqlSourceOptions): void {
  if (!table || query || baseFilter) return;
  const { from, where, joins } = db.selectFrom(table).selectAll().toOperationNode();
  if (!where && !joins && TableNode.is(from!.froms[0])) return;
  refuseOptions(
    model,
    'would pass by a Kysely plugin that filters rows. Give it a "baseFilter", or "db.withoutPlugins()"',
  );
}

/** The same options, with every name as the database has it. */
export function throughPlugins(db: Database, model: Model<unknown>, options: SqlSourceOptions): SqlSourceOptions {
  if (!db.getExecutor().plugins.length) return options;
  checkUnfiltered(db, model, options);
  return withRealNames(db, options);
}
