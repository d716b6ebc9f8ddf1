import { deepStrictEqual } from 'node:assert';

const WARM_UPS = 3;
const RUNS = { least: 11, most: 201 };

export const median = (times) => times.toSorted((a, b) => a - b)[times.length >> 1];
export const count = (number) => number.toLocaleString('en');
export const ms = (time) => time.toLocaleString('en', { minimumFractionDigits: 1, maximumFractionDigits: 1 });

export async function timed(work) {
  const start = performance.now();
  const result = await work();
  return { time: performance.now() - start, result };
}

/**
 * Returns the median time of each of two ways, whose answers must have the same `summary`. They take turns, so that a
 * change in the machine's speed touches both.
 */
export async function race(ways, summary, seconds) {
  const times = ways.map(() => []);
  const deadline = performance.now() + seconds * 1000;
  for (let run = -WARM_UPS; run < RUNS.least || (run < RUNS.most && performance.now() < deadline); run++) {
    const answers = [];
    for (const index of run % 2 ? [1, 0] : [0, 1]) {
      const { time, result } = await timed(ways[index]);
      if (run >= 0) times[index].push(time);
      answers.push(summary(result));
    }
    deepStrictEqual(...answers);
  }
  return times.map(median);
}

/** A missed target also fails the run. */
export function verdict(isMet) {
  if (!isMet) process.exitCode = 1;
  return isMet ? 'yes' : 'NO';
}

export function printRow(...cells) {
  console.log(`| ${cells.join(' | ')} |`);
}

export function printHeader(...titles) {
  console.log();
  printRow(...titles);
  printRow(...titles.map(() => '---'));
}
