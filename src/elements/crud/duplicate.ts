import { isRecord } from '../../base/values.js';
import { isNested, mapNested } from '../../model/computed.js';
import type { Field, Model } from '../../model/model.js';
import type { Values } from './options.js';

/** The record that holds a line. */
interface Owner {
  model: Model<unknown>;
  key: unknown;
}

/** The fields that tie a line to its place: its own key, and its link to the record that holds it. */
function identityOfLine(model: Model<unknown>, line: Values, owner: Owner): string[] {
  const { fields, keyFields } = model;
  const holdsOwnerKey = (name: string): boolean => line[name] === owner.key;
  const links = Object.keys(fields).filter((name) => fields[name].target === owner.model && holdsOwnerKey(name));
  const plainParts = keyFields.filter((name) => fields[name]?.type !== 'reference');
  // The other parts of a composite key, such as a product or a line number, are as good under the next owner.
  if (keyFields.length > 1) return links.length > 0 ? links : plainParts.filter(holdsOwnerKey).slice(0, 1);
  return [...links, ...plainParts];
}

/** A stored file is only an address, which cannot be written back. */
const isCopied = ({ readOnly, generated, type }: Field): boolean =>
  !readOnly && !generated && type !== 'file' && type !== 'password';

function copyWithout(model: Model<unknown>, record: Values, identity: readonly string[]): Values {
  const owner = { model, key: model.keyOf(record) };
  const copyValue = (field: Field): unknown => {
    const { name, target } = field;
    if (!isNested(field)) return record[name];
    return mapNested(record[name], (line) =>
      isRecord(line)
        ? { ...target!.defaults(), ...copyWithout(target!, line, identityOfLine(target!, line, owner)) }
        : line,
    );
  };
  const copied = Object.values(model.fields).filter(
    (field) =>
      field.name in record && isCopied(field) && field.name !== model.version && !identity.includes(field.name),
  );
  return Object.fromEntries(copied.map((field) => [field.name, copyValue(field)]));
}

/** The values for a new record that is like a stored one. */
export function duplicateOf(model: Model<unknown>, record: Values): Values {
  return copyWithout(model, record, model.keyFields);
}
