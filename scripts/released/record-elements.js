const byName = (list, describe) => Object.fromEntries(list.map((entry) => [entry.name, describe(entry)]));

/** What a manifest says of each element that its class's type does not: attributes, defaults and events. */
export function recordElements(manifest) {
  const elements = manifest.modules.flatMap(({ declarations }) => declarations).filter(({ tagName }) => tagName);
  const describe = ({ members, attributes, events, cssProperties, typeParameters = [] }) => {
    const reflects = (fieldName) => members.find(({ name }) => name === fieldName).reflects;
    const withDefault = [...members, ...cssProperties].filter((entry) => entry.default !== undefined);
    return {
      parameters: typeParameters.map(({ name }) => name).join(' '),
      attributes: byName(attributes, ({ fieldName }) => (reflects(fieldName) ? `${fieldName}, reflected` : fieldName)),
      defaults: byName(withDefault, (entry) => entry.default),
      events: byName(events, ({ type }) => {
        const exported = type.references?.map(({ name }) => name) ?? [];
        return type.text.replace(/\w+/g, (word) => (exported.includes(word) ? `$.${word}` : word));
      }),
    };
  };
  return Object.fromEntries(elements.map((element) => [element.tagName, describe(element)]));
}
