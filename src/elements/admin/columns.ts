import type { Field, Model } from '../../model/index.js';
import type { GridColumn } from '../grid/index.js';
import type { Place } from './address.js';
import type { Directory } from './directory.js';
import { isKey } from './keys.js';
import type { Values } from './options.js';

/** The others are in the column chooser. */
const MOST_SHOWN = 24;
const WIDE_COLUMN_PX = 200;

/** The title comes first, since a phone shows little else, and then the key. */
function fieldsInOrder(model: Model<Values>): Field[] {
  const names = new Set([model.title ?? [], ...model.keyFields, ...Object.keys(model.fields)].flat());
  const fields = [...names].flatMap((name) => model.fields[name] ?? []);
  return fields.filter(({ name, type }) => name !== model.version && type !== 'password' && type !== 'list');
}

function pathsIn({ name, type, target }: Field): string[] {
  if (type !== 'object') return [name];
  const own = fieldsInOrder(target as Model<Values>).filter(({ generated, type }) => !generated && type !== 'object');
  return own.map((field) => `${name}.${field.name}`);
}

/** A key takes no more room than it needs, and reads as a name. The grid cannot tell how long a reference's title is. */
function sizeOf({ name, type }: Field, { keyFields }: Model<Values>): GridColumn<Values> {
  if (type === 'reference' || type === 'datetime') return { width: WIDE_COLUMN_PX, flex: 1 };
  return keyFields.includes(name) ? { flex: 0, align: 'start' } : {};
}

/** A title leads to its record, and a reference to the record that it points to. */
export function columnsFor(
  model: Model<Values>,
  directory: Directory,
  addressOf: (place: Place) => string,
): GridColumn<Values>[] {
  const linkTo = (name: string, key: unknown): string | undefined =>
    isKey(key) ? addressOf({ name, key: String(key) }) : undefined;

  function linkOf({ name, type, target, multiple }: Field): GridColumn<Values>['link'] {
    if (type === 'reference') {
      return !multiple && directory.has(target!.name) ? (item) => linkTo(target!.name, item[name]) : undefined;
    }
    return name === (model.title ?? model.key) ? (item) => linkTo(model.name, model.keyOf(item)) : undefined;
  }

  // A generated key that is no number says nothing to a reader.
  const isBulky = ({ type, multiple, generated }: Field): boolean =>
    type === 'json' || (type === 'reference' && !!multiple) || (!!generated && type !== 'integer' && !!model.title);

  return fieldsInOrder(model).flatMap((field, index) =>
    pathsIn(field).map((path) => ({
      path,
      link: linkOf(field),
      hidden: index >= MOST_SHOWN || isBulky(field),
      ...sizeOf(field, model),
    })),
  );
}
