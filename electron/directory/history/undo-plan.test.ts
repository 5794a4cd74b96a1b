import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { CONFIG_ADMIN, SUFFIX, startOpenLdap } from '../../../e2e/servers/openldap';
import { COMPANY, ODD, ODDITIES, PEOPLE, personDn, personLdif, unitLdif } from '../../../e2e/servers/sample-data';
import { adding, deleting, modifying, moving, openPlanner } from '../../../e2e/support/plans';
import { learnImpact } from '../apply/impact';
import { passwordStep } from '../apply/plan';
import { linkReport } from '../plans/broken-links';
import { planDelete } from '../plans/delete';
import { undoLimits } from './undo-limits';

const DATABASE = 'olcDatabase={1}mdb,cn=config';
const CHLOE = personDn('c.okafor');

const server = await startOpenLdap({
  ldif: COMPANY + ODDITIES,
  access: ['to attrs=userPassword,carLicense by users =wx by anonymous auth', 'to * by users write'],
  modules: ['unique', 'constraint'],
  overlays: { memberof: ['objectClass: olcMemberOfConfig'] },
});
afterAll(() => server.stop());

const change = (dn, lines) => server.modify(`dn: ${dn}\nchangetype: modify\n${lines}\n`);
const canBind = async (dn, password) => (await server.as(dn, password).run('ldapwhoami', [])).status === 0;
const sorted = (dump) =>
  Object.entries(dump)
    .flatMap(([dn, attributes]) =>
      Object.entries(attributes).flatMap(([name, all]) => all.map((one) => `${dn} ${name} ${one}`)),
    )
    .sort();

describe('undo restores every byte, and undoing the undo does it again', () => {
  test.each(
    Object.entries({
      'values changed in place': [
        modifying(CHLOE, ['delete', 'mail', 'C.OKAFOR@example.test'], ['add', 'mail', 'c@example.test']),
      ],
      'a new order': [modifying(CHLOE, ['replace', 'mail', 'cokafor@old.example.test', 'c.okafor@example.test'])],
      'options, binary values and no equality rule': [
        modifying(CHLOE, ['delete', 'title;lang-fr'], ['add', 'jpegPhoto', Buffer.from([0xff, 0, 0x80])]),
        modifying(`uid=bytes,${ODD}`, ['replace', 'jpegPhoto', 'x'], ['replace', 'description'], ['delete', 'seeAlso']),
      ],
      'a class and an increment': [
        modifying(CHLOE, ['add', 'objectClass', 'shadowAccount'], ['increment', 'uidNumber', '5']),
      ],
      'a rename that keeps the old value': [moving(personDn('j.mueller'), 'uid=jm', { deleteOldRdn: false })],
      'a rename to a value that was there': [moving(personDn('j.mueller'), 'sn=Müller')],
      'a rename to an old and a new value': [moving(personDn('j.mueller'), 'sn=Müller+l=Bonn')],
      'a subtree moved, then edited': [
        moving(`ou=R&D's lab,${ODD}`, 'ou=lab', { newSuperior: PEOPLE }),
        modifying(`ou=bench,ou=lab,${PEOPLE}`, ['replace', 'l', 'Oslo']),
      ],
    }),
  )('%s', async (_, records) => {
    const { apply, undo } = await openPlanner(server.url);
    const before = await server.dump(SUFFIX);
    const result = await apply(records);
    expect(result.failures).toEqual([]);
    const after = await server.dump(SUFFIX);
    expect(after).not.toEqual(before);
    const undone = await undo(result);
    expect(await server.dump(SUFFIX)).toEqual(before);
    const redone = await undo(undone);
    expect(await server.dump(SUFFIX)).toEqual(after);
    await undo(redone);
  });

  test('a subtree with aliases, referrals and passwords', async () => {
    const { session, applyWhole, undo, offerUndo } = await openPlanner(server.url);
    const before = await server.dump(SUFFIX);
    const result = await applyWhole(await planDelete(session, [ODD]));
    expect(await server.exists(ODD)).toBe(false);
    await undo(result);
    expect(await server.dump(SUFFIX)).toEqual(before);
    expect(await offerUndo(result.historyId)).toMatchObject({ plan: { records: [] }, conflicts: [] });
  });

  test('members come back before their group, so that memberOf does too', async () => {
    const { apply, undo } = await openPlanner(server.url);
    const [group, member] = [`cn=team,${PEOPLE}`, personDn('member')];
    await server.add(`${personLdif('member')}dn: ${group}\nobjectClass: groupOfNames\nmember: ${member}\n`);
    await undo(await apply([deleting(member), deleting(group)]));
    expect(await server.texts(member, 'memberOf')).toEqual([group]);
  });

  test('random plans in which records build on each other', async () => {
    const { apply, undo } = await openPlanner(server.url);
    const top = `ou=random,${SUFFIX}`;
    await server.add(unitLdif('random') + unitLdif('a', top) + unitLdif('b', top) + unitLdif('a', `ou=b,${top}`));
    const before = sorted(await server.dump(top));
    const name = fc.constantFrom('a', 'b', 'c');
    const parent = fc.oneof(
      fc.constant(top),
      name.map((one) => `ou=${one},${top}`),
    );
    const dn = fc.tuple(name, parent).map(([one, above]) => `ou=${one},${above}`);
    const record = fc.oneof(
      dn.map((one) => adding(one, { objectClass: 'organizationalUnit', ou: one[3] })),
      dn.map(deleting),
      fc
        .tuple(dn, fc.constantFrom('add', 'delete', 'replace'), name)
        .map(([one, how, value]) => modifying(one, [how, 'l', value])),
      fc
        .tuple(dn, name, parent, fc.boolean())
        .map(([one, rdn, newSuperior, deleteOldRdn]) => moving(one, `ou=${rdn}`, { newSuperior, deleteOldRdn })),
    );
    const isLoop = ({ dn: moved, newSuperior }) => newSuperior?.endsWith(moved);
    await fc.assert(
      fc.asyncProperty(
        fc.array(
          record.filter((one) => !isLoop(one)),
          { minLength: 10, maxLength: 30 },
        ),
        async (records) => {
          const result = await apply(records, { continueOnError: true });
          if (result.historyId) await undo(result);
          expect(sorted(await server.dump(top))).toEqual(before);
        },
      ),
      { numRuns: 20, seed: 4, endOnFailure: true },
    );
  });

  test('ordered values and ordered siblings in cn=config', async () => {
    const { apply, applyWhole, offerUndo } = await openPlanner(server.url, { bindName: CONFIG_ADMIN });
    const overlay = (name, objectClass) => adding(`olcOverlay=${name},${DATABASE}`, { objectClass });
    const plans = [
      [
        modifying(
          DATABASE,
          ['delete', 'olcAccess', '{1}'],
          ['add', 'olcAccess', '{0}to attrs=l by * read', 'to * by users write'],
        ),
      ],
      [overlay('unique', 'olcUniqueConfig'), overlay('{0}constraint', 'olcConstraintConfig')],
      [
        moving(`olcOverlay={2}unique,${DATABASE}`, 'olcOverlay={0}unique'),
        moving(`olcOverlay={2}memberof,${DATABASE}`, 'olcOverlay={0}memberof'),
      ],
      [deleting(`olcOverlay={1}unique,${DATABASE}`), deleting(`olcOverlay={1}constraint,${DATABASE}`)],
    ];
    const steps = [];
    for (const records of plans)
      steps.unshift({ before: await server.config.dump(DATABASE), result: await apply(records) });
    for (const { before, result } of steps) {
      expect(result.failures).toEqual([]);
      // An overlay that undo has restored is a new entry, which the undo of its earlier move asks about.
      await applyWhole((await offerUndo(result.historyId, { overwrite: true })).plan);
      expect(await server.config.dump(DATABASE)).toEqual(before);
    }
  });
});

describe('what others did since', () => {
  test('a changed attribute is left alone unless overwriting is asked for', async () => {
    const { apply, applyWhole, offerUndo } = await openPlanner(server.url);
    const dn = personDn('later');
    await server.add(personLdif('later', { title: 'One', l: 'Oslo' }));
    const { historyId } = await apply([modifying(dn, ['replace', 'title', 'Two'], ['replace', 'l', 'Bonn'])]);
    await change(dn, 'replace: title\ntitle: Theirs\n-\nadd: st\nst: Theirs');
    const { plan, conflicts } = await offerUndo(historyId);
    expect(conflicts).toMatchObject([
      { dn, attributes: [{ description: 'title', theirs: { values: [{ text: 'Theirs' }] } }] },
    ]);
    await applyWhole(plan);
    const state = async () =>
      Object.values(await server.read(dn, 'title', 'l', 'st'))
        .map(String)
        .sort();
    expect(await state()).toEqual(['Oslo', 'Theirs', 'Theirs']);

    const forced = await offerUndo(historyId, { overwrite: true });
    await change(dn, 'add: title\ntitle: During the review');
    expect((await applyWhole(forced.plan)).failures[0].failure.code).toBe(122);
    await applyWhole((await offerUndo(historyId, { overwrite: true })).plan);
    expect(await state()).toEqual(['One', 'Oslo', 'Theirs']);
  });

  test('an added entry stays if it was edited or has new children, and so does its parent', async () => {
    const { apply, applyWhole, offerUndo } = await openPlanner(server.url);
    const top = `ou=added,${SUFFIX}`;
    const dns = [top, ...['edited', 'parent', 'plain'].map((name) => `ou=${name},${top}`)];
    const { historyId } = await apply(dns.map((dn) => adding(dn, { objectClass: 'organizationalUnit' })));
    await change(dns[1], 'add: l\nl: Theirs');
    await server.add(unitLdif('theirs', dns[2]));
    const { plan, conflicts } = await offerUndo(historyId);
    expect(conflicts.map(({ dn }) => dn)).toEqual([dns[2], dns[1], top]);
    expect(await applyWhole(plan)).toMatchObject({ applied: 1, failures: [] });
    expect(await server.exists(dns[3])).toBe(false);
  });

  test('a name that another entry has taken is a conflict', async () => {
    const { apply, offerUndo } = await openPlanner(server.url);
    await server.add(personLdif('gone') + personLdif('old') + personLdif('first'));
    const { historyId } = await apply([
      deleting(personDn('gone')),
      moving(personDn('old'), 'uid=new'),
      moving(personDn('first'), 'uid=second'),
    ]);
    await server.run('ldapdelete', [personDn('second')]);
    await server.add(personLdif('gone', { sn: 'Other' }) + personLdif('old') + personLdif('second'));
    const { plan, conflicts } = await offerUndo(historyId);
    expect(plan.records).toEqual([]);
    expect(conflicts.map(({ problem }) => problem)).toEqual([
      'The entry of this name has been made anew since.',
      `Its old name, ${personDn('old')}, is taken.`,
      'Another entry has been made in its place.',
    ]);
  });
});

describe('what cannot come back', () => {
  test('the review of a delete names the groups that may lose a member, and what this account cannot restore', async () => {
    const review = async (settings) => {
      const { session } = await openPlanner(server.url, settings);
      const plan = { records: [deleting(CHLOE)] };
      const { holdings } = await linkReport(session, plan, await learnImpact(session, plan));
      return { holders: holdings.map(({ holder }) => holder), limits: (await undoLimits(session, plan)).join(' ') };
    };
    const [admin, user] = [await review(), await review({ bindName: personDn('h.larsen') })];
    expect(admin.holders).toContainEqual(expect.stringMatching(/^cn=engineering,/));
    expect(admin.limits).toBe('userPassword after a restart: secrets are kept only until Larch closes.');
    expect(user.limits).toMatch(/entryUUID.*may not read/);
  });

  test('a password comes back from memory, but not after a restart', async () => {
    const { apply, undo, home } = await openPlanner(server.url);
    await server.add(personLdif('secret', { userPassword: 'Old-Secret' }));
    const dn = personDn('secret');
    const result = await apply([passwordStep(dn, Buffer.from('New-Secret'))]);
    expect(await canBind(dn, 'New-Secret')).toBe(true);
    const { plan } = await (await openPlanner(server.url, { home })).offerUndo(result.historyId);
    expect(plan).toMatchObject({ records: [], warnings: [expect.stringContaining('cannot restore userPassword')] });
    await undo(result);
    expect(await canBind(dn, 'Old-Secret')).toBe(true);
  });

  test('the old values are read as the bind name, even where other reads are anonymous', async () => {
    const { apply, undo } = await openPlanner(server.url, { anonymousReads: true });
    await server.add(personLdif('private', { carLicense: 'Private' }));
    await undo(await apply([deleting(personDn('private'))]));
    expect(await server.texts(personDn('private'), 'carLicense')).toEqual(['Private']);
  });

  test('undo never deletes a value whose predecessor could not be read', async () => {
    const { session, apply, offerUndo } = await openPlanner(server.url, { bindName: personDn('h.larsen') });
    await server.add(personLdif('hidden', { userPassword: 'Old-Secret', carLicense: 'Old' }));
    const records = [
      modifying(personDn('hidden'), ['replace', 'userPassword', 'New-Secret'], ['replace', 'carLicense', 'New']),
    ];
    expect((await undoLimits(session, { records })).join(' ')).toMatch(/old password.*may not read.*The old values/);
    const result = await apply(records);
    expect(result).toMatchObject({ applied: 1, inverse: [] });
    expect((await offerUndo(result.historyId)).plan.warnings[0]).toContain('userPassword, carLicense');
    expect((await apply([modifying(personDn('hidden'), ['replace', 'carLicense', 'Newer'])])).inverse).toEqual([]);
  });
});
