import { afterAll, expect, onTestFinished, test } from 'vitest';
import { AD_ADMIN, AD_REALM, AD_USERS, adGroupLdif, adUserLdif, startSamba } from '../../../e2e/servers/samba';
import { PASSWORD } from '../../../e2e/servers/support';
import { bindResult, sessionAs, setPassword } from '../../../e2e/support/account-session';
import { expectActionsUndone } from '../../../e2e/support/account-undo';
import { toBytes } from '../../../shared/model/bytes';
import { applyPlan } from '../apply/apply-plan';
import { findMembers } from '../groups/find-members';
import { planAddMembers } from '../groups/member-plans';
import { readMemberships } from '../groups/memberships';
import { planAdd } from '../plans/add';
import { planAccountAction, readAccount } from './account';
import { checkPassword } from './check-password';
import { ownAccountDn } from './own-account';
import { planPassword } from './set-password';

const NEW = 'Größe {東} "x" 1';
const dnOf = (name) => `CN=${name},${AD_USERS}`;

const server = await startSamba({
  ldif: [
    ...['owner', 'states', 'kim'].map((name) => adUserLdif(name)),
    adGroupLdif('inner'),
    adGroupLdif('outer', [dnOf('inner')]),
  ].join(''),
  // So that there can be a session without TLS at all.
  settings: { 'ldap server require strong auth': 'no' },
});
const admin = await sessionAs(server.tlsUrl, AD_ADMIN, { ca: server.tls.ca });
afterAll(async () => {
  admin.close();
  await server.stop();
});

const status = async (dn) => (await readAccount(admin, dn)).status;
const act = async (dn, action) =>
  expect((await applyPlan(admin, await planAccountAction(admin, dn, action))).failures).toEqual([]);
const newUser = (name, more) => ({
  dn: dnOf(name),
  attributes: Object.entries({ objectClass: 'user', sAMAccountName: name, userAccountControl: '512', ...more }).map(
    ([description, text]) => ({ description, values: [toBytes(text)] }),
  ),
});

test('a password is reset or changed through unicodePwd, and refusals are explained', async () => {
  const dn = dnOf('owner');
  const owner = await sessionAs(server.tlsUrl, `owner@${AD_REALM}`, { ca: server.tls.ca });
  onTestFinished(() => owner.close());
  const refusal = async (wanted) => (await setPassword(owner, dn, wanted)).failures[0]?.failure.message;
  expect(await refusal({ password: 'Ab1-', oldPassword: PASSWORD })).toMatch('too short');
  expect(await refusal({ password: 'onlyletters', oldPassword: PASSWORD })).toMatch('too weak');
  expect(await refusal({ password: NEW, oldPassword: 'wrong' })).toMatch('current password is wrong');
  expect(await refusal({ password: NEW, oldPassword: PASSWORD })).toBeUndefined();
  expect(await bindResult(server, dn, NEW)).toBe(0);
  expect(await owner.exclusive(async ({ isOpen }) => isOpen)).toBe(true);

  expect((await setPassword(admin, dn, { password: `${NEW}2` })).failures).toEqual([]);
  expect([await bindResult(server, dn, NEW), await bindResult(server, dn, `${NEW}2`)]).toEqual([49, 0]);
  expect(await server.texts(dn, 'userPassword')).toEqual([]);
});

test('no password is planned without TLS', async () => {
  const plain = await sessionAs(server.url, 'AD\\Administrator');
  onTestFinished(() => plain.close());
  expect(await ownAccountDn(plain)).toBe(dnOf('Administrator'));
  await expect(planPassword(plain, dnOf('kim'), { password: NEW })).rejects.toThrow('only over TLS');
  await expect(planAdd(plain, newUser('exposed', { unicodePwd: NEW }))).rejects.toThrow('only over TLS');
});

test('lock, unlock, disable, enable and must-change, each seen by a bind', async () => {
  const dn = dnOf('states');
  expect(await status(dn)).toMatchObject({
    disabled: false,
    accountExpires: 'never',
    passwordExpires: 'never',
    lastLogon: 'never',
  });
  for (const password of ['one', 'two', 'three'])
    expect(await checkPassword(admin, dn, password)).toEqual({ verdict: 'wrong' });
  expect(await status(dn)).toMatchObject({ locked: true, badPasswords: 3 });
  expect(await checkPassword(admin, dn, PASSWORD)).toMatchObject({ verdict: 'blocked' });
  await act(dn, 'unlock');
  expect(await checkPassword(admin, dn, PASSWORD)).toEqual({ verdict: 'right' });
  expect(await status(dn)).toMatchObject({ locked: false, lastLogon: expect.any(Number) });

  await act(dn, 'disable');
  expect([await server.texts(dn, 'userAccountControl'), await bindResult(server, dn)]).toEqual([['514'], 49]);
  await act(dn, 'enable');
  await setPassword(admin, dn, { password: NEW, requireChange: true });
  expect((await checkPassword(admin, dn, NEW)).failure.message).toMatch('must be changed');
  await act(dn, 'waiveChange');
  expect(await bindResult(server, dn, NEW)).toBe(0);
});

test('a new user binds, or starts disabled for want of a password', async () => {
  for (const user of [newUser('with', { unicodePwd: NEW }), newUser('without')])
    expect((await applyPlan(admin, await planAdd(admin, user))).failures).toEqual([]);
  expect(await bindResult(server, 'AD\\with', NEW)).toBe(0);
  expect(await server.texts(dnOf('without'), 'userAccountControl')).toEqual(['514']);
  const { failures } = await applyPlan(admin, await planAdd(admin, newUser('weak', { unicodePwd: 'onlyletters' })));
  expect(failures[0].failure.message).toMatch('too weak');
  expect(await server.exists(dnOf('weak'))).toBe(false);
});

test('memberships include the primary group and what it is nested in', async () => {
  const { dns } = await findMembers(admin, dnOf('inner'), [`kim@${AD_REALM}`]);
  await applyPlan(admin, await planAddMembers(admin, dnOf('inner'), dns));
  const { groups, failure } = await readMemberships(admin, dnOf('kim'));
  expect(failure).toBeUndefined();
  expect(groups.map(({ dn, how }) => `${dn.split(',')[0]} ${how}`)).toEqual([
    'CN=inner direct',
    'CN=Domain Users primary',
    'CN=outer nested',
    'CN=Users nested',
  ]);
});

test('actions on an account can be undone', async () => {
  await expectActionsUndone(admin, dnOf('kim'));
});
