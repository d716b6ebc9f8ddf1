import { randomUUID } from 'node:crypto';
import { closeSync, fstatSync, openSync, writeSync } from 'node:fs';
import { mkdir, readdir, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { CrosshatchError } from '../base/errors.js';

/** Names the process that has the folder. */
const OWNER_FILE = 'crosshatch.pid';
/**
 * A file for each that has or wants the folder, named by its process and the time at which that started. It is kept
 * open, and holds its own descriptor.
 */
const CLAIM_FILE = /^crosshatch\.(\d+)\.(\d+)\.[\w-]+\.claim$/;
const STARTED = Math.round(performance.timeOrigin);
const MOST_TRIES = 100;
const LONGEST_PAUSE_MS = 50;

function isOtherProcess(pid: number): boolean {
  try {
    return pid > 0 && pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Node closes the files of a thread that ends, as a development server's does after each edit. */
async function isStillOpen(claim: string): Promise<boolean> {
  try {
    const descriptor = await readFile(claim, 'utf8');
    // An empty one is being written, or is from a copy of an earlier release.
    if (!descriptor) return true;
    const file = await stat(claim, { bigint: true });
    const open = fstatSync(Number(descriptor), { bigint: true });
    return open.ino === file.ino && open.dev === file.dev;
  } catch (error) {
    return !['EBADF', 'ENOENT'].includes((error as NodeJS.ErrnoException).code!);
  }
}

/** Gives the function that withdraws the claim. */
function leaveClaim(claim: string): () => Promise<void> {
  const descriptor = openSync(claim, 'w');
  writeSync(descriptor, String(descriptor));
  return () => {
    closeSync(descriptor);
    return rm(claim, { force: true });
  };
}

/** The processes behind the other claims. Those that a dead process or thread left are removed. */
async function findRivals(folder: string, ownClaim: string): Promise<number[]> {
  const rivals: number[] = [];
  for (const name of await readdir(folder)) {
    const match = CLAIM_FILE.exec(name);
    if (!match || name === ownClaim) continue;
    const pid = Number(match[1]);
    // In a container, a restarted process has the id of the one before it.
    const isThisProcess = pid === process.pid && Number(match[2]) === STARTED;
    const isAlive = isThisProcess ? await isStillOpen(join(folder, name)) : isOtherProcess(pid);
    if (isAlive) rivals.push(pid);
    else await rm(join(folder, name), { force: true });
  }
  return rivals;
}

function refuse(folder: string, pid: number): never {
  const cure = 'Close it there, or use a PostgreSQL server, which many processes can share.';
  throw new CrosshatchError('unavailable', `The database in ${folder} is open in process ${pid}. ${cure}`);
}

/**
 * Takes a folder, or refuses if another has it. Returns the function that frees it again.
 *
 * Each leaves its claim before it looks for others, so of two that come at once, at least one sees the other.
 */
export async function lockFolder(folder: string): Promise<() => Promise<void>> {
  const claim = `crosshatch.${process.pid}.${STARTED}.${randomUUID()}.claim`;
  const ownerFile = join(folder, OWNER_FILE);
  let withdraw: () => Promise<void>;
  await mkdir(folder, { recursive: true });
  for (let tries = 1; ; tries++) {
    withdraw = leaveClaim(join(folder, claim));
    const rivals = await findRivals(folder, claim);
    const owner = Number(await readFile(ownerFile, 'utf8').catch(() => ''));
    const isTaken = rivals.includes(owner) || isOtherProcess(owner);
    if (!isTaken && !rivals.length) break;
    await withdraw();
    if (isTaken) refuse(folder, owner);
    if (tries === MOST_TRIES) refuse(folder, rivals[0]);
    await pause(Math.random() * LONGEST_PAUSE_MS);
  }
  await writeFile(ownerFile, String(process.pid));
  return async () => {
    await rm(ownerFile, { force: true });
    await withdraw();
  };
}
