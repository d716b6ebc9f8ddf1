// Which tables a delete reaches. It may pass through tables that no source has read, or that have no source.
import { readCatalog } from '../catalog/read-catalog.js';
import type { TableInfo, TableName } from '../catalog/schema.js';
import type { Database } from '../database.js';
import { parseTableName } from '../table-name.js';
import type { Table } from '../table.js';

interface Cascade {
  parent: TableName;
  child: TableName;
}

const cascadesInto = ({ schema, name, foreignKeys }: TableInfo): Cascade[] =>
  foreignKeys.filter(({ cascades }) => cascades).map(({ target }) => ({ parent: target, child: { schema, name } }));

function nameOf({ options }: Table): TableName | undefined {
  const [name, schema] = parseTableName(options.table ?? '').reverse();
  return name ? { schema, name } : undefined;
}

const mayBeSame = (a: TableName, b: TableName | undefined): boolean =>
  a.name.toLowerCase() === b?.name.toLowerCase() && (!a.schema || !b.schema || a.schema === b.schema);

/** The foreign keys of one database along which a delete deletes or changes rows. */
export class Cascades {
  #known: Cascade[] = [];
  #reading?: { tableCount: number; done: Promise<void> };

  /** Reads the schemas of `tables`: once, and again when there are more of them. It never rejects. */
  learn(db: Database, tables: readonly Table[]): Promise<void> {
    if (this.#reading?.tableCount !== tables.length) {
      const done = this.#read(db, tables).catch(() => {
        this.#reading = undefined;
      });
      this.#reading = { tableCount: tables.length, done };
    }
    return this.#reading.done;
  }

  /** Those of `tables` in which a delete from `origin` may delete or change rows. */
  reachedBy(origin: Table, tables: readonly Table[]): Table[] {
    // A table's own description is read again after a migration.
    const described = tables.flatMap(({ layout }) => (layout.description ? cascadesInto(layout.description) : []));
    const all = [...this.#known, ...described];
    const from = (table?: TableName): Cascade[] => all.filter(({ parent }) => mayBeSame(parent, table));
    const taken = new Set(from(nameOf(origin)));
    // The loop also visits what it adds.
    for (const { child } of taken) for (const next of from(child)) taken.add(next);
    return tables.filter((table) => [...taken].some(({ child }) => mayBeSame(child, nameOf(table))));
  }

  async #read(db: Database, tables: readonly Table[]): Promise<void> {
    const found: TableInfo[] = [];
    for (const schema of new Set(tables.map((table) => nameOf(table)?.schema))) {
      found.push(...(await readCatalog(db, { schema })));
    }
    this.#known = found.flatMap(cascadesInto);
  }
}
