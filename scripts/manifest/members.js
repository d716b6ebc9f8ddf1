// Reads the public members and the JSDoc tags of an element's class, inherited ones included.
import ts from 'typescript';

const LIFECYCLE = /^(\w+Callback|requestUpdate)$/;
const TYPE_FORMAT =
  ts.TypeFormatFlags.NoTruncation |
  ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope |
  ts.TypeFormatFlags.UseSingleQuotesForStringLiteralType;
// `{type} name - description`, where a slot may have no name and a CSS property may be `[name=default]`.
const TAG_TEXT =
  /^(?:\{(?<type>.*?)\}\s+(?=[a-z]))?(?:\[(?<optional>[\w-]+)=(?<initial>.*?)\]|(?<name>[\w-]{2,}))?\s*-\s(?<description>.*)$/;

export const oneLine = (text = '') => text.replace(/\s+/g, ' ').trim();
export const isOurs = (node) => !node.getSourceFile().fileName.includes('/node_modules/');
const tagsOf = (node, name) => ts.getJSDocTags(node).filter((tag) => tag.tagName.text === name);

export const tagTexts = (node, name) => tagsOf(node, name).map((tag) => oneLine(ts.getTextOfJSDocComment(tag.comment)));

/** The Markdown under `@remarks`: the edge cases, which the reference gives and the guides do not. */
export const remarksOf = (node) => ts.getTextOfJSDocComment(tagsOf(node, 'remarks')[0]?.comment);

/** A class and those of ours that it extends, nearest first. */
export function lineageOf(node, checker) {
  const [base] = checker.getBaseTypes(checker.getTypeAtLocation(node));
  const parent = base?.symbol?.valueDeclaration;
  return [node, ...(parent && isOurs(parent) ? lineageOf(parent, checker) : [])];
}

/** The `@fires`, `@slot`, `@csspart` or `@cssprop` tags of some classes. The first class wins. */
export function readTags(classes, tagName) {
  const found = new Map();
  for (const text of classes.flatMap((node) => tagTexts(node, tagName))) {
    const groups = TAG_TEXT.exec(text)?.groups;
    if (!groups) throw new Error(`Cannot read "@${tagName} ${text}". Write it as "@${tagName} name - Description."`);
    const { type, optional, initial, name = optional ?? '', description } = groups;
    if (!found.has(name)) found.set(name, { name, type: type && { text: type }, default: initial, description });
  }
  return [...found.values()];
}

export function isPublic(symbol) {
  const isHidden = (node) =>
    ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier ||
    tagsOf(node, 'internal').length > 0 ||
    !ts.isIdentifier(node.name);
  return symbol.declarations?.every((node) => isOurs(node) && !isHidden(node)) && !LIFECYCLE.test(symbol.name);
}

/** What Lit's `@property()` says about a member's attribute. */
function attributeOf(symbol) {
  const call = symbol.declarations
    .flatMap((node) => ts.getDecorators(node) ?? [])
    .find(({ expression }) => expression.expression?.text === 'property')?.expression;
  if (!call) return {};
  const option = (name) => call.arguments[0]?.properties?.find((entry) => entry.name?.text === name)?.initializer;
  if (option('attribute')?.kind === ts.SyntaxKind.FalseKeyword) return {};
  return {
    attribute: option('attribute')?.text ?? symbol.name.toLowerCase(),
    reflects: option('reflect')?.kind === ts.SyntaxKind.TrueKeyword || undefined,
  };
}

/** The type that a setter takes, if that is more than its getter returns. Taking `null` or `undefined` does not count. */
function widerSetterType(symbol, checker) {
  const setter = symbol.declarations.find(ts.isSetAccessorDeclaration);
  const getter = symbol.declarations.find(ts.isGetAccessorDeclaration);
  if (!setter || !getter) return undefined;
  const taken = checker.getTypeAtLocation(setter.parameters[0]);
  const returned = checker.getSignatureFromDeclaration(getter).getReturnType();
  return checker.isTypeAssignableTo(checker.getNonNullableType(taken), returned) ? undefined : taken;
}

function describeField(symbol, type, print, checker) {
  const node = symbol.valueDeclaration;
  const isReadOnly =
    symbol.flags & ts.SymbolFlags.Accessor
      ? !(symbol.flags & ts.SymbolFlags.SetAccessor)
      : ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Readonly;
  const initial = node.initializer?.getText();
  const setterType = widerSetterType(symbol, checker);
  return {
    kind: 'field',
    type: print(type),
    setterType: setterType && print(setterType),
    default: /^(true|false|null|-?[\d_.]+|'.*'|\[\])$/.test(initial) ? initial : undefined,
    readonly: Boolean(isReadOnly) || undefined,
    ...attributeOf(symbol),
  };
}

function describeMethod(type, print, checker) {
  const [signature] = checker.getNonNullableType(type).getCallSignatures();
  const parameters = signature.parameters.map((parameter) => {
    const optional = checker.isOptionalParameter(parameter.valueDeclaration) || undefined;
    const { text } = print(checker.getTypeOfSymbol(parameter));
    const name = ts.isIdentifier(parameter.valueDeclaration.name) ? parameter.name : 'options';
    return { name, optional, type: { text: optional ? text.replace(/ \| undefined$/, '') : text } };
  });
  return { kind: 'method', parameters, return: { type: print(signature.getReturnType()) } };
}

export function readMembers(node, checker) {
  const print = (type) => ({ text: checker.typeToString(type, undefined, TYPE_FORMAT) });
  return checker
    .getPropertiesOfType(checker.getTypeAtLocation(node))
    .filter(isPublic)
    .map((symbol) => {
      const type = checker.getTypeOfSymbol(symbol);
      const comments = symbol.getDocumentationComment(checker);
      return {
        name: symbol.name,
        description: oneLine(ts.displayPartsToString(comments)),
        ...(symbol.flags & ts.SymbolFlags.Method
          ? describeMethod(type, print, checker)
          : describeField(symbol, type, print, checker)),
      };
    });
}
