// Foreign keys as references, and link tables as multiple references.
import { qualifiedName, type ColumnInfo, type ForeignKey } from '../catalog/schema.js';
import { freeName, labelFor, toFieldName } from './names.js';
import { fieldNamed, fieldOfColumn, hasSameNames, keyColumnsOf, type DatabasePlan, type TablePlan } from './plan.js';
import { tableOption } from './source-options.js';

const columnNamed = ({ table }: TablePlan, name: string): ColumnInfo | undefined =>
  table.columns.find((column) => column.name === name);

function nameForNewField(plan: TablePlan, wanted: string[]): string {
  return freeName(wanted.map(toFieldName), (name) => !!(fieldNamed(plan, name) ?? columnNamed(plan, name)));
}

function targetOf({ target }: ForeignKey, from: TablePlan, { tables }: DatabasePlan): TablePlan | undefined {
  return target.schema === from.table.schema ? tables.get(target.name) : undefined;
}

/** A key that is a reference has the type of the key that it points to, so such references must come to an end. */
function leadsTo(plan: TablePlan, goal: TablePlan, database: DatabasePlan): boolean {
  const next = plan.key.flatMap((name) => database.tables.get(fieldNamed(plan, name)?.options.to as string) ?? []);
  return plan === goal || next.some((each) => leadsTo(each, goal, database));
}

/** Why a foreign key cannot be a reference. */
function obstacleTo(key: ForeignKey, plan: TablePlan, database: DatabasePlan): string | undefined {
  const target = targetOf(key, plan, database);
  const name = qualifiedName(key.target);
  if (!target) return `it points to "${name}", which has no source`;
  if (!hasSameNames(key.targetColumns, keyColumnsOf(target))) return `it points to "${name}", but not to its key`;
  const fields = key.columns.map((column) => fieldOfColumn(plan, column));
  if (fields.includes(undefined)) return 'it has a column that is left out';
  const kinds = key.columns.map((column, at) => [
    columnNamed(plan, column)!,
    columnNamed(target, key.targetColumns[at])!,
  ]);
  if (kinds.some(([own, other]) => own.type && own.kind !== other.kind))
    return `the key of "${name}" is of another type`;
  if (fields.length > 1) return undefined;
  if (fields[0]!.options.type === 'reference') return `it also points to "${name}"`;
  const isKey = plan.key.includes(fields[0]!.name);
  if (isKey && leadsTo(target, plan, database)) return 'it is a key that leads back to itself';
  return isKey && kinds[0][0].identity ? 'it is a key that the database makes' : undefined;
}

/** One field stands for the columns. Those that the key or another foreign key needs keep their own fields too. */
function addComposite(key: ForeignKey, plan: TablePlan, target: TablePlan): void {
  const ordered = keyColumnsOf(target).map((name) => key.columns[key.targetColumns.indexOf(name)]);
  const columns = ordered.map((name) => columnNamed(plan, name)!);
  const others = plan.table.foreignKeys.filter((other) => other !== key).flatMap((other) => other.columns);
  const replaced = ordered.filter((name) => ![...keyColumnsOf(plan), ...others].includes(name));
  const name = nameForNewField(plan, [target.table.name, key.columns.join('_')]);
  const isRequired = columns.every(({ nullable }) => !nullable);
  const filling = replaced.length === 0 ? { readOnly: true } : isRequired && { required: true };
  const options = { type: 'reference', to: target.table.name, ...labelFor(name, name, true), ...filling };

  const after = Math.max(...ordered.map((column) => plan.fields.indexOf(fieldOfColumn(plan, column)!)));
  plan.fields.splice(after + 1, 0, { name, options, columns });
  const gone = replaced.map((column) => fieldOfColumn(plan, column));
  plan.fields = plan.fields.filter((field) => !gone.includes(field));
}

export function addReferences(plan: TablePlan, database: DatabasePlan): void {
  for (const key of plan.table.foreignKeys) {
    const field = key.columns.length === 1 ? fieldOfColumn(plan, key.columns[0]) : undefined;
    const target = targetOf(key, plan, database)!;
    const isRepeated = target && field?.options.to === target.table.name;
    if (isRepeated) continue;
    const obstacle = obstacleTo(key, plan, database);
    if (obstacle) {
      const reason = `Its foreign key is not a reference: ${obstacle}.`;
      database.skipped.push({ table: plan.table.name, column: key.columns.join(', '), reason });
    } else if (field) {
      field.options = { type: 'reference', to: target.table.name };
    } else {
      addComposite(key, plan, target);
    }
  }
}

/** A composite reference that is written through other fields says, as `copy`, which part of the key each one holds. */
export function addKeyParts(plan: TablePlan, { tables }: DatabasePlan): void {
  for (const [index, field] of plan.fields.entries()) {
    const target = tables.get(field.options.to as string);
    if (!target || field.columns.length < 2 || !field.options.readOnly || field.options.copy) continue;
    const parts = field.columns.flatMap((column, at) => {
      const holder = fieldOfColumn(plan, column.name);
      return holder && !holder.options.readOnly && !holder.options.compute ? [[holder.name, target.key[at]]] : [];
    });
    if (parts.length < field.columns.length) continue;
    plan.fields[index] = { ...field, options: { ...field.options, copy: Object.fromEntries(parts) } };
  }
}

/** The two references of a table that holds nothing but distinct pairs of them, and perhaps a number of its own. */
function endsOf(plan: TablePlan, { tables }: DatabasePlan): { column: string; plan: TablePlan }[] | undefined {
  const { columns, constraints, primaryKey } = plan.table;
  const pair = columns
    .filter(({ name, identity }) => !(identity && primaryKey.join() === name))
    .map(({ name }) => name);
  const isPair = pair.length === 2 && !plan.table.unwritable && plan.overrides.readOnly !== true;
  const keys = constraints.filter(({ kind, partial }) => (kind === 'primary' || kind === 'unique') && !partial);
  // With a key of just one of the two, it is a one-to-one or a many-to-one.
  if (!isPair || plan.overrides.baseFilter || keys.some(({ columns }) => pair.includes(columns.join())))
    return undefined;
  if (columns.length > 2 && !keys.some(({ columns }) => hasSameNames(columns, pair))) return undefined;
  const ends = pair.flatMap((column) => {
    const target = tables.get(fieldOfColumn(plan, column)?.options.to as string);
    return target && target !== plan ? { column, plan: target } : [];
  });
  return ends.length === 2 ? ends : undefined;
}

/** Gives each end of a link table a multiple reference to the other, named after the other's table. */
export function addLinks(plan: TablePlan, database: DatabasePlan): void {
  const ends = endsOf(plan, database) ?? [];
  for (const [at, from] of ends.entries()) {
    const to = ends[1 - at];
    const table = plan.table.name;
    const wanted = from.plan === to.plan ? [`${table}_${to.column}`] : [to.plan.table.name, table];
    const name = nameForNewField(from.plan, wanted);
    from.plan.fields.push({
      name,
      options: { type: 'reference', to: to.plan.table.name, multiple: true, ...labelFor(name, name, true) },
      columns: [],
      link: { table: tableOption(plan.table), from: from.column, to: to.column },
    });
  }
}
