import { readdir } from 'node:fs/promises';
import { uptime } from 'node:os';
import path from 'node:path';
import { z } from 'zod';
import { type EditedAttribute, editedAttributeShape } from '../../../shared/ipc/drafts';
import { describeFailure, toFailure } from '../../../shared/model/failure';
import type { Schema } from '../../../shared/schema/schema';
import { hasEnded } from '../../storage/file-lock';
import { type Storage, StoredFile } from '../../storage/stored-file';
import { attributeHoldsSecret } from '../entries/secrets';

const FOLDER = 'drafts';

const storedShape = z.object({
  /** Which directory: a server's URL and bind name, or a file's path. */
  place: z.string(),
  dn: z.string(),
  attributes: z.array(editedAttributeShape(z.base64())),
  withheld: z.array(z.string()),
  pid: z.number().int().positive(),
  time: z.iso.datetime(),
});
type Stored = z.output<typeof storedShape>;

export interface KeptDraft {
  place: string;
  dn: string;
  attributes: EditedAttribute[];
  withheld: string[];
}

function converted<From, To>(attribute: EditedAttribute<From>, convert: (value: From) => To): EditedAttribute<To> {
  const rows = attribute.rows.map(({ value, original, ...marks }) => ({
    ...marks,
    value: convert(value),
    original: original === undefined ? undefined : convert(original),
  }));
  return { ...attribute, rows };
}

const signature = (): Pick<Stored, 'pid' | 'time'> => ({ pid: process.pid, time: new Date().toISOString() });

/** Keeps each draft in a file of its own while it is unsaved, so that it outlasts a kill. */
export class DraftFiles {
  /** By id: the drafts that a window of this process holds. */
  private readonly held = new Map<string, StoredFile<{ draft?: Stored }>>();

  constructor(private readonly storage: Storage) {}

  /** An attribute is left out as a whole if any of its values is a secret. */
  async keep(id: string, { place, dn, attributes }: Omit<KeptDraft, 'withheld'>, schema: Schema): Promise<void> {
    const isSecret = ({ description, rows }: EditedAttribute): boolean =>
      attributeHoldsSecret(
        { description, values: rows.flatMap(({ value, original = value }) => [value, original]) },
        schema,
      );
    const draft: Stored = {
      place,
      dn,
      attributes: attributes
        .filter((attribute) => !isSecret(attribute))
        .map((attribute) => converted(attribute, (value) => Buffer.from(value).toString('base64'))),
      withheld: attributes.filter(isSecret).map(({ description }) => description),
      ...signature(),
    };
    const file = this.hold(id);
    try {
      await file.update(() => ({ draft }));
    } catch (error) {
      // An older state could bring back an edit that the user has taken back.
      await file.remove();
      throw error;
    }
  }

  async forget(id: string): Promise<void> {
    await this.held.get(id)?.remove();
    this.release(id);
  }

  /** Leaves the file for another window to find. */
  release(id: string): void {
    this.held.delete(id);
  }

  async leftBehind(place: string): Promise<{ draftId: string; dn: string }[]> {
    const names = await readdir(path.join(this.storage.home, FOLDER)).catch(() => []);
    const found: [string, Stored][] = [];
    for (const id of names.flatMap((name) => /^([\da-f-]{36})\.json$/.exec(name)?.[1] ?? [])) {
      try {
        const { draft } = await this.fileOf(id).read();
        if (draft?.place === place && !this.held.has(id) && this.isOrphan(draft)) found.push([id, draft]);
      } catch (error) {
        this.storage.notify(describeFailure(toFailure(error)));
      }
    }
    return found.sort(([, a], [, b]) => b.time.localeCompare(a.time)).map(([draftId, { dn }]) => ({ draftId, dn }));
  }

  /** Undefined if another window, of this process or another, has it by now. */
  async adopt(id: string, place: string): Promise<KeptDraft | undefined> {
    if (this.held.has(id)) return undefined;
    let taken: Stored | undefined;
    try {
      await this.hold(id).update(({ draft }) => {
        if (draft?.place === place && this.isOrphan(draft)) taken = { ...draft, ...signature() };
        return taken && { draft: taken };
      });
    } catch (error) {
      this.release(id);
      throw error;
    }
    if (!taken) this.release(id);
    const decode = (text: string): Uint8Array => new Uint8Array(Buffer.from(text, 'base64'));
    return taken && { ...taken, attributes: taken.attributes.map((attribute) => converted(attribute, decode)) };
  }

  private isOrphan({ pid, time }: Stored): boolean {
    // After the computer has restarted, another program may have the number.
    const isFromBeforeBoot = Date.parse(time) < Date.now() - uptime() * 1000;
    return pid === process.pid || isFromBeforeBoot || hasEnded(pid);
  }

  private hold(id: string): StoredFile<{ draft?: Stored }> {
    const file = this.held.get(id) ?? this.fileOf(id);
    this.held.set(id, file);
    return file;
  }

  private fileOf(id: string): StoredFile<{ draft?: Stored }> {
    const shape = z.object({ draft: storedShape });
    return new StoredFile<{ draft?: Stored }>(this.storage, {
      name: `${FOLDER}/${id}.json`,
      version: 1,
      shape,
      empty: {},
    });
  }
}
