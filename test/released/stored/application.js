// A small application that stores one of everything. A release ran it to write the fixtures, and today's code opens them.

export const PASSWORD = 'correct hörse';

export const FILES = [
  { name: 'résumé "1".txt', type: 'text/plain', bytes: [72, 195, 169, 10] },
  { name: 'pixel.png', type: 'image/png', bytes: [137, 80, 78, 71, 0, 255] },
  { name: 'empty.csv', type: 'text/csv', bytes: [] },
];

export const toFile = ({ name, type, bytes }) => new File([new Uint8Array(bytes)], name, { type });

export const VALUES = {
  title: 'Zoë’s "日本" report',
  pages: 12,
  weight: 0.125,
  price: '12345678901234.50',
  signed: true,
  due: '2024-02-29',
  sent: '2024-03-01T23:30:00.000Z',
  kind: 'memo',
  tags: ['red', 'blue'],
};

export const OPTIONS = { pageSize: 25, theme: 'dark', layout: { panes: [1, 2], note: 'é' } };

export const MESSAGES = [
  { locale: 'de', key: 'app.greeting', text: 'Grüß dich, {name}' },
  { locale: 'fi-FI', key: 'app.empty', text: '' },
];

export const MIGRATIONS = {
  '9001-documents': `create table document (
    id serial primary key, version integer not null default 1, title text, pages integer, weight float8,
    price numeric(16, 2), signed boolean, due date, sent timestamptz, kind text, tags text[], "parentId" integer,
    cover bytea, attachments bytea)`,
  '9002-settings': `create table option (id serial primary key, "user" text, name text, value text);
    create table message (id serial primary key, locale text, key text, text text)`,
};

export function modelsOf({ defineModel }) {
  const text = { type: 'text' };
  return {
    message: defineModel({ name: 'message', fields: { locale: text, key: text, text } }),
    document: defineModel({
      name: 'document',
      version: 'version',
      fields: {
        title: text,
        pages: { type: 'integer' },
        weight: { type: 'number' },
        price: { type: 'decimal', scale: 2 },
        signed: { type: 'boolean' },
        due: { type: 'date' },
        sent: { type: 'datetime' },
        kind: { type: 'enum', values: ['memo', 'letter'] },
        tags: { type: 'enum', values: ['red', 'blue'], multiple: true },
        parentId: { type: 'reference', to: 'self' },
        cover: { type: 'file' },
        attachments: { type: 'file', multiple: true },
      },
    }),
  };
}

/** `sourceOf` returns a model's repository. */
export function repositoriesOf(library, sourceOf) {
  const { document, message } = modelsOf(library);
  return { documents: sourceOf(document), messages: sourceOf(message), options: sourceOf(library.optionModel) };
}

export function startOptions({ defineOptions, definePersistenceUnit, ServiceContainer }, options) {
  const unit = definePersistenceUnit({ name: 'storage', repositories: { options }, options: 'options' });
  const definitions = {
    pageSize: { type: 'integer', default: 50 },
    theme: { type: 'enum', values: ['light', 'dark'], default: 'light' },
    layout: { type: 'json' },
  };
  return new ServiceContainer({ services: [unit] }).start(defineOptions({ user: 'ada', options: definitions }));
}

/** Leaves the documents 1 and 2, of which the second was changed once. The key 3 has been used. */
export async function fill(library, { documents, messages, options }) {
  await documents.create({ ...VALUES, cover: toFile(FILES[1]), attachments: FILES.map(toFile) });
  const second = await documents.create({ title: 'Draft' });
  await documents.update(second.id, { parentId: 1 }, second.version);
  const third = await documents.create({ title: 'Deleted' });
  await documents.delete(third.id, third.version);

  await (await startOptions(library, options)).update(OPTIONS);
  for (const { locale, key, text } of MESSAGES) library.messageStore.set(locale, key, text);
  await library.messageStore.save(messages);
}

export const ITEMS = [
  { id: 1, name: 'Ada', team: 'red', age: 36, city: 'London' },
  { id: 2, name: 'Bo', team: 'red', age: 51, city: 'Oslo' },
  { id: 3, name: 'Cy', team: 'blue', age: 17, city: 'Rome' },
];

export const MARKUP = `
  <x-grid state-key="people" label="People" style="height: 300px">
    <x-column path="name"></x-column><x-column path="team"></x-column>
    <x-column path="age"></x-column><x-column path="city"></x-column>
  </x-grid>
  <x-tabsheet>
    <x-tab name="a" label="A" closable>a</x-tab><x-tab name="b" label="B" closable>b</x-tab><x-tab name="c" label="C">c</x-tab>
  </x-tabsheet>
  <x-grid-layout><p id="first">1</p><p id="second">2</p><p>3</p></x-grid-layout>
  <div id="region"><x-locale-select remember for="region" locales="en de"></x-locale-select></div>`;

/** These start with a value that depends on the page. */
const VARYING = ['x-tab name', 'x-locale-select value'];

/**
 * What each element's properties start as, and what each attribute makes of its property. `elements` has the names of
 * both, by tag. What is not plain data is left out.
 */
export function observeElements(elements) {
  const plain = (value) => (value === undefined ? 'undefined' : JSON.stringify(value));
  const isPlain = (value) => Object(value) !== value || [Array, Object].includes(value.constructor);
  const facts = {};
  for (const [tag, { properties, attributes }] of Object.entries(elements)) {
    const fresh = document.createElement(tag);
    facts[tag] = {};
    const fixed = properties.filter((name) => isPlain(fresh[name]) && !VARYING.includes(`${tag} ${name}`));
    for (const name of fixed) facts[tag][name] = plain(fresh[name]);
    for (const [attribute, name] of Object.entries(attributes)) {
      const element = document.createElement(tag);
      element.setAttribute(attribute, '2');
      facts[tag][`${attribute}="2"`] = plain(element[name]);
    }
  }
  return facts;
}
