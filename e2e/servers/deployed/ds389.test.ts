import { afterAll, beforeAll, expect, test } from 'vitest';
import { dumpDirectory } from '../effects/dump';
import { bindResult, searchResult, writeResult } from '../effects/results';
import { deleteLdif, modifyLdif } from '../sample-data';
import { DS389, startDeployed389 } from './ds389';
import { DISABLED_ROLE, FILTERED_ROLE, MANAGED_ROLE, SUBTREE_POLICY } from './ds389-entries';
import { posixAccount } from './inet-org';

const { personDn, groupDn, personLdif, passwordLdif, people, contractors } = DS389;

let server = {};
beforeAll(async () => {
  server = await startDeployed389({ global: ['nsslapd-sizelimit: 11'] });
});
afterAll(() => server.stop());

const found = async (filter) => (await server.search(server.suffix, { filter })).map(({ dn }) => dn).sort();

test('MemberOf sees through nested groups', async () => {
  expect(await found(`(&(uid=*)(memberOf=${groupDn('staff')}))`)).toEqual(
    ['a.silva', 'c.okafor', 'h.larsen', 'j.mueller'].map((name) => personDn(name)),
  );
});

test('referential integrity follows a rename and a delete', async () => {
  const holders = (dn) =>
    Promise.all(['member', 'uniqueMember', 'owner', 'seeAlso'].map((name) => found(`(${name}=${dn})`)));
  const [before, after] = [personDn('before'), personDn('after')];
  const links = modifyLdif(groupDn('on-call'), 'add', 'uniqueMember', before);
  const group = groupDn('auditors');
  const more = ['member', 'owner', 'seeAlso'].map((name) => modifyLdif(group, 'add', name, before));
  await server.add(personLdif('before') + links + more.join(''));
  await server.modify(`dn: ${before}\nchangetype: modrdn\nnewrdn: uid=after\ndeleteoldrdn: 1\n`);
  expect(await holders(after)).toEqual([[group], [groupDn('on-call')], [group], [group]]);
  await server.modify(deleteLdif(after));
  expect(await holders(after)).toEqual([[], [], [], []]);
});

test('a private group comes and goes with its account', async () => {
  expect(await server.texts(groupDn('p.ivanov'), 'mepManagedBy')).toEqual([personDn('p.ivanov')]);
  await server.add(personLdif('unix', posixAccount('unix', 777)));
  expect(await server.texts(groupDn('unix'), 'gidNumber')).toEqual(['777']);
  await server.modify(deleteLdif(personDn('unix')));
  expect(await server.exists(groupDn('unix'))).toBe(false);
});

test('roles are held by assignment and by filter', async () => {
  expect(await found(`(nsRole=${MANAGED_ROLE})`)).toEqual([personDn('a.silva')]);
  expect(await found(`(nsRole=${FILTERED_ROLE})`)).toEqual([personDn('c.okafor'), personDn('j.mueller')]);
});

test('the disabled role shuts an account until it is taken away', async () => {
  const dn = personDn('temp2', contractors);
  await server.modify(modifyLdif(dn, 'add', 'nsRoleDN', DISABLED_ROLE));
  expect(await bindResult(server, dn)).toBe(53);
  await server.modify(modifyLdif(dn, 'delete', 'nsRoleDN'));
  expect(await bindResult(server, dn)).toBe(0);
});

test('a Class of Service gives a value to those who have none', async () => {
  await server.add(personLdif('plain') + personLdif('remote', { postalCode: '0150' }));
  expect(await server.texts(personDn('plain'), 'postalCode')).toEqual(['EC1A 1AA']);
  expect(await server.texts(personDn('remote'), 'postalCode')).toEqual(['0150']);
});

test('the password policy holds in its subtree alone', async () => {
  const reset = (dn, password) => writeResult(server.helpDesk, passwordLdif(dn, password));
  expect(await reset(personDn('a.silva'), 'Sh0rt-9ch')).toBe(19);
  expect(await reset(personDn('a.silva'), 'Long3r-10c')).toBe(0);
  expect(await reset(personDn('temp3', contractors), 'Sh0rt-9ch')).toBe(0);
});

test('settings for cn=config are in force', async () => {
  expect(await searchResult(server.as(personDn('c.okafor')), contractors)).toEqual({ count: 11, code: 4 });
});

test('a dump holds subentries, ACIs, roles and limits', async () => {
  expect(await dumpDirectory(server)).toMatchObject({
    [SUBTREE_POLICY]: { passwordminlength: ['10'] },
    [people]: { aci: [expect.stringContaining('support: accounts')] },
    [personDn('d.novak')]: { nsroledn: [DISABLED_ROLE], nsaccountlock: ['true'] },
    [server.helpDesk.dn]: { nssizelimit: ['10'] },
  });
});
