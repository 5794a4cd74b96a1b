import { afterAll, expect, onTestFinished, test } from 'vitest';
import { DIRECTORY_MANAGER, start389 } from '../../../e2e/servers/ds389';
import { personDn, personLdif, unitLdif } from '../../../e2e/servers/sample-data';
import { PASSWORD } from '../../../e2e/servers/support';
import { bindResult, sessionAs, setPassword } from '../../../e2e/support/account-session';
import { expectActionsUndone } from '../../../e2e/support/account-undo';
import { applyPlan } from '../apply/apply-plan';
import { planAccountAction, readAccount } from './account';
import { checkPassword } from './check-password';
import { passwordOptions } from './set-password';

const NEW = 'Größe {東} "x" 1';

const server = await start389({
  ldif:
    unitLdif('people') +
    ['schemes', 'owner', 'states'].map((uid) => personLdif(uid, { userPassword: PASSWORD })).join(''),
});
const policy = { Lockout: 'on', MaxFailure: 2, CheckSyntax: 'on', MinLength: 10, TrackUpdateTime: 'on' };
await configure(policy);
const manager = await sessionAs(server.tlsUrl, DIRECTORY_MANAGER, { ca: server.tls.ca });
afterAll(async () => {
  manager.close();
  await server.stop();
});

function configure(settings) {
  const changes = Object.entries(settings).map(
    ([name, value]) => `replace: password${name}\npassword${name}: ${value}\n-\n`,
  );
  return server.modify(`dn: cn=config\nchangetype: modify\n${changes.join('')}`);
}
const status = async (dn) => (await readAccount(manager, dn)).status;
const act = async (dn, action) =>
  expect((await applyPlan(manager, await planAccountAction(manager, dn, action))).failures).toEqual([]);

test('the server hashes with and without TLS, and every offered scheme binds', async () => {
  const dn = personDn('schemes');
  const plain = await sessionAs(server.url, DIRECTORY_MANAGER);
  onTestFinished(() => plain.close());
  expect([manager, plain].map((session) => passwordOptions(session).byServer)).toEqual([
    'passwordModify',
    'userPassword',
  ]);
  const ways = [[manager], [plain], ...passwordOptions(manager).schemes.map(({ scheme }) => [manager, scheme])];
  for (const [index, [session, scheme]] of ways.entries()) {
    const password = `${NEW} ${index}`;
    expect((await setPassword(session, dn, { password, scheme })).failures).toEqual([]);
    expect((await server.texts(dn, 'userPassword'))[0]).toMatch(new RegExp(`^\\{${scheme ?? 'PBKDF2'}`));
    expect([await bindResult(server, dn, NEW), await bindResult(server, dn, password)], scheme).toEqual([49, 0]);
  }
});

test("the policy's refusals are explained", async () => {
  const dn = personDn('owner');
  const owner = await sessionAs(server.tlsUrl, dn, { ca: server.tls.ca });
  onTestFinished(() => owner.close());
  const refusal = async (wanted) => (await setPassword(owner, dn, wanted)).failures[0]?.failure.message;
  expect(await refusal({ password: 'Ab1-' })).toMatch(/too (short|weak)/);
  expect(await refusal({ password: NEW, scheme: 'SSHA512' })).toMatch('cannot judge a hashed password');
  expect(await refusal({ password: NEW, oldPassword: 'wrong' })).toMatch('current password is wrong');
  expect(await refusal({ password: NEW, oldPassword: PASSWORD })).toBeUndefined();
  expect(await bindResult(server, dn, NEW)).toBe(0);
});

test('lock, unlock, disable, enable and must-change, each seen by a bind', async () => {
  const dn = personDn('states');
  for (const password of ['one', 'two'])
    expect(await checkPassword(manager, dn, password)).toEqual({ verdict: 'wrong' });
  expect(await status(dn)).toMatchObject({ locked: true, badPasswords: 2 });
  expect(await checkPassword(manager, dn, PASSWORD)).toMatchObject({ verdict: 'blocked' });
  await act(dn, 'unlock');
  expect(await bindResult(server, dn)).toBe(0);
  await act(dn, 'disable');
  expect([(await status(dn)).disabled, await bindResult(server, dn)]).toEqual([true, 53]);
  await act(dn, 'enable');
  expect(await bindResult(server, dn)).toBe(0);

  await configure({ MustChange: 'on' });
  await act(dn, 'requireChange');
  expect([(await status(dn)).mustChange, await bindResult(server, dn)]).toEqual([true, 53]);
  await act(dn, 'waiveChange');
  expect([(await status(dn)).mustChange, await bindResult(server, dn)]).toEqual([false, 0]);
});

test('actions on an account can be undone', async () => {
  await expectActionsUndone(manager, personDn('states'));
});
