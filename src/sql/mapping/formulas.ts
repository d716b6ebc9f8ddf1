// Which columns the SQL behind a column reads. It goes by names alone, so a doubt errs on the side of hiding.
import { closingBracket, tokensOf, unquote, type Token } from '../catalog/sql-text.js';

/** A column as SQL names it, in lower case. */
interface Mention {
  name: string;
  table?: string;
}

/** How one column is worked out. */
export interface Formula {
  name: string;
  reads: Mention[];
  /** It is another column, as that is. */
  isCopy: boolean;
}

const AFTER_SELECTION = ['from', 'union', 'intersect', 'except', ')'];

const isName = (token?: Token): boolean => /^["`[\p{L}_]/u.test(token?.text ?? '');
const nameOf = ({ text }: Token): string => unquote(text).toLowerCase();

function mentionsIn(tokens: Token[]): Mention[] {
  return tokens.flatMap((token, at): Mention[] => {
    const [before, after] = [tokens[at - 1]?.text, tokens[at + 1]?.text];
    // Neither a function, a table nor the type of a cast.
    if (!isName(token) || after === '(' || after === '.' || before === ':') return [];
    // In SQLite brackets quote a name, and in PostgreSQL they hold an array's elements.
    const inner = token.text.startsWith('[') ? mentionsIn(tokensOf(unquote(token.text))) : [];
    return [{ name: nameOf(token), table: before === '.' && at > 1 ? nameOf(tokens[at - 2]) : undefined }, ...inner];
  });
}

export const generatedFormula = (name: string, expression: string): Formula => ({
  name: name.toLowerCase(),
  reads: mentionsIn(tokensOf(expression)),
  isCopy: false,
});

/** The entries of the list that follows a `select`. */
function selectionAfter(tokens: Token[], select: number): Token[][] {
  const entries: Token[][] = [[]];
  for (let at = select + 1; at < tokens.length; at++) {
    const word = tokens[at].text.toLowerCase();
    const isComparison = word === 'from' && tokens[at - 1].text.toLowerCase() === 'distinct';
    if (AFTER_SELECTION.includes(word) && !isComparison) break;
    const end = word === '(' ? closingBracket(tokens, at) : at;
    if (word === ',') entries.push([]);
    else if (word !== 'distinct') entries.at(-1)!.push(...tokens.slice(at, end + 1));
    at = end;
  }
  return entries;
}

const isColumn = (tokens: Token[]): boolean =>
  tokens.every((token, at) => (at % 2 ? token.text === '.' : isName(token)));

function formulaOf(entry: Token[]): Formula | undefined {
  const last = entry.at(-1);
  if (!last || !isName(last)) return undefined;
  const nameLength = entry.at(-2)?.text.toLowerCase() === 'as' ? 2 : 1;
  const expression = isColumn(entry) ? entry : entry.slice(0, -nameLength);
  return { name: nameOf(last), reads: mentionsIn(expression), isCopy: isColumn(expression) };
}

/** The named columns of a query, and of the queries inside it. */
export function selectedFormulas(query: string): Formula[] {
  const tokens = tokensOf(query);
  const selects = tokens.flatMap(({ text }, at) => (text.toLowerCase() === 'select' ? at : []));
  const formulas = selects.flatMap((at) => selectionAfter(tokens, at)).flatMap((entry) => formulaOf(entry) ?? []);
  if (selects.length === 1) return formulas;
  // An inner query has its own names for the tables.
  return formulas.map((formula) => ({ ...formula, reads: formula.reads.map(({ name }) => ({ name })) }));
}

/** All that a column leads back to through some formulas. */
function trace(column: string, formulas: Formula[]): Mention[] {
  const used = new Set(formulas.filter(({ name }) => name === column));
  // The loop also visits what it adds.
  for (const { reads } of used) {
    const names = reads.filter(({ table }) => !table).map(({ name }) => name);
    for (const formula of formulas) if (names.includes(formula.name)) used.add(formula);
  }
  return [...used].flatMap(({ reads }) => reads);
}

const mayBeSame = (a: Mention, b: Mention): boolean =>
  a.name === b.name && (!a.table || !b.table || a.table === b.table);

/** Returns a test of whether `column` is worked out from another. */
export function readsOf(column: string, formulas: Formula[]): (other: string) => boolean {
  const reads = trace(column.toLowerCase(), formulas);
  const copies = formulas.filter(({ isCopy }) => isCopy);
  return (other) => {
    if (reads.length === 0) return false;
    const name = other.toLowerCase();
    const originals = trace(name, copies);
    const spellings = originals.some((original) => original.name === name) ? originals : [{ name }, ...originals];
    return spellings.some((spelling) => reads.some((read) => mayBeSame(read, spelling)));
  };
}
