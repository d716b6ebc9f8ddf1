import { describeValue } from '../../base/errors.js';
import { readCatalog } from '../catalog/read-catalog.js';
import type { TableInfo } from '../catalog/schema.js';
import type { Database } from '../database.js';
import { dialectOf } from '../dialects/index.js';
import { checkOptions, refuseOptions, type SourcesFromDatabaseOptions } from './options.js';
import { completed, overrideFields } from './overrides.js';
import type { DatabasePlan } from './plan.js';
import { nextKeyOf, planTable, shortcomingsOf } from './plan-table.js';
import { addLinks, addReferences } from './references.js';
import { titleOf } from './title.js';

function reasonToSkip(table: TableInfo, { tables, exclude }: SourcesFromDatabaseOptions): string | undefined {
  if (exclude?.includes(table.name) || tables?.includes(table.name) === false) return 'The options leave it out.';
  if (table.problem) return `The database cannot read it: ${table.problem}.`;
  if (table.columns.length === 0) return 'It has no columns.';
  if (table.columns.every(({ unreadable }) => unreadable)) return 'This role may not read it.';
  if (tables) return undefined;
  if (table.partitionOf) return `It is a partition of "${table.partitionOf}".`;
  return table.name === 'crosshatch_migration' ? 'It lists the migrations that have been applied.' : undefined;
}

/** Reads the catalog, and decides on a model and the options of a source for each table. */
export async function planDatabase(db: Database, options: SourcesFromDatabaseOptions = {}): Promise<DatabasePlan> {
  if (typeof db?.selectFrom !== 'function') {
    refuseOptions(`takes an open database, not ${db instanceof Promise ? 'a promise' : describeValue(db)}`);
  }
  const catalog = await readCatalog(db);
  const names = catalog.map(({ name }) => name);
  checkOptions(options, names);

  const database: DatabasePlan = { tables: new Map(), skipped: [] };
  for (const table of catalog) {
    const overrides = Object.entries(options.overrides ?? {}).find(([name]) => name === table.name)?.[1] ?? {};
    const reason = reasonToSkip(table, options);
    if (reason) database.skipped.push({ table: table.name, reason });
    else database.tables.set(table.name, planTable(table, overrides, dialectOf(db).name));
  }
  const plans = [...database.tables.values()];
  for (const plan of plans) addReferences(plan, database);
  for (const plan of plans) addLinks(plan, database);
  for (const plan of plans) {
    overrideFields(plan, database);
    plan.nextKey = nextKeyOf(plan);
    plan.title = titleOf(plan);
    for (const field of plan.fields) field.options = completed(field, plan);
    database.skipped.push(...shortcomingsOf(plan));
  }
  return database;
}
