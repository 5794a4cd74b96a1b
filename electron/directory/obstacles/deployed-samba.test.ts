import { afterAll, beforeAll, expect, test } from 'vitest';
import { SAMBA } from '../../../e2e/servers/deployed/samba';
import { COMPUTER, PRIMARY_GROUP, PROTECTED_UNIT } from '../../../e2e/servers/deployed/samba-domain';
import { entryLdif, modifyLdif } from '../../../e2e/servers/sample-data';
import { deleteLdif, expectForeseen, moveTo, WHOLE } from '../../../e2e/support/obstacles';
import { deleting, modifying, moving, openPlannerOn } from '../../../e2e/support/plans';
import { importWithUndo } from '../../../e2e/support/undo-files';
import { changeToLdif } from '../../../shared/ldif/writer';
import { formatSid } from '../../../shared/values/sid';
import { previewPlan } from '../apply/plan-preview';
import { planCopy } from '../plans/copy';
import { planDelete } from '../plans/delete';
import { planMove } from '../plans/move';
import { planProtection, readProtection } from '../plans/protect';

const { suffix, people, contractors, services, unitDn, unitLdif, personDn, groupDn } = SAMBA;
const SELLERS = ['s.haddad', 'm.rossi'].map((name) => personDn(name, PROTECTED_UNIT));
const USERS = `CN=Users,${suffix}`;

let server = null;
beforeAll(async () => {
  server = await SAMBA.start();
});
afterAll(() => server?.stop());

const contact = (name, parent) => entryLdif(personDn(name, parent), { objectClass: 'contact' });
const sidOf = async (dn) => formatSid((await server.read(dn, 'objectSid')).objectSid[0]);
const sddlOf = async (dn) => /O:.*/.exec(JSON.stringify(await server.sambaTool('dsacl', 'get', `--objectdn=${dn}`)))[0];
const temp = (number) => personDn(`temp${number}`, contractors);

test('a protected OU is not emptied, however deep it lies, and not moved', async () => {
  const [top, middle] = [unitDn('region'), unitDn('city', unitDn('region'))];
  await server.add(unitLdif('region') + unitLdif('city', top) + unitLdif('desk', middle) + contact('a', top));
  await server.protect(unitDn('desk', middle));
  const { session } = await openPlannerOn(server);
  await expect(planDelete(session, [PROTECTED_UNIT, top])).rejects.toMatchObject({
    failure: {
      code: 50,
      message: `Nothing was changed. Protected from accidental deletion: OU=desk,${middle}; ${PROTECTED_UNIT}.`,
      advice: 'Use “Lift protection” on each first.',
    },
  });
  await expect(planMove(session, [top, PROTECTED_UNIT], people)).rejects.toThrow(`deletion: ${PROTECTED_UNIT}.`);
  await expectForeseen(server, server.admin, [
    [deleting(unitDn('desk', middle)), 50],
    [{ ...deleting(PROTECTED_UNIT), controls: [{ oid: '1.2.840.113556.1.4.805', critical: true }] }, 50],
    [moveTo(PROTECTED_UNIT, people), 50],
    [moving(unitDn('desk', middle), 'OU=counter'), 0],
    [moveTo(middle, people), 0],
  ]);
});

test('what the system needs, a primary group and a misplaced entry are foreseen', async () => {
  await server.add(unitLdif('loose', people) + unitLdif('stray') + contact('twin', people) + contact('twin', services));
  await server.addAces(unitDn('loose', people), '(D;;SDDT;;;WD)');
  await expectForeseen(server, server.admin, [
    [deleting(`CN=Guest,${USERS}`), 80],
    [deleting(`CN=Cert Publishers,${USERS}`), 80],
    [deleting(`CN=Computers,${suffix}`), 53],
    [moveTo(`CN=Computers,${suffix}`, people), 53],
    [moving(`CN=Computers,${suffix}`, 'CN=Machines'), 53],
    [deleting(`CN=RID Set,CN=DC1,OU=Domain Controllers,${suffix}`), 53],
    [deleting(PRIMARY_GROUP), 68],
    [deleting(COMPUTER), 66],
    [moveTo(unitDn('stray'), USERS), 64],
    [moveTo(personDn('twin'), services), 68],
    [moveTo(`CN=Guest,${USERS}`, people), 0],
    [deleting(unitDn('loose', people)), 0],
    [[modifying(temp(1), ['replace', 'primaryGroupID', '513']), deleting(PRIMARY_GROUP)], 0],
  ]);
});

test('the help desk’s rights are foreseen', async () => {
  const support = await sidOf(groupDn('support', services));
  await server.addAces(temp(3), `(D;;SD;;;${support})`);
  await server.add(unitLdif('inner', contractors) + contact('kept', unitDn('inner', contractors)));
  await server.addAces(unitDn('inner', contractors), `(D;CI;SDDC;;;${support})`);
  await server.addAces(temp(6), `(D;;WP;;;${support})`);
  await expectForeseen(server, server.helpDesk, [
    [deleting(temp(2)), 0],
    [deleting(temp(3)), 0],
    [deleting(personDn('kept', unitDn('inner', contractors))), 50],
    [deleting(personDn('c.okafor')), 50],
    [moveTo(temp(4), people), 50],
    [moveTo(personDn('c.okafor'), contractors), 50],
    [moveTo(temp(4), unitDn('inner', contractors)), 0],
    [moving(temp(5), 'CN=temp55'), 0],
    [moving(temp(6), 'CN=temp66'), 50],
  ]);
  const { session } = await openPlannerOn(server, server.helpDesk);
  await expect(planDelete(session, [temp(7), personDn('c.okafor')])).rejects.toThrow(
    `You lack the right to delete: ${personDn('c.okafor')}.`,
  );
  await expect(planProtection(session, people, true)).rejects.toThrow('You may not change the permissions');
});

test('accounts go before their primary group', async () => {
  const [unit, account] = [unitDn('project'), personDn('a.first', unitDn('project'))];
  const group = groupDn('z.last', unit);
  await server.add(
    unitLdif('project') + SAMBA.personLdif('a.first', {}, unit) + SAMBA.groupLdif('z.last', [account], unit),
  );
  await server.modify(modifyLdif(account, 'replace', 'primaryGroupID', (await sidOf(group)).split('-').at(-1)));
  const { session, applyWhole } = await openPlannerOn(server);
  await expect(planDelete(session, [group])).rejects.toThrow(`Still a primary group: ${group} (of CN=a.first).`);
  expect((await applyWhole(await planDelete(session, [unit]))).failures).toEqual([]);
  expect(await server.exists(unit)).toBe(false);
});

test('a copy is refused where its children could not follow', async () => {
  const [source, shallow] = [unitDn('source'), unitDn('shallow')];
  await server.add(unitLdif('source') + contact('x', source) + unitLdif('shallow'));
  await server.addAces(shallow, `(A;;CC;;;${await sidOf(groupDn('support', services))})`);
  const { session, applyWhole } = await openPlannerOn(server, server.helpDesk);
  const copyTo = (parent) => planCopy(session, [source], { session, parent }, WHOLE);
  await expect(copyTo(shallow)).rejects.toThrow(`You lack the right to add: CN=x,OU=source,${shallow}.`);
  await server.helpDesk.add(unitLdif('source', shallow));
  await expect(server.helpDesk.add(contact('x', unitDn('source', shallow)))).rejects.toThrow(/\b50\b/);
  await expect(copyTo(USERS)).rejects.toThrow('cannot hold an entry of the class organizationalUnit');
  expect(await applyWhole(await copyTo(contractors))).toMatchObject({ applied: 2, failures: [] });
});

test('protection is set and lifted as in Windows, and each is undone to the byte', async () => {
  const [parent, unit] = [unitDn('campus'), unitDn('lab', unitDn('campus'))];
  await server.add(unitLdif('campus') + unitLdif('lab', parent));
  const { session, applyWhole, undo, offerUndo } = await openPlannerOn(server);
  const both = () => Promise.all([parent, unit].map((dn) => server.read(dn, 'nTSecurityDescriptor')));
  const before = await both();

  const plan = await planProtection(session, unit, true);
  expect(previewPlan(plan).ldif).toContain(`# Adds “Deny Everyone: delete, delete subtree”\ndn: ${unit}`);
  const set = await applyWhole(plan);
  const after = await both();
  expect(await sddlOf(parent)).toMatch(/D:\w*\(D;;DC;;;WD\)\(/);
  expect(await sddlOf(unit)).toMatch(/D:\w*\(D;;SDDT;;;WD\)\(/);
  expect(await readProtection(session, unit)).toBe(true);
  await expectForeseen(server, server.admin, [[deleting(unit), 50]]);

  const lifted = await applyWhole(await planProtection(session, unit, false));
  expect(await both()).toEqual([after[0], before[1]]);
  expect(previewPlan((await offerUndo(lifted.historyId)).plan).ldif).toContain('# Adds “Deny Everyone: delete, ');
  await undo(lifted);
  expect(await readProtection(session, unit)).toBe(true);
  await undo(set);
  expect(await both()).toEqual(before);
});

test('an account that may change only the DACL protects, and undoes that', async () => {
  const unit = unitDn('delegated');
  await server.add(unitLdif('delegated'));
  await server.addAces(unit, `(A;;WD;;;${await sidOf(groupDn('support', services))})`);
  const { session, applyWhole, undo } = await openPlannerOn(server, server.helpDesk);
  const result = await applyWhole(await planProtection(session, unit, true));
  await expectForeseen(server, server.admin, [[deleting(unit), 50]]);
  await undo(result);
  await expectForeseen(server, server.admin, [[deleting(unit), 0]]);
});

test('a file that would empty a protected OU is refused, unless it lifts the protection first', async () => {
  const ldif = deleteLdif(...SELLERS, PROTECTED_UNIT);
  const check = await importWithUndo(server, ldif, { flags: ['-n'] });
  expect(check).toMatchObject({ status: 50, stderr: expect.stringMatching(/7.*OU=sales.*Protected from accidental/) });
  expect(await importWithUndo(server, ldif)).toMatchObject({ status: 50, stderr: expect.stringContaining('With -c') });
  expect(await Promise.all(SELLERS.map((dn) => server.exists(dn)))).toEqual([true, true]);

  expect((await importWithUndo(server, ldif, { flags: ['-c'] })).status).toBe(50);
  expect(await server.exists(SELLERS[0])).toBe(false);

  const { session } = await openPlannerOn(server);
  const lift = changeToLdif((await planProtection(session, PROTECTED_UNIT, false)).records[0]);
  const lifting = await importWithUndo(server, lift + deleteLdif(PROTECTED_UNIT));
  expect([lifting.status, await server.exists(PROTECTED_UNIT)]).toEqual([0, false]);
  expect((await lifting.undo()).status).toBe(0);
  await expectForeseen(server, server.admin, [[deleting(PROTECTED_UNIT), 50]]);
});
