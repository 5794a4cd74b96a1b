import { Attribute } from '../../../shared/model/attribute';
import { batchesOf, mapPipelined } from '../../../shared/model/batches';
import { toBytes } from '../../../shared/model/bytes';
import { splitDn } from '../../../shared/model/dn-path';
import { Entry, textsOf, valuesOf } from '../../../shared/model/entry';
import { inputError, unlessRefused } from '../../../shared/model/failure';
import { type MemberAttribute, memberAttributes } from '../../../shared/model/groups';
import { type ModificationItem, modification } from '../../../shared/model/modification';
import { firstFew, plural } from '../../../shared/model/wording';
import type { Session } from '../../connections/sessions/session';
import type { ChangePlan, PlanStep } from '../apply/plan';
import { heldValues, holdsValue } from '../entries/present-state';
import { readEntry } from '../entries/read-entry';
import { readMemberships } from './memberships';

/** Active Directory advises against more than 5,000 values in one change. */
const VALUES_PER_CHANGE = 2000;
const NAMED_IN_WARNING = 5;
/** For more candidates than this, reading the whole list is quicker than asking about each. */
const MOST_COMPARED = 10;

interface Group {
  entry: Entry;
  classes: string[];
  lists: MemberAttribute[];
}

async function readGroup(
  session: Session,
  dn: string,
  wanted: MemberAttribute[],
  signal?: AbortSignal,
): Promise<Group> {
  const read = await readEntry(session, dn, ['objectClass', ...wanted], signal);
  const classes = textsOf(read, 'objectClass');
  const lists = memberAttributes(classes);
  if (lists.length === 0) throw inputError(`${dn} is not a group that lists its members.`, 'Choose another entry.');
  return { entry: Entry.from(read, await session.schema()), classes, lists };
}

/** A group of two classes is kept up in each list that it uses already. */
async function listsInUse(session: Session, { entry, lists }: Group, signal?: AbortSignal): Promise<MemberAttribute[]> {
  if (lists.length === 1) return lists;
  const whole = await readGroup(session, entry.dn, lists, signal);
  const used = lists.filter((list) => whole.entry.get(list)?.size);
  return used.length > 0 ? used : lists.slice(0, 1);
}

function someOf(dns: string[]): string {
  return firstFew(dns, NAMED_IN_WARNING, (dn) => splitDn(dn).rdn);
}

/** Sends only the values that the group lacks, whatever its size. */
export async function planAddMembers(
  session: Session,
  groupDn: string,
  memberDns: readonly string[],
  signal?: AbortSignal,
): Promise<ChangePlan> {
  const group = await readGroup(session, groupDn, [], signal);
  const { entry } = group;
  const { names } = entry.schema;
  const dns = [...names.byKey(memberDns).values()];
  const records: PlanStep[] = [];
  const [added, withoutUid] = [new Set<string>(), new Set<string>()];
  for (const list of await listsInUse(session, group, signal)) {
    const values =
      list === 'memberUid'
        ? await mapPipelined(dns, async (dn) => valuesOf(await readEntry(session, dn, ['uid'], signal), 'uid')[0])
        : dns.map(toBytes);
    const named = values.filter((value) => value !== undefined);
    const ask = (mostCompared: number): Promise<boolean[]> =>
      heldValues(session, { dn: entry.dn, description: list, values: named }, { mostCompared, signal });
    // A server may refuse to compare what it lets one read.
    const answers = (await ask(MOST_COMPARED).catch(unlessRefused)) ?? (await ask(0));
    const held = new Set(named.filter((_, index) => answers[index]));
    const fresh = new Attribute(list, entry.schema.describe(list));
    for (const [index, dn] of dns.entries()) {
      const value = values[index];
      if (!value) withoutUid.add(dn);
      else if (!held.has(value) && fresh.add(value)) added.add(dn);
    }
    for (const batch of batchesOf(fresh.values, VALUES_PER_CHANGE))
      records.push({ type: 'modify', dn: entry.dn, modifications: [modification('add', list, batch)] });
  }

  const present = dns.filter((dn) => !added.has(dn) && !withoutUid.has(dn));
  const warnings: string[] = [];
  if (present.length > 0) warnings.push(`Already in the group: ${someOf(present)}.`);
  if (withoutUid.size > 0) warnings.push(`Without a uid, and so left out of memberUid: ${someOf([...withoutUid])}.`);
  if (added.size === 0) throw inputError('There is nothing to add.', warnings.join(' '));
  const above = (await readMemberships(session, entry.dn, signal)).groups.map(({ dn }) => dn);
  const containing = new Set([entry.dn, ...above].map(names.key));
  const circular = [...added].filter((dn) => containing.has(names.key(dn)));
  if (circular.length > 0) warnings.push(`This makes the group a member of itself, through ${someOf(circular)}.`);
  return { title: `Add ${plural(added.size, 'member')} to ${splitDn(entry.dn).rdn}`, records, warnings };
}

export async function planRemoveMember(session: Session, groupDn: string, memberDn: string): Promise<ChangePlan> {
  const { entry, classes, lists } = await readGroup(session, groupDn, ['member', 'uniqueMember', 'memberUid']);
  const uids = valuesOf(await readEntry(session, memberDn, ['uid']), 'uid');
  const required = entry.schema.attributesOf(classes).must;
  const warnings: string[] = [];
  const modifications = lists.flatMap((list) => {
    const { info, values, size } = entry.ensure(list);
    const keys = new Set((list === 'memberUid' ? uids : [toBytes(memberDn)]).map(info.matchKey));
    const held = values.filter((value) => keys.has(info.matchKey(value)));
    if (held.length === size && required.has(info.typeKey))
      warnings.push(`This is the last member, and the schema requires one. Add another first, or delete the group.`);
    return held.length > 0 ? [modification('delete', list, held)] : [];
  });
  if (modifications.length === 0)
    throw inputError(`${groupDn} does not list this entry.`, 'Someone may have removed it meanwhile.');
  return {
    title: `Remove ${splitDn(memberDn).rdn} from ${splitDn(entry.dn).rdn}`,
    records: [{ type: 'modify', dn: entry.dn, modifications }],
    warnings,
  };
}

/** The steps that put an entry which is about to be added into these groups. */
export async function joinSteps(
  session: Session,
  entry: Entry,
  groupDns: readonly string[],
): Promise<{ steps: PlanStep[]; warnings: string[] }> {
  const withoutUid: string[] = [];
  const steps = await mapPipelined(groupDns, async (dn): Promise<PlanStep[]> => {
    const modifications: ModificationItem[] = [];
    for (const list of await listsInUse(session, await readGroup(session, dn, []))) {
      const value = list === 'memberUid' ? entry.get('uid')?.values[0] : toBytes(entry.dn);
      if (!value) withoutUid.push(dn);
      // The group may still list an earlier entry of this name.
      else if (!(await holdsValue(session, { dn, description: list, value }).catch(unlessRefused)))
        modifications.push(modification('add', list, [value]));
    }
    return modifications.length > 0 ? [{ type: 'modify', dn, modifications }] : [];
  });
  const warnings =
    withoutUid.length > 0 ? [`It has no uid, so it is left out of memberUid in ${someOf(withoutUid)}.`] : [];
  return { steps: steps.flat(), warnings };
}
