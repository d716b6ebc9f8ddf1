import { parseArgs } from 'node:util';
import { toError } from '../base/errors.js';
import type { Command, Output } from './command.js';
import { explainFailure } from './failures.js';

const TABLE_OPTIONS: Command['options'] = {
  schema: { value: 'NAME', summary: 'Use this schema' },
  tables: { value: 'A,B', summary: 'Use only these tables and views' },
  exclude: { value: 'A,B', summary: 'Leave these out' },
};

const COMMANDS: Record<string, Command> = {
  serve: {
    summary: 'Serves a database as a back office, to this machine only.',
    options: {
      write: { summary: 'Allow changes' },
      port: { value: 'N', summary: 'Listen on this port' },
      ...TABLE_OPTIONS,
    },
    load: async () => (await import('./serve/index.js')).serve,
  },
  models: {
    summary: 'Prints the models and sources of a database as TypeScript, to keep and edit.',
    options: TABLE_OPTIONS,
    load: async () => (await import('./models.js')).models,
  },
};

function help(): string {
  const commands = Object.entries(COMMANDS).map(([name, { summary, options }]) => {
    const lines = Object.entries(options).map(([option, { value = '', summary }]) => {
      return `  ${`--${option} ${value}`.padEnd(16)}${summary}`;
    });
    return [`crosshatch ${name} DATABASE`, `  ${summary}`, ...lines].join('\n');
  });
  const places = 'DATABASE is a postgres:// or mysql:// URL, a SQLite file, or a PGlite folder.';
  return [...commands, places].join('\n\n');
}

/** No message repeats an argument, since that may be a URL with a password. */
async function runCommand([name, ...args]: string[], output: Output): Promise<void> {
  if (!Object.hasOwn(COMMANDS, name)) {
    throw new Error(`Start with a command: ${Object.keys(COMMANDS).join(' or ')}. For more, run: crosshatch --help`);
  }
  const command = COMMANDS[name];
  const types = Object.entries(command.options).map(([option, { value }]) => {
    return [option, { type: value ? 'string' : 'boolean' }] as const;
  });
  const { values, positionals } = parseArgs({ args, options: Object.fromEntries(types), allowPositionals: true });
  if (positionals.length !== 1)
    throw new Error(`Name one database, as in: crosshatch ${name} postgres://localhost/shop`);
  const perform = await command.load();
  await perform(positionals[0], values, output);
}

/** Runs the arguments of `crosshatch`, and returns its exit code. A failure is reported in one line. */
export async function run(args: string[], output: Output): Promise<number> {
  if (args.length === 0 || args[0] === 'help' || args.includes('--help') || args.includes('-h')) {
    output.log(help());
    return 0;
  }
  try {
    await runCommand(args, output);
    return 0;
  } catch (error) {
    output.error(`crosshatch: ${explainFailure(toError(error), args)}`);
    return 1;
  }
}
