import { afterAll, beforeAll, expect, test } from 'vitest';
import { dumpDirectory } from '../effects/dump';
import { searchResult, writeResult } from '../effects/results';
import { deleteLdif, entryLdif, modifyLdif } from '../sample-data';
import { CONTRACTOR_COUNT } from './company';
import { QUERY_POLICY, SAMBA, SCHEMA, startDeployedSamba } from './samba';
import { COMPUTER, PASSWORD_SETTINGS, PRIMARY_GROUP, PROTECTED_UNIT } from './samba-domain';

const { personDn, groupDn, passwordLdif, contractors } = SAMBA;
const TREE_DELETE = ['-e', '!1.2.840.113556.1.4.805'];
const SHOW_DELETED = ['-e', '!1.2.840.113556.1.4.417'];

let [server, withOptions] = [{}, {}];
beforeAll(async () => {
  server = await startDeployedSamba();
  withOptions = await startDeployedSamba({ recycleBin: true, schemaUpdates: true });
});
afterAll(() => Promise.all([server.stop?.(), withOptions.stop?.()]));

test('the protected OU refuses a tree delete, even by the administrator', async () => {
  expect(await writeResult(server, deleteLdif(PROTECTED_UNIT), TREE_DELETE)).toBe(50);
  expect((await searchResult(server, PROTECTED_UNIT)).count).toBe(3);
});

test('protect stops the delete of one OU and not of its neighbour, and shows in a dump', async () => {
  const [kept, loose] = ['kept', 'loose'].map((name) => SAMBA.unitDn(name, SAMBA.people));
  await server.add(SAMBA.unitLdif('kept', SAMBA.people) + SAMBA.unitLdif('loose', SAMBA.people));
  const before = await dumpDirectory(server, { base: kept });
  await server.protect(kept);
  expect(await dumpDirectory(server, { base: kept })).not.toEqual(before);
  expect(await writeResult(server, deleteLdif(kept))).toBe(50);
  expect(await writeResult(server, deleteLdif(loose))).toBe(0);
});

test('groups are nested', async () => {
  const count = async (filter) => (await searchResult(server, server.people, { filter })).count;
  expect(await count(`(memberOf=${groupDn('staff')})`)).toBe(1);
  expect(await count(`(memberOf:1.2.840.113556.1.4.1941:=${groupDn('staff')})`)).toBe(4);
});

test('a primary group lists no member, yet is in the token and cannot be deleted', async () => {
  const { objectSid, member } = await server.read(PRIMARY_GROUP, 'objectSid', 'member');
  expect(member).toBeUndefined();
  expect((await server.read(personDn('temp1', contractors), 'tokenGroups')).tokenGroups).toContainEqual(objectSid[0]);
  expect(await writeResult(server, deleteLdif(PRIMARY_GROUP))).toBe(68);
});

test('the password settings object wants 16 characters, directly and through a group', async () => {
  const reset = (name, password) => writeResult(server.helpDesk, passwordLdif(personDn(name), password));
  expect(await server.texts(personDn('a.silva'), 'msDS-ResultantPSO')).toEqual([PASSWORD_SETTINGS]);
  expect(await reset('a.silva', 'Fifteen-chars-1')).toBe(19);
  expect(await reset('h.larsen', 'Fifteen-chars-1')).toBe(19);
  expect(await reset('c.okafor', 'Fifteen-chars-1')).toBe(0);
  expect(await reset('h.larsen', 'Sixteen-chars-12')).toBe(0);
});

test('the computer has children, so only a tree delete removes it', async () => {
  expect((await searchResult(server, COMPUTER, { scope: 'one' })).count).toBe(2);
  expect(await writeResult(server, deleteLdif(COMPUTER))).toBe(66);
  expect(await writeResult(server, deleteLdif(COMPUTER), TREE_DELETE)).toBe(0);
});

test('Samba itself ignores MaxPageSize, and the relay makes pages no larger than its limit', async () => {
  const limit = (operation, size) => modifyLdif(QUERY_POLICY, operation, 'lDAPAdminLimits', `MaxPageSize=${size}`);
  await server.modify(limit('delete', 1000) + limit('add', 5));
  await server.restart();
  const direct = await searchResult(server.as(server.helpDesk.name), contractors, { scope: 'one' });
  expect(direct).toEqual({ count: CONTRACTOR_COUNT, code: 0 });

  const { stdout } = await server.helpDesk.run('ldapsearch', ['-E', 'pr=1000/noprompt', '-b', contractors, '1.1']);
  const pages = stdout.split('# search result').map((page) => page.match(/^dn:/gm)?.length ?? 0);
  expect(pages).toEqual([10, 3, 0]);
});

test('a deleted object keeps its attributes only with the Recycle Bin', async () => {
  const remains = async (on) => {
    await on.modify(deleteLdif(personDn('j.mueller')));
    const query = { filter: '(sAMAccountName=j.mueller)', attributes: ['title', 'isRecycled'], options: SHOW_DELETED };
    return Object.keys((await on.search(`CN=Deleted Objects,${on.suffix}`, query))[0].attributes);
  };
  expect(await remains(server)).toEqual(['isRecycled']);
  expect(await remains(withOptions)).toEqual(['title']);
});

test('the schema can be extended only on request', async () => {
  const shoeSize = entryLdif(`CN=shoeSize,${SCHEMA}`, {
    objectClass: 'attributeSchema',
    attributeID: '1.3.6.1.4.1.32473.1.1',
    attributeSyntax: '2.5.5.12',
    oMSyntax: '64',
    isSingleValued: 'TRUE',
  });
  expect(await writeResult(server, shoeSize)).toBe(53);
  expect(await writeResult(withOptions, shoeSize)).toBe(0);
});
