// Which fields an expression, a generated column or a column of a query is made from, so that the handler can hide it along with them.
import { sql } from 'kysely';
import { isSameList } from '../../base/values.js';
import { noteInputs, type FieldInputs } from '../../data/sources/field-inputs.js';
import type { Database } from '../database.js';
import type { Table } from '../table.js';
import { generatedFormula, readsOf, selectedFormulas } from './formulas.js';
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

const textOf = (db: Database, fragment: unknown): string => sql`${fragment}`.compile(db.withoutPlugins()).sql;

/** For the columns that the database works out. A record cannot do without its key and version, so those are left out. */
function formulaInputs(db: Database, { model, options, layout, columns }: Table, prefix = ''): [string, string[]][] {
  const generated = (layout.description?.columns ?? []).flatMap(({ name, formula }) =>
    formula ? generatedFormula(name, formula) : [],
  );
  const formulas = [...generated, ...(options.query ? selectedFormulas(textOf(db, options.query)) : [])];
  const inRow = columns.filter(({ path, link, field }) => !link && !field.compute && !layout.children.has(path));
  const derivable = inRow.filter(({ path }) => !model.keyFields.includes(path) && path !== model.version);
  const own = derivable.flatMap((column): [string, string[]][] => {
    const reads = readsOf(column.name, formulas);
    const inputs = inRow.filter(
      (other) => other !== column && (other.parts ?? [other]).some(({ name }) => reads(name)),
    );
    return inputs.length > 0 ? [[prefix + column.path, inputs.map(({ path }) => prefix + path)]] : [];
  });
  const lines = [...layout.children].flatMap(([name, { table }]) => formulaInputs(db, table, `${prefix}${name}.`));
  return [...own, ...lines];
}

const descriptionsUnder = ({ layout }: Table): unknown[] => [
  layout.description,
  ...[...layout.children.values()].flatMap(({ table }) => descriptionsUnder(table)),
];

/** By layout: what the catalog said when its inputs were last noted. */
const notedWith = new WeakMap<Table['layout'], unknown[]>();

/** Generated columns show only once the catalog has been read, so this is called again after each reading. */
export function noteInputsOf(db: Database, table: Table): void {
  const descriptions = descriptionsUnder(table);
  if (isSameList(descriptions, notedWith.get(table.layout) ?? [])) return;
  notedWith.set(table.layout, descriptions);
  noteInputs(table.model, expressionInputs(db, table));
  noteInputs(table.model, new Map(formulaInputs(db, table)));
}

function expressionInputs(db: Database, table: Table): FieldInputs {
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
    if (expression) inputs.set(path, namedIn(textOf(db, expression)));
  }
  return inputs;
}
