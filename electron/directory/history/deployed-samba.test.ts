import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { SAMBA } from '../../../e2e/servers/deployed/samba';
import { COMPUTER, PASSWORD_SETTINGS } from '../../../e2e/servers/deployed/samba-domain';
import { dumpDirectory } from '../../../e2e/servers/effects/dump';
import { deleteLdif, entryLdif, modifyLdif } from '../../../e2e/servers/sample-data';
import { deleting, openPlannerOn } from '../../../e2e/support/plans';
import { importWithUndo, startFor } from '../../../e2e/support/undo-files';

const { personDn, groupDn, personLdif, unitDn, unitLdif, contractors, people } = SAMBA;

/** What the review says of every account. */
const OF_PASSWORDS = ['userAccountControl', 'pwdLastSet'];

/** No client may write it, and FALSE means the same as no value. */
const ABSENT_IF_FALSE = 'isCriticalSystemObject';

describe('undo on Active Directory', () => {
  let server = null;
  const [HENRIK, TEMP] = [personDn('h.larsen'), personDn('temp1', contractors)];
  const SERVICE = `CN=svc,${people}`;
  const [OUTER, INNER] = [unitDn('outer'), unitDn('inner', unitDn('outer'))];
  beforeAll(async () => {
    server = await SAMBA.start({
      ldif: [
        modifyLdif(personDn('j.mueller'), 'add', 'secretary', HENRIK),
        entryLdif(SERVICE, {
          objectClass: 'msDS-GroupManagedServiceAccount',
          sAMAccountName: 'svc$',
          'msDS-ManagedPasswordInterval': '45',
        }),
        unitLdif('outer') + unitLdif('inner', OUTER),
        modifyLdif(OUTER, 'add', 'otherWellKnownObjects', `B:32:${'AB'.repeat(16)}:${INNER}`),
      ].join(''),
    });
    await server.addAces(HENRIK, '(A;;RP;;;AU)(D;;WP;;;BG)');
    await server.modifyAsSystem(modifyLdif(HENRIK, 'add', 'sIDHistory', 'S-1-5-21-1-2-3-1105'));
  });
  afterAll(() => server.stop());
  const everything = () => dumpDirectory(server, { identifiers: true, without: [...OF_PASSWORDS, ABSENT_IF_FALSE] });

  const WAYS = {
    async History(dns) {
      const { apply, undo } = await openPlannerOn(server);
      await undo(await apply(dns.map(deleting)));
    },
    async 'the undo file'(dns) {
      expect(await (await importWithUndo(server, dns.map(deleteLdif).join(''))).undo()).toMatchObject({ status: 0 });
    },
    async ldapmodify(dns) {
      await server.modify((await importWithUndo(server, dns.map(deleteLdif).join(''))).undoText());
    },
  };

  test.each(Object.keys(WAYS))(
    '%s brings back the same objects, with their links, permissions and primary group',
    async (way) => {
      const before = await everything();
      const children = (await server.search(COMPUTER, { scope: 'one', attributes: ['1.1'] })).map(({ dn }) => dn);
      await WAYS[way]([HENRIK, TEMP, SERVICE, INNER, OUTER, groupDn('auditors'), ...children, COMPUTER]);
      expect(await everything()).toEqual(before);
      expect(await server.texts(HENRIK, 'msDS-ResultantPSO')).toEqual([PASSWORD_SETTINGS]);
      expect(await server.texts(HENRIK, 'userAccountControl')).toEqual(['514']);
    },
  );

  test('the review says that an account loses its password, and that a group loses nothing', async () => {
    const review = async (dn) => (await importWithUndo(server, deleteLdif(dn), { flags: ['-n'] })).stderr;
    expect(await review(HENRIK)).toMatch(/secretary names CN=h.larsen[\s\S]*Undo cannot restore: Passwords.*disabled/);
    expect(await review(groupDn('staff'))).toContain('Undo restores everything.');
  });

  test('a newcomer of the same name gets neither the values nor the groups of the deleted account', async () => {
    const dn = personDn('taken');
    await server.add(personLdif('taken', { title: 'Old' }) + modifyLdif(groupDn('staff'), 'add', 'member', dn));
    const done = await importWithUndo(server, deleteLdif(dn));
    await server.add(personLdif('taken', { title: 'New' }));
    const before = await dumpDirectory(server);
    expect(await done.undo()).toMatchObject({ status: 68 });
    expect(await dumpDirectory(server)).toEqual(before);
  });

  test('an undo file that is sent twice has nothing more to do, and nothing to undo', async () => {
    await server.add(personLdif('twice'));
    const done = await importWithUndo(server, deleteLdif(personDn('twice')));
    await done.undo();
    const again = await importWithUndo(server, done.undoText());
    expect(again.status, again.stderr).toBe(0);
    expect(again.undoText()).not.toContain('changetype: delete');
  });

  test('undoing the undo deletes the object again', async () => {
    await server.add(personLdif('again'));
    const { apply, undo } = await openPlannerOn(server);
    await undo(await undo(await apply([deleting(personDn('again'))])));
    expect(await server.exists(personDn('again'))).toBe(false);
  });

  test('the help desk cannot reanimate, is told so, and adds the account anew with its groups', async () => {
    const temp = personDn('temp3', contractors);
    await server.modify(modifyLdif(groupDn('engineering'), 'add', 'member', temp));
    const done = await importWithUndo(server, deleteLdif(temp), { account: server.helpDesk });
    expect(done.stderr).toMatch(/Undo cannot restore: objectGUID and objectSid/);
    expect(await done.undo()).toMatchObject({ status: 0 });
    expect(await server.texts(temp, 'memberOf')).toEqual([groupDn('engineering')]);
  });
});

test('where Samba has the Recycle Bin on and so cannot reanimate, the review says that the account will be new', async () => {
  const server = await startFor(SAMBA, { recycleBin: true });
  const done = await importWithUndo(server, deleteLdif(personDn('c.okafor')));
  expect(done.stderr).toMatch(/Undo cannot restore: objectGUID and objectSid/);
  expect(await done.undo()).toMatchObject({ status: 0 });
  expect(await server.texts(personDn('c.okafor'), 'memberOf')).toEqual([groupDn('engineering')]);
});
