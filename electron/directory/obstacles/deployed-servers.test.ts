import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { DS389 } from '../../../e2e/servers/deployed/ds389';
import { posixAccount } from '../../../e2e/servers/deployed/inet-org';
import { OPENLDAP } from '../../../e2e/servers/deployed/openldap';
import { writeResult } from '../../../e2e/servers/effects/results';
import { entryLdif, modifyLdif } from '../../../e2e/servers/sample-data';
import { deleteLdif, expectForeseen, moveTo, WHOLE } from '../../../e2e/support/obstacles';
import { adding, deleting, modifying, moving, openPlannerOn } from '../../../e2e/support/plans';
import { importWithUndo } from '../../../e2e/support/undo-files';
import { planCopy } from '../plans/copy';
import { planDelete } from '../plans/delete';
import { planMove } from '../plans/move';
import { findObstaclesToAdds } from './find-obstacles';

const { suffix, people, groups, contractors, services, unitDn, unitLdif, personDn, personLdif, groupDn } = DS389;
const temp = (number) => personDn(`temp${number}`, contractors);
const TEAM = unitDn('team', contractors);

const servers = new Map();
beforeAll(async () => {
  const ldif = unitLdif('team', contractors) + ['ann', 'bob'].map((name) => personLdif(name, {}, TEAM)).join('');
  for (const family of [OPENLDAP, DS389]) servers.set(family, await family.start({ ldif }));
});
afterAll(() => Promise.all([...servers.values()].map((server) => server.stop())));

describe.each([OPENLDAP, DS389])('$kind', (family) => {
  test('rights, children and taken names are foreseen', async () => {
    const server = servers.get(family);
    await expectForeseen(server, server.helpDesk, [
      [deleting(temp(1)), 0],
      [deleting(personDn('c.okafor')), 50],
      [deleting(TEAM), 66],
      [moveTo(personDn('c.okafor'), contractors), 50],
      [moving(personDn('c.okafor'), 'uid=other'), 50],
      [moving(temp(2), 'uid=temp22'), 0],
      [moving(temp(3), 'uid=temp4'), 68],
      [[deleting(temp(4)), moving(temp(3), 'uid=temp4')], 0],
    ]);
    await expectForeseen(server, server.admin, [
      [deleting(personDn('j.mueller')), 0],
      [[moveTo(temp(5), services), deleting(personDn('temp5', services))], 0],
    ]);
  });

  test('one entry that cannot go keeps all of a selection in place', async () => {
    const server = servers.get(family);
    const { session } = await openPlannerOn(server, server.helpDesk);
    const chosen = [temp(6), personDn('c.okafor')];
    await expect(planDelete(session, chosen)).rejects.toThrow(`You lack the right to delete: ${chosen[1]}.`);
    await expect(planMove(session, chosen, TEAM)).rejects.toThrow(`You lack the right to move: ${chosen[1]}.`);
    const file = await importWithUndo(server, deleteLdif(...chosen), { account: server.helpDesk });
    expect([file.status, await server.exists(temp(6))]).toEqual([50, true]);
  });

  test('a larger subtree takes no more searches', async () => {
    const server = servers.get(family);
    const searchesFor = async (count) => {
      const top = unitDn(`size${count}`);
      const units = Array.from({ length: count }, (_, index) => `u${index}`);
      await server.add(unitLdif(`size${count}`) + units.map((name) => unitLdif(name, top)).join(''));
      const { session } = await openPlannerOn(server);
      const spies = ['read', 'exclusive'].map((name) => vi.spyOn(session, name));
      expect((await planDelete(session, [top])).records).toHaveLength(count + 1);
      return spies.flatMap(({ mock }) => mock.calls).length;
    };
    const few = await searchesFor(2);
    expect([few > 0, await searchesFor(25)]).toEqual([true, few]);
  });

  test('a file that fails at its first record is left to the server', async () => {
    const server = servers.get(family);
    const ldif = deleteLdif(personDn('nobody'), personDn('c.okafor'));
    const { status, stderr } = await importWithUndo(server, ldif, { account: server.helpDesk });
    expect(status).toBe(await writeResult(server.helpDesk, ldif));
    expect(stderr).toContain('Failed: 1 record, at line 1.');
  });
});

test('OpenLDAP: a copy that the unique overlay would stop is refused, and one without the right changes nothing', async () => {
  const server = servers.get(OPENLDAP);
  await server.add(unitLdif('desk') + personLdif('eve', { mail: 'eve@example.test' }, unitDn('desk')));
  const { session } = await openPlannerOn(server);
  await expect(planCopy(session, [unitDn('desk')], { session, parent: people }, WHOLE)).rejects.toThrow(
    /must be unique.*uid=eve,ou=desk,ou=people.*eve@example.test/,
  );
  const desk = await openPlannerOn(server, server.helpDesk);
  const copy = (parent) =>
    planCopy(desk.session, [TEAM], { session: desk.session, parent }, { ...WHOLE, newRdn: 'ou=crew' });
  expect(await desk.applyWhole(await copy(people))).toMatchObject({ applied: 0 });
  expect(await desk.applyWhole(await copy(contractors))).toMatchObject({ applied: 3, failures: [] });
});

test('OpenLDAP: rehearsing an attribute type that the database never held does it no harm', async () => {
  const server = servers.get(OPENLDAP);
  const { session, apply } = await openPlannerOn(server);
  const adds = [
    ['one', 'carLicense'],
    ['two', 'pager'],
  ].map(([uid, name]) => adding(personDn(uid), { objectClass: 'inetOrgPerson', uid, cn: uid, sn: uid, [name]: '12' }));
  expect(await findObstaclesToAdds(session, adds)).toEqual([]);
  await apply(adds);
  await server.add(personLdif('three', { roomNumber: '3' }));
  expect(await server.texts(personDn('one'), 'carLicense')).toEqual(['12']);
});

test('389 DS: a child that is hidden among visible ones stops a delete', async () => {
  const server = servers.get(DS389);
  const aci = '(targetattr="*")(version 3.0; acl "hidden"; deny (read,search,compare) userdn="ldap:///anyone";)';
  await server.modify(modifyLdif(personDn('ann', TEAM), 'add', 'aci', aci));
  const { session } = await openPlannerOn(server, server.helpDesk);
  await expect(planDelete(session, [TEAM])).rejects.toThrow(`Holds entries that you cannot see: ${TEAM}.`);
  await expectForeseen(server, server.helpDesk, [[[deleting(personDn('bob', TEAM)), deleting(TEAM)], 66]]);
});

test('389 DS: a managed entry goes with its origin, and not alone', async () => {
  const server = servers.get(DS389);
  const names = ['m1', 'm2', 'm3', 'm4'];
  await server.add(names.map((name, index) => personLdif(name, posixAccount(name, 20_000 + index))).join(''));
  const unlink = modifying(groupDn('m2'), ['delete', 'objectClass', 'mepManagedEntry'], ['delete', 'mepManagedBy']);
  const aci = '(targetattr="*")(version 3.0; acl "all"; allow (all,moddn) userdn="ldap:///all";)';
  await server.modify(modifyLdif(suffix, 'add', 'aci', aci));
  await expectForeseen(server, server.admin, [[deleting(groupDn('m4')), 0]]);
  await expectForeseen(server, server.helpDesk, [
    [moveTo(temp(7), services), 0],
    [deleting(groupDn('m1')), 53],
    [moveTo(groupDn('m1'), services), 53],
    [[deleting(personDn('m1')), deleting(groupDn('m1'))], 32],
    [[unlink, deleting(groupDn('m2'))], 0],
  ]);
  const desk = await openPlannerOn(server, server.helpDesk);
  const { session, applyWhole, undo } = await openPlannerOn(server);
  await expect(planDelete(desk.session, [groups])).rejects.toThrow(`${groupDn('m3')} (for ${personDn('m3')})`);
  const result = await applyWhole(await planDelete(session, [groups, personDn('m3'), personDn('p.ivanov')]));
  expect([result.failures, await server.exists(groups)]).toEqual([[], false]);
  await undo(result);
  expect(await server.exists(groupDn('m3'))).toBe(true);
});

test('389 DS: a copy that attribute uniqueness would stop is refused, and one outside its reach is not', async () => {
  const server = servers.get(DS389);
  const plugin = 'cn=attribute uniqueness,cn=plugins,cn=config';
  await server.modify(
    modifyLdif(plugin, 'replace', 'uniqueness-subtrees', contractors) +
      modifyLdif(plugin, 'replace', 'nsslapd-pluginEnabled', 'on'),
  );
  await server.restart();
  const { session, applyWhole } = await openPlannerOn(server);
  const copy = (parent) => planCopy(session, [TEAM], { session, parent }, { ...WHOLE, newRdn: 'ou=crew' });
  await expect(copy(contractors)).rejects.toThrow(/must be unique.*\(uid: ann\)/);
  await expect(server.add(personLdif('ann', {}, contractors))).rejects.toThrow(/\b19\b/);
  expect((await applyWhole(await copy(suffix))).failures).toEqual([]);
});

test('389 DS: a copy of classes that it does not know is refused', async () => {
  const [source, target] = [servers.get(OPENLDAP), servers.get(DS389)];
  const unit = unitDn('rules');
  const policy = { objectClass: ['device', 'pwdPolicy'], cn: 'strict', pwdAttribute: 'userPassword' };
  await source.add(unitLdif('rules') + entryLdif(`cn=strict,${unit}`, policy));
  const [from, to] = [await openPlannerOn(source), await openPlannerOn(target)];
  await expect(planCopy(from.session, [unit], { session: to.session, parent: suffix }, WHOLE)).rejects.toThrow(
    "The server's schema lacks pwdPolicy",
  );
});
