import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { OPENLDAP } from '../../../e2e/servers/deployed/openldap';
import { ACCESS, DEFAULT_POLICY, OVERLAYS } from '../../../e2e/servers/deployed/openldap-config';
import { dumpDirectory } from '../../../e2e/servers/effects/dump';
import { bindResult, writeResult } from '../../../e2e/servers/effects/results';
import { deleteLdif, entryLdif, modifyLdif } from '../../../e2e/servers/sample-data';
import { deleting, openPlannerOn } from '../../../e2e/support/plans';
import { importWithUndo } from '../../../e2e/support/undo-files';

const { personDn, groupDn, personLdif, groupLdif, contractors, suffix } = OPENLDAP;
const [ANN, BOB, DEE] = ['ann', 'bob', 'dee'].map((name) => personDn(name));
const NOBODY = `cn=nobody,${suffix}`;

describe('undo on OpenLDAP with refint_nothing and a strict password policy', () => {
  let server = null;
  beforeAll(async () => {
    server = await OPENLDAP.start({
      overlays: {
        memberof: ['objectClass: olcMemberOfConfig'],
        refint: [...OVERLAYS.refint, `olcRefintNothing: ${NOBODY}`],
      },
      access: [`to dn.children="${contractors}" by users write by * break`, ...ACCESS],
      ldif:
        personLdif('ann') +
        personLdif('bob') +
        personLdif('dee', { manager: ANN }) +
        groupLdif('solo', [ANN]) +
        groupLdif('pair', [ANN, BOB]),
    });
    await server.modify(modifyLdif(DEFAULT_POLICY, 'replace', 'pwdCheckQuality', '2'));
  });
  afterAll(() => server.stop());

  test.each([
    ['the undo file', (done) => done.undo().then(({ status }) => status)],
    ['ldapmodify', (done) => writeResult(server, done.undoText())],
  ])('%s takes the stand-ins out', async (_, undo) => {
    const before = await dumpDirectory(server);
    const done = await importWithUndo(server, deleteLdif(ANN));
    expect(done.stderr).toContain('Undo restores everything.');
    expect(await server.texts(DEE, 'manager')).toEqual([NOBODY]);
    expect(await undo(done)).toBe(0);
    expect(await dumpDirectory(server)).toEqual(before);
  });

  test('History takes them out, also where several deletes empty a group', async () => {
    const before = await dumpDirectory(server);
    const { apply, undo } = await openPlannerOn(server);
    const result = await apply([ANN, BOB].map(deleting));
    expect(await server.texts(groupDn('solo'), 'member')).toEqual([NOBODY]);
    await undo(result);
    expect(await dumpDirectory(server)).toEqual(before);
  });

  test('failed binds still count after the undo of a delete', async () => {
    await bindResult(server, BOB, 'wrong');
    const failures = await server.texts(BOB, 'pwdFailureTime');
    expect(failures).toHaveLength(1);
    await (await importWithUndo(server, deleteLdif(BOB))).undo();
    expect(await server.texts(BOB, 'pwdFailureTime')).toEqual(failures);
  });

  test('an entry comes back without the hash that the policy refuses from the help desk', async () => {
    const temp = personDn('temp2', contractors);
    await server.modify(modifyLdif(temp, 'replace', 'userPassword', `{SSHA}${'A'.repeat(32)}`));
    const done = await importWithUndo(server, deleteLdif(temp), { account: server.helpDesk });
    expect(done.stderr).toContain('userPassword, if a password policy refuses its hash');
    expect(await done.undo()).toMatchObject({ status: 0 });
    expect(await server.texts(temp, 'mail')).toEqual(['temp2@example.test']);
  });

  test('a newcomer of the same name does not get the memberships, and the others get theirs', async () => {
    const [gone, back] = [personDn('gone'), personDn('back')];
    await server.add(personLdif('gone') + personLdif('back') + groupLdif('admins', [DEE, gone, back]));
    const done = await importWithUndo(server, deleteLdif(gone) + deleteLdif(back));
    await server.add(personLdif('gone', { title: 'Newcomer' }));
    expect(await done.undo()).toMatchObject({ status: 68 });
    expect(await server.texts(groupDn('admins'), 'member')).toEqual([DEE, back]);
  });

  test('a link into a deleted subtree counts once, so a group with another member is mended', async () => {
    const unit = `ou=leaving,${suffix}`;
    const leaver = `cn=leaver,${unit}`;
    await server.add(
      entryLdif(unit, { objectClass: 'organizationalUnit' }) +
        entryLdif(leaver, { objectClass: 'organizationalRole' }) +
        groupLdif('mixed', [leaver, DEE]),
    );
    const run = async (...flags) =>
      (await importWithUndo(server, deleteLdif(leaver) + deleteLdif(unit), { flags })).stderr;
    expect(await run('-n')).toContain('member names cn=leaver;');
    expect(await run('--mend-links')).not.toContain('needs a member');
    expect(await server.texts(groupDn('mixed'), 'member')).toEqual([DEE]);
  });
});
