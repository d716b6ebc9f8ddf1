import type { XCrud } from '../crud/index.js';
import type { Key } from '../../base/keys.js';
import { columnsFor } from './columns.js';
import type { Directory, Relation } from './directory.js';
import type { Table, Values } from './options.js';
import { addressOf } from './router.js';

function crudFor(table: Table, directory: Directory): XCrud<Values> {
  const crud = document.createElement('x-crud') as XCrud<Values>;
  crud.part.add('crud');
  crud.source = table;
  crud.columns = columnsFor(table.model, directory, addressOf);
  crud.importable = true;
  crud.addAnother = true;
  crud.grid.columnMenu = true;
  crud.grid.columnChooser = true;
  crud.grid.reorderable = true;
  return crud;
}

/** The screen of a model. */
export function listCrud(table: Table, directory: Directory): XCrud<Values> {
  const crud = crudFor(table, directory);
  crud.layout = 'page';
  crud.filterRow = true;
  crud.duplicable = true;
  crud.captions = { updateHeading: 'crud.readHeading' };
  crud.form.columns = 4;
  directory.screens[table.model.name]?.configure?.(crud);
  return crud;
}

/** The records that point to one parent. A new one starts with that parent, and cannot be given another. */
export function childCrud({ table, field }: Relation, parent: Key, directory: Directory): XCrud<Values> {
  const crud = crudFor(table, directory);
  const path = field.name;
  const typed = Object.values(table.model.fields).filter(({ generated }) => !generated);
  crud.columns = columnsFor(table.model, directory, addressOf).filter((column) => column.path !== path);
  crud.fields = typed.map(({ name }) => (name === path && !field.multiple ? { path, readOnly: true } : name));
  crud.grid.flat = true;
  // A row of a file would name its own parent, or none.
  crud.importable = false;
  directory.screens[table.model.name]?.configure?.(crud);
  const own = field.multiple
    ? ({ path, op: 'in', value: [parent] } as const)
    : ({ path, op: 'eq', value: parent } as const);
  crud.baseFilter = crud.baseFilter ? { and: [crud.baseFilter, own] } : own;
  return crud;
}
