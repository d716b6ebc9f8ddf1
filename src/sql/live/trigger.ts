// Reads the messages of the trigger in docs/live.md.
import { isRecord } from '../../base/values.js';
import type { Written } from '../../data/changes/feed.js';
import { parseTableName } from '../table-name.js';
import type { Table } from '../table.js';
import { tablesUnder, writesOf } from './record-changes.js';
import type { RowChange } from './row-changes.js';

const OPS = new Map<unknown, RowChange['op']>([
  ['INSERT', 'create'],
  ['UPDATE', 'update'],
  ['DELETE', 'delete'],
  ['TRUNCATE', 'delete'],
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

function isAbout({ layout }: Table, table: string, message: TriggerMessage): boolean {
  const [name, schema = layout.description?.schema] = parseTableName(table).reverse();
  return message.table === name && (schema === undefined || message.schema === schema);
}

export function fromTrigger(table: Table, message: TriggerMessage): Written[] {
  const name = tablesUnder(table).find((each) => isAbout(table, each, message));
  if (name === undefined) return [];
  const { key, columns } = message;
  const op = OPS.get(message.op);
  if (!op) return [{ op: 'any' }];
  const values = isRecord(key) ? key : {};
  return writesOf(table, { table: name, op, values, columns: Array.isArray(columns) ? columns : undefined });
}
