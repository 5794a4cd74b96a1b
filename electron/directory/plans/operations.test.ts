import { X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { DIRECTORY_MANAGER, start389 } from '../../../e2e/servers/ds389';
import { done, entry as mockEntry, startMock } from '../../../e2e/servers/mock';
import { ADMIN, CONFIG_ADMIN, SUFFIX, startOpenLdap } from '../../../e2e/servers/openldap';
import { AD_ADMIN, AD_SUFFIX, adGroupLdif, adUserLdif, startSamba } from '../../../e2e/servers/samba';
import {
  COMPANY,
  crowdLdif,
  entryLdif,
  ODD,
  ODDITIES,
  PEOPLE,
  personDn,
  personLdif,
  unitLdif,
} from '../../../e2e/servers/sample-data';
import { PASSWORD } from '../../../e2e/servers/support';
import { toBytes } from '../../../shared/model/bytes';
import { dnFollower } from '../../../shared/model/dn-follower';
import { resultingDn } from '../../../shared/model/modification';
import { profileShape } from '../../../shared/model/profile';
import { dialServer } from '../../connections/routes/dial';
import { Session } from '../../connections/sessions/session';
import { applyPlan } from '../apply/apply-plan';
import { planAdd } from './add';
import { planCopy } from './copy';
import { planDelete } from './delete';
import { nextFreeNumber } from './free-number';
import { planMove } from './move';
import { planRename, readOldNames } from './rename';
import { planReorder } from './reorder';

async function open(url, bindName, settings = {}) {
  const profile = profileShape.parse({ id: 'c', name: 'Test', url, bindName, ...settings });
  const session = await Session.open(profile, dialServer(profile, bindName && PASSWORD));
  onTestFinished(() => session.close());
  return session;
}

async function apply(session, planned) {
  const plan = await planned;
  expect(await applyPlan(session, plan)).toMatchObject({ applied: plan.records.length, failures: [] });
  return plan;
}

const copy = (session, dn, parent, options = {}) =>
  planCopy(session, [dn], { session, parent }, { withChildren: true, relink: true, ...options });
const entry = (dn, attributes) => ({
  dn,
  attributes: Object.entries(attributes).map(([description, values]) => ({
    description,
    values: [values].flat().map((value) => (typeof value === 'string' ? toBytes(value) : value)),
  })),
});
const account = (uidNumber) =>
  personLdif(`u${uidNumber}`, {
    objectClass: ['inetOrgPerson', 'posixAccount'],
    uidNumber: `${uidNumber}`,
    gidNumber: '1',
    homeDirectory: '/',
  });

describe('OpenLDAP', () => {
  const LIMITED = personDn('h.larsen');
  let server: Awaited<ReturnType<typeof startOpenLdap>>;
  beforeAll(async () => {
    server = await startOpenLdap({
      ldif:
        COMPANY +
        ODDITIES +
        crowdLdif('crowd', 12) +
        [65534, ...Array.from({ length: 25 }, (_, n) => 20000 + n)].map(account).join(''),
      database: ['olcSizeLimit: 10'],
      overlays: { memberof: ['objectClass: olcOverlayConfig'] },
      access: [`to dn.children="ou=vault,${SUFFIX}" by * none`, 'to * by users write by * auth'],
    });
  });
  afterAll(() => server.stop());

  test('a delete takes aliases, referrals and subentries as entries, and spares what they point to', async () => {
    const session = await open(server.url, ADMIN, { aliases: 'always', referrals: 'follow', sizeLimit: 1 });
    const top = `ou=doomed,${SUFFIX}`;
    await server.add(
      unitLdif('doomed') +
        unitLdif('inner', top) +
        entryLdif(`cn=link,ou=inner,${top}`, {
          objectClass: ['alias', 'extensibleObject'],
          cn: 'link',
          aliasedObjectName: PEOPLE,
        }) +
        entryLdif(`ou=away,${top}`, {
          objectClass: ['referral', 'extensibleObject'],
          ou: 'away',
          ref: `${server.url}/${PEOPLE}`,
        }) +
        entryLdif(`cn=sub,${top}`, { objectClass: 'subentry', cn: 'sub', subtreeSpecification: '{}' }),
    );
    const people = await server.dump(PEOPLE);
    const plan = await apply(session, planDelete(session, [`ou=inner,${top}`, top.toUpperCase()]));
    expect(plan.title).toBe('Delete OU=DOOMED and 4 entries below');
    expect(await server.exists(top)).toBe(false);
    expect(await server.dump(PEOPLE)).toEqual(people);
  });

  test('a listing that is cut short, or hides entries, refuses the delete', async () => {
    const session = await open(server.url, LIMITED);
    await expect(planDelete(session, [`ou=crowd,${SUFFIX}`])).rejects.toThrow('cut short after 10 entries');
    await expect(copy(session, `ou=crowd,${SUFFIX}`, ODD)).rejects.toThrow('cut short');
    await server.add(unitLdif('vault') + unitLdif('secret', `ou=vault,${SUFFIX}`));
    await expect(planDelete(session, [`ou=vault,${SUFFIX}`])).rejects.toThrow('entries that you cannot see');
    await expect(planDelete(session, [''])).rejects.toThrow('root of the directory');
  });

  test.each([
    { from: 'cn=p1', to: 'cn=q1', keepOld: false, cn: ['q1'] },
    { from: 'cn=p2', to: 'cn=q2', keepOld: true, cn: ['p2', 'q2'] },
    { from: 'cn=p3', to: 'uid=p3', keepOld: false, cn: ['p3'] },
    { from: 'cn=p4', to: 'cn=P4', keepOld: true, cn: ['P4'] },
    { from: 'cn=p5+sn=s', to: 'cn=q5', keepOld: false, cn: ['q5'] },
    { from: 'cn=p6', to: 'cn=a\\,b+sn=s', keepOld: false, cn: ['a,b'] },
  ])('rename $from to $to', async ({ from, to, keepOld, cn }) => {
    const session = await open(server.url, ADMIN);
    await server.add(entryLdif(`${from},${SUFFIX}`, { objectClass: 'inetOrgPerson', cn: from.slice(3, 5), sn: 's' }));
    await apply(session, planRename(session, `${from},${SUFFIX}`, to, keepOld));
    expect(await server.texts(`${to},${SUFFIX}`, 'cn')).toEqual(cn);
    expect(await server.texts(`${to},${SUFFIX}`, 'sn')).toEqual(['s']);
  });

  test('a single-valued name cannot be kept, and an escaped comma is no obstacle', async () => {
    const session = await open(server.url, ADMIN);
    await server.add(entryLdif(`dc=old,${SUFFIX}`, { objectClass: 'domain', dc: 'old' }));
    expect(await readOldNames(session, `dc=old,${SUFFIX}`, 'dc=new')).toEqual({
      optional: [],
      kept: [],
      dropped: ['dc=old'],
    });
    await apply(session, planRename(session, `dc=old,${SUFFIX}`, 'dc=new', true));
    expect(await server.texts(`dc=new,${SUFFIX}`, 'dc')).toEqual(['new']);
    await apply(session, planRename(session, `ou=x\\2Cy,${ODD}`, 'ou=z', false));
    expect(await server.texts(`ou=z,${ODD}`, 'ou')).toEqual(['z']);
    await expect(planRename(session, `ou=z,${ODD}`, 'ou=a,ou=b', false)).rejects.toThrow('one RDN');
    await expect(planRename(session, `ou=z,${ODD}`, 'cn=link', false)).rejects.toThrow('exists already');
  });

  test('a move refuses a parent that cannot be', async () => {
    const session = await open(server.url, ADMIN);
    await expect(planMove(session, [ODD], `ou=Größe 東,${ODD}`)).rejects.toThrow('into itself');
    await expect(planMove(session, [PEOPLE], `cn=link,${ODD}`)).rejects.toThrow('only points to');
    await expect(planMove(session, [PEOPLE], `ou=none,${ODD}`)).rejects.toThrow('does not exist');
    await expect(planMove(session, [PEOPLE], SUFFIX)).rejects.toThrow('Nothing to move');
  });

  test('a copy sends its naming value once, and nothing that the server owns', async () => {
    const session = await open(server.url, ADMIN);
    await server.add(entryLdif(`cn=a,${SUFFIX}`, { objectClass: 'device', cn: ['a', 'b'] }));
    const { records } = await apply(session, copy(session, `cn=a,${SUFFIX}`, SUFFIX, { newRdn: 'cn=b' }));
    expect(records[0].attributes.map(({ description }) => description)).toEqual(['objectClass', 'cn']);
    expect(await server.texts(`cn=b,${SUFFIX}`, 'cn')).toEqual(['b']);
  });

  test('a subtree can be copied into itself, with its links pointing into the copy', async () => {
    const session = await open(server.url, ADMIN);
    const count = Object.keys(await server.dump(ODD)).length;
    await apply(session, copy(session, ODD, ODD, { newRdn: 'ou=again' }));
    expect(Object.keys(await server.dump(`ou=again,${ODD}`))).toHaveLength(count);
    expect(await server.texts(`cn=link,ou=again,${ODD}`, 'aliasedObjectName')).toEqual([
      `ou=R&D's lab,ou=again,${ODD}`,
    ]);
  });

  test('a group is copied after its members, so that they get memberOf', async () => {
    const session = await open(server.url, ADMIN);
    const [team, twin] = [`ou=team,${SUFFIX}`, `ou=twin,${SUFFIX}`];
    const group = entryLdif(`cn=all,${team}`, { objectClass: 'groupOfNames', cn: 'all', member: `uid=zed,${team}` });
    await server.add(unitLdif('team') + personLdif('zed', {}, team) + group);
    await apply(session, copy(session, team, SUFFIX, { newRdn: 'ou=twin' }));
    expect(await server.texts(`uid=zed,${twin}`, 'memberOf')).toEqual([`cn=all,${twin}`]);
  });

  test('a whole naming context can be copied to an empty server', async () => {
    const [source, empty] = [await startOpenLdap({ ldif: COMPANY }), await startOpenLdap({ empty: true })];
    onTestFinished(source.stop);
    onTestFinished(empty.stop);
    const session = await open(empty.url, ADMIN);
    const options = { newRdn: 'dc=example', withChildren: true, relink: true };
    await apply(session, planCopy(await open(source.url, ADMIN), [SUFFIX], { session, parent: 'dc=test' }, options));
    expect(await empty.dump(SUFFIX)).toEqual(await source.dump(SUFFIX));
  });

  test('the next uidNumber skips nobody, and is found past a size limit', async () => {
    for (const bindName of [ADMIN, LIMITED])
      expect(await nextFreeNumber(await open(server.url, bindName), PEOPLE, 'uidNumber')).toEqual({ next: '20025' });
  });

  test('a new entry gets ;binary where it needs it, a hashed password, and warnings from the schema', async () => {
    const session = await open(server.url, ADMIN);
    const { raw } = new X509Certificate(readFileSync(server.tls.cert));
    const person = { objectClass: 'inetOrgPerson', cn: 'New', sn: 'New' };
    await apply(
      session,
      planAdd(session, entry(personDn('new'), { ...person, userCertificate: raw, userPassword: 'secret' })),
    );
    const stored = await server.read(personDn('new'));
    expect(stored['userCertificate;binary']).toEqual([raw]);
    expect(String(stored.userPassword)).toMatch(/^\{SSHA\}/);
    expect((await server.as(personDn('new'), 'secret').run('ldapwhoami', [])).status).toBe(0);

    const { warnings } = await planAdd(
      session,
      entry(personDn('odd'), {
        ...person,
        objectClass: ['inetOrgPerson', 'posixAccount'],
        uidNumber: '20003',
        gidNumber: '1',
      }),
    );
    expect(warnings).toEqual([
      'homeDirectory is required by posixAccount.',
      'Another entry has uidNumber 20003 already.',
    ]);
  });
});

test('ordered siblings end up where the follower says', async () => {
  const overlay = ['objectClass: olcOverlayConfig'];
  const server = await startOpenLdap({
    overlays: { refint: overlay, memberof: overlay, constraint: overlay, syncprov: overlay },
  });
  onTestFinished(server.stop);
  await server.config.add(
    entryLdif('olcDatabase={2}monitor,cn=config', { objectClass: 'olcDatabaseConfig', olcDatabase: '{2}monitor' }),
  );
  const session = await open(server.url, CONFIG_ADMIN);
  const dns = async () => (await server.config.search('cn=config', { attributes: ['1.1'] })).map(({ dn }) => dn).sort();
  const overlayDn = (name) => `olcOverlay=${name},olcDatabase={1}mdb,cn=config`;
  for (const build of [
    () => planReorder(session, overlayDn('{3}syncprov'), 0),
    () => planReorder(session, overlayDn('{1}refint'), 2),
    () => planDelete(session, [overlayDn('{0}syncprov'), overlayDn('{2}refint')]),
    () => planReorder(session, 'olcDatabase={1}mdb,cn=config', 2),
  ]) {
    const before = await dns();
    const { records } = await apply(session, build());
    const follow = dnFollower(
      records.map((record) => ({ ...record, newDn: record.type === 'moddn' ? resultingDn(record) : undefined })),
    );
    expect(await dns()).toEqual(before.flatMap((dn) => follow(dn) ?? []).sort());
  }
  expect(await dns()).toContain('olcOverlay={1}constraint,olcDatabase={2}mdb,cn=config');
  await expect(planReorder(session, 'olcDatabase={2}mdb,cn=config', 3)).rejects.toThrow('beyond the last');
  await expect(planReorder(session, 'cn={0}core,cn=schema,cn=config', 1)).rejects.toThrow('keeps no order');
});

test('an entry that the server lists outside the subtree is not deleted', async () => {
  const mock = await startMock(({ base, reply }) => {
    for (const dn of base ? [base, 'cn=stale,ou=other,o=x'] : ['']) reply(mockEntry(dn));
    reply(done());
  });
  onTestFinished(mock.stop);
  await expect(planDelete(await open(mock.url, ''), ['ou=a,o=x'])).rejects.toThrow('lies outside what you chose');
});

test('389 DS: add, copy, rename, move and delete', async () => {
  const server = await start389({ ldif: COMPANY });
  onTestFinished(server.stop);
  const session = await open(server.url, DIRECTORY_MANAGER);
  expect(await nextFreeNumber(session, PEOPLE, 'uidNumber')).toEqual({ next: '10483' });
  await apply(session, planAdd(session, entry(`ou=attic,${SUFFIX}`, { objectClass: 'organizationalUnit' })));
  const staff = `ou=staff,ou=attic,${SUFFIX}`;
  await apply(session, copy(session, PEOPLE, `ou=attic,${SUFFIX}`, { newRdn: 'ou=staff' }));
  await apply(session, planRename(session, `uid=j.mueller,${staff}`, 'uid=jorg', false));
  await apply(session, planMove(session, [`uid=jorg,${staff}`], PEOPLE));
  expect(await server.texts(personDn('jorg'), 'cn')).toEqual(['Jörg Müller']);
  await server.add(entryLdif(`cn=policy,ou=attic,${SUFFIX}`, { objectClass: 'ldapSubEntry', cn: 'policy' }));
  await apply(session, planDelete(session, [`ou=attic,${SUFFIX}`]));
  expect(await server.exists(`ou=attic,${SUFFIX}`)).toBe(false);
}, 60_000);

test('Active Directory: add, copy, rename, move and delete', async () => {
  const [top, attic] = [`OU=team,${AD_SUFFIX}`, `OU=attic,${AD_SUFFIX}`];
  const server = await startSamba({
    ldif: unitLdif('team', AD_SUFFIX) + adUserLdif('kit', {}, top) + adGroupLdif('crew', [`CN=kit,${top}`], top),
  });
  vi.stubEnv('LDAPTLS_CACERT', server.tls.ca);
  onTestFinished(() => {
    vi.unstubAllEnvs();
    return server.stop();
  });
  const session = await open(server.tlsUrl, AD_ADMIN);
  expect(
    (await apply(session, planAdd(session, entry(attic, { objectClass: 'organizationalUnit' })))).warnings,
  ).toEqual([]);
  await apply(session, copy(session, top, attic));
  expect(await server.texts(`CN=crew,OU=team,${attic}`, 'member')).toEqual([`CN=kit,OU=team,${attic}`]);
  await apply(session, planRename(session, top, 'OU=squad', true));
  await apply(session, planMove(session, [`OU=squad,${AD_SUFFIX}`], attic));
  expect(await server.texts(`CN=kit,OU=squad,${attic}`, 'sAMAccountName')).toEqual(['kit']);
  await apply(session, planDelete(session, [attic]));
  expect(await server.exists(attic)).toBe(false);
}, 120_000);
