import { rmSync } from 'node:fs';
import { mkdir, readdir, readFile, rename, rm } from 'node:fs/promises';
import path from 'node:path';
import type { z } from 'zod';
import { toExactText } from '../../shared/model/bytes';
import { LarchError } from '../../shared/model/failure';
import { errorCode, fileError } from './file-error';
import { lockFile } from './file-lock';
import { fileOutput } from './file-output';
import { writeWhole } from './output';

export interface StoredFormat<T> {
  name: string;
  version: number;
  /** The file's fields, apart from `version`. */
  shape: z.ZodType<T>;
  empty: T;
}

export interface Storage {
  home: string;
  /** Tells the user of something that happened to a stored file. */
  notify(message: string): void;
}

function parseJson(bytes: Uint8Array): { version?: unknown } | undefined {
  try {
    return JSON.parse((toExactText(bytes) ?? '').replace(/^\uFEFF/, '')) ?? undefined;
  } catch {
    return undefined;
  }
}

// Not with `atomically`: loading it installs signal handlers that end the process on Ctrl+C before work can clean up.
async function replaceFile(file: string, text: string): Promise<void> {
  const output = await fileOutput(file, 0o600);
  await writeWhole(output, () => output.write(text));
}

/** Copies that were being written when Larch was killed. They may hold a private key. */
async function removeLeftovers(file: string): Promise<void> {
  const { dir, base } = path.parse(file);
  for (const name of await readdir(dir)) {
    if (name.startsWith(`${base}.`) && name.endsWith('.part')) await rm(path.join(dir, name), { force: true });
  }
}

/** A JSON file with a format version, readable by the user alone and replaced atomically. */
export class StoredFile<T extends object> {
  private readonly file: string;
  private lastTask: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly storage: Storage,
    private readonly format: StoredFormat<T>,
  ) {
    this.file = path.join(storage.home, format.name);
  }

  read(): Promise<T> {
    return this.inTurn(async () => (await this.load()) ?? this.locked(() => this.loadOrSetAside()));
  }

  /**
   * Locks the file and reads it afresh, so that what another running copy has saved is kept.
   * If `change` gives nothing, nothing is written.
   */
  update(change: (current: T) => T | undefined): Promise<T> {
    return this.inTurn(() =>
      this.locked(async () => {
        const current = await this.loadOrSetAside();
        const next = change(current);
        if (!next) return current;
        await removeLeftovers(this.file).catch(() => undefined);
        await replaceFile(this.file, `${JSON.stringify({ version: this.format.version, ...next }, null, 2)}\n`);
        return next;
      }),
    );
  }

  /** At once, in case the process is about to end, and again after any write that is under way. */
  async remove(): Promise<void> {
    const removeNow = async (): Promise<T> => {
      rmSync(this.file, { force: true });
      return this.format.empty;
    };
    await Promise.all([removeNow(), this.inTurn(removeNow)]).catch(this.cannotWrite);
  }

  private readonly cannotWrite = (error: unknown): never => {
    throw fileError('write', this.file, error);
  };

  private async locked(task: () => Promise<T>): Promise<T> {
    await mkdir(path.dirname(this.file), { recursive: true, mode: 0o700 }).catch(this.cannotWrite);
    const unlock = await lockFile(this.file).catch(this.cannotWrite);
    try {
      return await task();
    } finally {
      await unlock();
    }
  }

  private inTurn(task: () => Promise<T>): Promise<T> {
    const result = this.lastTask.then(task, task);
    this.lastTask = result.catch(() => undefined);
    return result;
  }

  /** Undefined if the file is damaged. */
  private async load(): Promise<T | undefined> {
    let bytes: Buffer;
    try {
      bytes = await readFile(this.file);
    } catch (error) {
      if (errorCode(error) === 'ENOENT') return this.format.empty;
      throw fileError('read', this.file, error);
    }
    const { version, ...fields } = parseJson(bytes) ?? {};
    if (typeof version === 'number' && version > this.format.version) {
      throw new LarchError({
        kind: 'file',
        message: `${this.file} was written by a newer Larch, so it is left as it is.`,
        advice: 'Update Larch to use it.',
      });
    }
    return version === this.format.version ? this.format.shape.safeParse(fields).data : undefined;
  }

  /** Only under the lock: another copy may have put a sound file in the place of the damaged one. */
  private async loadOrSetAside(): Promise<T> {
    const content = await this.load();
    if (content) return content;
    const aside = `${this.file}.damaged-${Date.now()}`;
    await rename(this.file, aside).catch(this.cannotWrite);
    this.storage.notify(`${this.format.name} could not be read. It was set aside as ${aside}.`);
    return this.format.empty;
  }
}
