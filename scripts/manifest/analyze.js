// Makes the Custom Elements Manifest from the source. It asks the type checker, and not just the syntax, so that an
// inherited member has its real type: the `value` of <x-number-field> is a number.
import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { describeExports } from './exports.js';
import { lineageOf, oneLine, readMembers, readTags, remarksOf, tagTexts } from './members.js';

export const packageJson = JSON.parse(readFileSync('package.json', 'utf8'));

/** The entries that are written by hand, each with its module in the package and its source. */
const entries = Object.entries(packageJson.exports)
  .filter(([, target]) => target?.default && !target.default.includes('/generated/'))
  .map(([name, target]) => ({
    specifier: name.replace('.', packageJson.name),
    path: target.default.slice(2),
    source: target.default.replace('./dist', 'src').replace(/js$/, 'ts'),
  }));

function describeElement(node, checker) {
  const lineage = lineageOf(node, checker);
  const members = readMembers(node, checker);
  const comments = checker.getSymbolAtLocation(node.name).getDocumentationComment(checker);
  return {
    kind: 'class',
    name: node.name.text,
    typeParameters: node.typeParameters?.map((parameter) => ({ name: parameter.name.text, text: parameter.getText() })),
    description: oneLine(ts.displayPartsToString(comments)),
    customElement: true,
    tagName: tagTexts(node, 'tag')[0],
    superclass: { name: 'CrosshatchElement', module: 'dist/core/element.js' },
    members,
    attributes: members
      .filter((member) => member.attribute)
      .map(({ attribute, name, type, description, default: initial }) => {
        return { name: attribute, fieldName: name, type, default: initial, description };
      }),
    events: readTags(lineage, 'fires').map((event) => ({ ...event, type: event.type ?? { text: 'Event' } })),
    slots: readTags(lineage, 'slot'),
    cssParts: readTags(lineage, 'csspart'),
    cssProperties: readTags(lineage, 'cssprop'),
  };
}

function describeModule(path, declarations) {
  const exports = declarations.flatMap(({ name, tagName }) => [
    { kind: 'js', name, declaration: { name, module: path } },
    { kind: 'custom-element-definition', name: tagName, declaration: { name, module: path } },
  ]);
  return { kind: 'javascript-module', path, declarations, exports };
}

/** The theme's tokens are listed once, on the class that every element extends. */
function describeTheme(program) {
  const file = program.getSourceFile('src/core/tokens.ts');
  const defaultOf = (name) => new RegExp(`var\\(${name}, (.*)\\);`).exec(file.text)?.[1];
  const cssProperties = readTags(file.statements, 'cssprop').map((token) => ({
    ...token,
    default: token.default ?? defaultOf(token.name),
  }));
  const declarations = [{ kind: 'class', name: 'CrosshatchElement', customElement: true, cssProperties }];
  return { kind: 'javascript-module', path: 'dist/core/element.js', declarations, exports: [] };
}

/** Notes which of the package's exports the types of events, setters and type parameters name. The bindings import those. */
function addReferences({ events, members, typeParameters = [] }, exported) {
  const setterTypes = members.flatMap((member) => member.setterType ?? []);
  for (const type of [...events.map((event) => event.type), ...setterTypes, ...typeParameters]) {
    const names = [...new Set(type.text.match(/\w+/g))].filter((name) => exported.includes(name));
    if (names.length > 0) type.references = names.map((name) => ({ name, package: packageJson.name }));
  }
}

/** By entry: what it exports. A name is described once, under the entry whose folder has it, or else the first. */
function describeEntries(symbolsByEntry, checker, resolve) {
  const context = { checker, resolve, described: new Set() };
  const isAtHome = (symbol, { source }) => {
    const file = resolve(symbol).declarations[0].getSourceFile().fileName;
    return source !== 'src/index.ts' && file.includes(source.replace('index.ts', ''));
  };
  const rootLast = [...entries.slice(1), entries[0]];
  const symbolsOf = (entry) => {
    const isElsewhere = (symbol) =>
      entries.some(
        (other) => isAtHome(symbol, other) && symbolsByEntry.get(other).some(({ name }) => name === symbol.name),
      );
    return symbolsByEntry.get(entry).filter((symbol) => isAtHome(symbol, entry) || !isElsewhere(symbol));
  };
  return Object.fromEntries(rootLast.map((entry) => [entry.specifier, describeExports(symbolsOf(entry), context)]));
}

/** Gives the manifest, the names that each entry exports, their descriptions, and the remarks on each tag. */
export function analyze() {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, '.');
  const program = ts.createProgram(
    entries.map(({ source }) => source),
    options,
  );
  const checker = program.getTypeChecker();
  const resolve = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);

  const modules = [];
  const exports = {};
  const remarks = {};
  const symbolsByEntry = new Map();
  for (const entry of entries) {
    const { specifier, path, source } = entry;
    const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(source)));
    symbolsByEntry.set(entry, symbols);
    exports[specifier] = symbols.map(({ name }) => name).sort();
    const folder = source.replace('index.ts', '');
    const classes = symbols
      .map((symbol) => resolve(symbol).valueDeclaration)
      .filter((node) => node && ts.isClassDeclaration(node) && tagTexts(node, 'tag').length > 0)
      .filter((node) => folder !== 'src/' && node.getSourceFile().fileName.includes(folder));
    for (const node of classes) remarks[tagTexts(node, 'tag')[0]] = remarksOf(node);
    const elements = classes.map((node) => describeElement(node, checker));
    elements.sort((a, b) => (a.tagName < b.tagName ? -1 : 1));
    if (elements.length > 0) modules.push(describeModule(path, elements));
  }
  for (const element of modules.flatMap(({ declarations }) => declarations))
    addReferences(element, exports[packageJson.name]);
  const manifest = { schemaVersion: '2.1.0', modules: [...modules, describeTheme(program)] };
  return { manifest, exports, remarks, descriptions: describeEntries(symbolsByEntry, checker, resolve) };
}

/** Every element of a manifest, with the module and the entry that it comes from. */
export const elementsOf = (manifest) =>
  manifest.modules.flatMap(({ path, declarations }) =>
    declarations
      .filter(({ tagName }) => tagName)
      .map((element) => ({ ...element, path, entry: entries.find((entry) => entry.path === path).specifier })),
  );

export const themeTokensOf = (manifest) => manifest.modules.at(-1).declarations[0].cssProperties;
