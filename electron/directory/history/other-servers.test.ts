import { readFileSync } from 'node:fs';
import { afterAll, describe, expect, test } from 'vitest';
import { DIRECTORY_MANAGER, start389 } from '../../../e2e/servers/ds389';
import { SUFFIX } from '../../../e2e/servers/openldap';
import { AD_ADMIN, AD_SUFFIX, adGroupLdif, adUserLdif, startSamba } from '../../../e2e/servers/samba';
import { entryLdif, unitLdif } from '../../../e2e/servers/sample-data';
import { PASSWORD } from '../../../e2e/servers/support';
import { adding, deleting, modifying, moving, openPlanner } from '../../../e2e/support/plans';
import { Entry } from '../../../shared/model/entry';
import { readEntry } from '../entries/read-entry';
import { planDelete } from '../plans/delete';
import { planEdit } from '../plans/merge-edit';

const [AD_TOP, TOP] = [`OU=team,${AD_SUFFIX}`, `ou=team,${SUFFIX}`];
const [samba, ds389] = await Promise.all([
  startSamba({
    ldif:
      unitLdif('team', AD_SUFFIX) +
      adGroupLdif('all', [], AD_TOP) +
      adUserLdif('kim', { title: 'One' }, AD_TOP) +
      adGroupLdif('crew', [`CN=kim,${AD_TOP}`], AD_TOP) +
      adUserLdif('ann', { manager: `CN=kim,${AD_TOP}` }, AD_TOP),
  }),
  start389({
    ldif:
      unitLdif('team') +
      entryLdif(`cn=all,${TOP}`, { objectClass: 'groupOfNames', cn: 'all' }) +
      entryLdif(`cn=kim,${TOP}`, {
        objectClass: 'inetOrgPerson',
        cn: 'kim',
        sn: 'Kim',
        title: 'One',
        userPassword: PASSWORD,
        nsAccountLock: 'true',
      }) +
      entryLdif(`cn=crew,${TOP}`, { objectClass: 'groupOfNames', cn: 'crew', member: `cn=kim,${TOP}` }),
  }),
]);
afterAll(() => Promise.all([samba.stop(), ds389.stop()]));

await samba.modify(`dn: CN=kim,${AD_TOP}\nchangetype: modify\nadd: manager\nmanager: CN=ann,${AD_TOP}\n`);

const authorities = { fileName: 'ca.pem', pem: readFileSync(samba.tls.ca, 'utf8') };
const openSamba = () => openPlanner(samba.tlsUrl, { bindName: AD_ADMIN, authorities });
const open389 = () => openPlanner(ds389.url, { bindName: DIRECTORY_MANAGER });

async function contents(server, top) {
  const attributes = ['cn', 'title', 'member', 'manager', 'sAMAccountName', 'nsAccountLock', 'userPassword'];
  const entries = await server.search(top, { attributes });
  const lines = entries.flatMap(({ dn, attributes: held }) =>
    Object.entries(held).map(([name, values]) => `${dn} ${name} ${values}`),
  );
  return lines.map((line) => line.toLowerCase()).sort();
}

describe.each([
  { name: 'Active Directory', server: samba, top: AD_TOP, open: openSamba, person: { objectClass: 'user' } },
  { name: '389 DS', server: ds389, top: TOP, open: open389, person: { objectClass: 'inetOrgPerson', sn: 'New' } },
])('$name, which has no assertion control', ({ server, top, open, person }) => {
  const kim = `cn=kim,${top}`;

  test('a fresh read stops a lost update', async () => {
    const { session, applyWhole } = await open();
    const entry = Entry.from(await readEntry(session, kim), await session.schema());
    const edit = (...change) => applyWhole(planEdit(entry, modifying(kim, change).modifications));
    await server.modify(`dn: ${kim}\nchangetype: modify\nreplace: title\ntitle: Theirs\n`);
    expect((await edit('replace', 'title', 'Mine')).failures[0].failure.code).toBe(122);
    expect((await edit('add', 'l', 'Oslo')).applied).toBe(1);
    expect(await server.texts(kim, 'title')).toEqual(['Theirs']);
  });

  test('adds, changes and renames are undone', async () => {
    const { apply, undo } = await open();
    const before = await contents(server, top);
    const result = await apply([
      adding(`cn=new,${top}`, person),
      modifying(`cn=all,${top}`, ['add', 'member', `cn=new,${top}`]),
      modifying(kim, ['replace', 'title', 'Two']),
      moving(kim, 'cn=kimberly'),
    ]);
    expect(result.failures).toEqual([]);
    await undo(result);
    expect(await contents(server, top)).toEqual(before);
  });

  test('a subtree comes back with the links inside it', async () => {
    const { session, applyWhole, undo } = await open();
    const before = await contents(server, top);
    const result = await applyWhole(await planDelete(session, [top]));
    expect(await server.exists(top)).toBe(false);
    await undo(result);
    expect(await contents(server, top)).toEqual(before);
  });
});

test('what the tree delete control removes comes back, with accounts disabled', async () => {
  const { apply, undo } = await openSamba();
  const top = `OU=tree,${AD_SUFFIX}`;
  await samba.add(unitLdif('tree', AD_SUFFIX) + adGroupLdif('early', [], top) + adUserLdif('late', {}, top));
  await samba.modify(`dn: CN=early,${top}\nchangetype: modify\nadd: member\nmember: CN=late,${top}\n`);
  const before = await contents(samba, top);
  const result = await apply([{ ...deleting(top), controls: [{ oid: '1.2.840.113556.1.4.805', critical: true }] }]);
  expect(await samba.exists(top)).toBe(false);
  await undo(result);
  expect(await contents(samba, top)).toEqual(before);
  expect(await samba.texts(`CN=late,${top}`, 'userAccountControl')).toEqual(['514']);
});
