import { buffer } from 'node:stream/consumers';
import type { connectionFileRequests } from '../../shared/ipc/connections';
import { inputError } from '../../shared/model/failure';
import { freeName } from '../../shared/model/server-urls';
import { wholeText } from '../../shared/model/text-decoding';
import { formatSize } from '../../shared/model/wording';
import { exportProfiles, importProfiles } from '../connections/profiles/profile-exchange';
import { studioXmlIn } from '../connections/profiles/studio-archive';
import { certificatesIn } from '../connections/trust/authorities';
import { missingPart, readClientKey } from '../connections/trust/client-key';
import { withInput } from '../storage/input';
import { writeWhole } from '../storage/output';
import type { HandlersFor, Host } from './context';

const MAX_FILE_BYTES = 16 * 1024 * 1024;

async function chooseFile(host: Host, extensions: string[]): Promise<{ name: string; bytes: Buffer } | undefined> {
  const chosen = await host.chooseInput({ extensions });
  return (
    chosen &&
    withInput(chosen, async ({ name, size, read }) => {
      if (size > MAX_FILE_BYTES) throw inputError(`At ${formatSize(size)}, ${name} is too large to be the right file.`);
      return { name, bytes: await buffer(read()) };
    })
  );
}

export const connectionFileHandlers: HandlersFor<typeof connectionFileRequests> = {
  async 'connections.chooseAuthorities'(_, { host }) {
    const file = await chooseFile(host, ['pem', 'crt', 'cer', 'der']);
    return file && { fileName: file.name, pem: certificatesIn(file.bytes, file.name) };
  },
  async 'connections.chooseClientCertificate'({ completing }, { core, host }) {
    const file = await chooseFile(host, ['pem', 'crt', 'cer', 'key', 'p12', 'pfx']);
    if (!file) return undefined;
    const { certificates } = core.profiles.secrets;
    const key = { ...(completing && (await certificates.get(completing))), ...readClientKey(file.bytes, file.name) };
    return { id: certificates.add(key), fileName: file.name, missing: missingPart(key) };
  },
  async 'connections.export'(_, { core, host }) {
    const profiles = await core.profiles.list();
    const output = await host.chooseOutput('larch-connections.json');
    if (!output) return undefined;
    return { count: profiles.length, savedAs: await writeWhole(output, () => output.write(exportProfiles(profiles))) };
  },
  async 'connections.import'(_, { core, host }) {
    const file = await chooseFile(host, ['json', 'xml', 'lbc']);
    if (!file) return undefined;
    const notes: string[] = [];
    const bytes = (await studioXmlIn(file.bytes, file.name, MAX_FILE_BYTES)) ?? file.bytes;
    const text = await wholeText([bytes], (notice) => notes.push(notice));
    const imported = await importProfiles(text, file.name);
    let count = 0;
    for (const profile of imported.profiles) {
      const known = [...(await core.profiles.list()), ...core.connections.list().map((each) => each.profile)];
      if (
        known.some(
          ({ name, url, bindName }) => name === profile.name && url === profile.url && bindName === profile.bindName,
        )
      ) {
        notes.push(`${profile.name} is here already, and was left as it is.`);
        continue;
      }
      await core.connections.save({
        ...profile,
        name: freeName(
          profile.name,
          known.map(({ name }) => name),
        ),
      });
      count++;
    }
    return { count, notes: [...notes, ...imported.notes] };
  },
};
