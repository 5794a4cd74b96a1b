import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { AD_ADMIN, AD_SUFFIX, AD_USERS, adGroupLdif, adUserLdif, startSamba } from '../../e2e/servers/samba';
import { entryLdif } from '../../e2e/servers/sample-data';
import { PASSWORD, scratchFolder } from '../../e2e/servers/support';
import { adding, deleting, modifying } from '../../e2e/support/plans';
import { windowHere } from '../../e2e/support/windows';
import { applyPlan } from '../directory/apply/apply-plan';
import { findMembers } from '../directory/groups/find-members';
import { planAddMembers } from '../directory/groups/member-plans';
import { checkImport } from './import/check';

const ANNA = `CN=anna,${AD_USERS}`;
const CREW = `CN=crew,${AD_USERS}`;
let [server, window, session] = [{}, {}, {}];

const connect = (fields) =>
  window.ask('connections.open', {
    profile: { id: 'ad', name: 'AD', bindName: AD_ADMIN, ...fields },
    password: PASSWORD,
  });

beforeAll(async () => {
  const ldif = adUserLdif('anna', { userPrincipalName: 'anna@ad.example.test' }) + adGroupLdif('crew', ANNA);
  server = await startSamba({ ldif });
  vi.stubEnv('LDAPTLS_CACERT', server.tls.ca);
  window = await windowHere(scratchFolder());
  await connect({ url: server.tlsUrl });
  session = window.core.connections.session('ad');
}, 120_000);
afterAll(() => {
  window.stop();
  return server.stop();
});

function check(text, options = {}) {
  const file = {
    name: 'a.ldif',
    async *read() {
      yield Buffer.from(text);
    },
  };
  return checkImport(session, file, { existing: 'fail', ...options });
}
const unitLdif = (dn, more) => entryLdif(dn, { objectClass: 'organizationalUnit', ...more });
const userLdif = (dn, name, more) => entryLdif(dn, { objectClass: 'user', sAMAccountName: name, ...more });

test('links that no order allows are added afterwards, and History shows the undo as it would be sent', async () => {
  const unit = `OU=Sales,${AD_SUFFIX}`;
  const [kit, lee] = ['kit', 'lee'].map((name) => `CN=${name},${unit}`);
  const { plan, preview } = await check(
    unitLdif(unit, { managedBy: kit }) +
      userLdif(kit, 'kit', { manager: lee, seeAlso: [ANNA, kit], userAccountControl: '544' }) +
      userLdif(lee, 'lee', { manager: kit }),
  );
  expect(preview).toMatchObject({ counts: { add: 3, modify: 0 }, problems: [] });
  expect(preview.notes).toEqual([expect.stringContaining('enables 1 new account without giving a password')]);
  expect((await applyPlan(session, plan)).failures).toEqual([]);
  expect(await server.texts(unit, 'managedBy')).toEqual([kit]);
  expect([await server.texts(kit, 'manager'), await server.texts(lee, 'manager')]).toEqual([[lee], [kit]]);
  expect((await server.texts(kit, 'seeAlso')).sort()).toEqual([ANNA, kit]);

  const { history } = window.core;
  const { historyId: id } = await applyPlan(
    session,
    { title: 'Delete', records: [kit, lee, unit].map(deleting) },
    { history },
  );
  const { preview: undo } = await window.ask('history.planUndo', { id });
  expect(undo.warnings).toContainEqual(expect.stringContaining('come back disabled'));
  const inverse = await window.ask('history.ldif', { id, side: 'undo' });
  expect(inverse).toContain('userAccountControl: 546');
  await server.modify(inverse);
  expect(await server.texts(unit, 'managedBy')).toEqual([kit]);
});

test('an update that links to a new entry below it waits for that entry', async () => {
  const unit = `OU=Support,${AD_SUFFIX}`;
  await server.add(unitLdif(unit));
  const sam = `CN=sam,${unit}`;
  const { plan } = await check(unitLdif(unit, { managedBy: sam }) + userLdif(sam, 'sam'), { existing: 'update' });
  expect((await applyPlan(session, plan)).failures).toEqual([]);
  expect(await server.texts(unit, 'managedBy')).toEqual([sam]);
});

test.each([
  ['is there already', true],
  ['appears after the check', false],
])('an add whose entry %s writes none of its links', async (_, isEarly) => {
  const [group, member] = ['group', 'member'].map((name) => `CN=${name}${isEarly},${AD_USERS}`);
  const addGroup = () => server.add(entryLdif(group, { objectClass: 'group' }));
  if (isEarly) await addGroup();
  const { plan } = await check(
    userLdif(member, `member${isEarly}`, { seeAlso: group }) + entryLdif(group, { objectClass: 'group', member }),
  );
  if (!isEarly) await addGroup();
  const { failures } = await applyPlan(session, plan, { continueOnError: true });
  expect(failures[0]).toMatchObject({ dn: group, failure: { code: 68 } });
  expect(await server.texts(member, 'seeAlso')).toEqual([group]);
  expect(await server.texts(group, 'member')).toEqual([]);
});

test('the preview names a logon name that is taken', async () => {
  const { preview } = await check(userLdif(`CN=Other,${AD_USERS}`, 'ANNA') + userLdif(`CN=Free,${AD_USERS}`, 'free'));
  expect(preview.problems).toMatchObject([{ line: 1, code: 68, message: `The logon name ANNA is taken, by ${ANNA}.` }]);
});

const user = (more) => adding(`CN=new,${AD_USERS}`, { objectClass: 'user', ...more });
test.each([
  ['has this logon name', user({ sAMAccountName: 'anna' })],
  ['has this logon name', modifying(CREW, ['replace', 'sAMAccountName', 'anna'])],
  ['has this userPrincipalName', user({ userPrincipalName: 'anna@ad.example.test' })],
  ['with this DN exists', adding(ANNA, { objectClass: 'user' })],
  ['takes only one value', modifying(ANNA, ['add', 'description', 'one', 'two'])],
  ['names an entry that does not exist', modifying(ANNA, ['add', 'manager', `CN=nobody,${AD_USERS}`])],
  [
    'names an entry that does not exist',
    adding(`CN=new,${AD_USERS}`, { objectClass: 'group', member: `CN=nobody,${AD_USERS}` }),
  ],
  [`Its parent, OU=none,${AD_SUFFIX}, does not exist`, adding(`CN=new,OU=none,${AD_SUFFIX}`, { objectClass: 'user' })],
  ['does not allow this scope', modifying(CREW, ['replace', 'groupType', '-2147483644'])],
])('a refusal says: %s', async (words, record) => {
  const { failures } = await applyPlan(session, { title: 'Test', records: [record] });
  expect(failures[0].failure.message).toContain(words);
});

test('a member is known in any spelling, and a name with its domain gets a hint', async () => {
  await expect(planAddMembers(session, CREW, [ANNA.toLowerCase()])).rejects.toThrow('nothing to add');
  expect((await findMembers(session, CREW, ['AD\\anna'])).problems[0].problem).toBe('not found; leave out the domain');
});

test('plain LDAP to the TLS port says what that port expects', async () => {
  const url = `${server.tlsUrl.replace('ldaps:', 'ldap:').replace(/:636$/, '')}:636`;
  const failure = await connect({ id: 'slip', url, plaintextUrls: [url] }).catch((error) => error.failure);
  expect(failure.advice).toContain('expects ldaps://');
});
