/** What stands in for a type parameter, by its name. The others get `ITEM`, so one with a constraint belongs here. */
const ITEM = `{ id: number; name: string; born: string | null; address: { city: string }; tags: string[] }`;

const SAMPLES = {
  Args: '[item: Item]',
  Rest: '[options: Item]',
  Name: `'title'`,
  Path: `'name' | 'address.city'`,
  Base: `'text'`,
  KeyName: `'code'`,
  Version: `'revision'`,
  FieldValue: 'string',
  M: '$.Model<Item>',
  Needs: '{ db: $.Service<Item>; mail: $.Need<Item | undefined> }',
  Flags: `{ port: { type: 'int'; default: 80 }; verbose: { type: 'boolean' }; host: { type: 'string' } }`,
  Definitions: `{ size: { type: 'integer'; default: 1 }; theme: { type: 'enum'; values: readonly ['a', 'b'] } }`,
  Group: '{ items: $.Repository<Item> }',
  Fields: `{ ${[
    ...['text', 'password', 'integer', 'number', 'decimal', 'boolean', 'date', 'datetime', 'file'].map(
      (type) => `${type}: { type: '${type}' }`,
    ),
    `code: { type: 'text'; required: true }`,
    `enum: { type: 'enum'; values: readonly ['a', 'b'] }`,
    `references: { type: 'reference'; to: 'self'; multiple: true }`,
    `object: { type: 'object'; of: $.Model<Item> }`,
    `list: { type: 'list'; of: $.Model<Item> }`,
  ].join('; ')} }`,
};

export const ITEM_DECLARATION = `type Item = ${ITEM};`;

/** The lists of type arguments to try: one with all of them, and one without those that have defaults. */
export function typeArguments(parameters = '') {
  const names = parameters.split(' ').filter(Boolean);
  const listOf = (some) => (some.length > 0 ? `<${some.map((name) => SAMPLES[name.replace('?', '')] ?? 'Item')}>` : '');
  return [...new Set([listOf(names), listOf(names.filter((name) => !name.endsWith('?')))])];
}
