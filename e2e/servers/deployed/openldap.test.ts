import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { dumpDirectory } from '../effects/dump';
import { waitForReplica } from '../effects/replica';
import { bindResult, searchResult, writeResult } from '../effects/results';
import { slapacl } from '../effects/slapacl';
import { deleteLdif, modifyLdif } from '../sample-data';
import { DYNAMIC_GROUP, OPENLDAP, STRICT_POLICY, SUBENTRY, startDeployedOpenLdap } from './openldap';
import { ACCESS_LOG, MONITOR } from './openldap-config';

const { personDn, groupDn, personLdif, passwordLdif } = OPENLDAP;
const DUPLICATE = personLdif('double', { mail: 'c.okafor@example.test' });
const titled = (name, title) => modifyLdif(personDn(name), 'replace', 'title', title);

let server = {};
beforeAll(async () => {
  server = await startDeployedOpenLdap();
});
afterAll(() => server.stop());

async function ownServer(options) {
  const own = await startDeployedOpenLdap(options);
  onTestFinished(() => own.stop());
  return own;
}

test('memberof lets a filter find members', async () => {
  const filter = `(memberOf=${groupDn('engineering')})`;
  expect(await searchResult(server, server.people, { filter })).toEqual({ count: 2, code: 0 });
});

test('refint follows a rename and a delete, in each of its attributes', async () => {
  const own = await ownServer({ overlays: { memberof: false } });
  const holders = async (dn) => {
    await own.settled();
    const count = async (name) => (await searchResult(own, own.suffix, { filter: `(${name}=${dn})` })).count;
    return Promise.all(['member', 'uniqueMember', 'manager', 'owner', 'seeAlso'].map(count));
  };
  await own.modify(`dn: ${personDn('h.larsen')}\nchangetype: modrdn\nnewrdn: uid=boss\ndeleteoldrdn: 1\n`);
  expect(await holders(personDn('boss'))).toEqual([1, 1, 2, 1, 1]);
  await own.modify(deleteLdif(personDn('boss')));
  expect(await holders(personDn('boss'))).toEqual([0, 0, 0, 0, 0]);
});

test('dynlist gives the members of a URL', async () => {
  expect(await server.texts(DYNAMIC_GROUP, 'member')).toEqual([personDn('c.okafor'), personDn('j.mueller')]);
});

test('unique refuses a second holder of an address', async () => {
  expect(await writeResult(server, DUPLICATE)).toBe(19);
});

test('an overlay can be left out or set up otherwise, and the limit chosen', async () => {
  const unique = ['objectClass: olcUniqueConfig', 'olcUniqueURI: ldap:///?sn?sub'];
  const own = await ownServer({ sizeLimit: 3, overlays: { unique, ppolicy: false, dynlist: false, refint: false } });
  expect(await writeResult(own, DUPLICATE)).toBe(0);
  expect(await writeResult(own, personLdif('other', { sn: 'Silva' }))).toBe(19);
  expect(await own.texts(DYNAMIC_GROUP, 'member')).toEqual([]);
  expect(await searchResult(own.helpDesk, own.contractors)).toEqual({ count: 3, code: 4 });
});

test('ppolicy wants 10 characters by default, and 16 of the director', async () => {
  const reset = (name, length) => writeResult(server.helpDesk, passwordLdif(personDn(name), 'x'.repeat(length)));
  expect([await reset('a.silva', 9), await reset('a.silva', 10)]).toEqual([19, 0]);
  expect([await reset('h.larsen', 15), await reset('h.larsen', 16)]).toEqual([19, 0]);
});

test('the access log holds old and new values, for the administrator alone', async () => {
  await server.modify(titled('a.silva', 'Chief Auditor'));
  const filter = '(reqMod=title:= Chief Auditor)';
  const [{ attributes }] = await server.search(ACCESS_LOG, { filter });
  expect(attributes.reqOld.map(String)).toContain('title: Auditor');
  expect(await searchResult(server.helpDesk, ACCESS_LOG)).toEqual({ count: 0, code: 32 });
});

test('the monitor counts connections, for the administrator alone', async () => {
  const total = async () => Number(await server.texts(`cn=Total,cn=Connections,${MONITOR}`, 'monitorCounter'));
  expect(await total()).toBeLessThan(await total());
  expect(await server.texts('', 'monitorContext')).toEqual([MONITOR]);
  expect(await searchResult(server.helpDesk, MONITOR)).toEqual({ count: 0, code: 32 });
});

test('slapacl tells the rights of the help desk, and that anonymous may only bind', async () => {
  const rights = (who) => slapacl(server, who, personDn('c.okafor'), ['title', 'mail', 'userPassword']);
  expect(await rights(server.helpDesk.dn)).toEqual({ title: '=wrscxd', mail: '=rscxd', userPassword: '=w' });
  expect(await rights('')).toEqual({ title: '=0', mail: '=0', userPassword: '=xd' });
});

test('a dump holds subentries, locks and policies', async () => {
  expect(await dumpDirectory(server)).toMatchObject({
    [SUBENTRY]: { subtreespecification: ['{}'] },
    [personDn('d.novak')]: { pwdaccountlockedtime: ['000001010000Z'] },
    [personDn('h.larsen')]: { pwdpolicysubentry: [STRICT_POLICY] },
  });
});

test.each([true, { everySeconds: 1 }])('a consumer (%j) chains a write in the name of its sender', async (consumer) => {
  const provider = await ownServer({ consumer });
  const copy = provider.consumer;
  await copy.helpDesk.modify(titled('a.silva', 'Chained'));
  expect(await provider.texts(personDn('a.silva'), 'modifiersName')).toEqual([provider.helpDesk.dn]);
  expect(await writeResult(copy.helpDesk, deleteLdif(personDn('a.silva')))).toBe(50);
  await copy.restart();
  await copy.add(personLdif('later'));
  expect(await bindResult(provider, personDn('later'))).toBe(0);
  await waitForReplica(provider, copy);
  expect(await copy.texts(personDn('a.silva'), 'title')).toEqual(['Chained']);
  // syncrepl's first refresh leaves out subentries.
  const { [SUBENTRY]: _, ...replicated } = await dumpDirectory(provider, { identifiers: true });
  expect(await dumpDirectory(copy, { identifiers: true })).toEqual(replicated);
});

test('two providers each get the writes of the other, and waiting fails for one that is down', async () => {
  const first = await ownServer({ secondProvider: true });
  const second = first.secondProvider;
  await second.restart(async () => {
    await first.add(personLdif('one'));
    await expect(waitForReplica(first, second, 100)).rejects.toThrow('Gave up');
  });
  await waitForReplica(first, second);
  expect(await bindResult(second, personDn('one'))).toBe(0);
  await second.add(personLdif('two'));
  await waitForReplica(second, first);
  expect(await bindResult(first, personDn('two'))).toBe(0);
});
