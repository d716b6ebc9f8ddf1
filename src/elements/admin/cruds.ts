import type { Key } from '../../base/keys.js';
import type { Filter } from '../../data/index.js';
import type { Field } from '../../model/index.js';
import type { XCrud } from '../crud/index.js';
import { columnsFor } from './columns.js';
import type { Directory } from './directory.js';
import type { Table, Values } from './options.js';
import { repeatedPairs, type Relation } from './relations.js';
import { addressOf } from './router.js';

function fieldsToType(table: Table, directory: Directory): string[] {
  const inTabs = repeatedPairs(table, directory.tables);
  const fields = Object.values(table.model.fields).filter((field) => !field.generated && !inTabs.includes(field));
  return fields.map(({ name }) => name);
}

function crudFor(table: Table): XCrud<Values> {
  const crud = document.createElement('x-crud') as XCrud<Values>;
  crud.part.add('crud');
  crud.source = table;
  crud.addAnother = true;
  crud.grid.setAttribute('exportparts', 'link');
  crud.grid.columnMenu = true;
  crud.grid.columnChooser = true;
  crud.grid.reorderable = true;
  return crud;
}

/** The screen of a model. */
export function listCrud(table: Table, directory: Directory): XCrud<Values> {
  const crud = crudFor(table);
  const fields = fieldsToType(table, directory);
  crud.layout = 'page';
  crud.columns = columnsFor(table.model, directory, addressOf);
  crud.fields = fields;
  crud.filterRow = true;
  crud.importable = true;
  crud.duplicable = true;
  crud.bulkEdit = !!table.update;
  crud.history = !!table.history;
  crud.captions = { updateHeading: 'crud.readHeading' };
  // A few fields get the room for long values, and many leave room for the children.
  crud.form.columns = Math.min(4, Math.max(2, Math.ceil(fields.length / 3)));
  directory.screens[table.model.name]?.configure?.(crud);
  return crud;
}

/** The parts of a composite key that a child holds in fields of its own, by those fields. */
function partsHeld({ readOnly, copy = {}, target }: Field, parent: Values): [string, Key][] {
  const { keyFields } = target!;
  if (!readOnly || keyFields.length < 2) return [];
  const held = Object.entries(copy).filter(([, from]) => keyFields.includes(from));
  return held.map(([into, from]) => [into, parent[from] as Key]);
}

/** The records that point to one parent. A new one starts with that parent, and cannot be given another. */
export function childCrud({ table, field }: Relation, parent: Values, directory: Directory): XCrud<Values> {
  const crud = crudFor(table);
  const { name, multiple } = field;
  const key = field.target!.keyOf(parent);
  const fixed = new Map<string, Key>(multiple ? [] : [[name, key], ...partsHeld(field, parent)]);
  crud.columns = columnsFor(table.model, directory, addressOf).filter(({ path }) => !fixed.has(path!));
  crud.fields = fieldsToType(table, directory).map((path) => (fixed.has(path) ? { path, readOnly: true } : path));
  crud.grid.flat = true;
  directory.screens[table.model.name]?.configure?.(crud);
  const conditions: Filter[] = multiple
    ? [{ path: name, op: 'in', value: [key] }]
    : [...fixed].map(([path, value]) => ({ path, op: 'eq', value }));
  crud.baseFilter = { and: crud.baseFilter ? [crud.baseFilter, ...conditions] : conditions };
  return crud;
}
