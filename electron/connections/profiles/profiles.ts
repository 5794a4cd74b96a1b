import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { inputError } from '../../../shared/model/failure';
import { type Profile, profileShape } from '../../../shared/model/profile';
import { changed, type ProfileChange } from '../../../shared/model/profile-change';
import { type Storage, StoredFile } from '../../storage/stored-file';
import { StoredSecrets } from './stored-secrets';

/** `stored`, with the settings in which `edited` differs from `original`. */
function withEdits(stored: Profile, original: Profile, edited: Profile): Profile {
  const keys = Object.keys({ ...original, ...edited }) as (keyof Profile)[];
  const edits = keys.filter((key) => !isDeepStrictEqual(original[key], edited[key]));
  return { ...stored, ...Object.fromEntries(edits.map((key) => [key, edited[key]])) };
}

export class ProfileStore {
  readonly secrets: StoredSecrets;
  private readonly file: StoredFile<{ profiles: Profile[] }>;

  constructor(storage: Storage) {
    const shape = z.object({ profiles: z.array(profileShape) });
    this.file = new StoredFile(storage, { name: 'profiles.json', version: 1, shape, empty: { profiles: [] } });
    this.secrets = new StoredSecrets(storage);
  }

  async list(): Promise<Profile[]> {
    return (await this.file.read()).profiles;
  }

  async named(name: string): Promise<Profile> {
    const profiles = await this.list();
    const found = profiles.find((profile) => profile.name === name);
    if (found) return found;
    const known = profiles.map((profile) => `"${profile.name}"`).join(', ');
    throw inputError(
      `No saved connection is named "${name}".`,
      known ? `Saved are ${known}.` : 'Save one in the window.',
    );
  }

  /** Given the `original` that was edited, it keeps the settings that another running copy has changed since. */
  async save(edited: Profile, original?: Profile): Promise<void> {
    let before: Profile | undefined;
    let profile = edited;
    await this.file.update(({ profiles }) => {
      before = profiles.find(({ id }) => id === edited.id);
      if (before && original) profile = withEdits(before, original, edited);
      if (profiles.some(({ id, name }) => name === profile.name && id !== profile.id)) {
        throw inputError(`A connection named "${profile.name}" exists already.`, 'Choose another name.');
      }
      const index = profiles.findIndex(({ id }) => id === profile.id);
      return { profiles: index < 0 ? [...profiles, profile] : profiles.with(index, profile) };
    });
    await this.secrets.follow(before, profile);
  }

  async change(id: string, change: ProfileChange): Promise<void> {
    const before = await this.find(id);
    await this.file.update(({ profiles }) => ({
      profiles: profiles.map((profile) => (profile.id === id ? changed(profile, change) : profile)),
    }));
    await this.secrets.follow(before, before && changed(before, change));
  }

  private async find(id: string): Promise<Profile | undefined> {
    return (await this.list()).find((profile) => profile.id === id);
  }

  async remove(id: string): Promise<void> {
    await this.secrets.follow(await this.find(id), undefined);
    await this.file.update(({ profiles }) => ({ profiles: profiles.filter((profile) => profile.id !== id) }));
  }
}
