import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { inputError } from '../../../shared/model/failure';
import { type Profile, profileShape } from '../../../shared/model/profile';
import { serversOf } from '../../../shared/model/server-urls';

const FORMAT = 'larch-connections';
const VERSION = 1;

export interface ImportedProfiles {
  profiles: Profile[];
  /** What did not carry over. */
  notes: string[];
}

/** Leaves out what belongs to this machine, and the consent to plain text, which is each user's own to give. */
function portable({ keychain, clientCertificate, plaintextUrls, ...profile }: Profile): Profile {
  return profile;
}

export function exportProfiles(profiles: readonly Profile[]): string {
  return `${JSON.stringify({ format: FORMAT, version: VERSION, profiles: profiles.map(portable) }, null, 2)}\n`;
}

const fileShape = z.object({ version: z.number(), profiles: z.array(z.record(z.string(), z.unknown())) });

function readLarchProfiles(text: string, fileName: string): { candidates: object[]; notes: string[] } {
  let file: z.infer<typeof fileShape>;
  try {
    file = fileShape.parse(JSON.parse(text));
  } catch (error) {
    // The parser's own message would quote the file, which may be one with secrets in it.
    const position = error instanceof SyntaxError && /position (\d+)/.exec(error.message)?.[1];
    const where = position ? `: its JSON breaks on line ${text.slice(0, Number(position)).split('\n').length}` : '';
    throw inputError(
      `${fileName} is not a list of connections${where}.`,
      'Choose a file exported by Larch, or the connections.xml or .lbc file of Apache Directory Studio.',
    );
  }
  if (file.version > VERSION) throw inputError(`${fileName} was written by a newer Larch.`, 'Update Larch to use it.');
  return { candidates: file.profiles, notes: [] };
}

/** Each profile gets a new id. One that is malformed is noted, and does not stop the others. */
export async function importProfiles(text: string, fileName: string): Promise<ImportedProfiles> {
  const { candidates, notes } = text.trimStart().startsWith('<')
    ? (await import('./studio-connections')).readStudioConnections(text, fileName)
    : readLarchProfiles(text, fileName);
  const profiles: Profile[] = [];
  for (const [index, candidate] of candidates.entries()) {
    try {
      const profile = portable(profileShape.parse({ ...candidate, id: randomUUID() }));
      serversOf(profile);
      profiles.push(profile);
      if (profile.authorities || Object.keys(profile.pins ?? {}).length > 0)
        notes.push(`${profile.name} brings certificates to trust: check them in its settings.`);
    } catch (error) {
      const problem = error instanceof z.ZodError ? `Its ${error.issues[0]?.path.join('.')} is not valid.` : undefined;
      notes.push(`Connection ${index + 1} was left out. ${problem ?? (error as Error).message}`);
    }
  }
  return { profiles, notes };
}
