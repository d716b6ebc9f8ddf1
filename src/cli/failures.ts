// A failure as one line that says what to do.

const LOGIN = 'Check the user and the password in the URL.';
const NO_PASSWORD =
  'PostgreSQL asks for a password. Set PGPASSWORD, or put it in the URL: postgres://USER:PASSWORD@HOST/NAME';

/** By the code of a driver's error, or of Node's. */
const ADVICE: [code: RegExp, advice: string][] = [
  [/^(28P01|28000|ER_ACCESS_DENIED\w+)$/, LOGIN],
  [/^(3D000|ER_BAD_DB_ERROR|ER_DBACCESS_DENIED_ERROR)$/, "Check the database's name at the end of the URL."],
  [/^(ECONN\w+|ENOENT|ENOTFOUND|EAI_AGAIN|ETIMEDOUT|EHOSTUNREACH)$/, 'Check that the server runs at that address.'],
  [/^SQLITE_NOTADB$/, 'Name a SQLite file, or the URL of a server.'],
];

const codeOf = (error: unknown): string => String((error as NodeJS.ErrnoException | undefined)?.code);

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function passwordsIn(argument: string): string[] {
  const found = [/:\/\/[^:/]*:(.+)@/.exec(argument), /\bpassword=([^&\s]+)/i.exec(argument)];
  return found.flatMap((match) => (match ? [match[1], decoded(match[1])] : []));
}

/** A short password may be part of any word, so only whole ones are hidden. */
function withoutPassword(text: string, password: string): string {
  const escaped = password.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  return text.replace(new RegExp(String.raw`(?<!\w)${escaped}(?!\w)`, 'g'), '***');
}

function explain(error: Error): string {
  const missing = /^Cannot find package '([^']+)'/.exec(error.message)?.[1];
  if (missing) return `The package "${missing}" is missing. Run: npm install ${missing}`;
  if (codeOf(error).startsWith('ERR_PARSE_ARGS')) return `${error.message.split(/\.\s/)[0]}. See: crosshatch --help`;
  if (error.message.includes('client password must be')) return NO_PASSWORD;
  // The driver's own errors about a login have no code.
  const usual = error.message.includes('SASL') ? LOGIN : '';
  const advice = ADVICE.find(([code]) => code.test(codeOf(error.cause)))?.[1] ?? usual;
  return `${error.message.replace(/^sourcesFromDatabase finds/, 'The database has')} ${advice}`;
}

export function explainFailure(error: Error, args: string[]): string {
  const text = args.flatMap(passwordsIn).reduce(withoutPassword, explain(error));
  return text.replace(/\s+/g, ' ').trim();
}
