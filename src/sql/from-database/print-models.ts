// A plan as TypeScript, for an application to keep and edit.
import type { Database } from '../database.js';
import { freeName, wordsOf } from './names.js';
import type { DatabasePlan, FieldOptions, Skipped, TablePlan } from './plan.js';
import { plannedSource } from './source-options.js';

const WIDTH = 120;
const IDENTIFIER = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;

/** Is printed as it is. */
class Code {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

function quoted(text: string): string {
  const json = JSON.stringify(text).replace(/[\u2028\u2029]/g, (end) => `\\u${end.charCodeAt(0).toString(16)}`);
  return text.includes("'") && !text.includes('"') ? json : `'${json.slice(1, -1).replace(/\\.|'/g, requoted)}'`;
}

const requoted = (sign: string): string => ({ '\\"': '"', "'": "\\'" })[sign] ?? sign;

function memberName(name: string): string {
  // Written plainly, it would set the object's prototype.
  if (name === '__proto__') return "['__proto__']";
  return IDENTIFIER.test(name) ? name : quoted(name);
}

/** An array or object is on one line if that leaves no more than `room` characters, and else has a line per member. */
function literal(value: unknown, indent = '', room = WIDTH): string {
  if (value instanceof Code) return value.text;
  if (typeof value === 'string') return quoted(value);
  if (typeof value !== 'object') return JSON.stringify(value);
  const isArray = Array.isArray(value);
  const inner = `${indent}  `;
  const members = Object.entries(value!)
    .filter(([, member]) => member !== undefined)
    .map(([name, member]) => {
      const start = isArray ? '' : `${memberName(name)}: `;
      return start + literal(member, inner, name === 'fields' ? 0 : WIDTH - `${inner}${start},`.length);
    });
  const line = isArray ? `[${members.join(', ')}]` : `{ ${members.join(', ')} }`;
  if (line.length <= room && !line.includes('\n')) return line;
  const lines = members.map((member) => `${inner}${member},\n`).join('');
  return isArray ? `[\n${lines}${indent}]` : `{\n${lines}${indent}}`;
}

const oneLine = (text: string): string => text.replace(/\s+/g, ' ').trim();

/** By table: `order_details` gives `orderDetailsModel`, which cannot be a reserved word. */
function variablesFor({ tables }: DatabasePlan): Map<string, string> {
  const variables = new Map<string, string>();
  const taken = new Set(['defineModel']);
  for (const table of tables.keys()) {
    const camel = [...wordsOf(table), 'model'].join(' ').replace(/ (.)/gu, (_, first: string) => first.toUpperCase());
    const wanted = [camel, `_${camel}`, 'model'].find((name) => IDENTIFIER.test(name))!;
    const variable = freeName([wanted], (name) => taken.has(name));
    taken.add(variable);
    variables.set(table, variable);
  }
  return variables;
}

function printModel({ table, key, title, fields }: TablePlan, variables: Map<string, string>): string {
  function linked(options: FieldOptions): object {
    if (typeof options.to !== 'string') return options;
    return { ...options, to: options.to === table.name ? 'self' : new Code(`() => ${variables.get(options.to)}`) };
  }
  const definition = {
    name: table.name,
    key: key.length > 1 ? key : key[0],
    title,
    fields: Object.fromEntries(fields.map(({ name, options }) => [name, linked(options)])),
  };
  const comment = table.comment ? `/** ${oneLine(table.comment).replaceAll('*/', '* /')} */\n` : '';
  return `${comment}export const ${variables.get(table.name)} = defineModel(${literal(definition, '', 0)});`;
}

function printSource(plan: TablePlan, variable: string, db: Database): string {
  const { table, query, nextKey, ...others } = plannedSource(plan, db);
  const options = {
    table,
    query: query && new Code(`sql.raw(${quoted(query)})`),
    nextKey: nextKey === 'uuid' ? new Code('() => crypto.randomUUID()') : nextKey,
    ...others,
  };
  const start = `    ${memberName(plan.table.name)}: sqlSource(db, ${variable}, `;
  return `${start}${literal(options, '    ', WIDTH - `${start}),`.length)}),`;
}

function printSkipped({ table, column, reason }: Skipped): string {
  return `// ${oneLine(`${table}${column ? ` (${column})` : ''}: ${reason}`)}`;
}

export function printModels(database: DatabasePlan, db: Database): string {
  const plans = [...database.tables.values()];
  const variables = variablesFor(database);
  const imports = [
    "import { defineModel } from 'crosshatch-ui/model';",
    "import { sqlSource, type Database } from 'crosshatch-ui/sql';",
    ...(plans.some(({ isReadOnly }) => isReadOnly) ? ["import { sql } from 'kysely';"] : []),
  ];
  const sources = [
    '/** The sources, by table name. One that has a query and no table is read-only. */',
    'export function createSources(db: Database) {',
    '  return {',
    ...plans.map((plan) => printSource(plan, variables.get(plan.table.name)!, db)),
    '  };',
    '}',
  ];
  const models = plans.map((plan) => printModel(plan, variables));
  const parts = [imports.join('\n'), ...models, sources.join('\n'), database.skipped.map(printSkipped).join('\n')];
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}
