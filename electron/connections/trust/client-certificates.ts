import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { inputError } from '../../../shared/model/failure';
import { type Storage, StoredFile } from '../../storage/stored-file';

/** PEM text, or PKCS#12 in base64. A key that has a passphrase stays encrypted. */
const clientKeyShape = z.object({
  cert: z.string().optional(),
  key: z.string().optional(),
  pfx: z.string().optional(),
});
export type ClientKey = z.infer<typeof clientKeyShape>;

/** Copies of the files that users chose: a browser gives the content of a file, never its path. */
export class ClientCertificates {
  private readonly file: StoredFile<{ keys: Record<string, ClientKey> }>;
  /** In memory until a profile that uses them is saved. */
  private readonly chosen = new Map<string, ClientKey>();

  constructor(storage: Storage) {
    const shape = z.object({ keys: z.record(z.string(), clientKeyShape) });
    this.file = new StoredFile(storage, { name: 'client-certificates.json', version: 1, shape, empty: { keys: {} } });
  }

  add(key: ClientKey): string {
    const id = randomUUID();
    this.chosen.set(id, key);
    return id;
  }

  async get(id: string): Promise<ClientKey> {
    const key = this.chosen.get(id) ?? new Map(Object.entries((await this.file.read()).keys)).get(id);
    if (key) return key;
    throw inputError('The client certificate is not stored here.', "Choose it again in the connection's settings.");
  }

  async replace(oldId: string | undefined, newId: string | undefined): Promise<void> {
    if (oldId === newId) return;
    const added = newId && { [newId]: await this.get(newId) };
    await this.file.update(({ keys }) => ({
      keys: { ...Object.fromEntries(Object.entries(keys).filter(([id]) => id !== oldId)), ...added },
    }));
  }
}
