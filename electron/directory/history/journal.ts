import { type FileHandle, rm } from 'node:fs/promises';
import { describeFailure } from '../../../shared/model/failure';
import { attributesOf, type ChangeRecord } from '../../../shared/model/modification';
import type { Schema } from '../../../shared/schema/schema';
import { fileError } from '../../storage/file-error';
import type { PlanJournal } from '../apply/apply-options';
import type { PlanResult } from '../apply/plan';
import type { Reversal } from '../apply/reversal';
import { isEmptyModify, secretsAmong, secretsOf, withoutAttributes } from '../entries/secrets';
import { type Header, storedRecord, storedReversal, type Totals } from './format';

const BUFFER_LIMIT = 4 * 1024 * 1024;
/** How long the note of an answer may wait for others to share its write. */
const ANSWER_DELAY_MS = 20;

export interface JournalHome {
  id: string;
  file: string;
  handle: FileHandle;
  /** Takes the inverses that hold a secret, by step. */
  secrets: Map<number, Reversal>;
  syncFolder(): Promise<void>;
  notify(message: string): void;
  onEnd(): Promise<void>;
}

/** Writes one History file. It only appends, so that a kill can cost no more than the last line. */
export class Journal implements PlanJournal {
  private buffer = '';
  private writing: Promise<void> = Promise.resolve();
  private timer?: NodeJS.Timeout;
  private folderSynced = false;

  constructor(
    private readonly home: JournalHome,
    private readonly schema: Schema,
    header: Header,
  ) {
    this.append(header);
  }

  intend(step: number, record: ChangeRecord, reversal: Reversal): Promise<void> | undefined {
    const withheld = secretsOf(record, this.schema);
    this.append({
      step,
      change: storedRecord(withoutAttributes(record, withheld)),
      withheld: withheld.length > 0 ? withheld : undefined,
      undo: this.keep(step, reversal),
    });
    return this.buffer.length > BUFFER_LIMIT ? this.flush() : undefined;
  }

  applied(step: number, { revised, byReading }: { revised?: Reversal; byReading: boolean }): void {
    this.answer({ applied: step, undo: revised && this.keep(step, revised), byReading: byReading || undefined });
  }

  failed(step: number): void {
    this.answer({ failed: step });
  }

  unknown(step: number): void {
    this.answer({ unknown: step });
  }

  /** Once a write has failed, every later one does: nothing may follow a torn line. */
  flush({ durable = false } = {}): Promise<void> {
    const { handle, file, syncFolder } = this.home;
    const text = this.buffer;
    this.buffer = '';
    clearTimeout(this.timer);
    this.timer = undefined;
    this.writing = this.writing.then(async () => {
      try {
        if (text) await handle.writeFile(text);
        if (!durable) return;
        await Promise.all([handle.sync(), this.folderSynced || syncFolder()]);
        this.folderSynced = true;
      } catch (error) {
        throw fileError('write', file, error);
      }
    });
    return this.writing;
  }

  async end(result: PlanResult): Promise<string | undefined> {
    const { notSent, states, changedAnyway = [] } = result;
    const applied = result.applied + changedAnyway.length;
    const { id, file, handle, notify, onEnd } = this.home;
    const unknown = states.filter((state) => state === 'unknown').length;
    const end: Totals = { applied, unknown, notSent, failed: states.length - applied - unknown - notSent };
    const isKept = applied + unknown > 0;
    this.append({ end });
    await this.flush({ durable: isKept }).catch((error) => {
      if (isKept) notify(`History is incomplete. ${describeFailure(error.failure)}`);
    });
    await handle.close().catch(() => undefined);
    if (!isKept) await rm(file, { force: true }).catch(() => undefined);
    await onEnd().catch(() => undefined);
    return isKept ? id : undefined;
  }

  private append(line: object): void {
    this.buffer += `${JSON.stringify(line)}\n`;
  }

  private answer(line: object): void {
    this.append(line);
    // A failure here stops the plan at its next stage, and is told at the end.
    this.timer ??= setTimeout(() => this.flush().catch(() => undefined), ANSWER_DELAY_MS);
  }

  /** Gives the form for the disk, and keeps in memory what must not go there. */
  private keep(step: number, reversal: Reversal): object {
    const withheld = secretsAmong([...reversal.records.flatMap(attributesOf), ...(reversal.left ?? [])], this.schema);
    if (withheld.length === 0) {
      this.home.secrets.delete(step);
      return storedReversal(reversal);
    }
    this.home.secrets.set(step, reversal);
    return storedReversal({
      ...reversal,
      records: reversal.records
        .map((record) => withoutAttributes(record, withheld))
        .filter((record) => !isEmptyModify(record)),
      left: reversal.left?.filter(({ description }) => !withheld.includes(description)),
      withheld,
    });
  }
}
