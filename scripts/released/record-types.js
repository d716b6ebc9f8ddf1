// Writes down the types of a built package. Each export is spelled out one level deep: where it names another export,
// the record names today's, as a released program would. So a change is reported once, at the type that made it.
import { basename, join } from 'node:path';
import ts from 'typescript';

const { factory } = ts;
const printer = ts.createPrinter({ removeComments: true });
const HIDDEN = ts.ModifierFlags.NonPublicAccessibilityModifier | ts.ModifierFlags.Static;

const isPublic = (member) => member.name && !ts.isPrivateIdentifier(member.name) && !(flagsOf(member) & HIDDEN);
const flagsOf = (node) => ts.getCombinedModifierFlags(node);
const isTopLevel = (node) => ts.isSourceFile(ts.isVariableDeclaration(node) ? node.parent.parent.parent : node.parent);
const isMethod = (node) => ts.isMethodSignature(node) || ts.isMethodDeclaration(node);
const property = (name, type, optional) => factory.createPropertySignature(undefined, name, optional, type);

/** TypeScript compares the parameters of a method loosely, and those of a property strictly. */
function asProperties(members) {
  return members.flatMap((member) => {
    if (!isMethod(member)) return member;
    const overloads = members.filter((other) => isMethod(other) && other.name.getText() === member.name.getText());
    if (member !== overloads[0]) return [];
    const calls = overloads.map((each) =>
      factory.createFunctionTypeNode(each.typeParameters, each.parameters, each.type),
    );
    return property(
      member.name,
      calls.length > 1 ? factory.createIntersectionTypeNode(calls) : calls[0],
      member.questionToken,
    );
  });
}

function taking(name, parameters) {
  const type = factory.createFunctionTypeNode(undefined, parameters, factory.createTypeReferenceNode('void'));
  return property(`"${name}"`, type, factory.createToken(ts.SyntaxKind.QuestionToken));
}

/** A setter becomes the optional function `name=`, and the constructor `new=`. */
function classMembers(node) {
  const isOpenConstructor = (member) => ts.isConstructorDeclaration(member) && !(flagsOf(member) & HIDDEN);
  const members = node.members.filter((member) => isPublic(member) || isOpenConstructor(member));
  return members.map((member) => {
    if (ts.isConstructorDeclaration(member)) {
      return taking('new=', member.parameters);
    }
    if (ts.isSetAccessor(member)) return taking(`${member.name.text}=`, member.parameters);
    if (isMethod(member)) return member;
    return property(
      member.name,
      member.type ?? factory.createLiteralTypeNode(member.initializer),
      member.questionToken,
    );
  });
}

class Recorder {
  /** The modules that the declarations name, by the alias that they use. */
  modules = {};
  declarations = {};
  #checker;
  #folder;
  #exported = new Map();
  #ids = new Map();

  constructor(checker, folder) {
    this.#checker = checker;
    this.#folder = folder;
  }

  resolve(symbol) {
    return symbol.flags & ts.SymbolFlags.Alias ? this.#checker.getAliasedSymbol(symbol) : symbol;
  }

  isOurs(node) {
    return node.getSourceFile().fileName.startsWith(`${this.#folder}/`);
  }

  aliasOf(specifier) {
    const alias = specifier
      .replace(/^crosshatch-ui\/?|^@?/, (start) => (start.length > 1 ? '$' : '_'))
      .replace(/[^\w$]/g, '_');
    this.modules[alias] = specifier;
    return alias;
  }

  addExport(symbol, specifier) {
    const target = this.resolve(symbol);
    if (!this.#exported.has(target)) this.#exported.set(target, `${this.aliasOf(specifier)}.${symbol.name}`);
  }

  /** Records a declaration and the unexported ones that it needs. Returns its name in the record. */
  declare(symbol) {
    if (this.#ids.has(symbol)) return this.#ids.get(symbol);
    const file = basename(symbol.declarations[0].getSourceFile().fileName, '.d.ts').replaceAll('-', '_');
    let id = symbol.name in this.declarations || symbol.name in globalThis ? `${symbol.name}_${file}` : symbol.name;
    while (id in this.declarations) id += '_';
    this.#ids.set(symbol, id);
    this.declarations[id] = '';
    this.declarations[id] = symbol.declarations.map((node) => this.#printDeclaration(node, id)).join(' ');
    return id;
  }

  print(node, file = node.getSourceFile()) {
    const [renamed] = ts.transform(node, [(context) => this.#renamer(context)]).transformed;
    return printer.printNode(ts.EmitHint.Unspecified, renamed, file).replace(/\s+/g, ' ').replaceAll('"', "'");
  }

  #printDeclaration(node, id) {
    const print = (made) => this.print(made, node.getSourceFile());
    const { typeParameters, type } = node;
    if (ts.isVariableDeclaration(node)) return `declare const ${id}: ${print(type ?? node.initializer)};`;
    if (ts.isTypeAliasDeclaration(node)) return print(factory.createTypeAliasDeclaration([], id, typeParameters, type));
    if (ts.isFunctionDeclaration(node)) {
      return `declare ${print(factory.createFunctionDeclaration([], undefined, id, typeParameters, node.parameters, type))}`;
    }
    const members = asProperties(ts.isClassDeclaration(node) ? classMembers(node) : [...node.members]);
    const bases = node.heritageClauses?.filter(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
    return print(factory.createInterfaceDeclaration([], id, typeParameters, bases, members));
  }

  #renamer(context) {
    const visit = (node) => {
      if (ts.isImportTypeNode(node) && node.argument.literal.text.startsWith('.')) {
        const name = this.#nameOf(node.qualifier);
        return factory.createTypeReferenceNode(name, ts.visitNodes(node.typeArguments, visit));
      }
      if (ts.isParameter(node) && !ts.isIdentifier(node.name)) {
        const { dotDotDotToken, questionToken, type } = node;
        return factory.createParameterDeclaration(
          [],
          dotDotDotToken,
          `given${node.parent.parameters.indexOf(node)}`,
          questionToken,
          visit(type),
        );
      }
      const name = ts.isIdentifier(node) && node.parent && node.parent.name !== node && this.#nameOf(node);
      return name ? factory.createIdentifier(name) : ts.visitEachChild(node, visit, context);
    };
    return visit;
  }

  #nameOf(identifier) {
    const symbol = this.#checker.getSymbolAtLocation(identifier);
    if (!symbol?.declarations || identifier.parent.right === identifier) return undefined;
    const target = this.resolve(symbol);
    const [node] = target.declarations;
    if (this.isOurs(node)) return isTopLevel(node) && (this.#exported.get(target) ?? this.declare(target));
    const [imported] = symbol.declarations;
    const statement = ts.findAncestor(imported, ts.isImportDeclaration);
    if (!statement) return undefined;
    const alias = this.aliasOf(statement.moduleSpecifier.text);
    return ts.isNamespaceImport(imported) ? alias : `${alias}.${(imported.propertyName ?? imported.name).text}`;
  }
}

/** The names of a class's own and inherited members. A field that can be set ends in `!`, and a setter in `=`. */
function describeClass(symbol, checker, recorder) {
  const members = checker
    .getPropertiesOfType(checker.getDeclaredTypeOfSymbol(symbol))
    .filter(({ name }) => !name.startsWith('__@'))
    .filter(({ declarations }) => declarations.every((node) => recorder.isOurs(node) && isPublic(node)));
  const isField = (node) => ts.isPropertyDeclaration(node) && !(flagsOf(node) & ts.ModifierFlags.Readonly);
  const suffixOf = ({ declarations }) => {
    if (declarations.some(ts.isSetAccessor)) return '=';
    return declarations.some(isField) ? '!' : '';
  };
  return members.map((member) => member.name + suffixOf(member)).join(' ');
}

function describeExport(exported, checker, recorder) {
  const symbol = recorder.resolve(exported);
  const [node] = symbol.declarations;
  const isTypeOnly = exported.declarations.some(ts.isTypeOnlyImportOrExportDeclaration);
  const isClass = ts.isClassDeclaration(node);
  const isType = ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
  const isOverloaded = ts.isFunctionDeclaration(node) && symbol.declarations.length > 1;
  const parameters = isOverloaded ? undefined : node.typeParameters;
  return {
    id: recorder.declare(symbol),
    kind: isClass ? 'class' : isType ? 'type' : 'value',
    parameters: parameters?.map(({ name, default: initial }) => name.text + (initial ? '?' : '')).join(' '),
    members: isClass ? describeClass(symbol, checker, recorder) : undefined,
    isConstructed:
      (isClass && !isTypeOnly && classMembers(node).some(({ name }) => name.text === '"new="')) || undefined,
  };
}

/** What the package adds to interfaces of others, such as the tags of `HTMLElementTagNameMap` and of React's JSX. */
function describeAdditions(program, recorder) {
  const additions = {};
  const visit = (node, path) => {
    if (ts.isModuleDeclaration(node)) {
      const name = ts.isStringLiteral(node.name) ? recorder.aliasOf(node.name.text) : node.name.text;
      for (const statement of node.body.statements) visit(statement, name === 'global' ? path : `${path}${name}.`);
    } else if (path !== undefined && ts.isInterfaceDeclaration(node)) {
      for (const { name, type } of node.members) {
        additions[`${path}${node.name.text}['${name.text}']`] = recorder.print(type);
      }
    }
  };
  for (const file of program.getSourceFiles().filter((each) => recorder.isOurs(each))) {
    for (const statement of file.statements.filter(ts.isModuleDeclaration)) {
      if (statement.name.text === 'global' || statement.name.text === 'react') visit(statement, '');
    }
  }
  return additions;
}

/** `entries` has the declaration file of each specifier, inside `folder`. */
export function recordTypes(folder, entries) {
  const paths = Object.entries(entries).map(([specifier, path]) => [specifier, join(folder, path)]);
  const options = { module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2023, strict: true, types: [] };
  const program = ts.createProgram(
    paths.map(([, path]) => path),
    options,
  );
  const checker = program.getTypeChecker();
  const recorder = new Recorder(checker, folder);
  const symbols = paths.flatMap(([specifier, path]) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(path));
    return checker.getExportsOfModule(module).map((symbol) => [specifier, symbol]);
  });
  for (const [specifier, symbol] of symbols) recorder.addExport(symbol, specifier);

  const exports = new Map();
  for (const [specifier, symbol] of symbols) {
    const described = describeExport(symbol, checker, recorder);
    const key = `${described.id} ${symbol.name}`;
    if (!exports.has(key)) exports.set(key, { name: symbol.name, from: [], ...described });
    exports.get(key).from.push(recorder.aliasOf(specifier));
  }
  const additions = describeAdditions(program, recorder);
  return { modules: recorder.modules, exports: [...exports.values()], additions, declarations: recorder.declarations };
}
