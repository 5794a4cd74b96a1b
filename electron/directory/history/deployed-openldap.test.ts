import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { OPENLDAP } from '../../../e2e/servers/deployed/openldap';
import { dumpDirectory } from '../../../e2e/servers/effects/dump';
import { bindResult, searchResult, writeResult } from '../../../e2e/servers/effects/results';
import { crowdLdif, deleteLdif, entryLdif, modifyLdif } from '../../../e2e/servers/sample-data';
import { deleting, modifying, openPlannerOn } from '../../../e2e/support/plans';
import { importWithUndo, startFor } from '../../../e2e/support/undo-files';
import { Entry } from '../../../shared/model/entry';
import { readEntry } from '../entries/read-entry';
import { planEdit } from '../plans/merge-edit';

const { personDn, groupDn, personLdif, groupLdif, contractors, suffix } = OPENLDAP;
const renameLdif = (dn, rdn) => `dn: ${dn}\nchangetype: modrdn\nnewrdn: ${rdn}\ndeleteoldrdn: 1\n\n`;
const UNIT = OPENLDAP.unitDn('small');
const LONER = personDn('loner', UNIT);
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

describe('undo on OpenLDAP with memberof and refint', () => {
  let server = null;
  beforeAll(async () => {
    const [ann, bob] = [personDn('ann'), personDn('bob')];
    const ldif = [
      ...['ann', 'bob', 'cy'].map((name) => personLdif(name)),
      groupLdif('team', [ann, bob]),
      groupLdif('solo', [ann]),
      OPENLDAP.unitLdif('small') + personLdif('loner', {}, UNIT) + groupLdif('one', [LONER]),
      personLdif('dee', { manager: ann, seeAlso: ann, secretary: ann }),
      entryLdif(groupDn('unique'), { objectClass: 'groupOfUniqueNames', uniqueMember: [ann, bob], owner: ann }),
      entryLdif(groupDn('wheel'), { objectClass: 'posixGroup', gidNumber: '10', memberUid: ['ann', 'bob'] }),
    ];
    server = await OPENLDAP.start({ ldif: ldif.join('') });
  });
  afterAll(() => server.stop());
  const everything = () => dumpDirectory(server, { identifiers: true });
  const [ANN, CY, TEAM] = [personDn('ann'), personDn('cy'), groupDn('team')];

  test.each([
    ['a delete', deleteLdif(ANN)],
    ['a new member, then a delete', modifyLdif(TEAM, 'add', 'member', CY) + deleteLdif(ANN)],
    ['a renamed group, then a delete', renameLdif(TEAM, 'cn=crew') + deleteLdif(ANN)],
    ['a new member who is then deleted', modifyLdif(TEAM, 'add', 'member', CY) + deleteLdif(CY)],
    ['a rename, then a delete', renameLdif(ANN, 'uid=anne') + deleteLdif(personDn('anne'))],
    ['a unit with the only member of a group', deleteLdif(LONER) + deleteLdif(UNIT)],
    ['all the members of a group', deleteLdif(ANN) + deleteLdif(personDn('bob'))],
    [
      'a member who is added after the group',
      groupLdif('early', [ANN, personDn('late')]) +
        modifyLdif(TEAM, 'add', 'member', personDn('late')) +
        personLdif('late'),
    ],
    [
      'an entry that is made anew',
      deleteLdif(ANN) + personLdif('ann', { title: 'New' }) + modifyLdif(groupDn('auditors'), 'add', 'member', ANN),
    ],
  ])('%s: the file restores every link and each entryUUID, as it says beforehand', async (_, ldif) => {
    const before = await everything();
    const done = await importWithUndo(server, ldif);
    expect(done).toMatchObject({ status: 0, stderr: expect.stringContaining('Undo restores everything.') });
    expect(await everything()).not.toEqual(before);
    expect(await done.undo()).toMatchObject({ status: 0 });
    expect(await everything()).toEqual(before);
    expect(await bindResult(server, ANN)).toBe(0);
  });

  test('ldapmodify takes the undo file, and the links are listed before the delete', async () => {
    const before = await everything();
    const done = await importWithUndo(server, deleteLdif(ANN));
    for (const link of [
      'team,.*: member',
      'dee,.*: secretary',
      'unique,.*: owner',
      'wheel,.*: memberUid names ann; left broken\n',
    ])
      expect(done.stderr).toMatch(new RegExp(link));
    await server.settled();
    expect(await writeResult(server, done.undoText())).toBe(0);
    expect(await everything()).toEqual(before);
  });

  test.each([
    ['removes', deleteLdif(ANN), [], ['bob']],
    ['updates', renameLdif(ANN, 'uid=anne'), [personDn('anne')], ['anne', 'bob']],
  ])(
    'on request a plan %s the links that the server leaves, and undo puts them back',
    async (_, ldif, secretary, uids) => {
      const before = await everything();
      const done = await importWithUndo(server, ldif, { flags: ['--mend-links'] });
      expect(done.status, done.stderr).toBe(0);
      expect(await server.texts(personDn('dee'), 'secretary')).toEqual(secretary);
      expect((await server.texts(groupDn('wheel'), 'memberUid')).sort()).toEqual(uids);
      expect(await done.undo()).toMatchObject({ status: 0 });
      expect(await everything()).toEqual(before);
    },
  );

  test('a member who is added in the editor gets memberOf, although the write carries an assertion', async () => {
    const { session, applyWhole, undo } = await openPlannerOn(server);
    const group = Entry.from(await readEntry(session, TEAM), await session.schema());
    const result = await applyWhole(planEdit(group, modifying(TEAM, ['add', 'member', CY]).modifications));
    expect(await server.texts(CY, 'memberOf')).toEqual([TEAM]);
    await undo(result);
    expect(await server.texts(CY, 'memberOf')).toEqual([]);
  });

  test('a disabled account whose password is replaced is disabled again by the undo', async () => {
    const dana = personDn('d.novak');
    const done = await importWithUndo(server, modifyLdif(dana, 'replace', 'userPassword', 'Another-Passw0rd'));
    expect(await bindResult(server, dana, 'Another-Passw0rd')).toBe(0);
    expect(done.stderr).toContain('Undo cannot restore: pwdChangedTime');
    expect(await done.undo()).toMatchObject({ status: 0 });
    expect(await bindResult(server, dana)).toBe(49);
    await server.modify(modifyLdif(dana, 'delete', 'pwdAccountLockedTime'));
    expect(await bindResult(server, dana)).toBe(0);
  });

  test('a link that is broken before its entry is added is named, since the server drops it with the undo', async () => {
    const holder = personDn('hopeful');
    await server.add(personLdif('hopeful', { manager: personDn('future') }));
    const done = await importWithUndo(server, personLdif('future'));
    expect(done.stderr).toContain('Undo cannot restore: manager of uid=hopeful');
    await done.undo();
    await server.settled();
    expect(await server.texts(holder, 'manager')).toEqual([]);
  });

  test('an entry does not come back with a unique value that another has taken since', async () => {
    await server.add(personLdif('first', { mail: 'shared@example.test' }) + personLdif('other'));
    const done = await importWithUndo(server, deleteLdif(personDn('other')) + deleteLdif(personDn('first')));
    await server.add(personLdif('second', { mail: 'shared@example.test' }));
    expect(await done.undo()).toMatchObject({ status: 19 });
    expect([await server.exists(personDn('first')), await server.exists(personDn('other'))]).toEqual([false, true]);
  });

  test('after a restart, an entry that needs its password is set aside, and the others come back', async () => {
    const app = `cn=app,${suffix}`;
    await server.add(
      personLdif('plain') +
        entryLdif(app, { objectClass: ['organizationalRole', 'simpleSecurityObject'], userPassword: 'App-Secret-1' }),
    );
    const { home } = await importWithUndo(server, deleteLdif(personDn('plain')) + deleteLdif(app));
    const { history, offerUndo, applyWhole } = await openPlannerOn(server, server.admin, { home });
    const { plan, conflicts } = await offerUndo((await history.list()).items[0].id);
    expect(conflicts).toMatchObject([{ dn: app, problem: expect.stringContaining('without userPassword') }]);
    expect((await applyWhole(plan)).failures).toEqual([]);
    expect(await server.exists(personDn('plain'))).toBe(true);
  });

  test('the help desk finds the links past its size limit, and is told what it cannot restore', async () => {
    const temp = personDn('temp2', contractors);
    await server.add(times(3 * server.sizeLimit, (index) => groupLdif(`many${index}`, [temp, CY])).join(''));
    const before = await dumpDirectory(server, { without: ['userPassword'] });
    const done = await importWithUndo(server, deleteLdif(temp), { account: server.helpDesk });
    expect(done.stderr).toMatch(/30 attributes of other entries[\s\S]*Undo cannot restore: entryUUID.*userPassword/);
    expect(await done.undo()).toMatchObject({ status: 0 });
    expect(await dumpDirectory(server, { without: ['userPassword'] })).toEqual(before);
  });

  test('many people in many groups are deleted, and History brings every membership back', async () => {
    const crowd = times(120, (index) => personDn(`crowd${index}`));
    await server.add(
      times(120, (index) => personLdif(`crowd${index}`)).join('') +
        times(12, (index) => groupLdif(`big${index}`, [CY, ...crowd])).join(''),
    );
    const before = await everything();
    const { apply, undo } = await openPlannerOn(server);
    const result = await apply(crowd.map(deleting));
    expect(result.applied).toBe(120);
    await undo(result);
    expect(await everything()).toEqual(before);
  });
});

test('memberships come back where refint drops them only after its answer', async () => {
  const ann = personDn('ann');
  const groups = times(15, (index) => groupLdif(`g${index}`, [ann, personDn('h.larsen')]));
  const overlays = { memberof: ['objectClass: olcMemberOfConfig'], unique: false, accesslog: false };
  const server = await startFor(OPENLDAP, {
    overlays,
    ldif: crowdLdif('crowd', 3000) + personLdif('ann') + groups.join(''),
  });
  const { apply, undo } = await openPlannerOn(server);
  await undo(await apply([deleting(ann)]));
  await server.settled();
  expect(await searchResult(server, suffix, { filter: `(member=${ann})` })).toEqual({ count: 15, code: 0 });
  expect(await server.texts(ann, 'memberOf')).toHaveLength(15);
});

test('behind a consumer that lags, the undo file holds the old values, also of an entry that is written twice', async () => {
  const server = await startFor(OPENLDAP, {
    consumer: { everySeconds: 59 },
    ldif: personLdif('ann', { title: 'Old' }),
  });
  const ann = personDn('ann');
  const before = await dumpDirectory(server);
  const changes = [
    ['title', 'New'],
    ['mail', 'ann@example.test'],
    ['title', 'Newer'],
  ];
  const done = await importWithUndo(
    server.consumer,
    changes.map(([name, text]) => modifyLdif(ann, 'replace', name, text)).join(''),
  );
  expect(await server.texts(ann, 'title')).toEqual(['Newer']);
  expect(await done.undo()).toMatchObject({ status: 0 });
  expect(await dumpDirectory(server)).toEqual(before);
});

test('a module cannot be unloaded, which is said first, and the rest is restored', async () => {
  const server = await startFor(OPENLDAP, { empty: true, database: ['olcSizeLimit: 40'] });
  const database = 'olcDatabase={1}mdb,cn=config';
  const ldif =
    modifyLdif(database, 'replace', 'olcSizeLimit', '7') +
    modifyLdif('cn=module{0},cn=config', 'add', 'olcModuleLoad', 'constraint');
  const done = await importWithUndo(server, ldif, { account: server.config });
  expect(done).toMatchObject({ status: 0, stderr: expect.stringMatching(/Undo cannot restore: olcModuleLoad/) });
  expect(await done.undo()).toMatchObject({ status: 0 });
  expect(await server.config.texts(database, 'olcSizeLimit')).toEqual(['40']);
});
