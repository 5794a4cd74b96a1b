import {
  isProtected,
  OWN_DENIAL,
  PARENTS_DENIAL,
  withDenial,
  withoutDenial,
} from '../../../shared/access/deletion-protection';
import { type Ace, DESCRIPTOR, withDacl } from '../../../shared/access/security-descriptor';
import { parentDn, splitDn } from '../../../shared/model/dn-path';
import { type SerializedEntry, valuesOf } from '../../../shared/model/entry';
import { inputError, unlessRefused } from '../../../shared/model/failure';
import { type ChangeRecord, modification } from '../../../shared/model/modification';
import type { ProtectionDialect } from '../interface/obstacles';
import type { Server } from '../interface/server';
import { numberOf } from '../standard/values';
import { daclOf, ONLY_DACL } from './descriptors';
import { isPartitionHead } from './system-objects';

const MAY_WRITE_DACL = 4;

const read = (server: Server, dn: string): Promise<SerializedEntry | undefined> =>
  server.read(dn, [DESCRIPTOR, 'sDRightsEffective', 'instanceType'], [ONLY_DACL]).catch(unlessRefused);

const mayWrite = (entry: SerializedEntry): boolean =>
  ((numberOf(entry, 'sDRightsEffective') ?? MAY_WRITE_DACL) & MAY_WRITE_DACL) !== 0;

function writing(entry: SerializedEntry, aces: Ace[]): ChangeRecord & { base: SerializedEntry } {
  const { dn } = entry;
  const values = valuesOf(entry, DESCRIPTOR);
  const written = values.map((value) => withDacl(value, aces));
  return {
    type: 'modify',
    dn,
    controls: [ONLY_DACL],
    modifications: [modification('replace', DESCRIPTOR, written)],
    base: { dn, attributes: [{ description: DESCRIPTOR, values }] },
  };
}

type Change = Awaited<ReturnType<ProtectionDialect['change']>>;

async function protect(server: Server, entry: SerializedEntry, aces: Ace[]): Promise<Change> {
  const own = withDenial(aces, OWN_DENIAL);
  const change: Change = { records: own ? [writing(entry, own)] : [], warnings: [] };
  if (isPartitionHead(entry)) return change;
  const parent = await read(server, parentDn(entry.dn));
  const parentAces = daclOf(parent);
  const denied = parentAces && withDenial(parentAces, PARENTS_DENIAL);
  const name = splitDn(parentDn(entry.dn)).rdn;
  if (parent && denied && mayWrite(parent)) {
    change.records.unshift(writing(parent, denied));
    change.warnings.push(
      `As in Windows, ${name} is changed too: the right to delete its children no longer counts, only the right on each child.`,
    );
  } else if (denied || !parentAces) {
    change.warnings.push(
      `You may not change the permissions of ${name}. Whoever may delete its children can still delete this one.`,
    );
  }
  return change;
}

/** As in Windows, the parent keeps its ACE: other children may rely on it. */
function lift(entry: SerializedEntry, aces: Ace[]): Change {
  if (!isProtected(aces)) return { records: [], warnings: [] };
  const left = withoutDenial(aces, OWN_DENIAL);
  if (isProtected(left))
    throw inputError(`${entry.dn} inherits its protection.`, 'Change the permissions of the entry that hands it down.');
  return { records: [writing(entry, left)], warnings: [] };
}

export const adProtection: ProtectionDialect = {
  async isSet(server, dn) {
    const aces = daclOf(await server.read(dn, [DESCRIPTOR], [ONLY_DACL]).catch(unlessRefused));
    return aces && isProtected(aces);
  },
  async change(server, dn, wanted) {
    const entry = await read(server, dn);
    if (!entry) throw inputError(`${dn} does not exist, or you may not see it.`);
    const aces = daclOf(entry);
    if (!aces || !mayWrite(entry))
      throw inputError(`You may not change the permissions of ${dn}.`, 'Bind as someone who may.');
    return wanted ? protect(server, entry, aces) : lift(entry, aces);
  },
};
