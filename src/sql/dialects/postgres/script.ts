import type { Statement } from '../migrator.js';

const OPENING_WORDS = 4;
const WORD = /[A-Za-z_\u0080-\uffff][\w$\u0080-\uffff]*/y;
const DOLLAR_QUOTE = /\$(?:[A-Za-z_\u0080-\uffff][\w\u0080-\uffff]*)?\$/y;
const ROUTINE = /^create (or replace )?(function|procedure)\b/;
const COPY_FROM_SCRIPT = /^copy\s([^]*?)\sfrom\s+stdin\b([^]*)$/i;
const COPY_ESCAPES: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

function matchAt(pattern: RegExp, script: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(script)?.[0];
}

/** The position after the next `ending`, or the script's end. */
function after(script: string, ending: string, from: number): number {
  const found = script.indexOf(ending, from);
  return found < 0 ? script.length : found + ending.length;
}

/** Block comments nest. */
function endOfBlockComment(script: string, from: number): number {
  const marks = /\/\*|\*\//g;
  marks.lastIndex = from;
  let depth = 0;
  for (let mark = marks.exec(script); mark; mark = marks.exec(script)) {
    depth += mark[0] === '/*' ? 1 : -1;
    if (depth === 0) return marks.lastIndex;
  }
  throw new Error('A comment that starts with /* is never closed.');
}

/** In `E'…'`, a backslash escapes a quote too. */
function endOfEscapeString(script: string, from: number): number {
  for (let at = from; at < script.length; at++) {
    if (script[at] === '\\' || script.startsWith("''", at)) at++;
    else if (script[at] === "'") return at + 1;
  }
  return script.length;
}

/** The position after the comment or the white space that starts here, if one does. */
function endOfBlank(script: string, at: number): number | undefined {
  if (script.startsWith('--', at)) return after(script, '\n', at);
  if (script.startsWith('/*', at)) return endOfBlockComment(script, at);
  return /\s/.test(script[at]) ? at + 1 : undefined;
}

/** The position after the quoted text or name that starts here, if one does. */
function endOfQuoted(script: string, at: number): number | undefined {
  const first = script[at];
  if (first === "'" || first === '"') return after(script, first, at + 1);
  if (/[eE]/.test(first) && script[at + 1] === "'") return endOfEscapeString(script, at + 2);
  const tag = matchAt(DOLLAR_QUOTE, script, at);
  return tag ? after(script, tag, at + tag.length) : undefined;
}

/** Reads up to the semicolon that ends a statement, which is none in brackets or in a routine's `BEGIN ATOMIC`. */
function readStatement(script: string, start: number): Statement {
  const words: string[] = [];
  let lastWord = '';
  let brackets = 0;
  let blocks = 0;
  let at = start;
  while (at < script.length && (script[at] !== ';' || brackets > 0 || blocks > 0)) {
    const skipped = endOfBlank(script, at) ?? endOfQuoted(script, at);
    const word = skipped ? undefined : matchAt(WORD, script, at);
    if (script[at] === '(') brackets++;
    if (script[at] === ')') brackets--;
    at = skipped ?? at + (word?.length ?? 1);
    if (!word) continue;
    const name = word.toLowerCase();
    if (words.length < OPENING_WORDS) words.push(name);
    if (lastWord === 'begin' && name === 'atomic' && ROUTINE.test(words.join(' '))) blocks++;
    if (blocks > 0 && name === 'case') blocks++;
    if (blocks > 0 && name === 'end') blocks--;
    lastWord = name;
  }
  return { text: script.slice(start, at), opening: words.join(' ') };
}

function literalOf(copied: string): string {
  if (copied === '\\N') return 'null';
  // Octal and hexadecimal escapes mean the same in the literal.
  const escaped = copied.replace(/\\([^])|'/g, (whole, letter?: string) => {
    if (letter === undefined || letter === "'") return "''";
    return COPY_ESCAPES[letter] ?? (/[\\0-7x]/.test(letter) ? whole : letter);
  });
  return `E'${escaped}'`;
}

/** Reads the lines after a `COPY … FROM stdin`, as the rows of a `VALUES`. */
function readCopiedRows(script: string, from: number): { rows: string[]; end: number } {
  const rows: string[] = [];
  let at = after(script, '\n', from);
  while (at < script.length) {
    const end = after(script, '\n', at);
    const line = script.slice(at, end).replace(/\r?\n$/, '');
    if (line === '\\.') return { rows, end };
    rows.push(`(${line.split('\t').map(literalOf).join(', ')})`);
    at = end;
  }
  throw new Error('The rows of a COPY do not end with a line of "\\.", so the file may be cut short.');
}

/** `pg_dump` writes `\restrict`, which only concerns psql. Any other command would change what the script does. */
function skipPsqlCommand(script: string, at: number): number {
  const command = matchAt(/\\\S*/y, script, at);
  if (command === '\\restrict' || command === '\\unrestrict') return after(script, '\n', at);
  throw new Error(`${command} is a command of psql, and not SQL. Take that line out.`);
}

/** Splits a script, such as one from `pg_dump`, into statements that a driver can send. Copied rows become inserts. */
export function readScript(script: string): Statement[] {
  const statements: Statement[] = [];
  let at = 0;
  while (at < script.length) {
    const skipped = script[at] === '\\' ? skipPsqlCommand(script, at) : endOfBlank(script, at);
    if (skipped) {
      at = skipped;
      continue;
    }
    const statement = readStatement(script, at);
    at += statement.text.length + 1;
    const copy = COPY_FROM_SCRIPT.exec(statement.text);
    if (!copy) {
      statements.push(statement);
      continue;
    }
    const [, target, options] = copy;
    if (options.trim()) throw new Error('COPY … FROM stdin can have no options here. Use its text format, or INSERT.');
    const { rows, end } = readCopiedRows(script, at);
    const text = `insert into ${target} overriding system value values ${rows.join(',\n')}`;
    if (rows.length) statements.push({ text, opening: 'insert into' });
    at = end;
  }
  return statements;
}
