import { afterAll, expect, onTestFinished, test } from 'vitest';
import { startLightweight } from '../../../e2e/servers/deployed/lightweight';
import { SAMBA } from '../../../e2e/servers/deployed/samba';
import { COMPUTER, PRIMARY_GROUP } from '../../../e2e/servers/deployed/samba-domain';
import { bindResult } from '../../../e2e/servers/effects/results';
import { modifyLdif } from '../../../e2e/servers/sample-data';
import { openAccounts } from '../../../e2e/support/deployed-accounts';
import { deleting, modifying } from '../../../e2e/support/plans';
import { resultFailure } from '../../../shared/model/failure';
import { serverOf } from '../search/server-view';

const { personDn, groupDn, bindName, contractors, suffix } = SAMBA;

const server = await SAMBA.start();
afterAll(() => server.stop());

test('Enable lets an account bind that is disabled and has expired', async () => {
  const [dn, { act, status }] = [personDn('d.novak'), await openAccounts(server)];
  await server.modify(modifyLdif(dn, 'replace', 'accountExpires', '132000000000000000'));
  expect(await status(dn)).toMatchObject({ disabled: true, expired: true });
  expect((await act(dn, 'enable')).review).toContain('It expired on');
  expect(await bindResult(server, bindName('d.novak'))).toBe(0);
});

test('the copy of an enabled user is disabled', async () => {
  const { copy } = await openAccounts(server);
  expect((await copy(SAMBA.restricted, suffix, 'OU=second')).review).toContain('starts disabled');
  expect(await server.texts(`CN=r.tanaka,OU=second,${suffix}`, 'userAccountControl')).toEqual(['514']);
});

test('AD LDS takes its password in unicodePwd, and has its own switch', async () => {
  const relay = await startLightweight(server);
  onTestFinished(() => relay.stop());
  const { session, setPassword, act } = await openAccounts(server, { ...server.admin, url: relay.url });
  const [dn, password] = [personDn('j.mueller'), 'Another-Passw0rd'];
  const bind = () => bindResult(server, bindName('j.mueller'), password);
  expect(session.info.product).toBe('AD LDS');
  expect(JSON.stringify(session.info.starters.map(({ fields }) => fields))).not.toContain('sAMAccountName');
  expect(session.dialect.reads.dataRoots(serverOf(session).info)).toEqual([suffix]);
  await setPassword(dn, password);
  expect(await bind()).toBe(0);
  expect((await act(dn, 'disable')).plan.records[0].modifications[0].attribute.description).toBe(
    'msDS-UserAccountDisabled',
  );
  expect(await bind()).toBe(49);
  await act(dn, 'enable');
  expect(await bind()).toBe(0);
});

test("refusals are explained by Samba's words and by Windows' numbers", async () => {
  const { refusal, session } = await openAccounts(server);
  const [ana, auditors] = [personDn('a.silva'), groupDn('auditors')];
  await server.modify(modifyLdif(COMPUTER, 'add', 'servicePrincipalName', 'web/pc1'));
  expect(await refusal(modifying(auditors, ['add', 'member', ana]))).toContain('already a member');
  expect(await refusal(modifying(auditors, ['delete', 'member', personDn('h.larsen')]))).toContain('not a member');
  expect(await refusal(modifying(PRIMARY_GROUP, ['add', 'member', personDn('temp1', contractors)]))).toContain(
    'its primary group',
  );
  expect(await refusal(deleting(PRIMARY_GROUP))).toContain('still the primary group');
  expect(await refusal(modifying(ana, ['replace', 'primaryGroupID', '512']))).toContain('is a member of');
  expect(await refusal(modifying(ana, ['add', 'servicePrincipalName', 'web/pc1']))).toContain(
    'has this servicePrincipalName',
  );
  for (const [code, number, words] of [
    [68, '00000562', 'already a member'],
    [68, '00000563', 'local group has this logon name'],
    [53, '0000052D', 'password is missing'],
    [19, '000021C7', 'has this servicePrincipalName'],
  ]) {
    const failure = resultFailure({ code, diagnostic: `${number}: UpdErr: DSID-031A11E2, data 0` });
    expect(session.dialect.writes.explainRefusal(modifying(ana), failure).message).toContain(words);
  }
});
