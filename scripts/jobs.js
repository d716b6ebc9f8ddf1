// Runs commands side by side, and counts the tests in what they print.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { stripVTControlCharacters } from 'node:util';

/** One more than there are cores, since a browser test often waits for a frame or a timer. */
const LANES = availableParallelism() + 1;

/** A check counts as one test. A job that fails shows all that it printed. */
async function runJob({ name, command, env }) {
  const started = Date.now();
  const child = spawn(command, { shell: true, env: { ...process.env, ...env }, stdio: ['ignore', 'pipe', 'pipe'] });
  const chunks = [];
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => chunks.push(chunk));
  const [status] = await once(child, 'close');
  const succeeded = status === 0;

  const output = stripVTControlCharacters(Buffer.concat(chunks).toString());
  const count = (outcome) => Number(new RegExp(`^ +(\\d+) ${outcome}`, 'm').exec(output)?.[1] ?? 0);
  const facts = ['passing', 'failing', 'pending'].filter(count).map((outcome) => `${count(outcome)} ${outcome}`);
  facts.push(`${Math.round((Date.now() - started) / 1000)} s`);
  console.log(`${succeeded ? 'ok    ' : 'FAILED'} ${name} (${facts.join(', ')})`);
  if (!succeeded) console.log(`\n$ ${command}\n${output}`);

  return { passed: count('passing') || Number(succeeded), failed: count('failing') || Number(!succeeded) };
}

/** Starts the jobs in their order, each once the one that it `needs` has ended. */
export async function runJobs(jobs) {
  const totals = { passed: 0, failed: 0 };
  const waiting = new Set(jobs);
  const running = new Map();
  const ended = new Set();
  const isReady = ({ needs }) => !needs || ended.has(needs);

  async function run(job) {
    const { passed, failed } = await runJob(job);
    totals.passed += passed;
    totals.failed += failed;
    running.delete(job);
    ended.add(job);
  }

  while (waiting.size > 0) {
    const job = running.size < LANES && [...waiting].find(isReady);
    if (job) {
      waiting.delete(job);
      running.set(job, run(job));
    } else await Promise.race(running.values());
  }
  await Promise.all(running.values());
  return totals;
}

/** Prints the last line of a run, and sets its exit status. */
export function report({ passed, failed }) {
  console.log(`${passed} passed, ${failed} failed`);
  process.exitCode = failed > 0 ? 1 : 0;
}
