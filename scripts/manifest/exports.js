// Reads the functions, classes and types that an entry exports, with their JSDoc.
import ts from 'typescript';
import { isOurs, isPublic, oneLine, remarksOf, tagTexts } from './members.js';

const withoutComments = (code) => oneLine(code.replace(/\/\*[^]*?\*\//g, ''));
const codeOf = (node) => withoutComments(node.getText()).replace(/([(<[]) | (?=[)>\]])/g, '$1');
const summaryOf = (symbol, checker) => oneLine(ts.displayPartsToString(symbol.getDocumentationComment(checker)));

function signatureOf(signature, checker) {
  const { parameters, type } = signature.declaration;
  const passed = parameters.filter(({ name }) => name.text !== 'this');
  const list = passed.map((parameter) => {
    const name = ts.isIdentifier(parameter.name) ? parameter.name.text : 'options';
    const isOptional = parameter.questionToken ?? parameter.initializer;
    const given = parameter.type ? codeOf(parameter.type) : checker.typeToString(checker.getTypeAtLocation(parameter));
    return `${parameter.dotDotDotToken ? '...' : ''}${name}${isOptional ? '?' : ''}: ${given}`;
  });
  return `(${list.join(', ')}): ${type ? codeOf(type) : checker.typeToString(signature.getReturnType())}`;
}

function describeMember(symbol, checker) {
  const [node] = symbol.declarations;
  const declaredType = () => (node.type ? codeOf(node.type) : checker.typeToString(checker.getTypeOfSymbol(symbol)));
  const isMethod = ts.isMethodSignature(node) || ts.isMethodDeclaration(node);
  return {
    name: symbol.name + (symbol.flags & ts.SymbolFlags.Optional ? '?' : ''),
    type: isMethod ? signatureOf(checker.getSignatureFromDeclaration(node), checker) : declaredType(),
    description: [summaryOf(symbol, checker), oneLine(remarksOf(node))].join(' ').trim(),
  };
}

function describe(symbol, name, checker) {
  const [node] = symbol.declarations;
  const hasMembers = ts.isInterfaceDeclaration(node) || ts.isClassDeclaration(node);
  const members = hasMembers ? checker.getDeclaredTypeOfSymbol(symbol).getProperties().filter(isPublic) : [];
  const signatures = symbol.valueDeclaration ? checker.getTypeOfSymbol(symbol).getCallSignatures() : [];
  const calls = signatures.map((signature) => name + signatureOf(signature, checker));
  return {
    name,
    isValue: Boolean(symbol.valueDeclaration),
    code: ts.isTypeAliasDeclaration(node) ? [codeOf(node.type)] : calls,
    description: summaryOf(symbol, checker),
    remarks: symbol.declarations.map(remarksOf).find(Boolean),
    members: members.map((member) => describeMember(member, checker)),
  };
}

/** The types of options that a declaration names. A caller needs their members, whether they are exported or not. */
function optionsNamedBy(symbol, checker, resolve) {
  const found = [];
  const visit = (node) => {
    const isOptions = ts.isTypeReferenceNode(node) && node.typeName.getText().endsWith('Options');
    if (isOptions) found.push(resolve(checker.getSymbolAtLocation(node.typeName)));
    if (!ts.isBlock(node)) ts.forEachChild(node, visit);
  };
  symbol.declarations.forEach(visit);
  return found;
}

/** Describes some exports, but for elements, which have pages of their own, and for what is in `described`. */
export function describeExports(symbols, { checker, resolve, described }) {
  const isElement = (symbol) => tagTexts(symbol.declarations[0], 'tag').length > 0;
  const names = new Map(symbols.map((symbol) => [resolve(symbol), symbol.name]));
  for (const symbol of names.keys()) {
    if (isElement(symbol)) continue;
    for (const options of optionsNamedBy(symbol, checker, resolve))
      names.set(options, names.get(options) ?? options.name);
  }
  const wanted = [...names].filter(
    ([symbol]) => !described.has(symbol) && !isElement(symbol) && isOurs(symbol.declarations[0]),
  );
  for (const [symbol] of wanted) described.add(symbol);
  return wanted.map(([symbol, name]) => describe(symbol, name, checker)).sort((a, b) => (a.name < b.name ? -1 : 1));
}
