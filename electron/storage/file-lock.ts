import { readFile, rm, stat, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { setTimeout as pause } from 'node:timers/promises';
import { errorCode } from './file-error';

/** A lock is held for one read and one write, so one of this age has been left behind. */
const STALE_AFTER_MS = 20_000;
/** A lock names its owner a moment after it is made, unless the owner is killed in between. */
const UNNAMED_STALE_AFTER_MS = 2000;
const RETRY_MS = 15;

async function take(lock: string): Promise<boolean> {
  try {
    await writeFile(lock, `${process.pid} ${hostname()}`, { flag: 'wx', mode: 0o600 });
    return true;
  } catch (error) {
    if (errorCode(error) === 'EEXIST') return false;
    // On a full disk the lock is made, but stays empty.
    if (['ENOSPC', 'EDQUOT', 'EFBIG'].includes(errorCode(error) ?? '')) await rm(lock, { force: true });
    throw error;
  }
}

export function hasEnded(pid: number): boolean {
  try {
    return !process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'ESRCH';
  }
}

async function isStale(lock: string): Promise<boolean> {
  try {
    const { mtimeMs, size } = await stat(lock);
    if (Math.abs(Date.now() - mtimeMs) > (size === 0 ? UNNAMED_STALE_AFTER_MS : STALE_AFTER_MS)) return true;
    const owner = await readFile(lock, 'utf8');
    const [pid, host] = owner.split(' ');
    // The owner may have released the lock and ended since it was read, so it is read once more.
    return host === hostname() && hasEnded(Number(pid)) && owner === (await readFile(lock, 'utf8'));
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return false;
    throw error;
  }
}

/** Under a second lock: of two that find the first one stale, the slower must not remove its successor. */
async function removeStale(lock: string): Promise<void> {
  const guard = `${lock}.recovery`;
  if (await take(guard)) {
    try {
      if (await isStale(lock)) await rm(lock, { force: true });
    } finally {
      await rm(guard, { force: true });
    }
  } else if (await isStale(guard)) await rm(guard, { force: true });
}

/** Waits until no other running copy is changing `file`, and gives the function that lets them again. */
export async function lockFile(file: string): Promise<() => Promise<void>> {
  const lock = `${file}.lock`;
  while (!(await take(lock))) {
    if (await isStale(lock)) await removeStale(lock);
    await pause(RETRY_MS);
  }
  return () => rm(lock, { force: true });
}
