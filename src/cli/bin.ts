#!/usr/bin/env node
import { run } from './run.js';

// A reader such as `head` may stop early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

const exitCode = await run(process.argv.slice(2), console);
// A driver may leave the socket of a failed login open, which would keep the process alive.
if (exitCode !== 0) process.stderr.write('', () => process.exit(exitCode));
