import type { TableInfo } from '../catalog/schema.js';
import type { DialectName } from '../dialects/index.js';
import { addChildren } from './children.js';
import type { SourcesFromDatabaseOptions } from './options.js';
import { completed, overrideFields } from './overrides.js';
import type { DatabasePlan } from './plan.js';
import { nextKeyOf, planTable, shortcomingsOf } from './plan-table.js';
import { addKeyParts, addLinks, addReferences } from './references.js';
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

/** Decides on a model and the options of a source for each table. `unusable` has the reasons to skip some more. */
export function planDatabase(
  catalog: TableInfo[],
  dialect: DialectName,
  options: SourcesFromDatabaseOptions,
  unusable: ReadonlyMap<string, string>,
): DatabasePlan {
  const overrides = new Map(Object.entries(options.overrides ?? {}));
  const database: DatabasePlan = { tables: new Map(), skipped: [] };
  for (const table of catalog) {
    const reason = reasonToSkip(table, options) ?? unusable.get(table.name);
    if (reason) database.skipped.push({ table: table.name, reason });
    else database.tables.set(table.name, planTable(table, overrides.get(table.name) ?? {}, dialect));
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
  for (const plan of plans) addChildren(plan, database);
  // Last, since the rows of a list lack some of their table's fields.
  for (const plan of plans) addKeyParts(plan, database);
  return database;
}
