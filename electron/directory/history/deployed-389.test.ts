import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { DS389 } from '../../../e2e/servers/deployed/ds389';
import { dumpDirectory } from '../../../e2e/servers/effects/dump';
import { bindResult, writeResult } from '../../../e2e/servers/effects/results';
import { deleteLdif, entryLdif, modifyLdif } from '../../../e2e/servers/sample-data';
import { deleting, openPlannerOn } from '../../../e2e/support/plans';
import { importWithUndo } from '../../../e2e/support/undo-files';

const { personDn, groupDn } = DS389;

describe('undo on 389 DS', () => {
  let server = null;
  beforeAll(async () => {
    server = await DS389.start();
  });
  afterAll(() => server.stop());
  const [HENRIK, IVAN, DANA] = ['h.larsen', 'p.ivanov', 'd.novak'].map((name) => personDn(name));

  test.each([
    ['the undo file', (done) => done.undo().then(({ status }) => status)],
    ['ldapmodify', (done) => writeResult(server, done.undoText())],
  ])('%s restores member, owner and seeAlso, and the review names the identifier', async (_, undo) => {
    const before = await dumpDirectory(server);
    const done = await importWithUndo(
      server,
      modifyLdif(groupDn('staff'), 'add', 'member', personDn('a.silva')) + deleteLdif(HENRIK),
    );
    expect(done.stderr).toMatch(
      /manager names uid=h.larsen; left broken\n[\s\S]*owner names uid=h.larsen; the server mends it/,
    );
    expect(done.stderr).toMatch(/Undo cannot restore: nsUniqueId and createTimestamp: [^.]*\.\n/);
    expect(await undo(done)).toBe(0);
    expect(await dumpDirectory(server)).toEqual(before);
  });

  test('an account comes back with its managed group, what people added to that, and the links to it', async () => {
    const own = groupDn('p.ivanov');
    await server.modify(
      modifyLdif(own, 'add', 'memberUid', 'a.silva') + modifyLdif(personDn('j.mueller'), 'add', 'seeAlso', own),
    );
    const before = await dumpDirectory(server);
    const { apply, undo } = await openPlannerOn(server);
    const result = await apply([deleting(IVAN)]);
    expect(await server.exists(own)).toBe(false);
    await undo(result);
    expect(await dumpDirectory(server)).toEqual(before);
  });

  test('what a role and a Class of Service supply is not stored: leaving the role still enables the account', async () => {
    const done = await importWithUndo(server, deleteLdif(DANA));
    expect(done.undoText()).not.toMatch(/nsAccountLock|postalCode|pwdPolicySubentry/i);
    await done.undo();
    expect(await bindResult(server, DANA)).toBe(53);
    await server.modify(modifyLdif(DANA, 'delete', 'nsRoleDN'));
    expect(await bindResult(server, DANA)).toBe(0);
  });

  test('the help desk is told that the password is lost, and brings the rest back', async () => {
    const temp = personDn('temp2', DS389.contractors);
    const done = await importWithUndo(server, deleteLdif(temp), { account: server.helpDesk });
    expect(done.stderr).toContain('userPassword: the server does not take its hash');
    expect(await done.undo()).toMatchObject({ status: 0 });
    expect(await server.texts(temp, 'mail')).toEqual(['temp2@example.test']);
  });

  test('the review says that Auto Membership puts a restored entry into its group', async () => {
    const rule = 'cn=rule,cn=Auto Membership Plugin,cn=plugins,cn=config';
    const late = personDn('late');
    await server.add(
      DS389.personLdif('late') +
        entryLdif(rule, {
          objectClass: 'autoMemberDefinition',
          autoMemberScope: DS389.people,
          autoMemberFilter: 'uid=late',
          autoMemberDefaultGroup: groupDn('staff'),
          autoMemberGroupingAttr: 'member:dn',
        }),
    );
    const done = await importWithUndo(server, deleteLdif(late));
    expect(done.stderr).toMatch(/Undo cannot restore: .*Auto Membership/);
    await done.undo();
    expect(await server.texts(groupDn('staff'), 'member')).toContain(late);
  });

  test('a group that is larger than a request comes back in parts', async () => {
    const dn = groupDn('large');
    const members = (part) =>
      Array.from({ length: 800 }, (_, index) => `cn=${'x'.repeat(1000)}${part}-${index},o=elsewhere`);
    await server.add(entryLdif(dn, { objectClass: 'groupOfUniqueNames', uniqueMember: members(0) }));
    for (const part of [1, 2]) await server.modify(modifyLdif(dn, 'add', 'uniqueMember', members(part)));
    const done = await importWithUndo(server, deleteLdif(dn));
    expect(await done.undo()).toMatchObject({ status: 0 });
    expect(await server.texts(dn, 'uniqueMember')).toEqual([0, 1, 2].flatMap(members));
  });
});
