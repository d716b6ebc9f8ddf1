// What the three generators need to know about an element, worked out from the manifest.

/** Properties that users change, where the name of the event does not follow from the property's. */
const IRREGULAR_MODELS = {
  'x-dialog': { open: ['x-open', 'x-close'] },
  'x-grid': { selection: ['x-selection-change'], search: ['x-filter-change'] },
  'x-locale-select': { value: ['x-locale-change'] },
  'x-tabsheet': { selected: ['x-tab-change'] },
};

export const camelCase = (name) => name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
export const capitalized = (name) => name[0].toUpperCase() + name.slice(1);
export const eventName = (type) => camelCase(type.replace(/^x-/, ''));
export const literal = JSON.stringify;
export const union = (names) => names.map((name) => literal(name)).join(' | ') || 'never';
export const docComment = (text) => (text ? `/** ${text.replaceAll('*/', '*\\/')} */\n` : '');
export const isRenderer = (name) => /^(renderer|header|footer)$|Renderer$/.test(name);

/** React and Vue keep the prop `key` for themselves. */
export const isUnreserved = (name) => name !== 'key';
export const renamedProps = ({ spec, type }) =>
  spec.properties.includes('key') ? `/** The column's \`key\`. */\ncolumnKey: ${type}['key'];` : '';

const isOfType = (type) => (property) => property.type.text.replace(/ \| (null|undefined)/g, '') === type;
export const isFlag = isOfType('boolean');
export const isNumber = isOfType('number');

/** The properties that users change, with the events that say so. The element's main value comes first. */
function modelsOf(tag, properties, events, isField) {
  const models = { ...IRREGULAR_MODELS[tag] };
  if (isField) models[properties.includes('checked') ? 'checked' : 'value'] = ['input'];
  for (const type of events) {
    const name = camelCase(/^x-(.*)-change$/.exec(type)?.[1] ?? '');
    if (properties.includes(name)) models[name] = [type];
  }
  return models;
}

/** Declares `Settable`: the element, with the types that its setters take. `Element['name']` is only the getter's. */
function declareSettable(widened, parameters, type) {
  const members = widened.map(
    ({ name, description, setterType }) => `${docComment(description)}${name}: ${setterType.text};`,
  );
  const names = union(widened.map(({ name }) => name));
  return `interface Settable${parameters} extends Omit<${type}, ${names}> { ${members.join('\n')} }`;
}

export function describeForBindings(element) {
  const { name, tagName, path, members, events, typeParameters = [] } = element;
  const properties = members.filter((member) => member.kind === 'field' && !member.readonly);
  const names = (list) => list.map((entry) => entry.name);
  const isField = names(events).includes('input') && names(members).includes('validity');
  const models = modelsOf(tagName, names(properties), names(events), isField);

  const widened = properties.filter(({ setterType }) => setterType);
  const types = [...events.map(({ type }) => type), ...widened.map(({ setterType }) => setterType), ...typeParameters];
  const mentioned = new Set(names(types.flatMap(({ references = [] }) => references)));
  const list = (items) => (items.length > 0 ? `<${items.join(', ')}>` : '');
  const parameters = list(typeParameters.map(({ text }) => text));
  const typeArguments = list(names(typeParameters));
  const type = `CustomElement${typeArguments}`;
  return {
    ...element,
    properties,
    models,
    isField,
    spec: {
      tag: tagName,
      properties: names(properties),
      flags: names(properties.filter(isFlag)),
      events: names(events),
      models,
    },
    /** As in `interface Props<T = unknown>`, and as in `Props<T>`. */
    parameters,
    typeArguments,
    type,
    /** The type that props are picked from, and its declaration. */
    settable: widened.length > 0 ? `Settable${typeArguments}` : type,
    declarations: widened.length > 0 ? declareSettable(widened, parameters, type) : '',
    imports: `
      import '${path.replace('dist', '../../..')}';
      import type { ${[`${name} as CustomElement`, ...[...mentioned].filter((other) => other !== name)].join(', ')} } from '../../../index.js';`,
  };
}
