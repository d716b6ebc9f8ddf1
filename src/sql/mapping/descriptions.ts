// What the catalog says of a source's tables. It is asked once for each pool, model and table.
import { CrosshatchError } from '../../base/errors.js';
import type { Model } from '../../model/model.js';
import { describeTable } from '../catalog/read-catalog.js';
import type { ColumnInfo, TableInfo } from '../catalog/schema.js';
import type { Database } from '../database.js';
import { readViolation } from '../refusals/read-violation.js';
import type { View } from '../rows.js';
import type { Column, Table } from '../table.js';
import { refuseOptions } from './columns.js';
import { checkFit } from './fit.js';
import { describeQuery } from './query-columns.js';

interface Known {
  found: Map<string, TableInfo | undefined>;
  asking: Map<string, Promise<TableInfo | undefined>>;
  /** The layouts whose `query` has been described. */
  queries: WeakSet<Table['layout']>;
}

/** Every table has these, though no catalog lists them. */
const SYSTEM_COLUMNS = /^(xmin|ctid|tableoid|oid|rowid|_rowid_?)$/i;

const knownByPool = new WeakMap<object, WeakMap<Model<unknown>, Known>>();

function knownOf(db: Database, model: Model<unknown>): Known {
  const pool = db.getExecutor().adapter;
  if (!knownByPool.has(pool)) knownByPool.set(pool, new WeakMap());
  const byModel = knownByPool.get(pool)!;
  if (!byModel.has(model)) byModel.set(model, { found: new Map(), asking: new Map(), queries: new WeakSet() });
  return byModel.get(model)!;
}

/** For when tables may have changed. */
export function forgetDescriptions(db: Database): void {
  knownByPool.delete(db.getExecutor().adapter);
}

/** A role that may not read the catalog still gets its rows. In a transaction, the refusal has ended that already. */
function describeIfAllowed(db: Database, name: string): Promise<TableInfo | undefined> {
  return describeTable(db.withoutPlugins(), name).catch((error: unknown) => {
    if (db.isTransaction || readViolation(error)?.kind !== 'denied') throw error;
    return undefined;
  });
}

async function ask(db: Database, { found, asking }: Known, name: string): Promise<TableInfo | undefined> {
  if (found.has(name)) return found.get(name);
  // A transaction cannot wait for another caller's question, which may be waiting for its connection.
  const answer = (!db.isTransaction && asking.get(name)) || describeIfAllowed(db, name);
  if (!db.isTransaction) asking.set(name, answer);
  try {
    const description = await answer;
    found.set(name, description);
    return description;
  } finally {
    if (asking.get(name) === answer) asking.delete(name);
  }
}

function columnIn({ columns }: TableInfo, name: string, ignoresCase: boolean): ColumnInfo | undefined {
  return columns.find((each) => (ignoresCase ? each.name.toLowerCase() === name.toLowerCase() : each.name === name));
}

function adoptParts({ model, dialect, options }: Table, { path, parts }: Column, description: TableInfo): void {
  for (const part of parts!) {
    part.written = columnIn(description, part.name, dialect.name !== 'postgres');
    if (options.query) continue;
    part.stored =
      part.written ??
      refuseOptions(
        model,
        `maps "${path}" to the column "${part.name}", which the table "${options.table}" does not have`,
      );
  }
}

const isInRow = ({ layout }: Table, { path, link, field }: Column): boolean =>
  !link && !field.compute && !layout.children.has(path);

/** A `query` may give a column of the table's name any type, or none, so nothing is concluded about those. */
function adopt(table: Table, description: TableInfo | undefined): void {
  const { model, dialect, options, layout } = table;
  const isKnown = description && !description.problem;
  for (const column of table.columns) {
    const { path, name, field } = column;
    if (!isInRow(table, column)) continue;
    if (column.parts) {
      if (isKnown) adoptParts(table, column, description);
      continue;
    }
    column.written = isKnown ? columnIn(description, name, dialect.name !== 'postgres') : undefined;
    if (options.query) continue;
    column.stored = column.written;
    if (isKnown && !column.stored && !SYSTEM_COLUMNS.test(name) && field.type !== 'password') {
      const subject = path.startsWith('crosshatch_') ? 'needs' : `maps "${path}" to`;
      refuseOptions(model, `${subject} the column "${name}", which the table "${options.table}" does not have`);
    }
    checkFit(model, column, dialect.name);
  }
  layout.description = description;
}

/** Only MySQL has keys that cannot be read without knowing their column: uuids as bytes. */
async function describeLinks(db: Database, known: Known, { columns, dialect }: Table): Promise<void> {
  if (dialect.name !== 'mysql') return;
  for (const column of columns) {
    const description = column.link && (await ask(db, known, column.link.table));
    if (description) column.stored = columnIn(description, column.link!.to, true);
  }
}

async function adoptQuery(db: Database, { queries }: Known, table: Table): Promise<void> {
  const { model, dialect, options, layout } = table;
  if (!options.query || dialect.name !== 'postgres' || queries.has(layout)) return;
  const columns = table.columns.filter((each) => isInRow(table, each) && !each.parts && each.field.type !== 'password');
  const found = await describeQuery(
    db,
    table,
    columns.map(({ name }) => name),
  );
  if (!found) return;
  for (const [at, column] of columns.entries()) {
    column.stored = found[at];
    checkFit(model, column, dialect.name);
  }
  queries.add(layout);
}

const withChildren = (table: Table): Table[] => [
  table,
  ...[...table.layout.children.values()].flatMap((child) => withChildren(child.table)),
];

/** Tells a table and its children what their columns are, and refuses a model that does not fit them. */
async function describe(db: Database, root: Table): Promise<void> {
  const known = knownOf(db, root.model);
  for (const table of withChildren(root)) {
    await describeLinks(db, known, table);
    await adoptQuery(db, known, table);
    const name = table.options.table;
    if (!name) continue;
    const description = await ask(db, known, name);
    try {
      if (description !== table.layout.description) adopt(table, description);
    } catch (error) {
      // The next request looks again, in case the table has been mended.
      known.found.delete(name);
      throw error;
    }
  }
}

function referencesIn({ fields }: Model<unknown>): string[] {
  return Object.values(fields).flatMap((field) => {
    const { name, type } = field;
    if (type === 'list' || type === 'object') return referencesIn(field.target!).map((path) => `${name}.${path}`);
    return type === 'reference' ? [name] : [];
  });
}

/** Describes a view's table, and those that its queries may join. */
export async function describeView(db: Database, { table, tableAt }: View): Promise<void> {
  await describe(db, table);
  for (const path of referencesIn(table.model)) {
    try {
      await describe(db, tableAt(table, path));
    } catch (error) {
      // That source is missing or does not fit, which is no reason for this one to fail.
      if (!(error instanceof CrosshatchError)) throw error;
    }
  }
}
