// Kysely's plugins are written for its query builder, and some get raw SQL half right. This sorts them out.
import { sql, type Expression, type KyselyPlugin, type RawNode, type UnknownRow } from 'kysely';
import type { Database } from '../database.js';

const QUERY_ID = { queryId: 'crosshatch' };
const PROBE =
  sql`${sql.table('someName')} ${sql.id('someName')} ${sql.id('some_name')} ${true} ${[1]}`.toOperationNode();

/** Serves to make a copy of a database. */
export const NO_CHANGE: KyselyPlugin = {
  transformQuery: ({ node }) => node,
  transformResult: ({ result }) => Promise.resolve(result),
};

const forStatements = new WeakMap<KyselyPlugin, KyselyPlugin | undefined>();

const renamesOrEncodes = (plugin: KyselyPlugin): boolean =>
  JSON.stringify(plugin.transformQuery({ node: PROBE, queryId: QUERY_ID })) !== JSON.stringify(PROBE);

/** A source reads values from text, so a plugin may change a text, as one that decrypts does, but not parse it. */
function keepingTexts(plugin: KyselyPlugin): KyselyPlugin {
  const merged = (row: UnknownRow, changed?: UnknownRow): UnknownRow =>
    Object.fromEntries(
      Object.entries(row).map(([name, value]) => [name, typeof changed?.[name] === 'string' ? changed[name] : value]),
    );
  return {
    transformQuery: (query) => plugin.transformQuery(query),
    async transformResult({ result, queryId }) {
      // A plugin may change the rows in place.
      const copy = { ...result, rows: result.rows.map((row) => ({ ...row })) };
      const { rows } = await plugin.transformResult({ result: copy, queryId });
      return { ...result, rows: result.rows.map((row, at) => merged(row, rows[at])) };
    },
  };
}

function forStatement(plugin: KyselyPlugin): KyselyPlugin | undefined {
  if (!forStatements.has(plugin))
    forStatements.set(plugin, renamesOrEncodes(plugin) ? undefined : keepingTexts(plugin));
  return forStatements.get(plugin);
}

/** The database for a source's statements, which have the real names and the database's own forms of values. */
export function withStatementPlugins(db: Database): Database {
  const { plugins } = db.getExecutor();
  if (!plugins.length) return db;
  const kept = plugins.flatMap((plugin) => (plugin === NO_CHANGE ? [] : (forStatement(plugin) ?? [])));
  return kept.reduce((copy, plugin) => copy.withPlugin(plugin), db.withoutPlugins());
}

/** What the other plugins make of a piece of SQL. They are asked once, and see no statement. */
export function throughOtherPlugins(db: Database, expression: Expression<unknown>): RawNode {
  const others = db.getExecutor().plugins.filter((plugin) => !forStatement(plugin));
  let node = sql`${expression}`.toOperationNode();
  for (const plugin of others) node = plugin.transformQuery({ node, queryId: QUERY_ID }) as RawNode;
  return node;
}
