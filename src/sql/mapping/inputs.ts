// Which fields an expression is made from, so that the handler can hide it along with them.
import { sql } from 'kysely';
import type { FieldInputs } from '../../data/sources/field-inputs.js';
import type { Database } from '../database.js';
import type { Table } from '../table.js';
import type { Column } from './options.js';

/** Every column, also those of the children, with its path from the record. */
function columnsIn(table: Table, prefix = ''): Column[] {
  const own = table.columns.map((column) => ({ ...column, path: prefix + column.path }));
  const lines = [...table.layout.children].flatMap(([name, child]) => columnsIn(child.table, `${prefix}${name}.`));
  return [...own, ...lines];
}

/** The words of some SQL, each between spaces. A name that only looks like a column's errs on the side of hiding. */
const wordsOf = (text: string): string =>
  ` ${text
    .toLowerCase()
    .replace(/[^\p{L}\p{N}_]+/gu, ' ')
    .trim()} `;

export function inputsIn(db: Database, table: Table): FieldInputs {
  const columns = columnsIn(table);
  const namedIn = (text: string): string[] =>
    columns
      .filter(({ name, parts, link }) => {
        const names = link ? [link.to] : (parts?.map((part) => part.name) ?? [name]);
        return names.some((each) => wordsOf(text).includes(wordsOf(each)));
      })
      .map(({ path }) => path);
  const inputs = new Map<string, string[]>();
  for (const { path, expression } of columns) {
    if (expression) inputs.set(path, namedIn(sql`${expression}`.compile(db.withoutPlugins()).sql));
  }
  return inputs;
}
