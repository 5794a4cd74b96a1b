import { toText } from '../../../shared/model/bytes';
import { splitDn } from '../../../shared/model/dn-path';
import type { Entry } from '../../../shared/model/entry';
import { equalTo, type Filter } from '../../../shared/model/filter';
import { classesOf } from '../../../shared/model/naming';
import { firstFew } from '../../../shared/model/wording';
import type { Session } from '../../connections/sessions/session';
import { collectEntries } from '../search/collect-entries';
import { isNumberInUse, numberingBase } from './free-number';

const NAMED = 3;

/** What the numbers of a new entry tie it to. */
export async function numberWarnings(session: Session, entry: Entry): Promise<string[]> {
  const [uidNumber, gidNumber] = ['uidNumber', 'gidNumber'].map((name) => entry.get(name)?.values.map(toText)[0]);
  const warnings: string[] = [];
  if (uidNumber && (await isNumberInUse(session, entry.dn, 'uidNumber', uidNumber)))
    warnings.push(`Another entry has uidNumber ${uidNumber} already.`);
  if (!gidNumber) return warnings;
  const holders = async (name: string): Promise<string> => {
    const filter: Filter = { type: 'and', filters: [equalTo('objectClass', name), equalTo('gidNumber', gidNumber)] };
    const query = { base: numberingBase(session, entry.dn), filter, attributes: ['1.1'] };
    const dns = (await collectEntries(session, query)).entries.map(({ dn }) => dn);
    return firstFew(dns, NAMED, (dn) => splitDn(dn).rdn);
  };
  const groups = await holders('posixGroup');
  if (!classesOf(entry).some((name) => /^posixGroup$/i.test(name)))
    return groups ? [...warnings, `gidNumber ${gidNumber} makes ${groups} its primary group.`] : warnings;
  if (groups) return [...warnings, `${groups} has gidNumber ${gidNumber} already.`];
  const accounts = await holders('posixAccount');
  return accounts ? [...warnings, `gidNumber ${gidNumber} makes this the primary group of ${accounts}.`] : warnings;
}
