// Which column holds each field.
import { sql } from 'kysely';
import { CrosshatchError } from '../../base/errors.js';
import { readPath } from '../../base/paths.js';
import type { Field, Model } from '../../model/model.js';
import { namerOf } from './naming.js';
import type { Column, ColumnOptions, LinkTable, Sql, SqlSourceOptions } from './options.js';

const OPTION_NAMES = ['name', 'read', 'write', 'raw', 'expression'];

export function refuseOptions(model: Model<unknown>, problem: string): never {
  throw new CrosshatchError('invalid', `The SQL source of "${model.name}" ${problem}.`);
}

function problemWith(model: Model<unknown>, field: Field, options: ColumnOptions): string | undefined {
  const { read, write, raw, expression } = options;
  const unknown = Object.keys(options).find((name) => !OPTION_NAMES.includes(name));
  if (unknown) return `the unknown option "${unknown}"`;
  if (raw && (field.type !== 'file' || field.multiple)) return '"raw", which is only for a field of one file';
  if (expression && typeof expression.toOperationNode !== 'function') {
    return 'an "expression" that was not made with Kysely\'s `sql`';
  }
  const isMatched = field.type === 'reference' || [...model.keyFields, model.version].includes(field.name);
  if ((read ?? write ?? expression) && (isMatched || field.type === 'file')) {
    return '"read", "write" or "expression", which a key, version, reference or file cannot have';
  }
}

export const isNames = (given: unknown): given is readonly string[] => Array.isArray(given);

function compositeAt(model: Model<unknown>, path: string, field: Field, names: readonly string[]): Column {
  if (names.length === 1) return { path, field, name: names[0] };
  if (field.type !== 'reference' || field.multiple || !names.length) {
    refuseOptions(model, `gives "${path}" an array of columns, which only a reference to one composite key can have`);
  }
  if (model.keyFields.includes(path)) {
    refuseOptions(
      model,
      `cannot have the composite reference "${path}" in its key. Give each column a field of its own`,
    );
  }
  return { path, field, name: names.join(), parts: names.map((name) => ({ name })) };
}

export function columnsOf(model: Model<unknown>, options: SqlSourceOptions): Column[] {
  const mapped = new Map(Object.entries(options.columns ?? {}));
  const nameOf = namerOf(options.naming);

  function columnAt(path: string, field: Field): Column {
    const given = mapped.get(path) ?? {};
    if (isNames(given)) return compositeAt(model, path, field, given);
    const own = typeof given === 'string' ? { name: given } : given;
    const problem = problemWith(model, field, own);
    if (problem) refuseOptions(model, `gives the column of "${path}" ${problem}`);
    const link = readPath(options.links, path) as LinkTable | undefined;
    return { ...own, path, field, name: own.name ?? nameOf(path), link };
  }

  function within({ fields }: Model<unknown>, prefix: string): Column[] {
    return Object.values(fields).flatMap((field) => {
      const path = prefix + field.name;
      const isSpread = field.type === 'object' && [...mapped.keys()].some((each) => each.startsWith(`${path}.`));
      if (isSpread) return within(field.target!, `${path}.`);
      return prefix && !mapped.has(path) ? [] : [columnAt(path, field)];
    });
  }

  return within(model, '').map((column, at) =>
    column.expression ? { ...column, expressionName: `crosshatch_expression_${at}` } : column,
  );
}

/** Adds the expressions to a relation. In there, no joined table can make the names in them ambiguous. */
export function withExpressions(relation: Sql, columns: Column[]): Sql {
  const added = columns
    .filter(({ expression }) => expression)
    .map(({ expression, expressionName }) => sql`(${expression}) as ${sql.id(expressionName!)}`);
  return added.length ? sql`(select t.*, ${sql.join(added)} from ${relation} as t)` : relation;
}
