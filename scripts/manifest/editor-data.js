// Completion and hover help for the tags, in the formats of VS Code and of JetBrains' editors.
import { elementsOf, packageJson, themeTokensOf } from './analyze.js';

const described = ({ name, description }) => ({ name, description });
const isFlag = ({ type }) => /^boolean\b/.test(type.text);
const choicesOf = ({ type }) => [...type.text.matchAll(/'([^']+)'/g)].map(([, name]) => ({ name }));

function vsCodeTag({ tagName, description, attributes }) {
  const describe = (attribute) => ({
    ...described(attribute),
    ...(isFlag(attribute) ? { valueSet: 'v' } : { values: choicesOf(attribute) }),
  });
  return { name: tagName, description, attributes: attributes.map(describe) };
}

function webTypesElement({ tagName, description, attributes, members, events, slots, cssParts, cssProperties }) {
  const typed = (member) => ({ ...described(member), type: member.type.text });
  return {
    name: tagName,
    description,
    attributes: attributes.map((attribute) => ({ ...described(attribute), value: { type: attribute.type.text } })),
    slots: slots.map(described),
    js: { properties: members.filter(({ kind }) => kind === 'field').map(typed), events: events.map(typed) },
    css: { parts: cssParts.map(described), properties: cssProperties.map(described) },
  };
}

/** The content of each file, by its path. */
export function editorData(manifest) {
  const elements = elementsOf(manifest);
  const themeTokens = themeTokensOf(manifest).map(described);
  const tokens = [...elements.flatMap(({ cssProperties }) => cssProperties.map(described)), ...themeTokens];
  return {
    'dist/vscode.html-data.json': { version: 1.1, tags: elements.map(vsCodeTag) },
    'dist/vscode.css-data.json': {
      version: 1.1,
      properties: [...new Map(tokens.map((token) => [token.name, token])).values()],
    },
    'dist/web-types.json': {
      name: packageJson.name,
      version: packageJson.version,
      'description-markup': 'markdown',
      'js-types-syntax': 'typescript',
      contributions: { html: { elements: elements.map(webTypesElement) }, css: { properties: themeTokens } },
    },
  };
}
