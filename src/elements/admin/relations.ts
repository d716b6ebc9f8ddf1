// How the records of an application's tables point to each other.
import type { Field } from '../../model/index.js';
import type { Table } from './options.js';

/** The records of `table` that point to another's through `field`. */
export interface Relation {
  name: string;
  table: Table;
  field: Field;
  /** In a table of pairs, the reference to the other end. */
  otherEnd?: Field;
}

export const referencesOf = ({ model }: Table): Field[] =>
  Object.values(model.fields).filter(({ type }) => type === 'reference');

/** Whether it holds nothing but two references, as between playlists and tracks. */
export function holdsPairs({ model }: Table): boolean {
  const fields = Object.values(model.fields).filter(({ generated }) => !generated);
  return (
    fields.length === 2 &&
    fields.every(({ type, multiple, required, name }) => {
      return type === 'reference' && !multiple && (required || model.keyFields.includes(name));
    })
  );
}

function relationsTo(parent: Table, tables: readonly Table[]): Relation[] {
  return tables.flatMap((table) => {
    const references = referencesOf(table);
    return references
      .filter(({ target }) => target!.name === parent.model.name)
      .map((field) => ({
        name: `${table.model.name}.${field.name}`,
        table,
        field,
        otherEnd: holdsPairs(table) ? references.find((other) => other !== field) : undefined,
      }));
  });
}

/** The multiple references of `table` that only repeat a table of pairs. They may hold thousands, so a tab shows them. */
export function repeatedPairs(table: Table, tables: Readonly<Record<string, Table>>): Field[] {
  const listsOf = (from: Table | undefined, to: string): Field[] =>
    from ? referencesOf(from).filter(({ multiple, target }) => multiple && target!.name === to) : [];
  return referencesOf(table).filter(({ multiple, required, target }) => {
    if (!multiple || required || listsOf(tables[target!.name], table.model.name).length === 0) return false;
    const pairs = relationsTo(table, Object.values(tables)).filter(
      ({ otherEnd }) => otherEnd?.target!.name === target!.name,
    );
    return listsOf(table, target!.name).length <= pairs.length;
  });
}

/** Lines that cannot be without the record come first, and mere links to others last. */
function rankOf({ table, field, otherEnd }: Relation): number {
  if (otherEnd || field.multiple) return 3;
  if (field.target!.name === table.model.name) return 2;
  return field.required || table.model.keyFields.includes(field.name) ? 0 : 1;
}

/** What points to the records of `parent`. */
export function childrenOf(parent: Table, tables: Readonly<Record<string, Table>>): Relation[] {
  return relationsTo(parent, Object.values(tables))
    .filter(({ table, field }) => !field.multiple || !repeatedPairs(table, tables).includes(field))
    .sort((a, b) => rankOf(a) - rankOf(b));
}
