import { readdirSync, readFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { posixAccount } from '../../../e2e/servers/deployed/inet-org';
import { DYNAMIC_GROUP, OPENLDAP } from '../../../e2e/servers/deployed/openldap';
import { bindResult } from '../../../e2e/servers/effects/results';
import { record } from '../../../e2e/servers/openldap';
import { entryLdif, modifyLdif } from '../../../e2e/servers/sample-data';
import { NT_HASH, openAccounts } from '../../../e2e/support/deployed-accounts';
import { adding, modifying } from '../../../e2e/support/plans';
import { previewPlan } from '../apply/plan-preview';
import { planAdd } from '../plans/add';
import { nextFreeNumber } from '../plans/free-number';
import { readTemplate } from '../plans/template';
import { outOfStepWarnings } from './other-passwords';
import { planPassword } from './set-password';

const { personDn, personLdif, groupDn, people, contractors, suffix } = OPENLDAP;
const EXTRAS = 'sambaNTPassword sambaLMPassword sambaPwdLastSet sambaAcctFlags krbPrincipalKey'.split(' ');
const SCHEMA = record(
  ['dn: cn=extras,cn=schema,cn=config', 'objectClass: olcSchemaConfig'],
  EXTRAS.map(
    (name, index) =>
      `olcAttributeTypes: ( 2.25.7.${index} NAME '${name}' EQUALITY caseIgnoreIA5Match SYNTAX 1.3.6.1.4.1.1466.115.121.1.26 )`,
  ),
  `olcObjectClasses: ( 2.25.8 NAME 'sambaSamAccount' AUXILIARY MAY ( ${EXTRAS.join(' $ ')} ) )`,
);
const [LAX, STRICT] = ['without-lockout', 'with-lockout'].map((name) => `cn=${name},ou=policies,${suffix}`);
const policy = (dn, more) =>
  entryLdif(dn, { objectClass: ['device', 'pwdPolicy'], pwdAttribute: 'userPassword', ...more });
const HELP_DESK = personDn('helpdesk', OPENLDAP.services);

const server = await OPENLDAP.start({
  moreConfig: () => SCHEMA,
  overlays: { constraint: ['objectClass: olcConstraintConfig', 'olcConstraintAttribute: roomNumber regex ^[0-9]+$'] },
  ldif: policy(LAX) + policy(STRICT, { pwdLockout: 'TRUE', pwdCheckQuality: '2', pwdMinLength: '12' }),
});
afterAll(() => server.stop());
await server.config.modify(
  modifyLdif('olcDatabase={1}mdb,cn=config', 'add', 'olcAccess', [
    `{0}to dn.children="${contractors}" attrs=sambaNTPassword,sambaLMPassword by dn.exact="${HELP_DESK}" =w by * none`,
    '{1}to attrs=sambaNTPassword,sambaLMPassword by * none',
  ]),
);

const UNIX = {
  objectClass: ['inetOrgPerson', 'shadowAccount', 'sambaSamAccount'],
  sambaNTPassword: 'OLD',
  sambaLMPassword: 'OLD',
  sambaPwdLastSet: '5',
  shadowLastChange: '15000',
  pwdPolicySubentry: LAX,
};
async function person(name, attributes, parent = people) {
  await server.add(personLdif(name, attributes, parent));
  return personDn(name, parent);
}
const first = async (dn, name) => (await server.texts(dn, name))[0];
const daysAgo = async (dn) => Date.now() / 86_400_000 - Number(await first(dn, 'shadowLastChange'));

test.each([
  ['ended', { pwdEndTime: '20200101000000Z' }],
  ['early', { pwdStartTime: '20990101000000Z' }],
  [
    'twice',
    {
      pwdEndTime: '20200101000000Z',
      pwdAccountLockedTime: '000001010000Z',
      pwdPolicySubentry: STRICT,
      userPassword: 'Test-Passw0rd',
    },
  ],
])('Enable lets the account %s bind, and undo shuts it out again', async (name, attributes) => {
  const [dn, { act, undo }] = [await person(name, attributes), await openAccounts(server)];
  expect(await bindResult(server, dn)).toBe(49);
  const result = await act(dn, 'enable');
  expect([result.shortfall, await bindResult(server, dn)]).toEqual([undefined, 0]);
  await undo(result);
  expect(await bindResult(server, dn)).toBe(49);
});

test('Disable works under a policy without lockout, and for Unix and Samba too', async () => {
  const [dn, { act, status }] = [await person('unix', UNIX), await openAccounts(server)];
  const state = async () => [
    await bindResult(server, dn),
    await first(dn, 'shadowExpire'),
    await first(dn, 'sambaAcctFlags'),
  ];
  await act(dn, 'disable');
  expect(await state()).toEqual([49, '1', '[DU         ]']);
  await act(dn, 'enable');
  expect(await state()).toEqual([0, undefined, '[U          ]']);

  await server.modify(
    modifyLdif(dn, 'replace', 'sambaAcctFlags', '[DLU]') + modifyLdif(dn, 'add', 'shadowExpire', '15000'),
  );
  expect(await status(dn)).toMatchObject({ partlyDisabled: true, locked: true, expired: true });
  expect((await act(dn, 'unlock')).review).toContain('still be kept out');
  expect(await state()).toEqual([0, '15000', '[DU         ]']);
  await act(dn, 'enable');
  expect(await state()).toEqual([0, undefined, '[U          ]']);
});

test('a password keeps the hashes and dates in step, reaches no file, and can be undone', async () => {
  const dn = await person('samba', { ...UNIX, krbPrincipalKey: 'key' });
  const { setPassword, undo, home, session } = await openAccounts(server);
  const result = await setPassword(dn, 'Password');
  expect([
    await bindResult(server, dn, 'Password'),
    await first(dn, 'sambaNTPassword'),
    await first(dn, 'sambaLMPassword'),
  ]).toEqual([0, NT_HASH, undefined]);
  expect(await daysAgo(dn)).toBeLessThan(2);
  expect(Number(await first(dn, 'sambaPwdLastSet'))).toBeGreaterThan(Date.now() / 1000 - 3600);
  expect(result.review).toContain('krbPrincipalKey');
  const files = readdirSync(home, { recursive: true, withFileTypes: true }).filter((item) => item.isFile());
  const stored =
    files.map((file) => readFileSync(`${file.parentPath}/${file.name}`, 'latin1')).join() +
    previewPlan(result.plan).ldif;
  expect(files.length).toBeGreaterThan(0);
  for (const secret of [NT_HASH, btoa(NT_HASH)]) expect(stored).not.toContain(secret);
  await undo(result);
  expect([
    await bindResult(server, dn),
    await first(dn, 'sambaNTPassword'),
    await first(dn, 'shadowLastChange'),
  ]).toEqual([0, 'OLD', '15000']);

  await setPassword(dn, 'Password', { requireChange: true });
  expect([await first(dn, 'shadowLastChange'), await first(dn, 'sambaPwdLastSet')]).toEqual(['0', '0']);
  const edit = { records: [modifying(dn, ['replace', 'userPassword', 'x'])] };
  expect(await outOfStepWarnings(session, edit)).toEqual([expect.stringContaining('sambaNTPassword')]);
});

test('a refused password leaves the hash, also where the plan is to go on', async () => {
  const dn = await person('refused', { ...UNIX, pwdPolicySubentry: STRICT }, contractors);
  const { session, applyWhole } = await openAccounts(server, server.helpDesk);
  const { applied } = await applyWhole(await planPassword(session, dn, { password: 'short' }), {
    continueOnError: true,
  });
  expect([applied, await first(dn, 'sambaNTPassword')]).toEqual([0, 'OLD']);
});

test('the help desk sets a hash that it cannot read, and is told of one that it cannot write', async () => {
  const [hidden, barred] = [await person('hidden', UNIX, contractors), await person('barred', UNIX)];
  const { setPassword } = await openAccounts(server, server.helpDesk);
  await setPassword(hidden, 'Password');
  expect([await first(hidden, 'sambaNTPassword'), await first(hidden, 'sambaLMPassword')]).toEqual([
    NT_HASH,
    undefined,
  ]);
  expect((await setPassword(barred, 'Password')).review).toMatch(/may not change sambaNTPassword.*shadowLastChange/);
  expect([await bindResult(server, barred, 'Password'), await first(barred, 'sambaNTPassword')]).toEqual([0, 'OLD']);
});

test("a new entry gets its hashes, and joins its model's groups by each kind of list", async () => {
  const { session, run, undo } = await openAccounts(server);
  await server.modify(modifyLdif(groupDn('on-call'), 'add', 'uniqueMember', personDn('c.okafor')));
  const { groups } = await readTemplate(session, personDn('c.okafor'));
  expect(groups).toEqual(['engineering', 'on-call', 'shell'].map((name) => groupDn(name)));
  const dn = personDn('bob');
  const entry = adding(dn, {
    objectClass: UNIX.objectClass,
    cn: 'Bob',
    sn: 'B',
    userPassword: 'Password',
    pwdPolicySubentry: LAX,
  });
  const result = await run(planAdd(session, entry, groups));
  expect([await bindResult(server, dn, 'Password'), await first(dn, 'sambaNTPassword')]).toEqual([0, NT_HASH]);
  expect(await daysAgo(dn)).toBeLessThan(2);
  const holding = () =>
    server.search(OPENLDAP.groups, { filter: `(|(member=${dn})(uniqueMember=${dn})(memberUid=bob))` });
  expect((await holding()).map((group) => group.dn).sort()).toEqual(groups);
  await undo(result);
  await server.settled();
  expect(await holding()).toEqual([]);
});

test("a suggested uidNumber is no group's number, and the review names a primary group", async () => {
  const { session } = await openAccounts(server);
  const { next } = await nextFreeNumber(session, people, 'uidNumber');
  await server.add(entryLdif(groupDn('admins'), { objectClass: 'posixGroup', gidNumber: next }));
  expect(await nextFreeNumber(session, people, 'uidNumber')).toEqual({ next: String(Number(next) + 1) });
  const { warnings } = await planAdd(
    session,
    adding(personDn('kit'), { ...posixAccount('kit', next), cn: 'K', sn: 'K' }),
  );
  expect(warnings).toEqual([`gidNumber ${next} makes cn=admins its primary group.`]);
});

test('a copy keeps policy and lock, and no dynamic member', async () => {
  const { copy } = await openAccounts(server);
  await copy(
    await person('off', { pwdPolicySubentry: STRICT, pwdAccountLockedTime: '000001010000Z' }),
    people,
    'uid=off2',
  );
  expect([await bindResult(server, personDn('off2')), await first(personDn('off2'), 'pwdPolicySubentry')]).toEqual([
    49,
    STRICT,
  ]);
  const { plan } = await copy(DYNAMIC_GROUP, OPENLDAP.groups, 'cn=dynamic2');
  expect(plan.records.flatMap(({ attributes }) => attributes.map(({ description }) => description))).not.toContain(
    'member',
  );
});

test('a copy whose password could not be read starts disabled', async () => {
  const { copy, setPassword, act } = await openAccounts(server, server.helpDesk);
  const dn = personDn('twin', contractors);
  const original = await person('single', { pwdPolicySubentry: STRICT }, contractors);
  expect((await copy(original, contractors, 'uid=twin')).review).toContain('starts disabled');
  await setPassword(dn, 'A-long-Passw0rd');
  expect(await bindResult(server, dn, 'A-long-Passw0rd')).toBe(49);
  await act(dn, 'enable');
  expect(await bindResult(server, dn, 'A-long-Passw0rd')).toBe(0);
});

test('refusals are explained by their cause', async () => {
  const { refusal } = await openAccounts(server);
  const [ana, auditors] = [personDn('a.silva'), groupDn('auditors')];
  expect(await refusal(modifying(ana, ['add', 'mail', 'h.larsen@example.test']))).toContain(
    'Another entry has this mail',
  );
  expect(await refusal(modifying(ana, ['add', 'roomNumber', 'x']))).toContain('forbids this roomNumber');
  expect(await refusal(modifying(ana, ['replace', 'entryDN', ana]))).toContain('alone writes entryDN');
  expect(await refusal(modifying(auditors, ['add', 'member', ana]))).toContain('already a member');
  expect(await refusal(modifying(auditors, ['delete', 'member', people]))).toContain('not a member');
  expect(await refusal(modifying(auditors, ['delete', 'member', ana]))).toContain('last member');
});
