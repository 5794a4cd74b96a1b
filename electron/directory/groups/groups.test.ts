import { afterAll, expect, test } from 'vitest';
import { ADMIN, startOpenLdap } from '../../../e2e/servers/openldap';
import { COMPANY, entryLdif, GROUPS, PEOPLE, personDn, personLdif } from '../../../e2e/servers/sample-data';
import { sessionAs } from '../../../e2e/support/account-session';
import { pastedNames } from '../../../shared/model/groups';
import { applyPlan } from '../apply/apply-plan';
import { findMembers } from './find-members';
import { planAddMembers, planRemoveMember } from './member-plans';
import { readMemberships } from './memberships';

const groupDn = (name) => `cn=${name},${GROUPS}`;
const group = (name, objectClass, more) => entryLdif(groupDn(name), { objectClass, cn: name, ...more });
const KIT = `cn=Kit (temp)*,${PEOPLE}`;

const server = await startOpenLdap({
  ldif: [
    COMPANY,
    entryLdif(KIT, { objectClass: 'person', cn: 'Kit (temp)*', sn: 'Ray' }),
    personLdif('twin1', { cn: 'Sam Twin' }),
    personLdif('twin2', { cn: 'Sam Twin' }),
    group('staff', 'groupOfUniqueNames', { uniqueMember: [groupDn('engineering'), groupDn('all')] }),
    group('all', 'groupOfNames', { member: [groupDn('staff'), KIT] }),
    group('users', 'posixGroup', { gidNumber: '100' }),
    group('wheel', 'posixGroup', { gidNumber: '10', memberUid: 'c.okafor' }),
    group('twin1', 'posixGroup', { gidNumber: '11' }),
  ].join(''),
});
const session = await sessionAs(server.url, ADMIN);
afterAll(async () => {
  session.close();
  await server.stop();
});

test('memberships of every kind, through a cycle', async () => {
  expect((await readMemberships(session, personDn('c.okafor'))).groups).toEqual([
    { dn: groupDn('engineering'), how: 'direct', through: [], inCycle: false },
    { dn: groupDn('wheel'), how: 'direct', through: [], inCycle: false },
    { dn: groupDn('users'), how: 'primary', through: [], inCycle: false },
    { dn: groupDn('staff'), how: 'nested', through: [groupDn('engineering')], inCycle: true },
    { dn: groupDn('all'), how: 'nested', through: [groupDn('engineering'), groupDn('staff')], inCycle: true },
  ]);
  expect((await readMemberships(session, KIT)).groups.map(({ dn }) => dn)).toEqual([groupDn('all'), groupDn('staff')]);
});

test('pasted names are found only where they fit one entry', async () => {
  const pasted = ` twin1 \r\n"JÖRG MÜLLER"\nHenrik <h.larsen@example.test>; *\n\nSam Twin\nmember: ${KIT.toUpperCase()}\nx=y\nuid=no,${PEOPLE}`;
  expect(await findMembers(session, groupDn('all'), pastedNames(pasted))).toEqual({
    dns: [personDn('twin1'), personDn('j.mueller'), personDn('h.larsen'), KIT],
    problems: [
      { name: '*', problem: 'not found' },
      { name: 'Sam Twin', problem: 'fits 2 entries; give the DN' },
      { name: 'x=y', problem: 'not found' },
      { name: `uid=no,${PEOPLE}`, problem: 'not found' },
    ],
  });
});

test('only new members are sent, in the attribute of the group, and can be removed again', async () => {
  const wanted = [personDn('C.Okafor'), personDn('twin2'), KIT];
  const plan = await planAddMembers(session, groupDn('wheel'), wanted);
  expect(plan.warnings).toEqual(['Already in the group: uid=C.Okafor.', expect.stringMatching(/^Without a uid.*Kit/)]);
  await applyPlan(session, plan);
  expect(await server.texts(groupDn('wheel'), 'memberUid')).toEqual(['c.okafor', 'twin2']);
  await applyPlan(session, await planRemoveMember(session, groupDn('wheel'), personDn('twin2')));
  expect(await server.texts(groupDn('wheel'), 'memberUid')).toEqual(['c.okafor']);

  await applyPlan(session, await planAddMembers(session, groupDn('staff'), [personDn('twin2')]));
  expect(await server.texts(groupDn('staff'), 'uniqueMember')).toContain(personDn('twin2'));
  await expect(planAddMembers(session, groupDn('staff'), [personDn('twin2')])).rejects.toThrow('nothing to add');
  await expect(planAddMembers(session, PEOPLE, [KIT])).rejects.toThrow('not a group');
  expect((await planAddMembers(session, groupDn('engineering'), [groupDn('all')])).warnings).toEqual([
    'This makes the group a member of itself, through cn=all.',
  ]);
});

test('members that are there already are told apart alike, whether each is asked about or the list is read', async () => {
  const strangers = (count) => Array.from({ length: count }, (_, index) => personDn(`stranger${index}`));
  const [present] = await server.texts(groupDn('all'), 'member');
  for (const count of [1, 30]) {
    const { records, warnings } = await planAddMembers(session, groupDn('all'), [
      present.toUpperCase(),
      ...strangers(count),
    ]);
    expect(records[0].modifications[0].attribute.values.map((value) => Buffer.from(value).toString())).toEqual(
      strangers(count),
    );
    expect(warnings).toEqual([expect.stringMatching(/^Already in the group/)]);
  }
});
