import { readFile, realpath, rename, stat } from 'node:fs/promises';
import { LDIF_HEADER } from '../../shared/ldif/writer';
import { fileError } from '../storage/file-error';
import { claimFreeName, fileOutput } from '../storage/file-output';
import type { Output } from '../storage/output';
import { tell } from './terminal';

async function holdsRecords(file: string): Promise<boolean> {
  const existing = await stat(file).catch(() => undefined);
  if (!existing?.isFile() || existing.size === 0) return false;
  return existing.size > LDIF_HEADER.length || (await readFile(file, 'utf8').catch(() => '')) !== LDIF_HEADER;
}

async function setAside(file: string): Promise<string> {
  const real = await realpath(file);
  const aside = await claimFreeName(real, 'earlier');
  await rename(real, aside);
  return aside;
}

/** Like any output file, except that what an earlier run wrote there is kept beside it. */
export async function undoFileOutput(file: string): Promise<Output> {
  const output = await fileOutput(file);
  return {
    ...output,
    async finish(state) {
      if (await holdsRecords(file)) {
        const aside = await setAside(file).catch((error) => Promise.reject(fileError('write', file, error)));
        tell(`The earlier undo file is kept as ${aside}.`);
      }
      return output.finish(state);
    },
  };
}
