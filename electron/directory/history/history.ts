import { randomBytes } from 'node:crypto';
import { mkdir, open, readdir, rename, rm, stat } from 'node:fs/promises';
import path from 'node:path';
import type { HistoryItem } from '../../../shared/ipc/history';
import { mapPipelined } from '../../../shared/model/batches';
import { inputError } from '../../../shared/model/failure';
import type { Profile } from '../../../shared/model/profile';
import type { Schema } from '../../../shared/schema/schema';
import { errorCode, fileError } from '../../storage/file-error';
import { settingsFile } from '../../storage/settings-file';
import type { Storage } from '../../storage/stored-file';
import type { PlanRecorder } from '../apply/apply-options';
import type { ChangePlan } from '../apply/plan';
import type { Reversal } from '../apply/reversal';
import { HISTORY_VERSION } from './format';
import { Journal } from './journal';
import { type Outline, type RecordedStep, readOutline, readSteps } from './journal-reader';

const FILE_NAME = /^(\d{15}-[0-9a-f]{8})\.jsonl$/;
const LONGEST_TEXT = 1000;
/** Process ids are used again, so a file that has been silent for this long is taken to have lost its writer. */
const SILENCE_MS = 10 * 60_000;

export interface HistoryLimits {
  bytes: number;
  items: number;
}

/** Settings that cannot be read may allow more than the defaults do, so nothing is dropped then. */
function limitsInSettings(storage: Storage): Promise<HistoryLimits> {
  return settingsFile(storage)
    .read()
    .then(
      ({ historyItems, historyMegabytes }) => ({ items: historyItems, bytes: historyMegabytes * 1024 * 1024 }),
      () => ({ items: Infinity, bytes: Infinity }),
    );
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

async function syncFolder(folder: string): Promise<void> {
  // Windows cannot open a folder, and some file systems cannot sync one.
  const handle = await open(folder).catch(() => undefined);
  await handle?.sync().catch(() => undefined);
  await handle?.close();
}

/** Every applied plan with its inverse: one file each and no index, so that running copies share nothing to write. */
export class History implements PlanRecorder {
  private readonly folder: string;
  /** By item and step: the inverses that hold a password. They end with the process. */
  private readonly secrets = new Map<string, Map<number, Reversal>>();
  private readonly writing = new Set<string>();
  private readonly finished = new Map<string, Outline>();
  private lastTime = 0;

  constructor(
    private readonly storage: Storage,
    private readonly limits?: HistoryLimits,
  ) {
    this.folder = path.join(storage.home, 'history');
  }

  async begin(profile: Profile, plan: ChangePlan, schema: Schema): Promise<Journal> {
    this.lastTime = Math.max(Date.now(), this.lastTime + 1);
    const time = new Date(this.lastTime).toISOString();
    const id = `${String(this.lastTime).padStart(15, '0')}-${randomBytes(4).toString('hex')}`;
    const file = this.fileOf(id);
    const handle = await mkdir(this.folder, { recursive: true, mode: 0o700 })
      .then(() => open(file, 'ax', 0o600))
      .catch((error) => {
        throw inputError(fileError('write', file, error).message, 'Nothing was sent, since it could not be undone.');
      });
    const secrets = new Map<number, Reversal>();
    this.secrets.set(id, secrets);
    this.writing.add(id);
    const onEnd = (): Promise<void> => {
      this.writing.delete(id);
      if (secrets.size === 0) this.secrets.delete(id);
      return this.prune();
    };
    const { notify } = this.storage;
    return new Journal(
      { id, file, handle, secrets, notify, onEnd, syncFolder: () => syncFolder(this.folder) },
      schema,
      {
        version: HISTORY_VERSION,
        title: plan.title.slice(0, LONGEST_TEXT),
        time,
        connection: {
          id: profile.id,
          name: profile.name.slice(0, LONGEST_TEXT),
          url: profile.url,
          bindName: profile.bindName,
        },
        total: plan.records.length,
        undoes: plan.undoes,
        pid: process.pid,
      },
    );
  }

  /** The newest first. `newer` counts the files of a later Larch, which are left alone. */
  async list(): Promise<{ items: HistoryItem[]; newer: number }> {
    const ids = await this.ids();
    const outlines = await mapPipelined(ids, (id) => this.outline(id));
    const items: HistoryItem[] = [];
    const undone = new Map<string, HistoryItem['undone']>();
    for (const [index, id] of ids.entries()) {
      const outline = outlines[index];
      if (!outline || 'problem' in outline) continue;
      const { title, time, connection, total, undoes } = outline.header;
      const { totals } = outline;
      const state = totals ? 'ended' : this.isBeingWritten(id, outline) ? 'running' : 'interrupted';
      items.push({ id, title, time, connection, total, totals, state, undone: undone.get(id) });
      if (undoes && undone.get(id) !== 'wholly' && undone.get(undoes.id) !== 'wholly')
        undone.set(undoes.id, totals?.applied === total && !undoes.partly ? 'wholly' : 'partly');
    }
    const isNewer = (outline?: Outline): boolean => !!outline && 'problem' in outline && outline.problem === 'newer';
    return { items, newer: outlines.filter(isNewer).length };
  }

  async item(id: string): Promise<HistoryItem> {
    const item = (await this.list()).items.find((listed) => listed.id === id);
    if (!item) throw inputError('This change is not in History any more.');
    return item;
  }

  /** With the passwords that this process still knows. */
  async steps({ id }: HistoryItem, limit?: number): Promise<RecordedStep[]> {
    const secrets = this.secrets.get(id);
    const steps = await readSteps(this.fileOf(id), limit);
    return secrets ? steps.map((step) => ({ ...step, undo: secrets.get(step.index) ?? step.undo })) : steps;
  }

  async remove(id: string): Promise<void> {
    const file = this.fileOf(id);
    await rm(file, { force: true }).catch((error) => {
      throw fileError('write', file, error);
    });
    this.secrets.delete(id);
    this.finished.delete(id);
  }

  private fileOf(id: string): string {
    if (!FILE_NAME.test(`${id}.jsonl`)) throw inputError('This change is not in History.');
    return path.join(this.folder, `${id}.jsonl`);
  }

  private async ids(): Promise<string[]> {
    const names = await readdir(this.folder).catch((error) => {
      if (errorCode(error) === 'ENOENT') return [];
      throw fileError('read', this.folder, error);
    });
    return names
      .flatMap((name) => FILE_NAME.exec(name)?.[1] ?? [])
      .sort()
      .reverse();
  }

  /** Undefined if another copy has removed the file meanwhile. */
  private async outline(id: string): Promise<Outline | undefined> {
    const file = this.fileOf(id);
    try {
      const outline = this.finished.get(id) ?? (await readOutline(file));
      if ('header' in outline && outline.totals) this.finished.set(id, outline);
      if ('problem' in outline && outline.problem === 'damaged') {
        await rename(file, `${file}.damaged`);
        this.storage.notify(`A History file could not be read. It was set aside as ${file}.damaged.`);
      }
      return outline;
    } catch (error) {
      if (errorCode(error) === 'ENOENT') return undefined;
      throw fileError('read', file, error);
    }
  }

  private isBeingWritten(id: string, outline: Outline): boolean {
    if (!('header' in outline) || outline.totals) return false;
    const { pid } = outline.header;
    return pid === process.pid ? this.writing.has(id) : Date.now() - outline.modified < SILENCE_MS && isRunning(pid);
  }

  /** Drops the oldest items beyond the limits. The newest stays whatever its size. */
  private async prune(): Promise<void> {
    const ids = await this.ids();
    const sizes = await mapPipelined(ids, (id) =>
      stat(this.fileOf(id)).then(
        ({ size }) => size,
        () => 0,
      ),
    );
    const limits = this.limits ?? (await limitsInSettings(this.storage));
    let bytes = 0;
    for (const [index, id] of ids.entries()) {
      bytes += sizes[index] ?? 0;
      if (index === 0 || (index < limits.items && bytes <= limits.bytes)) continue;
      const outline = await this.outline(id);
      const isNewer = outline && 'problem' in outline && outline.problem === 'newer';
      if (outline && !isNewer && !this.writing.has(id) && !this.isBeingWritten(id, outline)) await this.remove(id);
    }
  }
}
