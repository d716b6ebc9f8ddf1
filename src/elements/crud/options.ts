import type { TemplateResult } from 'lit';
import { CrosshatchError, describeValue } from '../../base/errors.js';
import type { Key } from '../../base/keys.js';
import type { EventDetail } from '../../core/events.js';
import type { BeforeEventDetail } from '../../core/permission.js';
import type { RowSelection } from '../../data/rows/selection.js';
import type { Model } from '../../model/model.js';
import type { PathHint } from '../../model/path-types.js';
import type { FormEntry } from '../form/index.js';
import type { CrudCaption } from './messages.js';

export type Values = Record<string, unknown>;

const OPERATIONS = ['read', 'add', 'update', 'delete'] as const;
const LAYOUTS = ['dialog', 'split-horizontal', 'split-vertical', 'stacked', 'page'];

export type CrudOperation = (typeof OPERATIONS)[number];

/** The fields of a form, or a function that chooses them for the record as it is being typed. */
type CrudFieldList<T, Path extends string = string> =
  | readonly FormEntry<Path>[]
  | ((record: Partial<T>, operation: CrudOperation) => readonly FormEntry<Path>[] | undefined);

export type CrudFields<T, Path extends string = PathHint<T>> =
  CrudFieldList<T, Path> | Partial<Record<CrudOperation | 'create', CrudFieldList<T, Path>>>;

export type CrudCaptions = Partial<Record<CrudCaption | 'create' | 'createHeading', string>>;

/** What a layout of your own arranges. */
export interface CrudParts {
  toolbar: TemplateResult;
  grid: TemplateResult;
  /** The form with its heading and buttons, while a record is open. */
  editor: TemplateResult | undefined;
}

export type CrudLayout =
  'dialog' | 'split-horizontal' | 'split-vertical' | 'stacked' | 'page' | ((parts: CrudParts) => TemplateResult);

/** Something of your own that a user can do with the selected records. */
export interface CrudAction<T = Values> {
  label?: string;
  /** The key of a message to show instead of `label`. */
  labelKey?: string;
  /** Asks first, and says how many records are selected. */
  confirm?: boolean;
  /** Whether it applies. `items` are the selected records that are loaded, and `count` is that of all, once known. */
  enabled?(selection: { count?: number; items: T[] }): boolean;
  /** Is given every selected record. What it throws is shown. `signal` aborts when the user cancels. */
  run(
    records: T[],
    task: { signal: AbortSignal; onProgress(progress: { done: number; total?: number }): void },
  ): unknown;
}

export interface CrudSelectionDetail extends EventDetail {
  selection: RowSelection;
}

/** All three are missing once the form has closed. */
export interface CrudOpenDetail<T = Values> extends EventDetail {
  operation?: CrudOperation;
  /** A new record has none until it is saved. */
  key?: Key;
  /** As it is stored, without what is being typed. */
  record?: T;
}

export interface CrudSaveDetail<T = Values> extends EventDetail {
  operation: 'add' | 'update';
  /** Before a save, the record as it was typed; after it, as it was stored. */
  record: T;
  /** What goes to the source. An `x-before-save` listener may change its members. */
  changes: Partial<T>;
}

export interface CrudDeleteDetail<T = Values> extends EventDetail {
  records: T[];
  keys: Key[];
}

export interface CrudBulkEditDetail<T = Values> extends EventDetail {
  /** Before the edit, the records as they would be; after it, as they were stored. */
  records: T[];
  keys: Key[];
}

export interface CrudImportDetail extends EventDetail {
  count: number;
}

export type CrudBeforeSaveDetail<T = Values> = CrudSaveDetail<T> & BeforeEventDetail;
export type CrudBeforeBulkEditDetail<T = Values> = CrudBulkEditDetail<T> & BeforeEventDetail;
export type CrudBeforeDeleteDetail<T = Values> = CrudDeleteDetail<T> & BeforeEventDetail;

function checkWord(what: string, word: unknown, known: readonly string[]): void {
  if (known.includes(word as string)) return;
  throw new CrosshatchError('invalid', `${describeValue(word)} is not ${what} of <x-crud>. Use ${known.join(', ')}.`);
}

export function checkOptions(layout: unknown, operations: unknown): void {
  if (layout && typeof layout !== 'function') checkWord('a layout', layout, LAYOUTS);
  for (const operation of [operations ?? []].flat()) checkWord('an operation', operation, OPERATIONS);
}

/** The list that was given for this operation alone. */
export function ownList<T>(fields: CrudFields<T> | undefined, operation: CrudOperation): CrudFieldList<T> | undefined {
  const lists = (fields ?? {}) as Partial<Record<string, CrudFieldList<T>>>;
  return operation === 'add' ? (lists.add ?? lists.create) : lists[operation];
}

export function ownCaption(captions: CrudCaptions | undefined, name: CrudCaption): string | undefined {
  if (name === 'add') return captions?.add ?? captions?.create;
  if (name === 'addHeading') return captions?.addHeading ?? captions?.createHeading;
  return captions?.[name];
}

/** `create`, as sources and the server say, is another spelling of `add`. */
export function spelledWithAdd(
  operations: readonly (CrudOperation | 'create')[] | undefined,
): readonly CrudOperation[] | undefined {
  if (!operations?.includes?.('create')) return operations as readonly CrudOperation[] | undefined;
  return [operations].flat().map((operation) => (operation === 'create' ? 'add' : operation));
}

export function entriesFor<T>(
  fields: CrudFields<T> | undefined,
  operation: CrudOperation,
  record: Partial<T>,
): readonly FormEntry[] | undefined {
  const isForAll = typeof fields === 'function' || Array.isArray(fields);
  const list = isForAll ? (fields as CrudFieldList<T>) : ownList(fields, operation);
  return typeof list === 'function' ? list(record, operation) : list;
}

/** The fields that a form shows unless it is told otherwise. */
export function usualEntries(model: Model<unknown>): string[] {
  const typed = Object.values(model.fields).filter(({ generated }) => !generated);
  return typed.map(({ name }) => name);
}

/** The texts, numbers and flags of each entry: what stays the same when a function makes the same entries again. */
export function looksOf(entries: readonly FormEntry[]): unknown[][] {
  return entries.flatMap((entry) => {
    if (typeof entry === 'string') return [[entry]];
    if ('section' in entry) return looksOf(entry.fields);
    const options = Object.entries<unknown>({ ...entry }).concat(Object.entries(entry.properties ?? {}));
    return [options.filter(([, option]) => Object(option) !== option), ...looksOf(entry.fields ?? [])];
  });
}
