import { elementsOf, themeTokensOf } from './analyze.js';

const NOTICE = '<!-- Made from the JSDoc in src/ by "npm run manifest". Edit the source, not this file. -->';

const code = (text) => (text ? `\`${text}\`` : '');
const typeOf = ({ type }) => code(type.text.replace(/ \| undefined$/, ''));
const withName = ({ name, description }) => [name ? code(name) : '(default)', description];

function table(headings, rows) {
  if (rows.length === 0) return [];
  const line = (cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [headings, headings.map(() => '---'), ...rows].map(line).join('\n');
}

function propertyRow(field) {
  const initial = [undefined, "''", 'false', 'null'].includes(field.default) ? '' : ` Default: ${code(field.default)}.`;
  const access = field.readonly ? ' Read-only.' : '';
  const takes = field.setterType ? ` Can be set to ${typeOf({ type: field.setterType })}.` : '';
  return [code(field.name), code(field.attribute), typeOf(field), field.description + takes + initial + access];
}

function methodRow({ name, parameters, return: result, description }) {
  const list = parameters.map(({ name, optional, type }) => `${name}${optional ? '?' : ''}: ${type.text}`);
  return [code(`${name}(${list.join(', ')}): ${result.type.text}`), description];
}

function elementPage(element, remarks) {
  const { tagName, name, entry, description, members, events, slots, cssParts, cssProperties } = element;
  const ofKind = (kind) => members.filter((member) => member.kind === kind);
  const eventRow = (event) => [code(event.name), typeOf(event), event.description];
  const sections = {
    Properties: table(['Property', 'Attribute', 'Type', 'Meaning'], ofKind('field').map(propertyRow)),
    Methods: table(['Method', 'Meaning'], ofKind('method').map(methodRow)),
    Events: table(['Event', 'Type', 'Meaning'], events.map(eventRow)),
    Slots: table(['Slot', 'Meaning'], slots.map(withName)),
    Parts: table(['Part', 'Meaning'], cssParts.map(withName)),
    Tokens: table(['Token', 'Meaning'], cssProperties.map(withName)),
    Details: remarks ?? [],
  };
  return [
    `# \`<${tagName}>\``,
    description,
    `Class \`${name}\`, from \`${entry}\`. It follows the [theme tokens](../reference.md#theme-tokens).`,
    Object.entries(sections).map(([heading, rows]) => (rows.length > 0 ? [`## ${heading}`, rows] : [])),
  ];
}

function exportSection({ name, code: lines, description, remarks, members }) {
  const memberRow = (member) => [code(member.name), code(member.type), member.description];
  return [
    `### ${code(name)}`,
    lines.map((line) => `\`\` ${line} \`\``),
    description || [],
    table(['Member', 'Type', 'Meaning'], members.map(memberRow)),
    remarks ?? [],
  ].flat();
}

function entryPage(entry, exports) {
  const section = (heading, list) => (list.length > 0 ? [`## ${heading}`, ...list.flatMap(exportSection)] : []);
  return [
    `# ${code(entry)}`,
    section(
      'Functions and classes',
      exports.filter(({ isValue }) => isValue),
    ),
    section(
      'Types',
      exports.filter(({ isValue }) => !isValue),
    ),
  ];
}

const fileOf = (entry) => `${entry.split('/').at(-1)}.md`;

function indexPage(manifest, entries) {
  const elementRow = ({ tagName, entry, description }) => [
    `[\`<${tagName}>\`](reference/${tagName}.md)`,
    code(entry),
    description.split(/(?<=\.) /)[0],
  ];
  const tokenRow = (token) => [...withName(token), code(token.default?.replace(/var\(--_([\w-]+)\)/g, '<$1>'))];
  return [
    '# Reference',
    '## Elements',
    table(['Element', 'Entry', 'What it is'], elementsOf(manifest).map(elementRow)),
    '## Functions and types',
    entries.map(([entry]) => `[${code(entry)}](reference/${fileOf(entry)})`).join(', '),
    '## Theme tokens',
    'Set them on any element above those that should follow; see [Theming](theming.md).',
    table(['Token', 'Meaning', 'Default'], themeTokensOf(manifest).map(tokenRow)),
  ];
}

/** The text of each page of the reference, by its path. */
export function referencePages({ manifest, remarks, descriptions }) {
  const entries = Object.entries(descriptions).filter(([, exports]) => exports.length > 0);
  const pages = [
    ['docs/reference.md', indexPage(manifest, entries)],
    ...entries.map(([entry, exports]) => [`docs/reference/${fileOf(entry)}`, entryPage(entry, exports)]),
    ...elementsOf(manifest).map((element) => [
      `docs/reference/${element.tagName}.md`,
      elementPage(element, remarks[element.tagName]),
    ]),
  ];
  return Object.fromEntries(pages.map(([path, blocks]) => [path, `${[NOTICE, ...blocks.flat(2)].join('\n\n')}\n`]));
}
