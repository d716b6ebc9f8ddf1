// How the rows of a `list` field lie in a table of their own. They are called lines here, and their record the owner.
import { keyPathOf, toKey } from '../../base/keys.js';
import { pathReader } from '../../base/paths.js';
import { valueTypeOf } from '../../data/query/model-path.js';
import { locateField } from '../../model/locate.js';
import type { Field, Model } from '../../model/model.js';
import { columnsOf, refuseOptions } from '../mapping/columns.js';
import type { ChildTable, SqlSourceOptions } from '../mapping/options.js';

export interface LineLayout {
  /** The `list` field. */
  field: Field;
  /** A line as it is stored: with its owner's key and its position, and a key that is unique in the whole table. */
  model: Model<unknown>;
  options: SqlSourceOptions;
  /** The fields of that model that hold the owner's key. */
  ownerFields: string[];
  /** Those that tell one owner's lines apart. */
  identityFields: string[];
  positionField?: string;
}

function checkChild(owner: Model<unknown>, path: string, child: ChildTable): Field {
  const { table, by } = child;
  const field = owner.fields[path];
  const refuse = (problem: string): never => refuseOptions(owner, `has "${path}" among its children, ${problem}`);
  if (field?.type !== 'list' || field.compute) refuse('but the model has no such stored "list" field');
  if (!table || !by) refuse('which needs a "table" and a "by"');
  if ((child as SqlSourceOptions).baseFilter)
    refuse('whose rows cannot have a "baseFilter". Name a view as its "table"');
  if ([by].flat().length !== owner.keyFields.length) refuse('whose "by" must name one column for each part of the key');
  const unfit = Object.values(field.target!.fields).find(({ type }) => type === 'file' || type === 'password');
  if (unfit) refuse(`whose rows cannot have the ${unfit.type} field "${unfit.name}"`);
  return field;
}

function storedModel(line: Model<unknown>, added: Field[], keyFields: string[]): Model<unknown> {
  const fields = Object.create(null) as Record<string, Field>;
  // A computed value may depend on the owner, so it is worked out along with that.
  for (const field of Object.values(line.fields)) {
    fields[field.name] = field.compute ? { ...field, compute: () => null } : field;
  }
  for (const field of added) fields[field.name] = field;
  const key = keyPathOf(keyFields);
  if (keyFields.length > 1) Object.defineProperty(fields, key, { value: { name: key, type: 'text', readOnly: true } });
  const readKey = pathReader(key);
  const model: Model<unknown> = {
    ...line,
    fields,
    key,
    keyFields,
    parent: undefined,
    keyOf: (record: unknown) => toKey(readKey(record))!,
    fieldAt: (path) => locateField(model, path)?.field,
  };
  return model;
}

export function layOutLines(owner: Model<unknown>, path: string, ownerOptions: SqlSourceOptions): LineLayout {
  const child = ownerOptions.children![path];
  const field = checkChild(owner, path, child);
  const line = field.target!;
  const { by, position, ...given } = child;
  const options = { ...given, naming: given.naming ?? ownerOptions.naming, columns: { ...given.columns } };
  const mapped = columnsOf(line, options);
  const added: Field[] = [];

  /** The line's own field for a column that the source fills, or else a new one that no caller sees. */
  function fieldFor(column: string, type: Field['type']): string {
    const own = mapped.find(({ name }) => name === column)?.field;
    if (own?.required && !own.readOnly) {
      const advice = `Make "${own.name}" of "${line.name}" readOnly, or leave it out`;
      refuseOptions(owner, `fills the column "${column}" of "${path}" itself, so no row can be required to. ${advice}`);
    }
    if (own) return own.name;
    const name = `crosshatch_${added.length}`;
    added.push({ name, type });
    options.columns[name] = column;
    return name;
  }

  const ownerFields = [by].flat().map((column, at) => fieldFor(column, valueTypeOf(owner.fields[owner.keyFields[at]])));
  const positionField = position && fieldFor(position, 'integer');
  if (positionField && line.keyFields.includes(positionField)) {
    refuseOptions(owner, `cannot have a part of the key of "${path}" as its "position". Rows are in the key's order`);
  }
  const identityFields = line.keyFields.filter((name) => !ownerFields.includes(name));
  const isMadeByDatabase = (name: string): boolean => !given.nextKey && isFilledBySource(line.fields[name]);
  const hasOwnKey = identityFields.length === 1 && isMadeByDatabase(identityFields[0]);
  const model = storedModel(line, added, hasOwnKey ? identityFields : [...ownerFields, ...identityFields]);
  return { field, model, options, ownerFields, identityFields, positionField };
}

const isFilledBySource = ({ generated, sourceDefault }: Field): boolean => !!(generated ?? sourceDefault);
