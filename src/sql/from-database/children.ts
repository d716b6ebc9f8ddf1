// A table as the rows of a `list` field of another.
import { refuseOptions } from './options.js';
import { fieldNamed, hasSameNames, keyColumnsOf, type DatabasePlan, type FieldPlan, type TablePlan } from './plan.js';
import { nextKeyOf } from './plan-table.js';

/** The columns of the child's one foreign key to its owner, in the order of the owner's key. */
function columnsToOwner(child: TablePlan, owner: TablePlan): string[] | undefined {
  const ownerKey = keyColumnsOf(owner);
  const keys = child.table.foreignKeys.filter(({ target, targetColumns }) => {
    const isToOwner = target.name === owner.table.name && target.schema === owner.table.schema;
    return isToOwner && hasSameNames(targetColumns, ownerKey);
  });
  if (keys.length !== 1) return undefined;
  return ownerKey.map((name) => keys[0].columns[keys[0].targetColumns.indexOf(name)]);
}

/** The child's plan without its owner's key, which the source fills in, and without what a list cannot hold. */
function asLines(child: TablePlan, by: string[]): TablePlan {
  const fitsLine = ({ columns, options, link, lines }: FieldPlan): boolean =>
    !link && !lines && !['file', 'password'].includes(options.type) && !columns.every(({ name }) => by.includes(name));
  const fields = child.fields.filter((field) => field.options.compute ?? fitsLine(field));
  const isKept = (name?: string): boolean => fields.some((field) => field.name === name);
  const { columns = {}, rules, nextKey, baseFilter, title = child.title } = child.overrides;
  const keptColumns = Object.fromEntries(Object.entries(columns).filter(([name]) => isKept(name)));
  return {
    ...child,
    fields,
    key: child.key.filter(isKept),
    title: isKept(title) ? title : undefined,
    overrides: { columns: keptColumns, rules, baseFilter, ...(nextKey && { nextKey }) },
  };
}

/** A line number that is left empty is the next among the owner's lines. */
function numbered(lines: TablePlan): TablePlan {
  if (lines.nextKey ?? !nextKeyOf(lines)) return lines;
  const fields = lines.fields.map((field) =>
    field.name === lines.key[0] ? { ...field, options: { ...field.options, sourceDefault: true } } : field,
  );
  return { ...lines, fields, nextKey: nextKeyOf(lines) };
}

/** Gives a table the lists that its overrides ask for. Each child keeps its own source too. */
export function addChildren(plan: TablePlan, { tables }: DatabasePlan): void {
  for (const [name, given] of Object.entries(plan.overrides.children ?? {})) {
    const { table, by } = typeof given === 'string' ? { table: given, by: undefined } : given;
    const refuse = (problem: string): never =>
      refuseOptions(`cannot make "${table}" the children of "${plan.table.name}": ${problem}`);
    const child = tables.get(table) ?? refuse('it has no source');
    if (fieldNamed(plan, name)) refuse(`there is already a field "${name}"`);
    if (child.isReadOnly) refuse('it is read-only');
    const columns = by ? [by].flat() : columnsToOwner(child, plan);
    const lines = asLines(
      child,
      columns ?? refuse('it has not exactly one foreign key to that. Name the column in "by"'),
    );
    if (lines.key.length === 0) refuse('its key allows only one row for each');
    const options = { ...plan.overrides.fields?.[name], type: 'list' };
    plan.fields.push({ name, options, columns: [], lines: { plan: numbered(lines), by: columns! } });
  }
}
