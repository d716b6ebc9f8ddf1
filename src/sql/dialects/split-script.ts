// Splits a script of SQLite or MySQL, whose drivers take one statement at a time.
import type { Statement } from './migrator.js';

const OPENING_WORDS = 6;
const WORD = /[\w\u0080-\uffff]+/y;

export interface Syntax {
  /** Sticky: white space or a comment. */
  blank: RegExp;
  /** Sticky: a quoted text or name. */
  quoted: RegExp;
  /** Sticky: a client's command to end statements otherwise, with the new ending as its group. */
  delimiter?: RegExp;
  /** Whether a semicolon after these tokens is inside a body, such as a trigger's. Words are in lower case. */
  isInBody(tokens: string[]): boolean;
}

function matchAt(pattern: RegExp | undefined, script: string, at: number): RegExpExecArray | null {
  if (pattern) pattern.lastIndex = at;
  return pattern?.exec(script) ?? null;
}

function readStatement(script: string, start: number, ending: string, syntax: Syntax): Statement {
  const tokens: string[] = [];
  let at = start;
  while (at < script.length) {
    if (script.startsWith(ending, at) && (ending !== ';' || !syntax.isInBody(tokens))) break;
    const blank = matchAt(syntax.blank, script, at)?.[0];
    const token = blank ?? (matchAt(syntax.quoted, script, at) ?? matchAt(WORD, script, at))?.[0] ?? script[at];
    if (!blank) tokens.push(token.toLowerCase());
    at += token.length;
  }
  return { text: script.slice(start, at), opening: tokens.slice(0, OPENING_WORDS).join(' ') };
}

export function splitScript(script: string, syntax: Syntax): Statement[] {
  const statements: Statement[] = [];
  let ending = ';';
  let at = 0;
  while (at < script.length) {
    const delimiter = matchAt(syntax.delimiter, script, at);
    const skipped = delimiter ?? matchAt(syntax.blank, script, at);
    if (skipped) {
      ending = delimiter?.[1] ?? ending;
      at += skipped[0].length;
      continue;
    }
    const statement = readStatement(script, at, ending, syntax);
    if (statement.text) statements.push(statement);
    at += statement.text.length + ending.length;
  }
  return statements;
}
