import { afterAll, expect, onTestFinished, test } from 'vitest';
import { ADMIN, SUFFIX, startOpenLdap } from '../../../e2e/servers/openldap';
import { POLICY, WITH_POLICY } from '../../../e2e/servers/password-policy';
import { COMPANY, personDn, personLdif } from '../../../e2e/servers/sample-data';
import { PASSWORD } from '../../../e2e/servers/support';
import { bindResult, sessionAs, setPassword } from '../../../e2e/support/account-session';
import { expectActionsUndone } from '../../../e2e/support/account-undo';
import { toBytes } from '../../../shared/model/bytes';
import { modification } from '../../../shared/model/modification';
import { applyPlan } from '../apply/apply-plan';
import { readMemberships } from '../groups/memberships';
import { planAdd } from '../plans/add';
import { planAccountAction, readAccount } from './account';
import { checkPassword } from './check-password';
import { clearTextWarnings } from './clear-text';
import { hashPassword } from './hash-password';
import { passwordOptions } from './set-password';

const NEW = 'Größe {東} "x" 1';

const server = await startOpenLdap({ ...WITH_POLICY, modules: ['argon2', 'pw-sha2'] });
const admin = await sessionAs(server.url, ADMIN);
afterAll(async () => {
  admin.close();
  await server.stop();
});

async function newPerson(uid) {
  await server.add(personLdif(uid, { userPassword: PASSWORD }));
  return personDn(uid);
}
const status = async (dn) => (await readAccount(admin, dn)).status;
async function act(dn, action) {
  const plan = await planAccountAction(admin, dn, action);
  expect(plan.warnings).toEqual([]);
  expect((await applyPlan(admin, plan)).failures).toEqual([]);
}

test('the server hashes by default, and every offered scheme binds', async () => {
  const dn = await newPerson('schemes');
  const { byServer, schemes } = passwordOptions(admin);
  expect([byServer, schemes.length]).toEqual(['passwordModify', 5]);
  for (const scheme of [undefined, ...schemes.map((offered) => offered.scheme)]) {
    const password = `${NEW} ${scheme}`;
    expect((await setPassword(admin, dn, { password, scheme })).failures).toEqual([]);
    expect(await server.texts(dn, 'userPassword')).toEqual([expect.stringMatching(`^\\{${scheme ?? 'SSHA'}\\}`)]);
    expect([await bindResult(server, dn, NEW), await bindResult(server, dn, password)], scheme).toEqual([49, 0]);
  }
  await expect(hashPassword('CRYPT', 'x'.repeat(73))).rejects.toThrow('at most 72 bytes');
});

test("the policy's refusals are explained, and the owner's session outlives their own change", async () => {
  const dn = await newPerson('owner');
  const owner = await sessionAs(server.url, dn);
  onTestFinished(() => owner.close());
  const refusal = async (wanted) => (await setPassword(owner, dn, wanted)).failures[0]?.failure.message;
  expect(await refusal({ password: 'short' })).toMatch('too short');
  expect(await refusal({ password: NEW, scheme: 'SSHA' })).toMatch('cannot judge a hashed password');
  expect(await refusal({ password: PASSWORD })).toMatch('used before');
  expect(await refusal({ password: NEW, oldPassword: 'wrong' })).toMatch('current password is wrong');
  expect(await refusal({ password: NEW, oldPassword: PASSWORD })).toBeUndefined();
  expect(await bindResult(server, dn, NEW)).toBe(0);
  expect(await owner.exclusive(async ({ isOpen }) => isOpen)).toBe(true);
  expect(await server.texts(dn, 'pwdFailureTime')).toEqual([]);
});

test('no connection stays restricted once its user has made the required change', async () => {
  const dn = await newPerson('restricted');
  await act(dn, 'requireChange');
  const own = await sessionAs(server.url, dn);
  onTestFinished(() => own.close());
  // One connection is lent out while the password changes, and another is idle.
  await own.exclusive(async () => {
    await own.exclusive(async () => undefined);
    expect((await setPassword(own, dn, { password: NEW, oldPassword: PASSWORD })).failures).toEqual([]);
  });
  expect((await readMemberships(own, dn)).failure).toBeUndefined();
});

test('lock, unlock, disable, enable and must-change, each seen by a bind', async () => {
  const dn = await newPerson('states');
  const fresh = await status(dn);
  expect(fresh).toMatchObject({
    disabled: false,
    locked: false,
    badPasswords: 0,
    policy: { dn: POLICY, assumed: true },
  });
  expect(fresh.passwordExpires - fresh.passwordSet).toBe(90 * 86_400_000);

  for (const password of ['one', 'two']) expect(await checkPassword(admin, dn, password)).toEqual({ verdict: 'wrong' });
  expect(await status(dn)).toMatchObject({ locked: true, badPasswords: 2 });
  expect(await checkPassword(admin, dn, PASSWORD)).toMatchObject({ verdict: 'blocked' });
  await act(dn, 'unlock');
  expect(await status(dn)).toMatchObject({ locked: false, badPasswords: 0 });
  expect(await checkPassword(admin, dn, PASSWORD)).toEqual({ verdict: 'right' });

  await act(dn, 'disable');
  expect(await bindResult(server, dn)).toBe(49);
  await expect(planAccountAction(admin, dn, 'disable')).rejects.toThrow('in that state already');
  await act(dn, 'enable');
  expect(await bindResult(server, dn)).toBe(0);

  await act(dn, 'disable');
  await setPassword(admin, dn, { password: NEW, requireChange: true });
  expect(await status(dn)).toMatchObject({ disabled: true, mustChange: true });
  await act(dn, 'enable');
  await expect(server.as(dn, NEW).read(dn)).rejects.toThrow('restricted to bind');
  await act(dn, 'waiveChange');
  expect(await server.as(dn, NEW).texts(dn, 'uid')).toEqual(['states']);
});

test('a server that cannot be reached is not a wrong password', async () => {
  const other = await startOpenLdap({ ldif: COMPANY });
  const session = await sessionAs(other.url, ADMIN);
  onTestFinished(() => session.close());
  expect(await readAccount(session, personDn('c.okafor'))).toBeUndefined();
  await other.stop();
  expect(await checkPassword(session, personDn('c.okafor'), PASSWORD)).toMatchObject({
    verdict: 'unknown',
    failure: { kind: 'network' },
  });
});

test('a password is never stored as typed without a word', async () => {
  const dn = `cn=service,${SUFFIX}`;
  const attributes = [
    { description: 'objectClass', values: ['device', 'simpleSecurityObject'].map(toBytes) },
    { description: 'userPassword', values: [toBytes('{not a scheme}')] },
  ];
  await applyPlan(admin, await planAdd(admin, { dn, attributes }));
  expect((await server.texts(dn, 'userPassword'))[0]).toMatch(/^\{SSHA\}/);
  expect(await bindResult(server, dn, '{not a scheme}')).toBe(0);

  const warnings = (text) =>
    clearTextWarnings(admin.dialect, {
      records: [{ type: 'modify', dn, modifications: [modification('add', 'USERPASSWORD', [toBytes(text)])] }],
    });
  expect(warnings('{secret}1')).toEqual([expect.stringContaining('stored as clear text')]);
  expect(warnings('{ssha}AAAA')).toEqual([]);
});

test('actions on an account can be undone', async () => {
  await expectActionsUndone(admin, await newPerson('undone'));
});
