const TOKEN = /--[^\n]*|\/\*[^]*?\*\/|'(?:[^']|'')*'|"(?:[^"]|"")*"|`(?:[^`]|``)*`|\[[^\]]*\]|[\p{L}\p{N}_$]+|\S/gu;

export interface Token {
  text: string;
  start: number;
}

/** The words, quoted texts and signs of a statement, without its comments. */
export function tokensOf(statement: string): Token[] {
  const all = [...statement.matchAll(TOKEN)].map((match) => ({ text: match[0], start: match.index }));
  return all.filter(({ text }) => !/^(--|\/\*)/.test(text));
}

/** A name or a text without its quotes. */
export function unquote(token: string): string {
  const [quote] = token;
  if (quote === '[') return token.slice(1, -1);
  return `'"\``.includes(quote) ? token.slice(1, -1).replaceAll(quote + quote, quote) : token;
}

/** Those of the columns that an expression names. */
export function columnsIn(expression: string, columns: string[]): string[] {
  const words = tokensOf(expression).filter(({ text }) => !text.startsWith("'"));
  const names = new Set(words.map(({ text }) => unquote(text).toLowerCase()));
  return columns.filter((column) => names.has(column.toLowerCase()));
}

/** The index of the bracket that closes the one at `open`. */
export function closingBracket(tokens: Token[], open: number): number {
  let depth = 0;
  for (let index = open; index < tokens.length; index++) {
    if (tokens[index].text === '(') depth++;
    if (tokens[index].text === ')' && --depth === 0) return index;
  }
  return tokens.length - 1;
}
