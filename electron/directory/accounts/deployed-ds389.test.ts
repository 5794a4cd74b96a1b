import { afterAll, expect, onTestFinished, test } from 'vitest';
import { DS389 } from '../../../e2e/servers/deployed/ds389';
import { DISABLED_ROLE, MANAGED_ROLE } from '../../../e2e/servers/deployed/ds389-entries';
import { posixAccount } from '../../../e2e/servers/deployed/inet-org';
import { OPENLDAP } from '../../../e2e/servers/deployed/openldap';
import { bindResult, writeResult } from '../../../e2e/servers/effects/results';
import { entryLdif, modifyLdif } from '../../../e2e/servers/sample-data';
import { waitUntil } from '../../../e2e/servers/support';
import { NT_HASH, openAccounts } from '../../../e2e/support/deployed-accounts';
import { adding, modifying, openPlannerOn } from '../../../e2e/support/plans';
import { planAccountAction } from './account';

const { personDn, personLdif, groupDn, unitDn, unitLdif, people, contractors, suffix } = DS389;
const PLUGIN = 'cn=Account Policy Plugin,cn=plugins,cn=config';
const UNIQUENESS = 'cn=attribute uniqueness,cn=plugins,cn=config';
const [LEAVERS, GONE, IDLE] = ['leavers', 'gone', 'idle'].map((name) => `cn=${name},${suffix}`);
const subentry = (dn, classes, more) => entryLdif(dn, { objectClass: ['ldapSubentry', ...classes], ...more });
const COMPLEX = ['nsRoleDefinition', 'nsComplexRoleDefinition'];

/** A unit in which a Class of Service decides who is disabled. */
const forcing = (name, value) =>
  unitLdif(name) +
  subentry(`cn=template,${unitDn(name)}`, ['extensibleObject', 'cosTemplate'], { nsAccountLock: value }) +
  subentry(`cn=force,${unitDn(name)}`, ['cosSuperDefinition', 'cosPointerDefinition'], {
    cosTemplateDn: `cn=template,${unitDn(name)}`,
    cosAttribute: 'nsAccountLock operational',
  });

const server = await DS389.start({
  ldif: [
    subentry(LEAVERS, ['nsRoleDefinition', 'nsSimpleRoleDefinition', 'nsManagedRoleDefinition']),
    subentry(GONE, [...COMPLEX, 'nsFilteredRoleDefinition'], { nsRoleFilter: '(title=Gone)' }),
    modifyLdif(`cn=nsDisabledRole,${suffix}`, 'add', 'nsRoleDN', [LEAVERS, GONE]),
    subentry(IDLE, ['extensibleObject', 'accountPolicy'], { accountInactivityLimit: '86400' }),
    forcing('shut', 'true'),
    forcing('open', 'false'),
    modifyLdif(PLUGIN, 'replace', 'nsslapd-pluginEnabled', 'on'),
    modifyLdif(UNIQUENESS, 'replace', 'nsslapd-pluginEnabled', 'on'),
    modifyLdif(UNIQUENESS, 'replace', 'uniqueness-attribute-name', 'mail'),
  ].join(''),
});
afterAll(() => server.stop());
await server.restart();
await waitUntil('the roles are in force', async () => (await bindResult(server, personDn('d.novak'))) === 53);

async function person(name, attributes, parent = people) {
  await server.add(personLdif(name, attributes, parent));
  return personDn(name, parent);
}

test.each([
  ['managed', { nsRoleDN: [MANAGED_ROLE, DISABLED_ROLE] }],
  ['nested', { nsRoleDN: [MANAGED_ROLE, LEAVERS] }],
  ['all', { nsRoleDN: [MANAGED_ROLE, LEAVERS, DISABLED_ROLE], nsAccountLock: 'true' }],
])('Enable takes away the roles that disable %s, and no other', async (name, attributes) => {
  const [dn, { act, undo }] = [await person(name, attributes), await openAccounts(server)];
  expect(await bindResult(server, dn)).toBe(53);
  const result = await act(dn, 'enable');
  expect([result.shortfall, await bindResult(server, dn), await server.texts(dn, 'nsRoleDN')]).toEqual([
    undefined,
    0,
    [MANAGED_ROLE],
  ]);
  await undo(result);
  expect(await bindResult(server, dn)).toBe(53);
});

test('a filtered role or a Class of Service is named, and nothing is claimed', async () => {
  const { act } = await openAccounts(server);
  await expect(act(await person('gone', { title: 'Gone' }), 'enable')).rejects.toThrow(/cn=gone.*\(title=Gone\)/);
  await expect(act(await person('shut', {}, unitDn('shut')), 'enable')).rejects.toThrow('cn=force,ou=shut');
  const both = await person('both', { nsAccountLock: 'true' }, unitDn('shut'));
  expect((await act(both, 'enable')).shortfall.message).toContain('Class of Service');
  const open = await person('open', {}, unitDn('open'));
  expect([(await act(open, 'disable')).shortfall.message, await bindResult(server, open)]).toEqual([
    expect.stringContaining('still enabled'),
    0,
  ]);
});

test('the help desk, which may not change roles, is refused', async () => {
  const { session, applyWhole } = await openAccounts(server, server.helpDesk);
  const { failures } = await applyWhole(await planAccountAction(session, personDn('d.novak'), 'enable'));
  expect(failures[0].failure.message).toMatch(/not allowed to change nsRoleDN/i);
});

test('Unlock lets an inactive account bind', async () => {
  const dn = await person('idle', { acctPolicySubentry: IDLE, lastLoginTime: '20200101000000Z' });
  const { act } = await openAccounts(server);
  expect(await bindResult(server, dn)).toBe(19);
  await act(dn, 'unlock');
  expect(await bindResult(server, dn)).toBe(0);
});

test('a password keeps hash and date in step, or the help desk is told', async () => {
  const unix = {
    objectClass: ['inetOrgPerson', 'shadowAccount', 'sambaSamAccount'],
    sambaSID: 'S-1-5-21-1-2-3-4',
    sambaNTPassword: '00',
    shadowLastChange: '15000',
  };
  const [dn, barred] = [await person('samba', unix, contractors), await person('barred', unix)];
  const { setPassword } = await openAccounts(server, server.helpDesk);
  await setPassword(dn, 'Password');
  expect([await bindResult(server, dn, 'Password'), await server.texts(dn, 'sambaNTPassword')]).toEqual([0, [NT_HASH]]);
  expect(Date.now() / 86_400_000 - Number((await server.texts(dn, 'shadowLastChange'))[0])).toBeLessThan(2);
  expect((await setPassword(barred, 'A-long-Passw0rd')).review).toContain('may not change sambaNTPassword');
});

test('a copy takes limits, locks and ACIs, which follow it, and stores no value of a Class of Service', async () => {
  const [team, crew] = [unitDn('team', people), unitDn('crew', contractors)];
  const aci = (unit) =>
    `(target="ldap:///${unit}")(targetattr="title")(version 3.0; acl "lead"; allow (write) userdn="ldap:///uid=lead,${unit}";)`;
  await server.add(unitLdif('team', people) + modifyLdif(team, 'add', 'aci', aci(team)));
  await person('lead', { nsSizeLimit: '5' }, team);
  await person('left', { nsAccountLock: 'true' }, team);
  await (await openAccounts(server)).copy(team, contractors, 'ou=crew');
  const [lead, left] = [personDn('lead', crew), personDn('left', crew)];
  expect(await server.read(lead, 'nsSizeLimit', 'postalCode', 'pwdPolicySubentry')).toEqual({
    nsSizeLimit: [Buffer.from('5')],
  });
  expect(await bindResult(server, left)).toBe(53);
  const writes = (dn) => writeResult(server.as(lead), modifyLdif(dn, 'replace', 'title', 'New'));
  expect([await writes(left), await writes(personDn('left', team))]).toEqual([0, 50]);
});

test("the help desk's copy has no password, and starts disabled", async () => {
  const { copy } = await openAccounts(server, server.helpDesk);
  await copy(await person('single', {}, contractors), contractors, 'uid=twin');
  await server.modify(DS389.passwordLdif(personDn('twin', contractors), 'Test-Passw0rd'));
  expect(await bindResult(server, personDn('twin', contractors))).toBe(53);
});

test('an account that a role disables stays disabled on another kind of server', async () => {
  const other = await OPENLDAP.start();
  onTestFinished(() => other.stop());
  const target = await openPlannerOn(other, other.admin, { id: 'other' });
  const dn = await person('moved', { nsRoleDN: DISABLED_ROLE });
  expect((await (await openAccounts(server)).copy(dn, people, undefined, target)).review).toMatch(
    /does not take nsRoleDN.*starts disabled/,
  );
  expect(await other.texts(dn, 'pwdAccountLockedTime')).toEqual(['000001010000Z']);
});

test('refusals are explained by their cause', async () => {
  const { refusal } = await openAccounts(server);
  const [ana, auditors] = [personDn('a.silva'), groupDn('auditors')];
  expect(await refusal(modifying(auditors, ['add', 'member', ana]))).toContain('already a member');
  expect(await refusal(modifying(ana, ['add', 'mail', 'h.larsen@example.test']))).toContain(
    'Another entry has this mail',
  );
  const twin = { ...posixAccount('auditors', 77), uid: 'auditors', cn: 'A', sn: 'A' };
  expect(await refusal(adding(personDn('auditors'), twin))).toContain('private group');
});
