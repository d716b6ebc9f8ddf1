import { sql } from 'kysely';
import { randomUUID } from 'node:crypto';
import { CrosshatchError, describeValue, toError } from '../../base/errors.js';
import { defineModel } from '../../model/define-model.js';
import type { FieldDefinitions, ModelDefinition } from '../../model/definition.js';
import type { Model } from '../../model/model.js';
import { readCatalog } from '../catalog/read-catalog.js';
import type { Database } from '../database.js';
import { dialectOf } from '../dialects/index.js';
import { sqlSource, type SqlRepository } from '../sql-source.js';
import type { SqlSourceOptions } from '../table.js';
import { throughSchema, withoutHistory } from './history-tables.js';
import {
  checkOptions,
  MODEL_OVERRIDES,
  refuseOptions,
  SOURCE_OVERRIDES,
  type SourcesFromDatabaseOptions,
} from './options.js';
import type { DatabasePlan, FieldPlan, Skipped, TablePlan } from './plan.js';
import { planDatabase } from './plan-database.js';
import { plannedSource } from './source-options.js';

type Values = Record<string, unknown>;

/** By table name. The source of a view, or of a table with no key, lacks the writes. */
export type DatabaseSources = Record<string, SqlRepository<Values> & { model: Model<Values> }>;

const skippedBySources = new WeakMap<object, Skipped[]>();

const pick = (given: object, names: string[]): Values =>
  Object.fromEntries(Object.entries(given).filter(([name]) => names.includes(name)));

function modelOf(plan: TablePlan, models: Map<string, Model<Values>>): Model<Values> {
  const { table, key, title, fields, overrides } = plan;
  function definitionOf({ options, lines }: FieldPlan): object {
    const { to } = options;
    if (lines) return { ...options, of: modelOf(lines.plan, models) };
    return typeof to === 'string' ? { ...options, to: () => models.get(to) } : options;
  }
  return defineModel({
    name: table.name,
    key,
    title,
    fields: Object.fromEntries(fields.map((field) => [field.name, definitionOf(field)])),
    ...pick(overrides, MODEL_OVERRIDES),
  } as ModelDefinition<FieldDefinitions, string, string>);
}

function optionsOf(plan: TablePlan, db: Database): SqlSourceOptions {
  const { table, query, nextKey, columns, links } = plannedSource(plan, db);
  const given = pick(plan.overrides, SOURCE_OVERRIDES) as SqlSourceOptions;
  // A field whose name is not its column's must keep that column when it is given other options.
  const renamed = Object.entries(given.columns ?? {}).map(([name, options]) => {
    const planned = columns?.[name];
    const isMerged = typeof options === 'object' && !Array.isArray(options) && !Array.isArray(planned);
    return [name, isMerged ? { ...(typeof planned === 'string' ? { name: planned } : planned), ...options } : options];
  });
  const children = plan.fields.flatMap(({ name, lines }) =>
    lines ? [[name, { ...optionsOf(lines.plan, db), by: lines.by }] as const] : [],
  );
  return {
    table,
    query: query === undefined ? undefined : sql.raw(query),
    nextKey: nextKey === 'uuid' ? () => randomUUID() : nextKey,
    ...given,
    columns: { ...columns, ...Object.fromEntries(renamed) } as SqlSourceOptions['columns'],
    links: { ...links, ...given.links },
    children: Object.fromEntries(children) as SqlSourceOptions['children'],
  };
}

/** The sources, and by table why one could not be made. A mistake in the overrides is the caller's, and is thrown. */
function build(
  db: Database,
  { tables }: DatabasePlan,
  historyTable?: string,
): { sources: DatabaseSources; failures: Map<string, string> } {
  const models = new Map<string, Model<Values>>();
  const failures = new Map<string, string>();
  // No prototype, so that any name finds a table or nothing.
  const sources = Object.create(null) as DatabaseSources;

  function forEachTable(step: (name: string, plan: TablePlan) => unknown): void {
    for (const [name, plan] of tables) {
      try {
        step(name, plan);
      } catch (error) {
        if (Object.keys(plan.overrides).length > 0) throw error;
        failures.set(name, toError(error).message);
      }
    }
  }

  forEachTable((name, plan) => models.set(name, modelOf(plan, models)));
  if (failures.size > 0) return { sources, failures };
  const modelNames = [...models.values()].map(({ name }) => name);
  const repeated = modelNames.find((name, at) => modelNames.indexOf(name) < at);
  if (repeated) refuseOptions(`has two models with the name "${repeated}"`);
  forEachTable((name, plan) => {
    sources[name] = sqlSource(db, models.get(name)!, {
      historyTable,
      ...optionsOf(plan, db),
    }) as DatabaseSources[string];
  });
  return { sources, failures };
}

/** The sources of a database, and the plan that they follow. */
export async function discover(
  db: Database,
  options: SourcesFromDatabaseOptions,
): Promise<{ sources: DatabaseSources; plan: DatabasePlan }> {
  if (typeof db?.selectFrom !== 'function') {
    refuseOptions(`takes an open database, not ${db instanceof Promise ? 'a promise' : describeValue(db)}`);
  }
  const catalog = await readCatalog(db);
  checkOptions(options, catalog);
  const historyTable = options.historyTable && throughSchema(db, options.historyTable);
  // The names are the database's own, so no plugin may change them.
  const plain = db.getExecutor().plugins.length > 0 ? db.withoutPlugins() : db;
  const unusable = new Map<string, string>();
  // The others are planned again without a table that failed, since they may point to it.
  for (;;) {
    const plan = planDatabase(withoutHistory(catalog, options), dialectOf(db).name, options, unusable);
    const { sources, failures } = build(plain, plan, historyTable);
    if (failures.size === 0) return { sources, plan };
    for (const [name, reason] of failures) unusable.set(name, reason);
  }
}

/**
 * Makes a model and a source for each table and view, from the database's own catalog. Fields are named as the columns
 * are. For another schema, give `db.withSchema(name)`. `skippedTables` tells what was left out.
 *
 * @remarks
 * - `CHECK (status IN (…))` is an enum, a comment is a hint, and a binary column is a `raw` file. An unknown type is
 *   read-only text.
 * - The key is the primary key, or else a unique one without nulls. Without either, the key `row` numbers the rows;
 *   give a large view its `key`, or each read sorts all of it.
 * - A foreign key becomes a reference if it points to a table's `key`. Override that `key` where they point elsewhere.
 * - A table of nothing but two foreign keys is also a multiple reference at each end. That is read whole with each
 *   record, so set it to `false` where there are thousands of links.
 */
export async function sourcesFromDatabase(
  db: Database,
  options: SourcesFromDatabaseOptions = {},
): Promise<DatabaseSources> {
  const { sources, plan } = await discover(db, options);
  skippedBySources.set(sources, plan.skipped);
  return sources;
}

/** The tables that `sourcesFromDatabase` left out, and the columns that it could not fully use, each with the reason. */
export function skippedTables(sources: DatabaseSources): Skipped[] {
  const skipped = skippedBySources.get(sources);
  if (skipped) return [...skipped];
  const problem = `takes what sourcesFromDatabase returned, not ${describeValue(sources)}`;
  throw new CrosshatchError('invalid', `skippedTables ${problem}.`);
}
