// Reads the messages of the trigger in docs/live.md.
import { joinKey } from '../../base/keys.js';
import { isRecord } from '../../base/values.js';
import type { Written } from '../../data/changes/feed.js';
import { partsOf } from '../keys.js';
import { parseTableName } from '../table-name.js';
import type { Table } from '../table.js';

const OPS = new Map<unknown, Written['op']>([
  ['INSERT', 'create'],
  ['UPDATE', 'update'],
  ['DELETE', 'delete'],
]);

interface TriggerMessage {
  schema?: unknown;
  table?: unknown;
  op?: unknown;
  /** The key's values as text, by column. */
  key?: unknown;
  /** The columns that an update changed. */
  columns?: unknown;
}

function isAbout({ options, layout }: Table, message: TriggerMessage): boolean {
  const [name, schema = layout.description?.schema] = parseTableName(options.table ?? '').reverse();
  return message.table === name && (schema === undefined || message.schema === schema);
}

function pathsIn({ columns, model }: Table, changed: unknown[]): string[] {
  // Nothing says which columns an expression reads.
  const touched = columns.filter((each) => each.expression ?? partsOf(each).some(({ name }) => changed.includes(name)));
  return touched.map(({ path }) => path).filter((path) => path !== model.version);
}

export function fromTrigger(table: Table, message: TriggerMessage): Written[] {
  if (!isAbout(table, message)) return [];
  if (message.op === 'TRUNCATE') return [{ op: 'delete' }];
  const { key: values, columns } = message;
  const op = OPS.get(message.op);
  const parts = table.keyColumns.map(({ name, field }) => {
    const text = isRecord(values) ? values[name] : undefined;
    const isNumber = (field.target?.fields[field.target.key] ?? field).type === 'integer';
    return isNumber && Number.isSafeInteger(Number(text ?? NaN)) ? Number(text) : text;
  });
  if (!op || parts.some((part) => part == null)) return [{ op: 'any' }];
  const key = parts.length > 1 ? joinKey(parts) : (parts[0] as string | number);
  return [{ op, key, paths: op === 'update' && Array.isArray(columns) ? pathsIn(table, columns) : undefined }];
}
