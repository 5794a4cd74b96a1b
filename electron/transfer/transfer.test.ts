import fc from 'fast-check';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { parseToolOutput } from '../../e2e/servers/ldap-tools';
import { ADMIN, CONFIG_ADMIN, SUFFIX, startOpenLdap } from '../../e2e/servers/openldap';
import { AD_ADMIN, AD_SUFFIX, adGroupLdif, adUserLdif, startSamba } from '../../e2e/servers/samba';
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
} from '../../e2e/servers/sample-data';
import { PASSWORD, runProgram } from '../../e2e/servers/support';
import { changeToLdif } from '../../shared/ldif/writer';
import { profileShape } from '../../shared/model/profile';
import { dialServer } from '../connections/routes/dial';
import { Session } from '../connections/sessions/session';
import { applyPlan } from '../directory/apply/apply-plan';
import { changesOf } from './compare/changes';
import { compareSides } from './compare/compare';
import { checkImport } from './import/check';

let server = {};
let session = {};

function open(url, bindName) {
  const profile = profileShape.parse({ id: 'test', name: 'test', url, bindName });
  return Session.open(profile, dialServer(profile, PASSWORD));
}

beforeAll(async () => {
  server = await startOpenLdap({
    ldif: COMPANY + ODDITIES + crowdLdif('crowd', 300),
    tls: false,
    modules: ['ppolicy'],
  });
  session = await open(server.url, ADMIN);
});
afterAll(() => {
  session.close();
  return server.stop();
});

const input = (text, name = 'a.ldif') => ({
  name,
  async *read() {
    yield Buffer.from(text);
  },
});
const file = (text) => ({ input: input(text) });
const tree = (base, on = session) => ({ session: on, query: { base, scope: 'sub' } });
const diff = async (a, b, picks = undefined) =>
  [...changesOf(await compareSides([a, b]), picks)].map((step) => changeToLdif(step)).join('');
const check = (text, options = {}, on = session) =>
  checkImport(on, input(text, options.name), { existing: 'fail', ...options });

test('for any two trees, ldapmodify applies the diff and leaves nothing to diff', async () => {
  const top = `ou=random,${SUFFIX}`;
  const some = (...values) => fc.shuffledSubarray(values);
  const node = fc.record({
    objectClass: fc.constantFrom('organizationalRole', 'organizationalRole', ['top', 'organizationalRole'], 'device'),
    description: some('a', 'b ', 'ü'),
    l: fc.constantFrom([], 'Oslo', 'OSLO'),
    seeAlso: some(top, personDn('x')),
  });
  const trees = fc.dictionary(fc.constantFrom('a', 'b', 'a/a', 'a/b', 'a/a/a', 'b/a'), node).map((nodes) => {
    const rooted = (path) => path in nodes && (path.length === 1 || rooted(path.slice(0, -2)));
    const dn = (path) =>
      [
        ...path
          .split('/')
          .reverse()
          .map((name) => `cn=${name}`),
        top,
      ].join(',');
    return (
      Object.keys(nodes)
        .filter(rooted)
        .map((path) => entryLdif(dn(path), { ...nodes[path], cn: path.at(-1) }))
        .join('') + unitLdif('random')
    );
  });
  await server.add(unitLdif('random'));
  const sorted = (entries) =>
    entries
      .map(({ dn, attributes }) => [
        dn,
        Object.entries(attributes)
          .map((pair) => pair.flat().map(String).sort())
          .sort(),
      ])
      .sort();
  let previous = unitLdif('random');
  await fc.assert(
    fc.asyncProperty(trees, fc.boolean(), async (wanted, fromFile) => {
      await server.modify(await diff(fromFile ? file(previous) : tree(top), file(wanted)));
      previous = wanted;
      expect(sorted(await server.search(top))).toEqual(sorted(parseToolOutput(wanted)));
      expect(await diff(tree(top), file(wanted))).toBe('');
    }),
    { numRuns: 40, endOnFailure: true },
  );
});

test('operational attributes, DN spelling and the order of values are no difference', async () => {
  const { stdout } = await runProgram('slapd', ['-T', 'cat', '-F', `${server.folder}/config`, '-n1']);
  expect(stdout).toContain('entryCSN');
  expect(await diff(file(stdout), tree(SUFFIX))).toBe('');
  expect((await check(stdout)).plan.records).toEqual([]);
  const group = (dn, ...member) =>
    file(entryLdif(dn, { objectClass: dn.startsWith('CN') ? 'GROUPOFNAMES' : 'groupOfNames', cn: 'a,b', member }));
  expect(
    await diff(group('cn=a\\,b,o=x', 'cn=1,o=x', 'cn=2,o=x'), group('CN=A\\2CB, O=X', 'commonName=2,O=x', 'cn=1, o=x')),
  ).toBe('');
  await expect(diff(file(`${unitLdif('a')}# INCOMPLETE: it stopped.\n`), tree(SUFFIX))).rejects.toThrow('not complete');
});

test('trees under different suffixes differ only where their content does', async () => {
  const elsewhere = [unitLdif('people'), personLdif('a', { seeAlso: `cn=g,ou=groups,${SUFFIX}` })].join('');
  const moved = parseToolOutput(elsewhere)
    .map(({ dn, attributes }) =>
      entryLdif(dn.replace(SUFFIX, 'o=new'), {
        ...attributes,
        ...(attributes.seeAlso && { seeAlso: 'cn=g,ou=groups,o=new', l: 'Oslo' }),
      }),
    )
    .join('');
  expect(await diff(file(elsewhere), file(moved))).toBe(
    `dn: ${personDn('a')}\nchangetype: modify\nadd: l\nl: Oslo\n-\n\n`,
  );
  await server.add(unitLdif('copy'));
  await server.modify(await diff(tree(`ou=copy,${SUFFIX}`), tree(ODD)));
  expect(Object.keys(await server.dump(`ou=copy,${SUFFIX}`))).toHaveLength(Object.keys(await server.dump(ODD)).length);
  expect(await server.texts(`ou=copy,${SUFFIX}`, 'ou')).toEqual(['copy']);
  expect(await diff(tree(`ou=copy,${SUFFIX}`), tree(ODD))).toBe('');
});

test('the order of access rules counts, with a schema and without', async () => {
  const config = await open(server.url, CONFIG_ADMIN);
  onTestFinished(() => config.close());
  const dn = 'olcDatabase={1}mdb,cn=config';
  const held = await server.config.read(dn);
  const [first, second] = held.olcAccess.map((rule) => String(rule).slice(3));
  const withRules = (...olcAccess) => file(entryLdif(dn, { ...held, olcAccess }));
  const [original, swapped] = [withRules(`{1}${second}`, `{0}${first}`), withRules(`{0}${second}`, `{1}${first}`)];
  expect(await diff(tree(dn, config), original)).toBe('');
  await server.config.modify(await diff(tree(dn, config), swapped));
  expect(await server.config.texts(dn, 'olcAccess')).toEqual([`{0}${second}`, `{1}${first}`]);
  await server.config.modify(await diff(swapped, original));
  expect(await server.config.read(dn)).toEqual(held);
});

test('a picked add brings its parents, and a picked delete its children', async () => {
  const base = unitLdif('people');
  const [bare, full] = [
    file(base),
    file(base + unitLdif('a', PEOPLE) + unitLdif('b', `ou=a,${PEOPLE}`) + unitLdif('c', PEOPLE)),
  ];
  const dns = async (a, b, index) =>
    (await diff(a, b, { all: false, toggled: [index], leftAlone: [] })).match(/(?<=^dn: )ou=./gm);
  expect(await dns(bare, full, 1)).toEqual(['ou=a', 'ou=b']);
  expect(await dns(full, bare, 0)).toEqual(['ou=b', 'ou=a']);
});

test('an update sends the least, and removes an attribute only when asked', async () => {
  const csv = `dn,mail,title,sn\n"${personDn('c.okafor')}","c.okafor@example.test\nnew@example.test",,Okafor\n`;
  const changes = async (options) =>
    changeToLdif((await check(csv, { name: 'a.csv', existing: 'update', ...options })).plan.records[0]).split(
      'modify\n',
    )[1];
  const mail = 'delete: mail\nmail: cokafor@old.example.test\n-\nadd: mail\nmail: new@example.test\n-\n';
  expect(await changes({})).toBe(`${mail}\n`);
  expect(await changes({ removeMissing: true })).toBe(`${mail}delete: title\ntitle: Senior Engineer\n-\n\n`);
});

test('the preview follows the directory through the file', async () => {
  const crowd = `ou=crowd,${SUFFIX}`;
  const people = (from, count) =>
    Array.from({ length: count }, (_, index) => personLdif(`user${from + index}`, {}, crowd)).join('');
  expect((await check(people(271, 60))).preview.counts).toMatchObject({ add: 30, matching: 30 });
  expect((await check(people(201, 200))).preview.counts).toMatchObject({ add: 100, matching: 100 });
  const { preview } = await check(
    [
      `dn: uid=user1,${crowd}\nchangetype: delete\n\n`,
      people(1, 1),
      `dn: uid=user2,${crowd}\nchangetype: modrdn\nnewrdn: uid=other\ndeleteoldrdn: 1\n\n`,
      people(2, 1),
      `dn: uid=other,${crowd}\nchangetype: modify\nadd: l\nl: x\n\n`,
      `dn: uid=none,${crowd}\nchangetype: delete\n\n`,
      personLdif('bare', { sn: [] }),
    ].join(''),
  );
  expect(preview.counts).toMatchObject({ add: 3, delete: 2, moddn: 1, modify: 1, matching: 0 });
  expect(preview.problems.map(({ code }) => code)).toEqual([32, 65]);
});

test('a lock or a policy that an administrator set is imported', async () => {
  const { plan } = await check(
    personLdif('locked', { pwdAccountLockedTime: '000001010000Z', entryCSN: 'x', nsUniqueId: 'y' }),
  );
  expect(plan.records[0].attributes.map(({ description }) => description)).toEqual([
    'objectClass',
    'uid',
    'cn',
    'sn',
    'pwdAccountLockedTime',
  ]);
});

test('a dump of Active Directory loads again, groups after their members', async () => {
  const unit = `OU=Staff,${AD_SUFFIX}`;
  const ldif =
    entryLdif(unit, { objectClass: 'organizationalUnit' }) +
    adUserLdif('kit', { userAccountControl: '514' }, unit) +
    adGroupLdif('crew', `CN=kit,${unit}`, unit);
  const samba = await startSamba({ ldif });
  onTestFinished(() => samba.stop());
  vi.stubEnv('LDAPTLS_CACERT', samba.tls.ca);
  const ad = await open(samba.tlsUrl, AD_ADMIN);
  onTestFinished(() => ad.close());
  const dump = (await samba.search(unit))
    .sort((a, b) => (a.dn < b.dn ? -1 : 1))
    .map(({ dn, attributes }) => entryLdif(dn, attributes))
    .join('');
  await samba.run('ldapdelete', ['-r', unit]);
  const { plan, preview } = await check(dump, {}, ad);
  expect(preview).toMatchObject({
    problems: [],
    notes: [expect.stringMatching(/objectGUID.*objectSid.*sAMAccountType/)],
  });
  expect(await applyPlan(ad, plan)).toMatchObject({ applied: 3, failures: [] });
  expect(await samba.texts(`CN=crew,${unit}`, 'member')).toEqual([`CN=kit,${unit}`]);
  expect(await diff(tree(unit, ad), file(dump))).toBe('');
}, 120_000);
