import { randomBytes } from 'node:crypto';
import { open, realpath, rename, rm, stat } from 'node:fs/promises';
import path from 'node:path';
import { errorCode, fileError } from './file-error';
import type { Output } from './output';

/** Creates, empty, the first of `name.ext`, `name.label.ext`, `name.label-2.ext`… that does not exist. */
export async function claimFreeName(file: string, label: string): Promise<string> {
  const { dir, name, ext } = path.parse(file);
  for (let attempt = 0; ; attempt++) {
    const candidate =
      attempt === 0 ? file : path.join(dir, `${name}.${label}${attempt > 1 ? `-${attempt}` : ''}${ext}`);
    try {
      await (await open(candidate, 'wx')).close();
      return candidate;
    } catch (error) {
      if (errorCode(error) !== 'EEXIST') throw error;
    }
  }
}

/** Writes beside `file` under a temporary name, and renames when done. A new file is for the user's eyes alone. */
export async function fileOutput(file: string, mode?: number): Promise<Output> {
  const failed = (error: unknown): never => {
    throw fileError('write', file, error);
  };
  const existing = await stat(file).catch(() => undefined);
  // A device or a pipe, such as /dev/stdout, is written to and not replaced.
  const direct = existing !== undefined && !existing.isFile();
  const target = existing?.isFile() ? await realpath(file) : file;
  const temporary = direct ? file : `${target}.${randomBytes(4).toString('hex')}.part`;
  const handle = await open(temporary, direct ? 'w' : 'wx', mode ?? (existing ? existing.mode & 0o777 : 0o600)).catch(
    failed,
  );

  const finish: Output['finish'] = async (state) => {
    if (!direct) await handle.sync();
    await handle.close();
    if (direct) return file;
    const kept = state === 'complete' ? target : await claimFreeName(file, 'incomplete');
    await rename(temporary, kept);
    return state === 'complete' ? file : kept;
  };
  return {
    write: (chunk) => handle.writeFile(chunk).catch(failed),
    finish: (state) => finish(state).catch(failed),
    async discard() {
      await handle.close().catch(() => undefined);
      if (!direct) await rm(temporary, { force: true });
    },
  };
}
