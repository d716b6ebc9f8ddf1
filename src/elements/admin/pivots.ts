import '../pivot/index.js';
import type { XPivot } from '../pivot/index.js';
import type { Table, Values } from './options.js';

/** A table's pivot. It starts with fields that are sure to have few values, and remembers what the user makes of it. */
export function pivotFor(table: Table): XPivot<Values> {
  const pivot = document.createElement('x-pivot') as XPivot<Values>;
  const fields = Object.values(table.model.fields).filter(({ multiple, compute }) => !multiple && !compute);
  const kind = fields.find(({ type }) => type === 'enum' || type === 'boolean');
  const date = fields.find(({ type }) => type === 'date' || type === 'datetime');
  const entries = [kind?.name ?? [], date ? `${date.name}:year` : []].flat();
  const name = `x-admin:${location.pathname}:${table.model.name}:pivot`;
  pivot.part.add('pivot');
  pivot.source = table;
  pivot.rows = entries.slice(0, 1);
  pivot.columns = entries.slice(1);
  pivot.values = ['count'];
  pivot.stateKey = name;
  pivot.views = name;
  return pivot;
}
